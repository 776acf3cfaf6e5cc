#include "sequences/src/equations/holonomic.hpp"

#include <algorithm>

#include "algebra/src/linear/dependence.hpp"
#include "algebra/src/linear/extension.hpp"
#include "algebra/src/polynomials/word_poly.hpp"
#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/parallel.hpp"
#include "sequences/src/terms/scheme_matrix.hpp"

namespace nwalk {
namespace {

constexpr long max_initial_values = 100'000;
/// The proof does not rest on these. They guard against a slip in the code.
constexpr long max_checked_terms = 24;

}  // namespace

long past_integer_zeros(const Poly& p) {
  long first = 0;
  for (const Integer& zero : natural_zeros(p)) {
    if (zero >= max_initial_values) {
      fail_limit("the recurrence needs more than the limit of {} initial values",
                 max_initial_values);
    }
    first = std::max(first, zero.get_si() + 1);
  }
  return first;
}

LinearRecurrence simplest_form(std::vector<Poly> c, long from, const SeriesSource& series) {
  while (c.back().is_zero()) c.pop_back();
  const long order = std::ssize(c) - 1;
  from = std::max({from, order, past_integer_zeros(c[0])});
  c = primitive(c);
  const long checked = std::min(order + 2, max_checked_terms);
  const Poly known = series(from + checked);
  const auto holds_at = [&](long n) {
    Rational sum = 0;
    for (long i = 0; i <= order; ++i) sum += c[i](Rational(n)) * known[n - i];
    return sum == 0 && c[0](Rational(n)) != 0;
  };
  for (long n = from; n < from + checked; ++n) ensure(holds_at(n), "the terms obey the recurrence");
  while (from > order && holds_at(from - 1)) --from;
  return {c, from};
}

// t^j (d/dt)^k turns a(n) into n (n - 1) ... (n - k + 1) a(n), at t^(n - k + j).
std::vector<Poly> on_coefficients(const DifferentialOperator& q) {
  long lead = std::numeric_limits<long>::min();
  for (long k = 0; k < std::ssize(q); ++k) {
    if (!q[k].is_zero()) lead = std::max(lead, k - q[k].valuation());
  }
  std::vector<Poly> c(lead + highest_degree(q) + 1);
  for (long i = 0; i < std::ssize(c); ++i) {
    for (long k = std::ssize(q) - 1; k >= 0; --k)
      c[i] = c[i] * Poly::linear(-i - k, 1) + q[k][k - lead + i];
  }
  return c;
}

// c_i(n) a(n - i) is the coefficient in t^i c_i(theta + i) F, and t^k (d/dt)^k is the falling power
// of theta, whose factors are the differences of c_i at i.
DifferentialOperator from_coefficients(const std::vector<Poly>& c) {
  DifferentialOperator q(highest_degree(c) + 1);
  for (long i = 0; i < std::ssize(c); ++i) {
    Poly rest = c[i](Poly::linear(i, 1));
    for (long k = 0; !rest.is_zero(); ++k) {
      q[k] += Poly(rest(Rational(k))).shifted(i + k);
      rest = rest / Poly::linear(-k, 1);
    }
  }
  return primitive(q);
}

long order_bound(const Sequence& sequence, const Budget& budget) {
  long bound = 0;
  for (const Scheme& scheme : sequence.schemes) {
    const bool large = bound + std::ssize(scheme.state) > 100;
    bound += std::ssize(large ? scheme.state : SchemeMatrix(scheme, budget).state);
  }
  return bound;
}

LinearRecurrence recurrence_of(const Sequence& sequence, long stride, const Budget& budget) {
  std::vector<SchemeMatrix> blocks;
  std::vector<long> offsets;
  Row first;
  for (const Scheme& scheme : sequence.schemes) {
    offsets.push_back(std::ssize(first));
    const Row& output = blocks.emplace_back(scheme, budget).output;
    first.insert(first.end(), output.begin(), output.end());
  }
  // a(n + k) = row_k(n) . state(n), so row_(k+1)(n) = row_k(n + 1) matrix(n).
  const auto next = [&](const Row& row) {
    Row result(row.size());
    parallel_for(std::ssize(blocks), [&](long b) {
      const long size = std::ssize(blocks[b].matrix);
      for (long i = 0; i < size; ++i) {
        budget.check();
        const Fraction shifted = row[offsets[b] + i](Poly::linear(1, 1));
        for (long j = 0; j < size; ++j) result[offsets[b] + j] += shifted * blocks[b].matrix[i][j];
      }
    });
    return result;
  };
  const auto strides_on = [&](Row row) {
    for (long k = 0; k < stride; ++k) row = next(row);
    return row;
  };
  std::vector<Poly> c = first_dependence(first, strides_on, budget);
  const long order = std::ssize(c) - 1;
  std::ranges::reverse(c);
  for (Poly& p : c) p = p(Poly::linear(-order * stride, stride));
  return simplest_form(c, ceil_div(sequence.start(), stride) + order, [&](long length) {
    return Poly(first_terms(sequence, length * stride, budget)).deflated(stride);
  });
}

LinearRecurrence recurrence_of(const DifferentialOperator& q, const SeriesSource& series,
                               const Budget& budget) {
  budget.report("recurrence");
  return simplest_form(on_coefficients(q), 0, series);
}

LinearRecurrence recurrence_of(const Fraction& series) {
  const std::vector<Rational> bottom = series.denominator().coefficients();
  return simplest_form({bottom.begin(), bottom.end()}, series.numerator().degree() + 1,
                       [&](long length) { return series.expansion(0, length); });
}

long terms_to_select(const DifferentialOperator& q) {
  return std::max(1L, past_integer_zeros(on_coefficients(q)[0]));
}

// Let Q be the denominator of the function F, and d that of the speeds. The coordinates of
// w_k = d^k (Q F)^(k) are polynomials, so they need no gcd, and the factors of their dependence
// lack the powers of d and Q that the operator has.
DifferentialOperator operator_in_basis(const Row& function, const std::vector<Row>& speeds,
                                       const Budget& budget) {
  const long size = std::ssize(function);
  Poly d = 1;
  for (const Row& speed : speeds) d = lcm(d, common_denominator(speed));
  std::vector<std::vector<Poly>> into(size, std::vector<Poly>(size));
  for (long i = 0; i < size; ++i) {
    for (long j = 0; j < size; ++j) into[j][i] = cleared(speeds[i][j], d);
  }
  Poly q = common_denominator(function);
  std::vector<Poly> w;
  for (const Fraction& f : function) w.push_back(cleared(f, q));
  long order = 0;
  const auto next = [&](const Row& /*last*/) {
    std::vector<Poly> later(size);
    parallel_for(size, [&](long j) {
      budget.check();
      later[j] = w[j].derivative() * d - w[j] * d.derivative() * order;
      for (long i = 0; i < size; ++i) later[j] += into[j][i] * w[i];
    });
    w = std::move(later);
    ++order;
    return Row(w.begin(), w.end());
  };
  std::vector<Poly> c = first_dependence(Row(w.begin(), w.end()), next, budget, d);
  budget.report("the differential equation");
  std::vector<Poly> derivatives;
  for (long k = 0; k <= order; ++k, q = q.derivative()) {
    c[k] *= power(d, k);
    derivatives.push_back(q);
  }
  DifferentialOperator result(order + 1);
  parallel_for(order + 1, [&](long j) {
    for (long k = j; k <= order; ++k) {
      budget.check();
      result[j] += c[k] * (derivatives[k - j] * binomial(k, j));
    }
  });
  return primitive(result);
}

DifferentialOperator operator_of(const Bivariate& p, const Budget& budget) {
  Extension field(p, budget);
  return first_dependence(
      field.at_root(Poly::monomial(1)), [&](const Row& row) { return field.derivative(row); },
      budget);
}

Sequence sequence_of(const LinearRecurrence& recurrence, const SeriesSource& series,
                     double bits_per_term) {
  Sequence sequence{{}, {Scheme()}, bits_per_term};
  const Poly known = series(recurrence.from);
  for (long n = 0; n < recurrence.from; ++n) sequence.head.push_back(known.numerator(n));
  Scheme& scheme = sequence.schemes[0];
  const int order = static_cast<int>(recurrence.c.size()) - 1;
  std::vector<Scheme::Term> terms;
  for (int i = 1; i <= order; ++i) {
    scheme.state.push_back(known[recurrence.from - i]);
    terms.push_back({i - 1, -recurrence.c[i]});
  }
  scheme.output = scheme.add(terms, recurrence.c[0]);
  for (int i = 0; i < order; ++i) scheme.next.push_back(i == 0 ? scheme.output : i - 1);
  return sequence;
}

}  // namespace nwalk
