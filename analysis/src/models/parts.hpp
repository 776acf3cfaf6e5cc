// Reachable sets as signed sums of parts, each of which moves by itself: views, or whole sets.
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

}  // namespace nwalk
