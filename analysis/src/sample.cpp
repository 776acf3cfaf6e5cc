// Random N-walks of a class. While enough random N-walks fall in the class, they are simply kept.
// The others are drawn a step at a time, each step with the exact weight of its continuations. Both
// ways give the same law, and the choice between them depends on no N-walk that is kept.
#include <algorithm>
#include <numeric>
#include <nwalk/sample.hpp>
#include <random>

#include "analysis/src/continuations.hpp"
#include "analysis/src/question/question.hpp"
#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "walks/src/follower.hpp"
#include "walks/src/parser.hpp"

namespace nwalk {
namespace {

/// The indices of the N-steps.
using Drawn = std::vector<int>;

/// Trials go on for this many, and more for each that is kept.
constexpr long first_trials = 1000;
constexpr long trials_per_success = 100;
constexpr double bytes_per_drawn_step = 80;
constexpr double seconds_per_drawn_step = 2e-8;

/// Exact draws from a generator whose stream the C++ standard fixes.
class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}

  /// An index with probability proportional to its weight, from the running sums of the weights.
  int pick(const std::vector<Integer>& sums) {
    const long bits = bit_length(sums.back());
    words_.resize(ceil_div(bits, 64));
    do {
      for (Word& word : words_) word = engine_();
      words_.back() >>= floor_mod(-bits, 64);
      mpz_import(value_.get_mpz_t(), words_.size(), -1, sizeof(Word), 0, 0, words_.data());
    } while (value_ >= sums.back());
    return static_cast<int>(std::ranges::upper_bound(sums, value_) - sums.begin());
  }

 private:
  std::mt19937_64 engine_;
  std::vector<Word> words_;
  Integer value_;
};

std::vector<Drawn> by_trials(const ReducedSteps& steps, const Levels& levels, long length,
                             long count, Dice& dice, const Budget& budget) {
  Follower follower(deciding_steps(steps, levels), levels, budget);
  std::vector<Integer> sums(steps.size());
  std::partial_sum(steps.weights.begin(), steps.weights.end(), sums.begin());
  std::vector<Drawn> kept;
  for (long trial = 0;
       std::ssize(kept) < count && trial < first_trials + trials_per_success * std::ssize(kept);
       ++trial) {
    Drawn walk;
    Follower::Set at = follower.start();
    for (long n = 0; n < length && !at.is_empty(); ++n) {
      if (n % 1024 == 0) budget.report("trials", real(kept.size()) / real(count));
      if (follower.is_full()) follower.forget_all_but({&at, 1});
      walk.push_back(dice.pick(sums));
      if (n + 1 < length) {
        follower.step(at, walk.back());
      } else if (follower.can_end(at, walk.back())) {
        kept.push_back(walk);
      }
    }
  }
  return kept;
}

/// Nothing if the class is empty.
std::vector<Drawn> by_continuations(Parts& parts, const ReducedSteps& steps, const Levels& levels,
                                    long length, long count, Dice& dice, const Budget& budget) {
  Continuations table(parts, steps, length, levels, budget);
  if (table.weight(parts.start(), 0) == 0) return {};
  const auto after = [&](const std::vector<Placed>& set, long s) {
    std::vector<Placed> all;
    for (const Placed& part : set) parts.add_after(part, s, all);
    std::map<std::pair<int, long>, int> signs;  // A correction cancels a part.
    for (const Placed& part : all) signs[{part.view, part.position}] += part.sign;
    all.clear();
    for (const auto& [place, sign] : signs) {
      if (sign != 0) all.push_back({place.first, place.second, sign});
    }
    return all;
  };
  std::vector<Drawn> walks(count);
  std::vector sets(count, parts.start());
  std::vector<Integer> sums(steps.size());
  for (long n = 1; n <= length; ++n) {
    for (long i = 0; i < count; ++i) {
      budget.report("drawing", real(n) / real(length));
      Integer sum = 0;
      for (long s = 0; s < steps.size(); ++s) {
        Integer ways = n < length ? table.weight(after(sets[i], s), n) : 0;
        for (const Placed& part : sets[i]) ways += n < length ? 0 : parts.ends_by(part, s);
        sums[s] = sum += steps.weights[s] * ways;
      }
      walks[i].push_back(dice.pick(sums));
      if (n < length) sets[i] = after(sets[i], walks[i].back());
    }
  }
  return walks;
}

std::vector<Drawn> under_the_rules(const Question& question, const Levels& levels, long length,
                                   long count, Dice& dice) {
  PartsUnderRules parts(question, levels, length);
  if (parts.moves.size() == 0) return {};
  std::vector<Drawn> walks =
      by_continuations(parts, parts.moves, levels, length, count, dice, question.budget);
  for (Drawn& walk : walks) {
    for (int& move : walk) move = question.rules->step_of_weight[move];
    std::erase(walk, RuleGraph::waits);
  }
  return walks;
}

std::vector<Drawn> without_rules(const Question& question, const Levels& levels, long length,
                                 long count, Dice& dice) {
  const ReducedSteps& steps = question.steps;
  std::vector<Drawn> drawn = by_trials(steps, levels, length, count, dice, question.budget);
  if (const long missing = count - std::ssize(drawn); missing > 0) {
    const std::unique_ptr<Parts> parts = parts_for(steps, levels, length, question.budget);
    std::ranges::move(
        by_continuations(*parts, steps, levels, length, missing, dice, question.budget),
        std::back_inserter(drawn));
  }
  return drawn;
}

}  // namespace

Samples sample(const StepSet& steps, long length, const SampleOptions& options,
               const Budget& budget) {
  if (length < 0) fail_input("the length may not be negative");
  if (length > max_length) fail_limit("the length is past the limit of 10^9");
  if (options.count < 1) fail_input("there must be at least one N-walk to draw");
  const Question question(steps, options.walk_class, options.heights, budget);
  const double drawn_steps = real(length + 1) * real(options.count);
  budget.require_memory(bytes_per_drawn_step * drawn_steps, "the N-walks");
  budget.require_seconds(seconds_per_drawn_step * drawn_steps, "the N-walks");
  const Question within = question.up_to(length);
  const Levels& levels = within.levels;
  const Lengths lengths = within.lengths();
  std::vector<Drawn> drawn;
  if (length == 0 && !levels.end_is_missed && (!levels.returns || levels.start == levels.end) &&
      graph_of(question)->states[0].accepts) {
    drawn.resize(options.count);
  } else if (length > 0 && length % lengths.modulus == lengths.residue && !levels.end_is_missed) {
    Dice dice(options.seed);
    drawn = (question.rules ? under_the_rules : without_rules)(question, levels, length,
                                                               options.count, dice);
  }
  if (drawn.empty()) {
    const std::string heights = to_string(options.heights);
    fail_input(
        "there are no {} of length {}{}{}{}", to_string(options.walk_class), length,
        steps.rules() == Rules() ? "" : " under these rules",
        heights.empty() ? "" : " with " + heights,
        length % lengths.modulus == lengths.residue || question.levels.end_is_missed
            ? ""
            : fmt::format("; their lengths are {} modulo {}", lengths.residue, lengths.modulus));
  }
  Samples result{length, options, {}};
  const bool is_labelled = has_labels(steps);
  for (const Drawn& indices : drawn) {
    Walk& walk = result.walks.emplace_back();
    for (const int s : indices) walk.push_back(steps.steps()[s].jumps);
    if (!is_labelled) continue;
    std::vector<std::string>& names = result.names.emplace_back();
    for (const int s : indices) names.push_back(label_of(steps.steps()[s]));
  }
  return result;
}

}  // namespace nwalk
