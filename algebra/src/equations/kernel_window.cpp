// The scheme of one kernel's part, [x^0] c(n, x) K(x)^n.
//
// Write c = (a Laurent polynomial) + (a polynomial of degree below D) / D. Only windows around
// x^0 of p = K^n and q = K^n / D are needed. K p' = n K' p widens the first, D q = p the second,
// and a product with K moves both to n + 1.
#include <algorithm>

#include "algebra/src/equations/kernel_form.hpp"
#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/parallel.hpp"

namespace nwalk {
namespace {

/// The slots of some consecutive coefficients, by exponent.
using Window = std::map<long, int>;

class KernelWindow {
 public:
  KernelWindow(Laurent kernel, const std::vector<Fraction>& c)
      : kernel_(std::move(kernel)),
        below_(std::max(0L, highest(kernel_))),
        above_(std::max(0L, -lowest(kernel_))) {
    const Poly common = common_denominator(c);
    const long pole = common.valuation();
    d_ = common.shifted(-pole).primitive();
    const std::vector<Fraction> by_power = in_powers_of_n(c);
    for (long k = 0; k < std::ssize(by_power); ++k) {
      // c = top / (x^pole D) = principal / x^pole + rest / D.
      const Poly top = cleared(by_power[k], d_.shifted(pole));
      const Poly principal = series_quotient(top, d_, pole);
      const Poly rest = (top - principal * d_).shifted(-pole);
      const Poly whole = principal + (rest / d_).shifted(pole);
      const Poly proper = rest % d_;
      for (long i = 0; i <= whole.degree(); ++i) {
        if (whole[i] != 0) on_p_[pole - i] += Poly(whole[i]).shifted(k);
      }
      for (long i = 0; i <= proper.degree(); ++i) on_q_[-i] += Poly(proper[i]).shifted(k);
    }
    first_ = std::min(0L, 1 - below_) - below_;
    last_ = 2 * above_;
    if (!on_p_.empty()) {
      first_ = std::min(first_, on_p_.begin()->first);
      last_ = std::max(last_, on_p_.rbegin()->first);
    }
  }

  /// From here on the window of p meets no end of the support of K^n, unless that end stays at 0.
  long least_start() const {
    long start = 1;
    if (lowest(kernel_) > 0) start = last_ / lowest(kernel_) + 1;
    if (highest(kernel_) < 0) start = first_ / highest(kernel_) + 1;
    return start;
  }

  Scheme scheme(long start) const {
    Scheme scheme;
    const Poly powered = power(polynomial_part(kernel_), start);
    const long offset = lowest(kernel_) * start;
    const Poly divided = series_quotient(powered, d_, 1 - offset);
    Window p;
    Window q;
    for (long i = std::min(0L, 1 - below_); i <= above_; ++i) {
      p[i] = scheme.slots();
      scheme.state.push_back(powered[i - offset]);
    }
    for (long i = 1 - d_.degree(); i <= 0; ++i) {
      q[i] = scheme.slots();
      scheme.state.push_back(divided[i - offset]);
    }
    const Window stored_p = p;
    const Window stored_q = q;
    widen_p(scheme, p);
    widen_q(scheme, p, q);

    std::vector<Scheme::Term> output;
    for (const auto& [i, coefficient] : on_p_) output.push_back({p.at(i), coefficient});
    for (const auto& [i, coefficient] : on_q_) output.push_back({q.at(i), coefficient});
    scheme.output = scheme.add(output);
    const Integer output_divisor = scheme.lines.back().divisor.numerator(0);
    times_kernel(scheme, stored_p, p);
    times_kernel(scheme, stored_q, q);

    scheme.growth = power(denominator_growth(d_), above_);
    scheme.scale = abs(d_.numerator(0)) * power(scheme.growth, start + 1) * output_divisor;
    return scheme;
  }

 private:
  /// For every m, the sum of K_j (m - j - n j) p_(m-j) is 0.
  void widen_p(Scheme& scheme, Window& p) const {
    const auto solve_for = [&](long i, long end) {
      const long m = i + end;
      std::vector<Scheme::Term> terms;
      for (const auto& [j, weight] : kernel_) {
        if (j != end) terms.push_back({p.at(m - j), Poly::linear(j - m, j) * weight});
      }
      p[i] = scheme.add(terms, Poly::linear(i, -end) * kernel_.at(end));
    };
    for (long i = p.rbegin()->first + 1; i <= last_; ++i) solve_for(i, lowest(kernel_));
    for (long i = p.begin()->first - 1; i >= first_; --i) solve_for(i, highest(kernel_));
  }

  /// For every m, the sum of D_k q_(m-k) is p_m.
  void widen_q(Scheme& scheme, const Window& p, Window& q) const {
    if (q.empty()) return;
    const auto solve_for = [&](long m, long end) {
      std::vector<Scheme::Term> terms{{p.at(m), 1}};
      for (long k = 0; k <= d_.degree(); ++k) {
        if (k != end) terms.push_back({q.at(m - k), Rational(-d_[k])});
      }
      q[m - end] = scheme.add(terms, d_[end]);
    };
    for (long m = 1; m <= above_; ++m) solve_for(m, 0);
    for (long m = 0; m > -below_; --m) solve_for(m, d_.degree());
  }

  void times_kernel(Scheme& scheme, const Window& stored, const Window& widened) const {
    for (const auto& entry : stored) {
      std::vector<Scheme::Term> terms;
      for (const auto& [j, weight] : kernel_) {
        terms.push_back({widened.at(entry.first - j), weight});
      }
      scheme.next.push_back(scheme.add(terms));
    }
  }

  Laurent kernel_;
  long below_;  ///< How far a product with K reads below a window, and how far above.
  long above_;
  Poly d_;
  std::map<long, Poly> on_p_;  ///< The term is the sum of on_p[i](n) p_i + on_q[i](n) q_i.
  std::map<long, Poly> on_q_;
  long first_ = 0;  ///< The widened window of p.
  long last_ = 0;
};

}  // namespace

Sequence sequence_of(const KernelForm& form, double bits_per_term, const Budget& budget) {
  budget.report("kernel windows");
  std::vector<KernelWindow> windows;
  long start = form.rational.numerator().degree() + 1;
  for (const auto& [kernel, c] : form.kernels) {
    budget.check();
    start = std::max(start, windows.emplace_back(kernel, c).least_start());
  }
  Sequence sequence;
  sequence.bits_per_term = bits_per_term;
  for (const Rational& term : first_terms(form, start, budget)) {
    ensure(term.get_den() == 1, "a term of the kernel form is an integer");
    sequence.head.push_back(term.get_num());
  }
  sequence.schemes.resize(windows.size());
  parallel_for(std::ssize(windows), [&](long i) {
    budget.check();
    sequence.schemes[i] = windows[i].scheme(start);
  });
  if (form.rational.denominator().degree() > 0) {
    sequence.schemes.push_back(scheme_of(form.rational, start));
  }
  return sequence;
}

}  // namespace nwalk
