// Each run follows the reachable sets of one random N-walk, free and cut.
#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <nwalk/simulate.hpp>

#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/parallel.hpp"
#include "walks/src/follower.hpp"
#include "walks/src/random.hpp"
#include "walks/src/word_sampler.hpp"

namespace nwalk {
namespace {

constexpr long runs_at_once = 32;

/// Walker's alias method, built in exact arithmetic.
class Sampler {
 public:
  explicit Sampler(const StepSet& set) : cells_(set.size()) {
    const Rational unit = set.total_weight() / set.size();
    std::vector<Rational> share;
    std::array<std::vector<long>, 2> by_size;
    for (const Step& step : set.steps()) {
      const long s = std::ssize(share);
      by_size[share.emplace_back(step.weight / unit) < 1 ? 0 : 1].push_back(s);
      cells_[s] = {0, {s, s}};
    }
    while (!by_size[0].empty()) {
      const long small = by_size[0].back();
      const long large = by_size[1].back();
      by_size[0].pop_back();
      by_size[1].pop_back();
      cells_[small] = {Integer(share[small] * (Integer(1) << 64)).get_ui(), {small, large}};
      share[large] -= 1 - share[small];
      by_size[share[large] < 1 ? 0 : 1].push_back(large);
    }
  }

  long operator()(Word random) const {
    const auto scaled = static_cast<unsigned __int128>(random) * cells_.size();
    const Cell& cell = cells_[static_cast<std::size_t>(scaled >> 64)];
    return cell.steps[static_cast<Word>(scaled) < cell.threshold ? 0 : 1];
  }

 private:
  struct Cell {
    Word threshold = 0;
    std::array<long, 2> steps{};
  };
  std::vector<Cell> cells_;
};

void check_request(const StepSet& steps, long length, long runs, const Budget& budget) {
  if (length < 0) fail_input("the length may not be negative");
  if (runs < 1) fail_input("there must be at least one run");
  for (const Step& step : steps.steps()) {
    if (real(std::max(-step.jumps.front(), step.jumps.back())) * real(length + 1) >
        real(max_point)) {
      fail_limit("an N-walk could pass the limit of 4 * 10^18");
    }
  }
  budget.require_seconds(2e-9 * real(length + 1) * real(runs) / thread_count(), "the simulation");
}

}  // namespace

Simulation simulate(const StepSet& steps, long length, const SimulationOptions& options,
                    const Budget& budget) {
  check_request(steps, length, options.runs, budget);
  check(options.heights);
  const Levels unbound(options.heights.for_class(WalkClass::bridges), WalkClass::bridges, 1);
  const Levels bound(options.heights, WalkClass::excursions, 1);
  const Sampler sample(steps.has_rules() ? steps.plain() : steps);
  const auto words =
      steps.has_rules() ? std::make_unique<WordSampler>(steps, length, budget) : nullptr;
  const double begun = budget.elapsed_seconds();
  std::atomic<long> next_run = 0;
  std::array<std::atomic<long>, 3> hits{};
  parallel_for(thread_count(), [&](long) {
    Follower free(jumps_of(steps), unbound, budget);
    Follower cut(jumps_of(steps), bound, budget);
    for (long first = 0; (first = next_run.fetch_add(runs_at_once)) < options.runs;) {
      budget.report("runs", real(first) / real(options.runs));
      if (first > runs_at_once * thread_count())
        budget.expect((budget.elapsed_seconds() - begun) * real(options.runs - first) /
                      real(first));
      const long count = std::min(runs_at_once, options.runs - first);
      std::vector<RandomStream> streams;
      for (long run = first; run < first + count; ++run)
        streams.emplace_back(state_of_run(options.seed, run));
      std::vector free_at(count, free.start());
      std::vector cut_at(count, cut.start());
      std::vector<int> states(count);
      long excursions = length == 0 && bound.start == bound.end ? count : 0;
      for (long n = 0; n < length; ++n) {
        for (long i = 0; i < count; ++i) {
          const Word random = streams[i].next();
          const long s = words ? words->next(states[i], length - n, random) : sample(random);
          if (s == RuleGraph::waits) continue;
          if (n + 1 == length && cut.can_end(cut_at[i], s)) ++excursions;
          free.step(free_at[i], s);
          cut.step(cut_at[i], s);
        }
        if (n % 64 != 0) continue;
        budget.check();
        if (free.is_full()) free.forget_all_but(free_at);
        if (cut.is_full()) cut.forget_all_but(cut_at);
      }
      hits[0] +=
          std::ranges::count_if(free_at, [&](auto at) { return free.holds(at, unbound.end); });
      hits[1] += std::ranges::count_if(cut_at, [](auto at) { return !at.is_empty(); });
      hits[2] += excursions;
    }
  });
  return {length, options, wilson(hits[0], options.runs), wilson(hits[1], options.runs),
          wilson(hits[2], options.runs)};
}

}  // namespace nwalk
