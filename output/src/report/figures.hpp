// The drawings of a report.
#pragma once

#include <nwalk/asymptotics.hpp>
#include <nwalk/simulate.hpp>

#include "sequences/src/terms/lengths.hpp"

namespace nwalk {

/// A set of the type as a row of dots, one for each multiple of `unit`, with the two ends in
/// colour. Without `both_ends`, just A and what follows it: a semigroup.
std::string dot_row(const Type& type, long unit, bool both_ends = true);

struct Measured {
  long length = 0;
  Estimate estimate;
};

/// Against these lengths. Any of the three may be missing.
std::string probability_plot(std::string_view title, long length, Lengths lengths,
                             const std::vector<Rational>& exact,
                             const std::optional<Asymptotics>& asymptotics,
                             const std::vector<Measured>& simulated);

}  // namespace nwalk
