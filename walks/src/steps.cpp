#include <algorithm>
#include <array>
#include <map>
#include <nwalk/steps.hpp>
#include <set>

#include "base/src/fail.hpp"
#include "base/src/text.hpp"
#include "walks/src/pattern.hpp"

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

std::string label_of(const Jumps& jumps, const std::string& name, long length) {
  if (!name.empty()) return name;
  return length == 1 ? to_string(jumps) : fmt::format("{}@{}", to_string(jumps), length);
}

bool has_labels(const StepSet& set) {
  return std::ranges::any_of(set.steps(), [](auto& s) { return !s.name.empty() || s.length != 1; });
}

std::string given_twice(const Jumps& jumps, long length) {
  return fmt::format("the N-step {0} is given twice; to count it twice, give it a weight: {0}:2",
                     label_of(jumps, "", length));
}

void refuse_rules(const StepSet& set, std::string_view what) {
  if (!set.has_rules()) return;
  const Rules& rules = set.rules();
  fail_input("{} does not go with {}", what,
             !rules.avoid.empty()   ? "--avoid"
             : rules.match          ? "--match"
             : !rules.weigh.empty() ? "--weigh"
                                    : "N-steps longer than 1");
}

StepSet::StepSet(std::vector<Step> steps) : StepSet(std::move(steps), {}) {}

StepSet::StepSet(std::vector<Step> steps, Rules rules)
    : steps_(std::move(steps)), rules_(std::move(rules)) {
  if (steps_.empty())
    fail_input("the N-step set is empty; give one such as '{{-1}},{{1}},{{-1,1}}'");
  std::set<std::pair<Jumps, long>> seen;
  std::set<std::string> names;
  for (Step& step : steps_) {
    tidy(step.jumps);
    if (step.weight.get_den() == 0) fail_input("a weight has the denominator 0");
    step.weight.canonicalize();
    if (step.weight < 0) fail_input("the weight of {} is negative", to_string(step.jumps));
    if (step.length < 1) fail_input("a length is at least 1");
    if (step.length > max_step_length)
      fail_limit("a length is past the limit of {}", max_step_length);
    if (step.name.empty()) {
      if (!seen.emplace(step.jumps, step.length).second)
        fail_input("{}", given_twice(step.jumps, step.length));
    } else if (!is_letter(step.name[0]) || !std::ranges::all_of(step.name, is_in_a_name)) {
      fail_input("{} is not a name: a letter, then letters, digits and '_'", in_quotes(step.name));
    } else if (!names.insert(step.name).second) {
      fail_input("the name {} is given to two N-steps", step.name);
    }
    if (step.weight == 0) dropped_.push_back(step);
  }
  std::erase_if(steps_, [](const Step& step) { return step.weight == 0; });
  if (steps_.empty()) fail_input("the N-step set is empty, because every weight is 0");
  patterns_of(*this);
  for (const std::string& rule : rules_.weigh) factor_of(rule, nullptr);
}

bool StepSet::has_rules() const {
  return rules_ != Rules() || std::ranges::any_of(steps_, [](auto& s) { return s.length != 1; });
}

std::vector<Step> StepSet::all_steps() const {
  std::vector<Step> all = steps_;
  all.insert(all.end(), dropped_.begin(), dropped_.end());
  return all;
}

StepSet StepSet::plain() const {
  std::vector<Step> merged;
  std::map<Jumps, std::size_t> places;
  for (const Step& step : steps_) {
    const auto [place, added] = places.try_emplace(step.jumps, merged.size());
    if (added) merged.push_back({step.jumps, 0});
    merged[place->second].weight += step.weight;
  }
  return StepSet(std::move(merged));
}

Rational StepSet::total_weight() const {
  Rational total = 0;
  for (const Step& step : steps_) total += step.weight;
  return total;
}

StepSet parse_steps(std::string_view text) { return parse_steps(text, {}); }

StepSet parse_steps(std::string_view text, const Rules& rules) {
  std::vector<Step> steps;
  read_steps(text, Reading::set, [&](ReadStep& step, const MultiPoly& weight) {
    steps.push_back({std::move(step.jumps), weight.leading(), std::move(step.name), step.length});
  });
  return {std::move(steps), rules};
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
    return (step.name.empty() ? "" : step.name + "=") + label_of(step.jumps, "", step.length) +
           (step.weight == 1 ? "" : ":" + step.weight.get_str());
  });
}

std::string to_string(const Rules& rules) {
  std::vector<std::string> parts;
  const auto add = [&](std::string_view option, const std::string& given) {
    const std::string text = printable(plain_text(given));
    const bool is_plain =
        std::ranges::all_of(text, [](char c) { return is_in_a_name(c) || c == ':'; });
    parts.push_back(fmt::format("{0} {1}{2}{1}", option, is_plain ? "" : "'", text));
  };
  for (const std::string& pattern : rules.avoid) add("--avoid", pattern);
  if (rules.match) add("--match", *rules.match);
  for (const std::string& rule : rules.weigh) add("--weigh", rule);
  return joined(parts, " ");
}

std::string to_string(WalkClass walk_class) {
  return std::string(class_names.at(static_cast<int>(walk_class)));
}

}  // namespace nwalk
