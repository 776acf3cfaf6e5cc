// Bridges by stepping the two sides forward.
#include <array>

#include "base/src/pace.hpp"
#include "base/src/parallel.hpp"
#include "bridges/src/bridges.hpp"
#include "bridges/src/side.hpp"
#include "kernel/src/tables/table.hpp"

namespace nwalk {
namespace {

/// The table of one side. After n steps every position is n * base plus a multiple of the stride,
/// and the table holds that multiple.
class SideTable {
 public:
  SideTable(TypeTable& types, const ReducedSteps& steps, Part part, long end,
            const Integer& modulus, const Budget& budget)
      : side_(types, steps, part, end),
        on_left_(part == Part::left),
        table_(steps.total, modulus, budget) {
    const Laurent kernel = on_left_ ? steps.min_kernel() : deflated(steps.max_kernel(), -1);
    base_ = lowest(kernel);
    stride_ = std::max(1L, period(kernel));
  }

  /// Extends the table of types, which the sides share, so it runs alone.
  void prepare() {
    for (const Table::Run& run : table_.runs()) {
      if (run.key >= std::ssize(moves_)) moves_.resize(run.key + 1);
      if (!moves_[run.key].empty()) continue;
      for (const Side::Edge& edge : side_.edges(run.key)) {
        moves_[run.key].push_back(
            {edge.to, table_.weight_id(edge.weight), (edge.shift - base_) / stride_});
      }
    }
  }

  void advance() {
    for (const Table::Run& run : table_.runs()) {
      for (const Move& m : moves_[run.key]) {
        table_.move(run, 0, run.cells, m.to, run.first + m.shift, m.weight);
      }
    }
    table_.advance();
  }

  /// The left side also subtracts the middle term.
  Integer term(long n) const {
    const long unit = side_.unit();
    return table_.signed_sum([&](int node, long index) {
      const long distance = -(side_.start() + n * base_ + index * stride_);
      if (distance % unit != 0) return 0;
      const long k = distance / unit;
      if (const Bits* shape = side_.shape(node)) return has(*shape, k) ? 1 : 0;
      const End* end = side_.end(node);
      if (end == nullptr) return 0;
      return (end->contains(k) ? 1 : 0) - (on_left_ && end->in_periodic_set(k) ? 1 : 0);
    });
  }

 private:
  struct Move {
    int to = 0;
    int weight = 0;
    long shift = 0;
  };

  Side side_;
  bool on_left_;
  Table table_;
  long base_ = 0;
  long stride_ = 1;
  std::vector<std::vector<Move>> moves_;
};

}  // namespace

void step_bridges(TypeTable& table, const ReducedSteps& steps, long end, long last,
                  const Integer& modulus, const TermSink& sink, const Budget& budget) {
  std::vector<SideTable> sides;
  sides.reserve(2);
  sides.emplace_back(table, steps, Part::left, end, modulus, budget);
  if (!steps.is_classical()) sides.emplace_back(table, steps, Part::right, end, modulus, budget);
  Pace pace(budget, last, last, {modulus == 0 ? 2.0 : 1.0});
  for (long n = 0; n <= last; ++n) {
    pace.at(n);
    std::array<Integer, 2> parts;
    for (SideTable& side : sides) {
      if (n > 0) side.prepare();
    }
    parallel_for(std::ssize(sides), [&](long i) {
      if (n > 0) sides[i].advance();
      parts[i] = sides[i].term(n);
    });
    std::vector<Integer> term{parts[0] + parts[1]};
    sink(term);
  }
}

}  // namespace nwalk
