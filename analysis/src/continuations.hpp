// The weight of the ways to go on from a reachable set and end in the class, for each length.
//
// That weight is a signed sum over the parts of the set: its views, or the set itself. So one table
// over the parts, filled backwards from the last step, serves every N-walk. It is kept in blocks of
// lengths, each of which is filled again when it is needed.
#pragma once

#include "analysis/src/models/parts.hpp"

namespace nwalk {

class Continuations {
 public:
  /// The length is positive.
  Continuations(Parts& parts, const ReducedSteps& steps, long length, const Levels& levels,
                const Budget& budget);

  /// For the set with these parts after n < length steps. Calls must come with increasing n.
  Integer weight(const std::vector<Placed>& set, long n);

 private:
  /// The positions first, first + stride, ... of one kind.
  struct Range {
    long first = 0;
    long count = 0;
    long offset = 0;  ///< In the layer.
  };
  struct Layer {
    std::vector<Range> ranges;  ///< By kind.
    long size = 0;
    std::vector<Integer> weights{};
  };

  Layer layer_of(const std::vector<Placed>& parts) const;
  template <class Visit>
  void for_each_part(const Layer& layer, Visit visit) const;
  const Integer& weight_of(const Placed& part, long n) const;
  void fill(long n);

  Parts& parts_;
  const ReducedSteps& steps_;
  const Budget& budget_;
  long stride_;
  long block_ = 1;  ///< The layers at its multiples keep their weights.
  std::vector<Layer> layers_;
};

}  // namespace nwalk
