#include <algorithm>
#include <array>
#include <nwalk/steps.hpp>
#include <set>

#include "base/src/fail.hpp"
#include "base/src/text.hpp"
#include "walks/src/parser.hpp"

namespace nwalk {
namespace {

constexpr std::array<std::string_view, 4> class_names{"bridges", "meanders", "excursions", "walks"};

}  // namespace

void tidy(Jumps& jumps) {
  if (jumps.empty()) fail_input("an N-step is empty; it needs at least one jump");
  std::ranges::sort(jumps);
  jumps.erase(std::unique(jumps.begin(), jumps.end()), jumps.end());
  if (jumps.front() < -max_jump || jumps.back() > max_jump) {
    fail_limit("a jump is past the limit of 10^18");
  }
}

std::string given_twice(const Jumps& jumps) {
  return fmt::format("the N-step {0} is given twice; to count it twice, give it a weight: {0}:2",
                     to_string(jumps));
}

StepSet::StepSet(std::vector<Step> steps) : steps_(std::move(steps)) {
  if (steps_.empty())
    fail_input("the N-step set is empty; give one such as '{{-1}},{{1}},{{-1,1}}'");
  std::set<Jumps> seen;
  for (Step& step : steps_) {
    tidy(step.jumps);
    if (step.weight.get_den() == 0) fail_input("a weight has the denominator 0");
    step.weight.canonicalize();
    if (step.weight < 0) fail_input("the weight of {} is negative", to_string(step.jumps));
    if (!seen.insert(step.jumps).second) fail_input("{}", given_twice(step.jumps));
  }
  std::erase_if(steps_, [](const Step& step) { return step.weight == 0; });
  if (steps_.empty()) fail_input("the N-step set is empty, because every weight is 0");
}

Rational StepSet::total_weight() const {
  Rational total = 0;
  for (const Step& step : steps_) total += step.weight;
  return total;
}

StepSet parse_steps(std::string_view text) {
  std::vector<Step> steps;
  read_steps(text, Reading::set, [&](Jumps& jumps, const MultiPoly& weight) {
    steps.push_back({std::move(jumps), weight.leading()});
  });
  return StepSet(std::move(steps));
}

WalkClass parse_class(std::string_view name) {
  std::string plain = plain_text(name);
  for (char& c : plain) c = is_letter(c) ? static_cast<char>(c | ' ') : c;  // lower case
  if (plain.starts_with("n-")) plain.erase(0, 2);
  if (!plain.ends_with('s')) plain += 's';
  const bool is_known = std::ranges::count(class_names, plain) > 0;
  return static_cast<WalkClass>(index_of_name(is_known ? plain : name, class_names, "class"));
}

std::string to_string(const Jumps& jumps) { return "{" + joined(jumps, ",") + "}"; }

std::string to_string(const StepSet& set) {
  return joined(set.steps(), " ", [](const Step& step) {
    return to_string(step.jumps) + (step.weight == 1 ? "" : ":" + step.weight.get_str());
  });
}

std::string to_string(WalkClass walk_class) {
  return std::string(class_names.at(static_cast<int>(walk_class)));
}

}  // namespace nwalk
