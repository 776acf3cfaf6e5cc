// Rules from their definition: all words, and the standard library's regular expressions.
#pragma once

#include <regex>

#include "tests/plain_statistics.hpp"

namespace nwalk::plain {

/// The names are single letters, so a pattern is also a regular expression.
class Words {
 public:
  /// Of the lengths up to `last`.
  Words(const StepSet& set, long last) : by_length(last + 1), set_(set) {
    for (const std::string& pattern : set.rules().avoid) avoided_.push_back(at_the_end(pattern));
    for (const std::string& rule : set.rules().weigh) {
      Rational factor(rule.substr(rule.find(':') + 1));
      factor.canonicalize();
      factors_.emplace_back(at_the_end(rule.substr(0, rule.find(':'))), factor);
    }
    if (set.rules().match) whole_ = std::regex(set.rules().match.value_or(""));
    add("", 0, 1);
  }

  std::vector<std::map<std::string, Rational>> by_length;

  std::vector<Jumps> walk_of(const std::string& word) const {
    std::vector<Jumps> walk;
    for (const char c : word)
      walk.push_back(std::ranges::find(set_.steps(), std::string(1, c), &Step::name)->jumps);
    return walk;
  }

  /// Nothing if it is not in the class. The statistic "" is always 1.
  std::optional<long> value_of(const std::string& word, const std::string& statistic,
                               WalkClass walk_class, const Heights& heights) const {
    const std::vector<Jumps> walk = walk_of(word);
    if (statistic.empty() && !heights.reflect && !heights.no_floor)
      return is_in(walk, walk_class, heights) ? std::optional(1L) : std::nullopt;
    Points points{heights.start.value_or(0)};
    std::map<std::string, long> values{
        {"", 1}, {"height", *points.begin()}, {"area", *points.begin()}, {"returns", 0}};
    for (const Jumps& step : walk) {
      points = next_points(points, step, walk_class, heights);
      if (points.empty()) return std::nullopt;
      values["height"] = std::max(values["height"], *points.rbegin());
      values["area"] += *points.rbegin();
      values["returns"] += points.contains(0) ? 1 : 0;
    }
    const bool returns = walk_class == bridges || walk_class == excursions;
    if (returns && !points.contains(heights.end.value_or(0))) return std::nullopt;
    values.insert({{"max", *points.rbegin()}, {"min", *points.begin()}, {"size", points.size()}});
    if (values.contains(statistic)) return values[statistic];
    if (!counted_) counted_ = at_the_end(statistic);
    long count = 0;
    for (std::size_t k = 1; k <= word.size(); ++k)
      count += std::regex_search(word.substr(0, k), *counted_) ? 1 : 0;
    return count;
  }

 private:
  static std::regex at_the_end(const std::string& pattern) {
    return std::regex("(" + pattern + ")$");
  }

  void add(const std::string& word, long length, Rational weight) {
    if (length >= std::ssize(by_length)) return;
    for (const std::regex& pattern : avoided_) {
      if (std::regex_search(word, pattern)) return;
    }
    for (const auto& [pattern, factor] : factors_) {
      if (std::regex_search(word, pattern)) weight *= factor;
    }
    if (weight != 0 && (!whole_ || std::regex_match(word, *whole_)))
      by_length[length][word] = weight;
    for (const Step& step : set_.steps())
      add(word + step.name, length + step.length, weight * step.weight);
  }

  StepSet set_;
  std::vector<std::regex> avoided_;
  std::vector<std::pair<std::regex, Rational>> factors_;
  std::optional<std::regex> whole_;
  mutable std::optional<std::regex> counted_;  ///< One object serves one statistic.
};

/// It does not match the empty word.
inline std::string pattern_on(Random& random, long steps) {
  const auto letter = [&] {
    return std::string(1, static_cast<char>('A' + random.between(0, steps - 1)));
  };
  std::string pattern = letter();
  for (long more = random.between(0, 5) == 0 ? 0 : random.between(1, 2); more > 0; --more) {
    const long kind = random.between(0, 9);
    pattern += kind == 0   ? "."
               : kind == 1 ? "[^" + letter() + "]"
               : kind == 2 ? "(" + letter() + "|" + letter() + letter() + ")"
                           : letter();
    if (random.between(0, 7) == 0) pattern += "*+?"[random.between(0, 2)];
  }
  return pattern;
}

/// Two or three named N-steps, which may be equal or long, and some rules.
inline StepSet set_with_rules(Random& random, long reach, long max_size) {
  std::vector<Step> steps;
  for (const std::string name : {"A", "B", "C"}) {
    const long low = name == "A" ? 1 : -reach;
    const long high = name == "B" ? -1 : reach;
    steps.push_back({random.step(low, high, max_size),
                     random.between(0, 2) == 0 ? random.weight() : 1, name,
                     random.between(0, 4) == 0 ? random.between(2, 3) : 1});
  }
  steps.resize(random.between(0, 3) == 0 ? 2 : 3);
  Rules rules;
  const long kind = random.between(0, 7);
  const auto pattern = [&] { return pattern_on(random, std::ssize(steps)); };
  if (kind <= 3) rules.avoid.push_back(pattern());
  if (kind == 3 || kind == 4 || kind == 5)
    rules.weigh.push_back(pattern() + (kind == 4 ? ":2/3" : ":3"));
  if (kind == 6)
    rules.match =
        "(" + pattern() + "|" + pattern() + "|B)*" + (random.between(0, 1) == 0 ? "" : pattern());
  return {steps, rules};
}

}  // namespace nwalk::plain
