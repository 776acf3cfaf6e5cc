// The plain methods at any heights.
#include <fstream>
#include <nlohmann/json.hpp>

#include "tests/plain.hpp"

namespace nwalk::plain {
namespace {

/// The points after a step. `ends` tells whether the N-walk is then in its class.
Points after(const Points& points, const Jumps& step, WalkClass walk_class, const Heights& heights,
             bool& ends) {
  Points next = plain::after(points, step, false);
  ends = next.contains(heights.end.value_or(0));
  if (walk_class == WalkClass::meanders || walk_class == WalkClass::excursions) {
    std::erase_if(next, [&](long y) {
      return y < heights.floor.value_or(0) || y > heights.ceiling.value_or(y);
    });
  }
  if (walk_class == WalkClass::meanders || walk_class == WalkClass::walks) ends = !next.empty();
  return next;
}

}  // namespace

bool is_in(const std::vector<Jumps>& walk, WalkClass walk_class, const Heights& heights) {
  Points points{heights.start.value_or(0)};
  bool ends = walk_class == WalkClass::meanders || walk_class == WalkClass::walks ||
              points.contains(heights.end.value_or(0));
  for (const Jumps& step : walk) points = after(points, step, walk_class, heights, ends);
  return ends;
}

std::vector<Rational> series(const StepSet& set, WalkClass walk_class, const Heights& heights,
                             long last) {
  std::vector<Rational> terms{is_in({}, walk_class, heights) ? 1 : 0};
  std::map<Points, Rational> sets{{{heights.start.value_or(0)}, 1}};
  while (std::ssize(terms) <= last) {
    std::map<Points, Rational> next;
    Rational& term = terms.emplace_back();
    for (const auto& [points, weight] : sets) {
      for (const Step& step : set.steps()) {
        bool ends = false;
        next[after(points, step.jumps, walk_class, heights, ends)] += weight * step.weight;
        if (ends) term += weight * step.weight;
      }
    }
    sets = std::move(next);
  }
  return terms;
}

Heights Random::heights(WalkClass walk_class) {
  Heights heights;
  if (between(0, 3) > 0) heights.start = between(-2, 4);
  if (between(0, 3) > 0) heights.end = between(-2, 4);
  if (between(0, 2) == 0) heights.floor = between(-2, 1);
  if (between(0, 2) == 0) heights.ceiling = between(1, 6);
  return heights.for_class(walk_class);
}

std::vector<HeightCase> height_cases() {
  std::vector<HeightCase> cases;
  std::ifstream in(NWALK_TEST_DATA "/heights.jsonl");
  for (std::string line; std::getline(in, line);) {
    const auto row = nlohmann::json::parse(line);
    const auto height = [&](const char* key) {
      return row.contains(key) ? std::optional(row[key].get<long>()) : std::nullopt;
    };
    cases.push_back({parse_steps(row["steps"].get<std::string>()),
                     parse_class(row["class"].get<std::string>()),
                     {height("start"), height("end"), height("floor"), height("ceiling")},
                     {}});
    for (const auto& term : row["terms"]) cases.back().terms.emplace_back(term.get<std::string>());
  }
  return cases;
}

}  // namespace nwalk::plain
