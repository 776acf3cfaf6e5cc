// The ways to a lifetime; docs/methods/lifetimes.md explains them.
#pragma once

#include <array>

#include "algebra/src/numbers/number.hpp"
#include "analysis/src/question/question.hpp"
#include "kernel/src/tables/finite_walk.hpp"

namespace nwalk {

/// Up to this many levels, the exact fractions of a strip take a second or two.
constexpr long max_exact_levels = 1200;

/// How a last step leaves no point, in levels.
enum Exit { falls_below, rises_above, splits };

struct Stopping {
  std::array<Number, 3> exits{};  ///< Their probabilities.
  /// Given that it stops. Nothing stands for infinity.
  std::optional<Number> mean{};
  std::optional<Number> variance{};
};

/// The walk on the sets of a strip, once for each Exit: it counts the last steps of that kind.
template <class W>
std::array<FiniteWalkOf<W>, 3> walks_to_the_exits(const Question& question,
                                                  const std::vector<W>& weights, long max_sets);

/// Exact, by linear systems on those sets.
Stopping stopping_on_sets(const Question& question);

// These two need Numerics.

/// With a floor alone.
Stopping stopping_above_a_floor(const Question& question);
/// For a classical walk in a strip, if has_a_wide_strip().
Stopping stopping_in_a_wide_strip(const Question& question);
bool has_a_wide_strip(const Question& question);

}  // namespace nwalk
