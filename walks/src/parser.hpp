// The one parser of N-step sets and N-walks; docs/input.md has its syntax.
#pragma once

#include <functional>
#include <nwalk/steps.hpp>

#include "algebra/src/polynomials/poly.hpp"

namespace nwalk {

constexpr long max_jump = 1'000'000'000'000'000'000;

enum class Reading {
  set,     ///< No N-step twice.
  family,  ///< The same, with weights that are polynomials in p.
  walk,    ///< N-steps may repeat.
};

/// Calls `found` on each N-step, sorted, in order. It may move from the jumps.
void read_steps(std::string_view text, Reading reading,
                const std::function<void(Jumps&, const Poly&)>& found);

/// Sorts an N-step and removes repeats. Refuses an empty one, or a jump past the limit.
void tidy(Jumps& jumps);

/// The message for a repeated N-step.
std::string given_twice(const Jumps& jumps);

}  // namespace nwalk
