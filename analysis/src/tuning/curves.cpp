// The probability as a rational function of p, as an algebraic one, or value by value.
#include <algorithm>

#include "algebra/src/polynomials/bivariate.hpp"
#include "analysis/src/parameters/limit_law.hpp"
#include "analysis/src/tuning/family.hpp"
#include "base/src/fail.hpp"
#include "base/src/integers.hpp"

namespace nwalk {
namespace {

/// Past this degree, isolating the roots of the probability at a length is slower than enclosing
/// them.
constexpr long max_isolated_degree = 120;
/// The limits on the product of the degrees of the two factors of a limit, and on one of them.
constexpr long max_limit_degree = 200;
constexpr long max_side_degree = 40;

Poly in_p(const MultiPoly& p) { return p.as_poly(first_letter); }

Fraction in_p(const InLetters& scalar) {
  return is_zero(scalar) ? Fraction()
                         : Fraction(in_p(scalar.coordinates().at(0)), in_p(scalar.denominator()));
}

class RationalCurve : public Curve {
 public:
  RationalCurve(const Fraction& f, const Rational& target)
      : top_(f.numerator()), bottom_(f.denominator()), excess_(top_ - bottom_ * target) {}

  Rational value(const Rational& p) const override { return top_(p) / bottom_(p); }
  std::optional<int> side(const RealPoint& p) const override {
    return p.sign_of(excess_) * p.sign_of(bottom_);
  }
  std::optional<Poly> candidates() const override { return excess_; }

 private:
  Poly top_;
  Poly bottom_;
  Poly excess_;
};

class LongCurve : public Curve {
 public:
  explicit LongCurve(const Family& family) : family_(family) {}

  Rational value(const Rational& p) const override {
    return family_.probability(family_.weights, p);
  }
  std::optional<int> side(const RealPoint& p) const override {
    return p.is_rational() ? std::optional(sgn(value(p.value()) - family_.options.target))
                           : std::nullopt;
  }
  std::optional<Poly> candidates() const override { return std::nullopt; }

 private:
  const Family& family_;
};

/// A positive constant times the survival probability of each side. All drifts are positive.
class AlgebraicCurve : public Curve {
 public:
  AlgebraicCurve(const Family& family, LimitLaw law, RealPoint sample)
      : family_(family),
        law_(std::move(law)),
        sample_(std::move(sample)),
        factor_(in_p(law_.factor).expansion(0, 1)[0]) {}

  Rational value(const Rational& p) const override { return enclosed(p).centre(); }

  std::optional<int> side(const RealPoint& p) const override {
    const TuneOptions& o = family_.options;
    const Ball excess = enclosed(p.ball) - o.target;
    if (!excess.contains_zero()) return excess < 0 ? -1 : 1;
    if (!p.is_rational()) return std::nullopt;
    const Asymptotics exact = asymptotics(
        family_.with(family_.weights, p.value()),
        {.walk_class = o.walk_class, .terms = 1, .probability = true, .heights = o.heights},
        family_.budget);
    const std::optional<Constant>& found =
        exact.classes[law_.lengths.residue % exact.classes.size()].limit;
    if (!found || found->minimal_polynomial.empty()) return std::nullopt;
    if (Poly(found->minimal_polynomial)(o.target) == 0) return 0;
    throw NeedPrecision();
  }

  /// With A and B the polynomials of the two factors, the resultant of A(F) and B(target / F).
  std::optional<Poly> candidates() const override {
    Integer degree = 1;
    for (const LimitLaw::Side& each : law_.sides) {
      const LetterKernel k = deflated(each.kernel, exponent_gcd(each.kernel));
      const Integer own =
          lowest(k) < 0 ? binomial(span(k) - 1, std::min({-lowest(k), highest(k) - 1, 1000L})) : 1;
      degree *= own;
      if (own > max_side_degree || degree > max_limit_degree) return std::nullopt;
    }
    const MultiPoly f = MultiPoly::monomial(1, variable_f);
    std::vector<MultiPoly> polynomials(2, f - 1);
    const Budget part = family_.budget.within(family_.options.seconds_for_proof);
    const std::string stopped = limit_hit_by([&] {
      for (std::size_t i = 0; i < law_.sides.size(); ++i)
        polynomials[i] = polynomial_of(law_.sides[i], part);
    });
    if (!stopped.empty()) return std::nullopt;
    MultiPoly turned;
    Rational scale = 1;
    for (const MultiPoly& c : polynomials[1].coefficients(variable_f)) {
      turned = turned * f + c * scale;
      scale *= family_.options.target / factor_;
    }
    const Poly found = in_p(resultant(polynomials[0], turned, variable_f));
    if (!found.is_zero()) return found;
    const bool is_constant =
        std::ranges::all_of(polynomials, [](auto& p) { return p.degree(first_letter) == 0; });
    const std::optional<int> everywhere = is_constant ? side(sample_) : std::nullopt;
    return everywhere ? std::optional<Poly>(*everywhere) : std::nullopt;
  }

 private:
  static Ball at(const MultiPoly& weight, const Ball& p) { return evaluate(in_p(weight), p); }

  /// The monic polynomial of the roots inside the unit circle.
  static std::vector<Ball> small_factor(const LetterKernel& kernel, const Ball& p) {
    MultiPoly whole;
    const std::vector<MultiPoly> quotient = kernel_without_one(kernel);
    for (long j = 0; j < std::ssize(quotient); ++j) whole += quotient[j] * MultiPoly::monomial(j);
    std::vector<Ball> monic{1};
    for (const auto& [factor, exponent] : factors(whole)) {
      std::vector<Ball> coefficients;
      for (const MultiPoly& c : factor.coefficients(variable_t)) coefficients.push_back(at(c, p));
      for (const Ball& root :
           coefficients.size() > 1 ? isolated_roots(coefficients) : std::vector<Ball>()) {
        for (long k = 0; k < exponent && root.size() < 1; ++k) {
          monic.insert(monic.begin(), 0);
          for (std::size_t i = 0; i + 1 < monic.size(); ++i)
            monic[i] = monic[i] - root * monic[i + 1];
        }
      }
    }
    // Multiple roots are not isolated, so then nothing is known.
    if (std::ssize(monic) != 1 - lowest(kernel)) acb_indeterminate(monic[0].raw());
    return monic;
  }

  static Ball survival_at(const LimitLaw::Side& side, const Ball& p) {
    const auto small = [&](const LetterKernel& kernel) { return small_factor(kernel, p); };
    const auto lift = [&](const MultiPoly& weight) { return at(weight, p); };
    return (survival_times_total<Ball>(side, small, lift) / lift(value_at_one(side.kernel)))
        .real_part();
  }

  Ball enclosed(const Ball& p) const {
    Ball product = factor_;
    for (const LimitLaw::Side& each : law_.sides) product = product * survival_at(each, p);
    return product;
  }

  /// In F and p. The factor is analytic in p, so it cancels one irreducible polynomial throughout.
  MultiPoly polynomial_of(const LimitLaw::Side& side, const Budget& part) const {
    const Ball y = survival_at(side, sample_.ball);
    MultiPoly product = 1;
    for (const auto& factor : factors(annihilator(survival(side, part), variable_f))) {
      const std::vector<MultiPoly> all = factor.first.coefficients(variable_f);
      Ball sum;
      for (auto c = all.rbegin(); c != all.rend(); ++c) sum = sum * y + at(*c, sample_.ball);
      if (sum.contains_zero()) product *= factor.first;
    }
    return product;
  }

  const Family& family_;
  LimitLaw law_;
  RealPoint sample_;
  Rational factor_;
};

}  // namespace

std::unique_ptr<Curve> curve_at_length(const Family& family) {
  const long length = family.options.length.value_or(0);
  std::unique_ptr<Curve> curve = std::make_unique<LongCurve>(family);
  if (length > max_isolated_degree / highest_degree(family.weights)) return curve;
  limit_hit_by([&] {
    const LetterQuestion question =
        family.question({}, family.budget.within(family.options.seconds_for_proof));
    const Poly count = in_p(letter_terms(question, length).back());
    curve = std::make_unique<RationalCurve>(Fraction(count, power(in_p(question.total()), length)),
                                            family.options.target);
  });
  return curve;
}

std::unique_ptr<Curve> curve_of_the_limit(const Family& family, const RealPoint& p) {
  LimitLaw law(family.question(p, family.budget));
  Fraction value = in_p(law.factor);
  bool is_rational = true;
  for (const LimitLaw::Side& side : law.sides) {
    const int sign = p.sign_of(in_p(drift(side.kernel)));
    if (sign < 0 || (law.has_floor && (sign == 0 || side.height + highest(side.kernel) < 0)))
      value = 0;
    if (sign == 0) value *= Rational(1, 2);
    if (!law.has_floor || value.is_zero()) continue;
    if (lowest(side.kernel) >= 0 || highest(side.kernel) == exponent_gcd(side.kernel)) {
      value *= in_p(survival(side, family.budget).numerator);
    } else {
      is_rational = false;
    }
  }
  if (is_rational || value.is_zero())
    return std::make_unique<RationalCurve>(value, family.options.target);
  return std::make_unique<AlgebraicCurve>(family, std::move(law), p);
}

}  // namespace nwalk
