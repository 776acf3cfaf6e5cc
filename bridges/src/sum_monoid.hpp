// One side of the bridges as a commutative monoid; docs/methods/bridges.md has the proof.
//
// An element is a finite shape, or the left (or right) end of a wide shape. An N-step adds its
// shape. Sumsets commute, so an element depends only on how often each shape was taken. The shapes
// that leave an element as it is are its loops, and the elements with the same loops are a layer.
#pragma once

#include <limits>

#include "kernel/src/tables/kernel_form.hpp"
#include "semigroup/src/types/type_table.hpp"
#include "walks/src/reduced.hpp"

namespace nwalk {

/// Finds the elements of both sides in a table that is not folded. Returns false, with the table
/// still usable, if one is more than `max_depth` steps away.
bool find_elements(TypeTable& table, const Budget& budget,
                   long max_depth = std::numeric_limits<long>::max());

class SumMonoid {
 public:
  struct Layer {
    int bottom = 0;  ///< Its least element: the sum of very many copies of each loop.
    Laurent kernel;  ///< The sum of weight * x^position over the loops.
    /// A shape for each of the layers just above: those that one more kind of loop leads to.
    std::vector<int> exits{};
    long depth = 0;  ///< The most steps, other than loops, that stay in the layer.
    long moves = 0;  ///< The number of those steps, from all its elements.
    /// The first layers of the two sides have the same loops, so the right one is written in 1 / x,
    /// where it can cancel the left.
    bool is_turned = false;
  };

  /// After find_elements(). It only reads the table, so the two sides can work at once.
  SumMonoid(TypeTable& table, const ReducedSteps& steps, bool on_right, const Budget& budget);

  bool on_right() const { return on_right_; }
  long unit() const { return table_.steps().unit(); }
  const Integer& total_weight() const { return total_weight_; }
  const std::vector<Layer>& layers() const { return layers_; }
  long element_count() const { return element_count_; }

  int shape_count() const { return table_.shape_count(); }
  /// The sum of weight * x^position over the N-steps of one shape. The position of an N-step is its
  /// min on the left, and its -max on the right.
  const Laurent& weight_of(int shape) const { return weights_[shape]; }

  /// Elements are numbers below this.
  int id_bound() const { return first_end_ + table_.end_count(); }
  /// Exactly one of the two is not null.
  const Bits* shape(int element) const {
    return element < first_end_ ? table_.state(element).shape : nullptr;
  }
  const End* end(int element) const {
    return element < first_end_ ? nullptr : &table_.end(element - first_end_);
  }

  int next(int element, int shape) const;
  /// After so many copies of the shape that it has become a loop.
  int saturated(int element, int shape) const;
  /// The shapes that lead from an element to another of its layer, each with that other element.
  const std::vector<std::pair<int, int>>& moves_from(int element) const { return moves_[element]; }

 private:
  int loop_count(int element);
  void add_layer(int bottom);
  long measure(int bottom, Layer& layer);

  TypeTable& table_;
  bool on_right_;
  const Budget& budget_;
  int first_end_;
  Integer total_weight_;
  std::vector<Laurent> weights_;
  std::vector<Layer> layers_;
  std::vector<int> bottoms_;  ///< Of the layers found so far.
  long element_count_ = 0;
  std::vector<int> loop_counts_;  ///< -1 where not known yet, as in depths_.
  std::vector<int> depths_;
  std::vector<std::vector<std::pair<int, int>>> moves_;
};

/// The term of this side in the split of side.hpp, for bridges from 0 to `end`. The left side also
/// subtracts the middle term.
KernelForm side_form(const SumMonoid& monoid, long end, const Budget& budget);

}  // namespace nwalk
