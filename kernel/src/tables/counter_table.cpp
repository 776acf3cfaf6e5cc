// The terms of a walk with one counter, by a table with a row for each view.
#include <algorithm>
#include <numeric>

#include "base/src/integers.hpp"
#include "base/src/pace.hpp"
#include "kernel/src/tables/counter_walk.hpp"
#include "kernel/src/tables/table.hpp"

namespace nwalk {
namespace {

/// After n moves every counter is origin + n * base plus a multiple of the stride, and the table
/// has a cell for each such multiple only.
struct Grid {
  explicit Grid(const CounterWalk& walk) {
    std::optional<long> first_shift;
    if (!walk.start.empty()) origin = walk.start.begin()->first.second;
    for (const auto& place : walk.start) stride = std::gcd(stride, place.first.second - origin);
    for (const CounterWalk::View& view : walk.views) {
      for (const auto& move : view.moves) {
        if (!first_shift) first_shift = base = lowest(move.second);
        for (const auto& term : move.second) stride = std::gcd(stride, term.first - base);
      }
      for (long k = 1; k <= std::ssize(view.landings); ++k) {
        for (const auto& to : view.landings[k - 1]) stride = std::gcd(stride, to.first.second + k);
      }
    }
    stride = std::max(stride, 1L);
  }

  long counter(long n, long cell) const { return origin + n * base + cell * stride; }
  /// The last cell at or below a counter.
  long cell(long n, long counter) const { return floor_div(counter - origin - n * base, stride); }

  long origin = 0;
  long base = 0;
  long stride = 0;
};

class CounterTable {
 public:
  CounterTable(const CounterWalk& walk, const Integer& modulus, const Budget& budget)
      : walk_(walk),
        grid_(walk),
        horizons_(horizons_of(walk)),
        table_(walk.growth, modulus, budget),
        moves_(walk.size()) {
    for (int v = 0; v < walk.size(); ++v) {
      for (const auto& [to, shifts] : walk.views[v].moves) {
        for (const auto& [shift, weight] : shifts) {
          moves_[v].push_back({to, table_.weight_id(weight), (shift - grid_.base) / grid_.stride});
        }
      }
    }
    // The table starts at a count of 1. One step without moves empties it, and leaves room for a
    // start of the size of the growth.
    table_.advance();
    insert(walk.start);
  }

  /// `steps_left` counts the steps after this one.
  void advance(long steps_left) {
    const long floor = grid_.cell(length_, -1) + 1;
    ++length_;
    for (const Table::Run& run : table_.runs()) {
      const long landed = std::max(0L, floor - run.first);
      for (const Move& m : moves_[run.key]) {
        const long top = grid_.cell(length_, horizons_[m.to].after(steps_left));
        const long end = std::min<long>(run.cells, top + 1 - run.first - m.shift);
        if (landed >= end) continue;
        table_.move(run, landed, end - landed, m.to, run.first + landed + m.shift, m.weight);
      }
    }
    table_.advance();
    land();
  }

  Integer count() const {
    Integer sum = 0;
    std::vector<std::pair<long, int>> small;
    for (const Table::Run& run : table_.runs()) {
      const Laurent& counted = walk_.views[run.key].counted;
      const long first = grid_.counter(length_, run.first);
      for (auto entry = counted.lower_bound(first); entry != counted.end(); ++entry) {
        const long index = (entry->first - first) / grid_.stride;
        if (index >= run.cells) break;
        if ((entry->first - first) % grid_.stride != 0) continue;
        if (entry->second.fits_sint_p()) {
          small.emplace_back(run.start + index, entry->second.get_si());
        } else {
          sum += entry->second * table_.cell(run, index);
        }
      }
    }
    return sum + table_.combination(small);
  }

 private:
  struct Move {
    int to = 0;
    int weight = 0;
    long shift = 0;
  };

  void land() {
    CounterWalk::Places arrivals;
    for (const Table::Run& run : table_.runs()) {
      for (long i = 0; i < run.cells && grid_.counter(length_, run.first + i) < 0; ++i) {
        const auto& places =
            walk_.views[run.key].landings[-grid_.counter(length_, run.first + i) - 1];
        const Integer fallen = places.empty() ? 0 : table_.cell(run, i);
        for (const auto& [place, weight] : places) arrivals[place] += weight * fallen;
      }
    }
    insert(arrivals);
  }

  void insert(const CounterWalk::Places& places) {
    for (const auto& [place, weight] : places) {
      if (weight != 0) table_.insert(place.first, grid_.cell(length_, place.second), weight);
    }
  }

  const CounterWalk& walk_;
  Grid grid_;
  std::vector<Horizon> horizons_;
  Table table_;
  std::vector<std::vector<Move>> moves_;
  long length_ = 0;
};

}  // namespace

std::vector<Horizon> horizons_of(const CounterWalk& walk) {
  std::vector<Horizon> horizons(walk.size());
  for (int v = walk.size() - 1; v >= 0; --v) {
    Horizon& own = horizons[v];
    if (!walk.views[v].counted.empty()) own.slack = highest(walk.views[v].counted);
    for (const auto& [to, shifts] : walk.views[v].moves) {
      own.fall = std::max(own.fall, to == v ? -lowest(shifts) : horizons[to].fall);
      if (to != v) own.slack = std::max(own.slack, horizons[to].slack - lowest(shifts));
    }
  }
  return horizons;
}

void step_counter_walk(const CounterWalk& walk, long last, const Integer& modulus,
                       const TermSink& sink, const Budget& budget) {
  CounterTable table(walk, modulus, budget);
  // The horizon shrinks the table later on.
  Pace pace(budget, last, last / 2, {modulus == 0 ? 2.0 : 1.0});
  Integer latest = 0;
  for (long n = 0; n <= last; ++n) {
    pace.at(n);
    if (n > walk.delay) table.advance(last - n);
    latest = latest * walk.ratio + (walk.head.contains(n) ? walk.head.at(n) : 0);
    if (n >= walk.delay) latest += table.count();
    if (modulus != 0) latest %= modulus;
    std::vector<Integer> term{latest};
    sink(term);
  }
}

// A row grows by `rise` cells a step from the start, and by `fall` cells a step from the end.
double cells_added(const CounterWalk& walk, long last) {
  const std::vector<Horizon> horizons = horizons_of(walk);
  const double stride = real(Grid(walk).stride);
  double cells = 0;
  for (int v = 0; v < walk.size(); ++v) {
    const Laurent kernel = walk.kernel(v);
    const double rise = kernel.empty() ? 0 : real(std::max(highest(kernel), 0L));
    const double fall = real(horizons[v].fall);
    const double height = rise * fall == 0 ? 0 : real(last) * rise * fall / (rise + fall) / 2;
    for (const auto& move : walk.views[v].moves) {
      cells += real(move.second.size()) * real(last) * (1 + height / stride);
    }
  }
  return cells;
}

}  // namespace nwalk
