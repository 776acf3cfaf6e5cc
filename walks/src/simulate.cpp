// Each run follows the reachable sets of one random N-walk, free and cut. A set is its minimum and
// a shape, and what an N-step does to a shape is remembered, so that a step is one look-up. None of
// the code that counts is used here.
#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <map>
#include <nwalk/simulate.hpp>

#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/parallel.hpp"
#include "walks/src/point_set.hpp"

namespace nwalk {
namespace {

constexpr long runs_at_once = 32;

/// SplitMix64 (Steele, Lea and Flood).
Word next_random(Word& state) {
  Word z = state += 0x9E3779B97F4A7C15;
  z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
  z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
  return z ^ (z >> 31);
}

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

struct Position {
  long shape = 1;
  long min = 0;
};

/// Shape 0 is the empty set, and shape 1 is {0}.
class Follower {
 public:
  Follower(const StepSet& set, bool cut, const Budget& budget)
      : set_(set), count_(set.size()), cut_(cut), budget_(budget) {
    for (const Step& step : set.steps()) fall_ = std::max(fall_, cut ? -step.jumps.front() : 0);
    levels_ = std::min(fall_, 4L) + 1;
    std::array<Position, 0> none{};
    forget_all_but(none);
  }

  void step(Position& at, long s) {
    // Only a minimum below the largest fall matters to the cut.
    const long level = !cut_ || at.min >= fall_ ? 0 : at.min + 1;
    Move move = level < levels_ ? moves_[(at.shape * levels_ + level) * count_ + s] : Move();
    if (move.shape < 0) move = learn(at.shape, level, s);
    at = {move.shape, at.min + move.rise};
  }

  bool reaches_zero(const Position& at) const {
    return contains(shapes_[at.shape].parts(), -at.min);
  }

  bool is_full() const { return bytes_ > std::min(2e8, budget_.limits().memory_bytes / 16); }

  template <class Positions>
  void forget_all_but(Positions& positions) {
    const std::vector<PointSet> old = std::exchange(shapes_, {});
    ids_.clear();
    moves_.clear();
    high_moves_.clear();
    bytes_ = 0;
    PointSet none;
    none.shift(-1);
    none.drop_negative();
    id_of(none);
    id_of(PointSet());
    for (Position& at : positions) at.shape = id_of(old[at.shape]);
  }

 private:
  struct Move {
    long shape = -1;
    long rise = 0;
  };

  Move learn(long shape, long level, long s) {
    const long index = (shape * levels_ + level) * count_ + s;
    if (const auto known = high_moves_.find({shape, level, s}); known != high_moves_.end()) {
      return known->second;
    }
    const long min = level == 0 ? fall_ : level - 1;
    PointSet set = shapes_[shape];
    set.shift(min);
    set.add(set_.steps()[s].jumps, budget_);
    if (cut_) set.drop_negative();
    const long new_min = set.empty() ? min : set.min();
    set.shift(-new_min);
    const Move move{id_of(set), new_min - min};
    if (level < levels_) return moves_[index] = move;
    bytes_ += 96;
    return high_moves_[{shape, level, s}] = move;
  }

  long id_of(const PointSet& set) {
    std::vector<long> key;
    for (const Progression& part : set.parts())
      key.insert(key.end(), {part.first, part.last, part.step});
    const auto [place, added] = ids_.try_emplace(std::move(key), shapes_.size());
    if (added) {
      shapes_.push_back(set);
      moves_.resize(moves_.size() + levels_ * count_);
      bytes_ += 150 + 72 * real(set.parts().size()) + 32 * real(levels_ * count_);
    }
    return place->second;
  }

  const StepSet& set_;
  long count_;
  bool cut_;
  const Budget& budget_;
  long fall_ = 0;
  long levels_ = 1;
  std::vector<PointSet> shapes_;
  std::map<std::vector<long>, long> ids_;
  std::vector<Move> moves_;
  std::map<std::array<long, 3>, Move> high_moves_;
  double bytes_ = 0;
};

Estimate wilson(long hits, long runs) {
  constexpr double z = 1.959963984540054;
  const double n = real(runs);
  const double p = real(hits) / n;
  const double centre = (p + z * z / (2 * n)) / (1 + z * z / n);
  const double radius = z * std::sqrt(p * (1 - p) / n + z * z / (4 * n * n)) / (1 + z * z / n);
  return {hits, p, hits == 0 ? 0 : centre - radius, hits == runs ? 1 : centre + radius};
}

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
  const Sampler sample(steps);
  std::atomic<long> next_run = 0;
  std::array<std::atomic<long>, 3> hits{};
  parallel_for(thread_count(), [&](long) {
    Follower free(steps, false, budget);
    Follower cut(steps, true, budget);
    for (long first = 0; (first = next_run.fetch_add(runs_at_once)) < options.runs;) {
      budget.report("runs", real(first) / real(options.runs));
      const long count = std::min(runs_at_once, options.runs - first);
      std::vector<Word> states;
      for (long run = first; run < first + count; ++run) {
        Word mixed = options.seed;
        mixed = next_random(mixed) + run;
        states.push_back(next_random(mixed));
      }
      std::vector<Position> free_at(count);
      std::vector<Position> cut_at(count);
      for (long n = 0; n < length; ++n) {
        for (long i = 0; i < count; ++i) {
          const long s = sample(next_random(states[i]));
          free.step(free_at[i], s);
          cut.step(cut_at[i], s);
        }
        if (n % 64 != 0) continue;
        budget.check();
        if (free.is_full()) free.forget_all_but(free_at);
        if (cut.is_full()) cut.forget_all_but(cut_at);
      }
      hits[0] += std::ranges::count_if(free_at, [&](Position at) { return free.reaches_zero(at); });
      hits[1] += std::ranges::count_if(cut_at, [](Position at) { return at.shape != 0; });
      hits[2] += std::ranges::count_if(cut_at, [&](Position at) { return cut.reaches_zero(at); });
    }
  });
  return {length, options, wilson(hits[0], options.runs), wilson(hits[1], options.runs),
          wilson(hits[2], options.runs)};
}

}  // namespace nwalk
