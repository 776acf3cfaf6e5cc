#include "algebra/src/numbers/local_series.hpp"

#include "base/src/integers.hpp"

namespace nwalk {
namespace {

/// x K'(x)
Laurent scaled_derivative(const Laurent& kernel) {
  Laurent result;
  for (const auto& [j, weight] : kernel) {
    if (j != 0) result[j] = weight * j;
  }
  return result;
}

}  // namespace

LocalSeries operator*(const LocalSeries& a, const LocalSeries& b) {
  LocalSeries product{a.first + b.first, std::vector<Number>(std::min(a.size(), b.size()))};
  for (long k = 0; k < product.size(); ++k) {
    Numerics::budget().check();
    for (long i = 0; i <= k; ++i) product.terms[k] += a.terms[i] * b.terms[k - i];
  }
  return product;
}

LocalSeries operator*(LocalSeries a, const Number& factor) {
  for (Number& term : a.terms) term = term * factor;
  return a;
}

// From s r' = exponent s' r.
LocalSeries unit_power(const LocalSeries& s, const Rational& exponent) {
  const LocalSeries unit = s * (1 / s.terms[0]);
  LocalSeries r{0, {1}};
  for (long k = 1; k < s.size(); ++k) {
    Numerics::budget().check();
    Number sum;
    for (long i = 1; i <= k; ++i)
      sum += unit.terms[i] * r.terms[k - i] * Rational((exponent * i - (k - i)) / k);
    r.terms.push_back(sum);
  }
  return r;
}

LocalSeries inverse(const LocalSeries& s) {
  return {-s.first, (unit_power(s, -1) * (1 / s.terms[0])).terms};
}

LocalSeries exponential(const LocalSeries& s) {
  LocalSeries r{0, {1}};
  for (long k = 1; k < s.size(); ++k) {
    Number sum;
    for (long i = 1; i <= k; ++i) sum += s.terms[i] * r.terms[k - i] * ratio(i, k);
    r.terms.push_back(sum);
  }
  return r;
}

LocalSeries expansion(const Poly& f, const Number& x, Chart chart, long size,
                      std::optional<long> order) {
  LocalSeries s;
  Poly term = f;  // the coefficient of z^k, as a polynomial in x
  for (long k = 0; s.size() < size; ++k) {
    const Number value = order && k < *order ? 0 : evaluate(term, x);
    if (s.size() == 0 && (order ? k < *order : value.is_zero())) {
      ++s.first;
    } else {
      s.terms.push_back(value);
    }
    const Poly scaled = term.derivative().shifted(1);
    term = (chart == Chart::linear ? term * k - scaled : scaled) * Rational(1, k + 1);
  }
  return s;
}

LocalSeries expansion(const Fraction& f, const Number& x, Chart chart, long size) {
  return expansion(f.numerator(), x, chart, size) *
         inverse(expansion(f.denominator(), x, chart, size));
}

Number evaluate(const Laurent& kernel, const Number& x) {
  Number sum;
  for (const auto& [j, weight] : kernel) sum += power(x, j) * Rational(weight);
  return sum;
}

LocalSeries relative_kernel(const Laurent& kernel, const Number& x, long size) {
  LocalSeries s{0, std::vector<Number>(size)};
  for (const auto& [j, weight] : kernel) {
    Number term = power(x, j) * Rational(weight);
    for (long k = 0; k < size; ++k, term = term * ratio(j, k)) s.terms[k] += term;
  }
  s = s * (1 / s.terms[0]);
  s.terms[0] = 1;
  return s;
}

Number saddle_point(const Laurent& kernel) {
  if (drift(kernel) == 0) return 1;
  // x K'(x) increases, so bisection gets near, Newton's method goes on, and two signs confirm.
  const Laurent slope = scaled_derivative(kernel);
  const Laurent bend = scaled_derivative(slope);
  const auto at = [](const Laurent& k, const Ball& x) {
    Numerics::budget().check();
    return evaluate(k, Number(x)).ball();
  };
  Ball low = 1;
  Ball high = 1;
  while (!(at(slope, low) < 0)) low = low / 2;
  while (!(0 < at(slope, high))) high = high * 2;
  for (int round = 0; round < 80; ++round) {
    const Ball middle = power(low * high, Rational(1, 2)).midpoint();
    (at(slope, middle) < 0 ? low : high) = middle;
  }
  for (long bits = 8; bits < Numerics::precision(); bits *= 2) {
    low = (low - low * at(slope, low) / at(bend, low)).midpoint();
  }
  const Ball error = (low * power(Ball(2), 40 - Numerics::precision())).midpoint();
  if (!(at(slope, low - error) < 0 && 0 < at(slope, low + error))) throw NeedPrecision();
  const Ball ball = low.widened(error).real_part();
  return Number::root_of(
      span(slope), bit_length(value_at_one(bend)), [&] { return polynomial_part(slope); }, ball);
}

}  // namespace nwalk
