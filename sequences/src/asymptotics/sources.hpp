// The singularities of rational functions and square roots. Sources refer to their argument, which
// must outlive them.
#pragma once

#include "sequences/src/asymptotics/expansion.hpp"
#include "sequences/src/terms/radical.hpp"

namespace nwalk {

/// Poles and branch points on the sheet of the series, for its even and its odd part.
std::vector<Source> sources_of(const Radical& series);

/// For a rational series of any degree, whose coefficients are 0 outside `lengths`. The constants
/// have no exact forms.
std::vector<Source> pole_sources(const Fraction& f, Lengths lengths);

}  // namespace nwalk
