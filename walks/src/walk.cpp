#include <algorithm>
#include <nwalk/walk.hpp>

#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/parallel.hpp"
#include "base/src/standing.hpp"
#include "walks/src/levels.hpp"
#include "walks/src/parser.hpp"
#include "walks/src/point_set.hpp"

namespace nwalk {
namespace {

/// In a list that grows, and again as one of Python's integers.
constexpr double bytes_per_point = 56;

Reach reach_of(const Walk& walk, const Heights& heights, bool cut, const Budget& budget) {
  Reach reach;
  PointSet set;
  set.shift(heights.start.value_or(0));
  reach.push_back(set.parts());
  std::size_t unchecked = 0;
  for (const Jumps& step : walk) {
    set.add(step, budget);
    if (cut)
      set.keep_within(heights.no_floor ? -max_point : heights.floor.value_or(0), heights.ceiling);
    reach.push_back(set.parts());
    if ((unchecked += set.parts().size() + 1) < 10'000) continue;
    unchecked = 0;
    budget.report("reachable points", real(reach.size()) / real(walk.size() + 1));
  }
  return reach;
}

/// Goes back from the point, each time to the lowest one that is reachable: a network path then
/// nests its packets little. The point itself need not be within the bounds.
std::optional<Jumps> way_to(long point, const Walk& walk, const Reach& reach,
                            const Budget& budget) {
  if (walk.empty() && !contains(reach[0], point)) return std::nullopt;
  Jumps jumps(walk.size());
  for (long n = std::ssize(walk) - 1; n >= 0; --n) {
    if (n % 1024 == 0) budget.check();
    const auto found = std::find_if(walk[n].rbegin(), walk[n].rend(),
                                    [&](long jump) { return contains(reach[n], point - jump); });
    if (found == walk[n].rend()) return std::nullopt;
    point -= jumps[n] = *found;
  }
  return jumps;
}

}  // namespace

NamedWalk parse_named_walk(std::string_view text, std::string_view steps) {
  std::vector<ReadStep> known;
  read_steps(steps, Reading::family, [&](ReadStep& step, const MultiPoly& /*weight*/) {
    if (!step.name.empty()) known.push_back(std::move(step));
  });
  NamedWalk read;
  const auto add = [&](ReadStep& step, const MultiPoly& weight) {
    if (weight.is_zero()) return;
    if (!step.name.empty() || step.length != 1 || !read.names.empty()) {
      while (read.names.size() < read.walk.size())
        read.names.push_back(to_string(read.walk[read.names.size()]));
      read.names.push_back(label_of(step.jumps, step.name, step.length));
    }
    read.walk.push_back(std::move(step.jumps));
  };
  read_steps(text, Reading::walk, add, {}, known);
  if (read.walk.empty())
    fail_input("the N-walk is empty; give one such as '{{1}},{{-1,1}},{{-1}}'");
  return read;
}

Walk parse_walk(std::string_view text) { return parse_named_walk(text).walk; }

std::span<const Progression> Reach::operator[](long length) const {
  return {parts_.data() + (length == 0 ? 0 : ends_.at(length - 1)),
          parts_.data() + ends_.at(length)};
}

std::vector<long> Reach::points(long length) const {
  std::vector<long> result;
  for (const Progression& part : (*this)[length]) {
    const double count = real(result.size()) + real(part.last - part.first) / real(part.step);
    if (count > real(result.capacity())) about_to_take(bytes_per_point * count, "the points");
    for (long x = part.first; x <= part.last; x += part.step) result.push_back(x);
  }
  std::ranges::sort(result);
  return result;
}

void Reach::push_back(std::span<const Progression> set) {
  parts_.insert(parts_.end(), set.begin(), set.end());
  ends_.push_back(parts_.size());
}

WalkResult follow(Walk walk, const Budget& budget) { return follow(std::move(walk), {}, budget); }

WalkResult follow_named(NamedWalk walk, const Heights& heights, const Budget& budget) {
  if (!walk.names.empty() && walk.names.size() != walk.walk.size())
    fail_input("there must be a name for each N-step, or none");
  WalkResult result = follow(std::move(walk.walk), heights, budget);
  result.names = std::move(walk.names);
  return result;
}

WalkResult follow(Walk walk, const Heights& heights, const Budget& budget) {
  check(heights);
  if (heights.reflect)
    fail_input("walk has no --reflect, since its witnesses are compatible walks");
  long size = 0;
  for (Jumps& step : walk) {
    tidy(step);
    size += std::max(-step.front(), step.back());
    if (size > max_point) fail_limit("the N-walk could pass the limit of 4 * 10^18");
  }
  WalkResult result{.walk = std::move(walk), .heights = heights};
  parallel_for(2, [&](long cut) {
    Reach& reach = cut == 1 ? result.reachable_cut : result.reachable;
    reach = reach_of(result.walk, heights, cut == 1, budget);
    (cut == 1 ? result.excursion : result.bridge) =
        way_to(heights.end.value_or(0), result.walk, reach, budget);
  });
  const auto last = result.reachable_cut[std::ssize(result.walk)];
  if (!last.empty() && heights.ceiling) {
    result.meander = way_to(last[0].last, result.walk, result.reachable_cut, budget);
  } else if (!last.empty()) {
    result.meander.emplace();
    for (const Jumps& step : result.walk) result.meander->push_back(step.back());
  }
  return result;
}

}  // namespace nwalk
