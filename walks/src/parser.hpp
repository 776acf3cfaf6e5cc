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

constexpr long max_step_length = 1000;

/// An N-step without its weight.
struct ReadStep {
  Jumps jumps;
  std::string name{};
  long length = 1;
};

/// An N-step in brackets, with its jumps in the order of the text.
struct WrittenStep {
  const Jumps& jumps;
  char closer;
  int depth;  ///< The brackets around it.
};

using StepSink = std::function<void(ReadStep&, const MultiPoly& weight)>;

/// Calls `found` on each N-step, sorted, in order. It may move from it. A walk may use the names of
/// the `known` N-steps, and those that it has given itself.
Letters read_steps(std::string_view text, Reading reading, const StepSink& found,
                   const std::function<void(const WrittenStep&)>& as_written = {},
                   const std::vector<ReadStep>& known = {});

/// One N-step in braces, as a pattern has it. The length is 0 if none is written.
ReadStep read_one_step(Scanner& in);

inline bool is_in_a_name(char c) { return is_letter(c) || is_digit(c) || c == '_'; }

/// Its name, or else as in "{0}@2".
std::string label_of(const Jumps& jumps, const std::string& name, long length);
inline std::string label_of(const Step& step) {
  return label_of(step.jumps, step.name, step.length);
}
/// Whether some N-step has a name, or a length other than 1.
bool has_labels(const StepSet& set);

/// Refuses a set with rules or lengths: "`what` does not go with --avoid".
void refuse_rules(const StepSet& set, std::string_view what);

/// How to write the steps (length, jump) of a picture. Steps straight up or down are turned.
std::string plane_advice(const std::vector<std::pair<long, long>>& pairs);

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
std::string given_twice(const Jumps& jumps, long length = 1);

}  // namespace nwalk
