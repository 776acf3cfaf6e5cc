// Code with which the algebra systems evaluate a formula: GP and Sage as exact series, the other
// two as numbers.
#pragma once

#include <nwalk/write.hpp>

namespace nwalk {

/// What sums and products over the small roots need, or with `symmetric` their symmetric functions.
std::string root_code(Format format, bool symmetric);

/// Sage's as_series(value, N), which expands a function of t.
std::string_view sage_series_code();

}  // namespace nwalk
