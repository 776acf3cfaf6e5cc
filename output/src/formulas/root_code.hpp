// Code with which the algebra systems evaluate a formula: GP and Sage as exact series, the other
// two as numbers.
#pragma once

#include "output/src/formulas/expression.hpp"

namespace nwalk {

/// What sums and products over the small roots need, or with `symmetric` their symmetric functions.
std::string root_code(Format format, bool symmetric);

/// Assigns the series top / bottom, both polynomials in the symbols of the definitions.
std::string quotient_in_gp(const std::string& label, const Math& top, const Math& bottom,
                           const std::vector<RootDefinition>& definitions);

/// For Maple and Mathematica: the value with numbers for those symbols, and a function of a number
/// t.
std::string at_small_roots(const std::string& value, const std::vector<RootDefinition>& definitions,
                           Format format);
std::string function_of_t(const std::string& label, const std::string& value, Format format);

/// Sage's as_series(value, N, field), which expands a function of t.
std::string_view sage_series_code();

}  // namespace nwalk
