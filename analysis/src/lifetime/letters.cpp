// Lifetimes that are rational functions of the letters.
#include <nwalk/lifetime.hpp>

#include "analysis/src/lifetime/ways.hpp"
#include "analysis/src/parameters/letters.hpp"

namespace nwalk {
namespace {

constexpr long max_sets_of_a_lifetime_in_letters = 600;
constexpr long max_start_of_a_lifetime_in_letters = 1000;

InLetters as_scalar(const MultiPoly& p) { return p.is_zero() ? InLetters() : lifted<InLetters>(p); }

class LetterLifetime {
 public:
  LetterLifetime(const LetterQuestion& question, const Letters& letters)
      : question_(question), names_(letters) {}

  std::vector<ParametricLifetime::Regime> regimes() const {
    if (question_.kind() == Question::Kind::strip) return {in_a_strip(question_)};
    const LetterKernel k = question_.kernel(1);
    const long start = question_.levels.start;
    if (question_.kind() == Question::Kind::all || (lowest(k) >= 0 && start >= 0))
      return {regime({})};
    if (highest(k) <= 0) {
      LetterQuestion bounded = question_;
      bounded.steps.jumps = bounded.steps.largest_jumps();
      bounded.levels.ceiling = std::max(start, 0L);
      return {in_a_strip(bounded)};
    }
    const long unit = exponent_gcd(k);
    if (lowest(k) != -unit || highest(k) != unit || start < 0) {
      fail_input(
          "with one bound, the lifetime is rational in letters only if the deciding jumps are -1, "
          "0 "
          "and 1, and the start is inside; give numbers, or both a floor and a ceiling");
    }
    if (start / unit > max_start_of_a_lifetime_in_letters)
      fail_limit("with letters, the start is past the limit of {}",
                 max_start_of_a_lifetime_in_letters);
    return of_a_ruin(k.at(unit), k.at(-unit), start / unit + 1);
  }

 private:
  ParametricLifetime::Quotient quotient(const InLetters& value) const {
    if (is_zero(value)) return {names_(MultiPoly()), names_(MultiPoly(1))};
    const std::vector<MultiPoly> sides =
        primitive({value.coordinates().at(0), value.denominator()});
    return {names_(sides[0]), names_(sides[1])};
  }

  ParametricLifetime::Regime regime(const std::array<InLetters, 3>& exits) const {
    const bool is_mirrored = question_.is_mirrored;
    return {.values = {{"stops", quotient(exits[0] + exits[1] + exits[2])},
                       {"below", quotient(exits[is_mirrored ? rises_above : falls_below])},
                       {"above", quotient(exits[is_mirrored ? falls_below : rises_above])},
                       {"both", quotient(exits[splits])}}};
  }

  /// The sum of weight * z^-T is taken at z = W + y, for the total weight W, up to y^2.
  ParametricLifetime::Regime in_a_strip(const LetterQuestion& question) const {
    const MultiPoly total = question.total();
    const auto near_the_total = [&](const MultiPoly& p) {
      std::vector<MultiPoly> terms =
          p.substituted(variable_t, total + MultiPoly::monomial(1)).coefficients(variable_t);
      terms.resize(3);
      return terms;
    };
    const auto walks =
        walks_to_the_exits(question, question.weights, max_sets_of_a_lifetime_in_letters);
    std::array<InLetters, 3> exits;
    std::array<InLetters, 3> sum;
    for (const Exit exit : {falls_below, rises_above, splits}) {
      if (std::ranges::all_of(walks[exit].counted, &MultiPoly::is_zero)) continue;
      const LetterQuotient series = letter_quotient(walks[exit], question.budget);
      const InLetters whole = series.numerator * inverse(series.denominator);
      const std::vector<MultiPoly> top = near_the_total(whole.coordinates().at(0));
      const std::vector<MultiPoly> bottom = near_the_total(whole.denominator());
      if (bottom[0].is_zero()) fail_input("no values make every weight positive");
      std::array<InLetters, 3> own;
      for (int k = 0; k < 3; ++k) {
        own[k] = as_scalar(top[k]);
        for (int i = 0; i < k; ++i) own[k] = own[k] - own[i] * as_scalar(bottom[k - i]);
        own[k] = own[k] * inverse(as_scalar(bottom[0]));
        sum[k] = sum[k] + own[k];
      }
      exits[exit] = own[0];
    }
    ParametricLifetime::Regime result = regime(exits);
    if (is_zero(sum[0])) return result;
    const InLetters mean = as_scalar(-total) * sum[1] * inverse(sum[0]);
    result.values["mean"] = quotient(mean);
    result.values["variance"] =
        quotient(as_scalar(total * total * 2) * sum[2] * inverse(sum[0]) - mean - mean * mean);
    return result;
  }

  /// Given that it falls, a walk with a drift up moves as if its two weights were exchanged.
  std::vector<ParametricLifetime::Regime> of_a_ruin(const MultiPoly& up, const MultiPoly& down,
                                                    long distance) const {
    const MultiPoly total = question_.total();
    std::vector<ParametricLifetime::Regime> all;
    for (const int sign : {-1, 0, 1}) {
      const MultiPoly slope = up - down;
      const bool is_known = slope.degree() < 1;
      if (is_known && sign != (slope.is_zero() ? 0 : sgn(slope.leading()))) continue;
      const InLetters stops =
          sign > 0 ? as_scalar(power(down, distance)) * inverse(as_scalar(power(up, distance)))
                   : Rational(1);
      ParametricLifetime::Regime& own = all.emplace_back(regime({stops}));
      if (!is_known)
        (sign == 0 ? own.zero : own.positive)
            .push_back(names_(slope.primitive() * (sgn(slope.leading()) * (sign < 0 ? -1 : 1))));
      if (sign == 0) {
        own.values["mean"] = own.values["variance"] = {names_(MultiPoly(1)), names_(MultiPoly())};
        continue;
      }
      const InLetters mean = as_scalar(total * distance) * inverse(as_scalar(slope * sign));
      own.values["mean"] = quotient(mean);
      own.values["variance"] = quotient(mean * as_scalar((up + down) * total - slope * slope) *
                                        inverse(as_scalar(slope * slope)));
    }
    return all;
  }

  const LetterQuestion& question_;
  Names names_;
};

}  // namespace

ParametricLifetime lifetime(const ParametricSteps& steps, const LifetimeOptions& options,
                            const Budget& budget) {
  refuse_rules(steps.unweighted(), "lifetime");
  const LetterQuestion question(steps, WalkClass::meanders, options.heights, budget);
  if (question.total().is_zero()) fail_input("no values make every weight positive");
  return {steps.parameters(), LetterLifetime(question, steps.parameters()).regimes(),
          options.heights};
}

}  // namespace nwalk
