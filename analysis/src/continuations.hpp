// The weight of the ways to go on from a reachable set and end in the class, for each length.
//
// That weight is a signed sum over the parts of the set: its views, or the set itself. So one table
// over the parts, filled backwards from the last step, serves every N-walk. It is kept in blocks of
// lengths, each of which is filled again when it is needed.
#pragma once

#include <memory>
#include <nwalk/views.hpp>

#include "walks/src/levels.hpp"

namespace nwalk {

/// How sets are split into parts. Each part has a kind, in `view`, and a position.
class Parts {
 public:
  virtual ~Parts() = default;

  virtual std::vector<Placed> start() = 0;
  /// Adds what the part becomes by the N-step s.
  virtual void add_after(const Placed& from, long s, std::vector<Placed>& into) = 0;
  /// Its share in whether a last step s puts the N-walk in the class.
  virtual int ends_by(const Placed& from, long s) = 0;
};

/// The N-steps that decide the class: without a ceiling, those of meanders are their largest jumps.
std::vector<Jumps> deciding_steps(const ReducedSteps& steps, const Levels& levels);

/// The views where they exist and come quickly, and else whole sets. The weights are the same.
std::unique_ptr<Parts> parts_for(const ReducedSteps& steps, const Levels& levels, long length,
                                 const Budget& budget);

class Continuations {
 public:
  /// The length is positive.
  Continuations(Parts& parts, const ReducedSteps& steps, long length, const Budget& budget);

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
