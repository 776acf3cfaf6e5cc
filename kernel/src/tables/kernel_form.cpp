#include "kernel/src/tables/kernel_form.hpp"

#include <algorithm>

#include "base/src/integers.hpp"
#include "base/src/parallel.hpp"

namespace nwalk {
namespace {

/// F = P(z) / (scale Q(z)) times z, in z = x^lift / t. The lift makes each kernel a polynomial.
struct Quotient {
  long lift = 0;
  Fraction scale;
  std::map<Laurent, Poly> roots;  ///< x^lift K: the roots of Q.
  std::vector<Poly> p;            ///< From the highest power of z down.
};

Quotient as_quotient(const std::vector<Fraction>& first, const Multiplicities& denominator,
                     const Budget& budget) {
  Quotient f;
  for (const auto& [kernel, count] : denominator) {
    if (!kernel.empty()) f.lift = std::max(f.lift, -lowest(kernel));
  }
  std::vector<Fraction> lifted;
  lifted.reserve(first.size());
  for (const Fraction& term : first) {
    lifted.push_back(term * Fraction::monomial(f.lift * std::ssize(lifted)));
  }
  const Poly scale = common_denominator(lifted);
  f.scale = scale;
  for (const Fraction& term : lifted) f.p.push_back(cleared(term, scale));
  for (const auto& [kernel, count] : denominator) {
    Poly& root = f.roots[kernel];
    if (kernel.empty()) continue;
    root = polynomial_part(kernel).shifted(f.lift + lowest(kernel));
    for (long k = 0; k < count; ++k) {
      budget.check();
      for (long i = std::ssize(f.p) - 1; i > 0; --i) f.p[i] -= root * f.p[i - 1];
    }
  }
  return f;
}

/// The c_j of one kernel, from the expansion of P / Q at z = root + e.
std::vector<Fraction> principal_part(const Quotient& f, const Laurent& kernel,
                                     const Multiplicities& denominator, const Budget& budget) {
  const long order = denominator.at(kernel);
  const Poly& root = f.roots.at(kernel);
  std::vector<Poly> top(order);
  std::vector<Poly> bottom(order);
  const auto times_linear = [&](std::vector<Poly>& series, const Poly& constant) {
    budget.check();
    for (long i = order - 1; i >= 0; --i) {
      series[i] *= constant;
      if (i > 0) series[i] += series[i - 1];
    }
  };
  for (const Poly& coefficient : f.p) {
    times_linear(top, root);
    top[0] += coefficient;
  }
  bottom[0] = 1;
  for (const auto& [other, count] : denominator) {
    for (long k = 0; k < count && other != kernel; ++k) {
      times_linear(bottom, root - f.roots.at(other));
    }
  }
  std::vector<Fraction> quotient;
  for (long i = 0; i < order; ++i) {
    Fraction rest = top[i];
    for (long k = 0; k < i; ++k) {
      budget.check();
      rest -= quotient[k] * bottom[i - k];
    }
    quotient.push_back(rest / bottom[0]);
  }
  // z / (z - root)^(k+1) = root^-k (1 - w)^k / w^(k+1), with w = 1 - t K.
  std::vector<Fraction> c(order);
  for (long k = 0; k < order; ++k) {
    const Fraction part = quotient[order - 1 - k] / (f.scale * power(root, k));
    for (long j = 0; j <= k; ++j) {
      budget.check();
      c[j] += part * Rational((k - j) % 2 == 0 ? binomial(k, j) : -binomial(k, j));
    }
  }
  return c;
}

/// [x^0] (sum_j binomial(n + j, j) c_j) K^n for n < count.
std::vector<Rational> kernel_terms(const Laurent& kernel, const std::vector<Fraction>& c,
                                   long count, const Budget& budget) {
  const long top = std::max(0L, -lowest(kernel) * count);
  const Poly base = polynomial_part(kernel);
  std::vector<Rational> terms(count);
  for (long j = 0; j < std::ssize(c); ++j) {
    const long first = c[j].valuation();
    const Poly series = c[j].expansion(first, std::max(0L, top - first + 1));
    Poly powered = 1;
    for (long n = 0; n < count; ++n, powered *= base) {
      budget.check();
      Integer sum = 0;
      for (long i = 0; i <= powered.degree(); ++i) {
        sum += powered.numerator(i) * series.numerator(-lowest(kernel) * n - i - first);
      }
      terms[n] += ratio(sum * binomial(n + j, j), series.denominator());
    }
  }
  return terms;
}

}  // namespace

void KernelForm::add(const Laurent& kernel, const std::vector<Fraction>& c) {
  const long stride = std::max(1L, exponent_gcd(kernel));
  const Laurent key = deflated(kernel, stride);
  std::vector<Fraction>& sum = kernels[key];
  sum.resize(std::max(sum.size(), c.size()));
  for (long j = 0; j < std::ssize(c); ++j) sum[j] += c[j].deflated(stride);
  while (!sum.empty() && sum.back().is_zero()) sum.pop_back();
  if (sum.empty()) kernels.erase(key);
}

KernelForm& KernelForm::operator+=(const KernelForm& other) {
  rational += other.rational;
  for (const auto& [kernel, c] : other.kernels) add(kernel, c);
  return *this;
}

long total_order(const Multiplicities& multiplicities) {
  long order = 0;
  for (const auto& entry : multiplicities) order += entry.second;
  return order;
}

KernelForm partial_fractions(const std::vector<Fraction>& first, const Multiplicities& denominator,
                             const Budget& budget) {
  budget.report("partial fractions");
  const Quotient f = as_quotient(first, denominator, budget);
  std::vector<Laurent> kernels;
  for (const auto& entry : denominator) {
    if (!entry.first.empty()) kernels.push_back(entry.first);
  }
  std::vector<KernelForm> parts(kernels.size());
  parallel_for(std::ssize(kernels), [&](long i) {
    parts[i].add(kernels[i], principal_part(f, kernels[i], denominator, budget));
  });
  KernelForm form;
  for (const KernelForm& part : parts) form += part;
  if (const auto zero = denominator.find({}); zero != denominator.end()) {
    std::vector<Rational> corrections = first_terms(form, zero->second, budget);
    for (long n = 0; n < zero->second; ++n) {
      corrections[n] = first[n].expansion(0, 1)[0] - corrections[n];
    }
    form.rational = Poly(corrections);
  }
  return form;
}

std::vector<Rational> first_terms(const KernelForm& form, long count, const Budget& budget) {
  const Poly series = form.rational.expansion(0, count);
  std::vector parts(form.kernels.size(), std::vector<Rational>());
  parallel_for(std::ssize(parts), [&](long i) {
    const auto entry = std::next(form.kernels.begin(), i);
    parts[i] = kernel_terms(entry->first, entry->second, count, budget);
  });
  std::vector<Rational> terms(count);
  for (long n = 0; n < count; ++n) {
    terms[n] = series[n];
    for (const auto& part : parts) terms[n] += part[n];
  }
  return terms;
}

std::vector<Fraction> in_powers_of_n(const std::vector<Fraction>& c) {
  const Poly bottom = common_denominator(c);
  std::vector<Poly> tops(c.size());
  Poly weight = 1;
  for (long j = 0; j < std::ssize(c); ++j) {
    const Poly top = cleared(c[j], bottom);
    for (long k = 0; k <= j; ++k) tops[k] += top * weight[k];
    weight *= Poly::linear(1, Rational(1, j + 1));
  }
  std::vector<Fraction> result;
  result.reserve(c.size());
  for (const Poly& top : tops) result.emplace_back(top, bottom);
  return result;
}

std::vector<Fraction> times_last_power(std::vector<Fraction> c, const Laurent& kernel) {
  const long last = std::ssize(c) - 1;
  const Fraction factor =
      power(polynomial_part(kernel), last) * Fraction::monomial(lowest(kernel) * last);
  for (Fraction& each : c) each *= factor;
  return c;
}

}  // namespace nwalk
