// Reachable sets as signed sums of parts, each of which moves by itself: views, or whole sets.
#pragma once

#include <memory>
#include <nwalk/views.hpp>

#include "analysis/src/question/question.hpp"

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

/// The same under rules, where each move of their graph stands for an N-step.
class PartsUnderRules : public Parts {
 public:
  PartsUnderRules(const Question& question, const Levels& levels, long length);

  std::vector<Placed> start() override;
  void add_after(const Placed& from, long s, std::vector<Placed>& into) override;
  int ends_by(const Placed& from, long s) override;

  /// A move is named by its weight, which tells its N-step. Those that wait have the jump 0.
  ReducedSteps moves;

 private:
  /// Null if the part's state has no such move.
  const RuleGraph::Move* move_of(const Placed& from, long weight) const;
  Placed inner(const Placed& part) const {
    return {part.view / rules_.size(), part.position, part.sign};
  }

  const RuleGraph& rules_;
  std::unique_ptr<Parts> parts_;
};

}  // namespace nwalk
