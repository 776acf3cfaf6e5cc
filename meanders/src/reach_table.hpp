// N-walks counted by their reachable set: one dense row over the minimum for each shape.
#pragma once

#include <limits>
#include <optional>
#include <unordered_map>

#include "base/src/pace.hpp"
#include "kernel/src/tables/table.hpp"
#include "semigroup/src/types/shape.hpp"
#include "walks/src/levels.hpp"

namespace nwalk {

/// How a step on all reachable sets gets dearer, if the size of a count grows to this degree. Their
/// number grows with the least and the greatest point, until they meet a ceiling.
Pace::Growth growth_of_sets(const ReducedSteps& steps, const Levels& levels, double count_degree);

class ReachTable {
 public:
  /// After each step the sets are cut at the floor and the ceiling. With a horizon, the points that
  /// cannot come down to the floor or the end by that length are dropped too.
  ReachTable(const ReducedSteps& steps, const Levels& levels, std::optional<long> horizon,
             const Integer& modulus, const Budget& budget);

  /// The horizon then drops only whole sets.
  void keep_sets_whole() { keeps_sets_whole_ = true; }

  void advance();

  /// The weight of the N-walks from which one of these jumps leads to the end.
  Integer reaching_the_end(const Jumps& jumps = {0}) const;
  /// The weight of the N-walks that the last cut left no point.
  Integer just_lost() const { return table_.sum_at(floor_ - 1); }

  struct Summary {
    long min = 0;
    long max = 0;
    long size = 0;
    bool reaches_the_end = false;
  };
  /// With the weight of each.
  void for_each_set(const std::function<void(const Summary&, const Integer&)>& visit) const;

 private:
  /// What a cut leaves of a shape, whose minimum then rises by so many cells.
  struct Rest {
    int shape = -1;
    long rise = 0;
  };

  int id_of(const Bits& shape);
  int sum_of(int shape, int step_shape);
  /// The sum without its points in the first `depth` cells.
  Rest cut_sum(int shape, int step_shape, long depth);
  int within_reach(int shape);
  int cut_to_width(int shape, long width);
  /// Moves one cell, whose set may pass the ceiling.
  void move_below_the_ceiling(const Table::Run& run, long index, int shape, long cell, int weight);
  long level_of(long cell) const { return levels_.start + length_ * base_ + cell * stride_; }
  /// The last cell at or below a level.
  long cell_of(long level) const { return floor_div(level - level_of(0), stride_); }
  bool holds(int shape, long cell, long level) const;
  void forget_unused_shapes();

  Budget budget_;
  Normalized normalized_;
  Table table_;
  Levels levels_;
  std::optional<long> horizon_;
  bool keeps_sets_whole_ = false;
  // After n steps, cell i stands for the point start + n * base + i * stride.
  long base_;
  long stride_ = 0;
  long fall_;  ///< The most that one step goes down.
  long length_ = 0;
  long widest_ = std::numeric_limits<long>::max();  ///< Wider shapes are cut at the top.
  long floor_ = 0;                                  ///< The first cell that is not negative.
  std::vector<long> shifts_;
  std::vector<int> weights_;
  std::unordered_map<Bits, int> ids_;
  std::vector<const Bits*> shapes_;
  std::vector<int> sums_;                                  ///< -1 where not known yet.
  std::vector<Rest> rests_;                                ///< The same for shallow cuts.
  std::map<std::pair<int, long>, int> below_the_ceiling_;  ///< By shape and width.
  std::vector<int> narrowed_;                              ///< For the present step.
  long kept_shapes_ = 0;
  Sumset sumset_;
};

}  // namespace nwalk
