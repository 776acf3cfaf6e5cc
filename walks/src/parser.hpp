// The one parser of N-step sets and N-walks; docs/input.md has its syntax.
#pragma once

#include <functional>
#include <nwalk/steps.hpp>

#include "algebra/src/polynomials/multi_poly.hpp"
#include "walks/src/scanner.hpp"

namespace nwalk {

constexpr long max_jump = 1'000'000'000'000'000'000;

/// The variables of a MultiPoly: t or its reciprocal z, the marks of min and max, the series F, and
/// then the letters of the weights as they first appear.
constexpr int variable_t = 0;
constexpr int variable_x = 1;
constexpr int variable_y = 2;
constexpr int variable_f = 3;
constexpr int first_letter = 4;
constexpr long max_letters = MultiPoly::max_variables - first_letter;
using Letters = std::vector<std::string>;

enum class Reading {
  set,     ///< No N-step twice.
  family,  ///< The same, with weights that are polynomials in letters.
  walk,    ///< N-steps may repeat.
};

/// An N-step in brackets, with its jumps in the order of the text.
struct WrittenStep {
  const Jumps& jumps;
  char closer;
  int depth;  ///< The brackets around it.
};

/// Calls `found` on each N-step, sorted, in order. It may move from the jumps.
Letters read_steps(std::string_view text, Reading reading,
                   const std::function<void(Jumps&, const MultiPoly&)>& found,
                   const std::function<void(const WrittenStep&)>& as_written = {});

/// Reads `2`, `1/3`, `0.25`, `1e-3`, `2^10`. With `letters` it also reads polynomials such as
/// `1-2p`, and adds the new letters.
MultiPoly read_weight(Scanner& in, Letters* letters);

/// All of the text as one such number, of either sign. Nothing if it is not one.
std::optional<Rational> number_from(std::string_view text);

/// notes_on_steps() for a question about the reachable sets, where one N-step alone is usual.
std::vector<std::string> notes_on_structure(std::string_view text);

/// Sorts an N-step and removes repeats. Refuses an empty one, or a jump past the limit.
void tidy(Jumps& jumps);

/// The message for a repeated N-step.
std::string given_twice(const Jumps& jumps);

}  // namespace nwalk
