#include "analysis/src/models/parts.hpp"

#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "excursions/src/excursions.hpp"
#include "walks/src/follower.hpp"

namespace nwalk {
namespace {

/// Up to this length whole sets are few.
constexpr long short_length = 20;
constexpr double seconds_per_whole_set = 2e-8;
constexpr long max_kinds_under_rules = 100'000'000;

class WholeSets : public Parts {
 public:
  WholeSets(const ReducedSteps& steps, const Levels& levels, const Budget& budget)
      : follower_(deciding_steps(steps, levels), levels, budget), budget_(budget) {}

  std::vector<Placed> start() override { return {placed(follower_.start())}; }

  void add_after(const Placed& from, long s, std::vector<Placed>& into) override {
    Follower::Set set{from.view, from.position};
    follower_.step(set, s);
    budget_.require_states(follower_.shape_count());
    if (!set.is_empty()) into.push_back(placed(set));
  }

  int ends_by(const Placed& from, long s) override {
    return follower_.can_end({from.view, from.position}, s) ? 1 : 0;
  }

 private:
  static Placed placed(const Follower::Set& set) { return {static_cast<int>(set.shape), set.min}; }

  Follower follower_;
  const Budget& budget_;
};

class ByViews : public Parts {
 public:
  ByViews(Views views, const Levels& levels) : views_(std::move(views)), levels_(levels) {}

  std::vector<Placed> start() override {
    std::vector<Placed> first = views_.start;
    for (Placed& part : first) part.position += levels_.start;
    return first;
  }

  void add_after(const Placed& from, long s, std::vector<Placed>& into) override {
    add_views_after(views_, from, s, levels_.has_floor, into);
  }

  int ends_by(const Placed& from, long s) override {
    std::vector<Placed> last;
    add_views_after(views_, from, s, false, last);
    int sum = 0;
    for (const Placed& part : last) sum += share_of(views_, part, levels_.end);
    return sum;
  }

 private:
  Views views_;
  Levels levels_;
};

}  // namespace

std::vector<Jumps> deciding_steps(const ReducedSteps& steps, const Levels& levels) {
  return levels.returns || levels.ceiling ? steps.jumps : steps.largest_jumps();
}

std::unique_ptr<Parts> parts_for(const ReducedSteps& steps, const Levels& levels, long length,
                                 const Budget& budget) {
  std::unique_ptr<Parts> parts;
  if (levels.returns && !levels.ceiling && !levels.reflects && length > short_length) {
    // Whole sets would take at least this long.
    const double seconds = 1 + seconds_per_whole_set * std::pow(real(length), 3);
    limit_hit_by([&] {
      parts = std::make_unique<ByViews>(
          views_from(steps.as_set(), levels.start, budget.within(seconds)), levels);
    });
  }
  return parts ? std::move(parts) : std::make_unique<WholeSets>(steps, levels, budget);
}

PartsUnderRules::PartsUnderRules(const Question& question, const Levels& levels, long length)
    : moves(question.steps),
      rules_(*question.rules),
      parts_(parts_for(question.steps, levels, length, question.budget)) {
  moves.weights = weights_of_moves(question, question.steps.weights);
  moves.jumps.clear();
  for (const int s : rules_.step_of_weight)
    moves.jumps.push_back(s == RuleGraph::waits ? Jumps{0} : question.steps.jumps[s]);
}

std::vector<Placed> PartsUnderRules::start() {
  std::vector<Placed> first = parts_->start();
  for (Placed& part : first) part.view *= rules_.size();
  return first;
}

const RuleGraph::Move* PartsUnderRules::move_of(const Placed& from, long weight) const {
  const std::vector<RuleGraph::Move>& own = rules_.states[from.view % rules_.size()].moves;
  const auto found = std::ranges::find(own, weight, &RuleGraph::Move::weight);
  return found == own.end() ? nullptr : &*found;
}

void PartsUnderRules::add_after(const Placed& from, long s, std::vector<Placed>& into) {
  const RuleGraph::Move* move = move_of(from, s);
  if (move == nullptr) return;
  const std::size_t first = into.size();
  if (move->step == RuleGraph::waits) {
    into.push_back(inner(from));
  } else {
    parts_->add_after(inner(from), move->step, into);
  }
  for (std::size_t i = first; i < into.size(); ++i) {
    const long kind = long{into[i].view} * rules_.size() + move->to;
    if (kind > max_kinds_under_rules)
      fail_limit("the sets times the states of the rules are past the limit of 10^8");
    into[i].view = static_cast<int>(kind);
  }
}

int PartsUnderRules::ends_by(const Placed& from, long s) {
  const RuleGraph::Move* move = move_of(from, s);
  return move != nullptr && rules_.states[move->to].accepts
             ? parts_->ends_by(inner(from), move->step)
             : 0;
}

}  // namespace nwalk
