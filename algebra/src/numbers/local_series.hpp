// Truncated Laurent series with algebraic coefficients.
#pragma once

#include "algebra/src/numbers/number.hpp"
#include "algebra/src/polynomials/laurent.hpp"

namespace nwalk {

/// The sum of terms[i] z^(first + i), known that far.
struct LocalSeries {
  long first = 0;
  std::vector<Number> terms{};

  long size() const { return std::ssize(terms); }
  long end() const { return first + size(); }
  /// The exponent is below end().
  Number operator[](long exponent) const {
    return exponent < first ? 0 : terms.at(exponent - first);
  }
};

LocalSeries operator*(const LocalSeries& a, const LocalSeries& b);
LocalSeries operator*(LocalSeries a, const Number& factor);

/// (s over its first term)^exponent, which starts with 1.
LocalSeries unit_power(const LocalSeries& s, const Rational& exponent);
LocalSeries inverse(const LocalSeries& s);
/// For first = 0 and a first term that is 0.
LocalSeries exponential(const LocalSeries& s);

/// How z moves the point x: to x (1 - z), or to x e^z.
enum class Chart { linear, logarithmic };

/// `size` terms of f near x, from the first that is not 0. `order` may give its exponent.
LocalSeries expansion(const Poly& f, const Number& x, Chart chart, long size,
                      std::optional<long> order = {});
LocalSeries expansion(const Fraction& f, const Number& x, Chart chart, long size);

/// The first terms of K(x e^z) / K(x), from z^0.
LocalSeries relative_kernel(const Laurent& kernel, const Number& x, long size);
Number evaluate(const Laurent& kernel, const Number& x);

/// The one positive zero of K', for a two-sided kernel with positive coefficients.
Number saddle_point(const Laurent& kernel);

}  // namespace nwalk
