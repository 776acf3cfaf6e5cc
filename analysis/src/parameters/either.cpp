#include "analysis/src/parameters/either.hpp"

#include "analysis/src/parameters/letters.hpp"
#include "base/src/fail.hpp"
#include "base/src/text.hpp"

namespace nwalk {

std::variant<StepSet, ParametricSteps> numbers_or_letters(std::string_view text,
                                                          const Rules& rules) {
  if (text.find(':') == std::string_view::npos && rules.weigh.empty())
    return parse_steps(text, rules);
  ParametricSteps steps(text, rules);
  if (steps.parameters().empty()) return steps.at({});
  return steps;
}

ParametricLimit asymptotics(const ParametricSteps& steps, const AsymptoticOptions& options,
                            const Budget& budget) {
  const std::string letters = joined(steps.parameters(), ", ");
  if (!options.probability) {
    fail_input(
        "with the letter{} {} there is only the limit, by asymptotics --probability; for an "
        "expansion give numbers",
        steps.parameters().size() > 1 ? "s" : "", letters);
  }
  refuse_with_letters(options.offset, options.total);
  if (options.mean) fail_input("--mean needs weights that are numbers");
  note_on_the_default_floor(options.heights, options.walk_class, budget);
  if (options.stride != 1) {
    fail_input(
        "the limit in letters ({}) takes no --stride; leave that out, as the answer names "
        "the lengths along which it holds",
        letters);
  }
  return limit(steps, options.walk_class, options.heights, budget);
}

}  // namespace nwalk
