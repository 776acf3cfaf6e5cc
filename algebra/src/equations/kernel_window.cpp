// The scheme of one kernel's part, [x^0] c(n, x) K(x)^n.
//
// The denominator of c has a power K^d, so write c K^d = (a Laurent polynomial) + (a polynomial of
// degree below D) / D. Only windows around x^0 of p = K^(n - d) and q = p / D are needed: some
// consecutive coefficients. K p' = (n - d) K' p widens the first, D q = p the second, and a product
// with K moves both to n + 1.
#include <algorithm>

#include "algebra/src/equations/kernel_form.hpp"
#include "algebra/src/polynomials/bivariate.hpp"
#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/parallel.hpp"

namespace nwalk {
namespace {

/// The slots of some consecutive coefficients, by exponent.
using Window = std::map<long, int>;

/// This many coefficients at each edge of a window are never computed; see outer_sum(). Past that,
/// the polynomials in n that stand for them cost more than they save.
constexpr long max_folded = 128;

class KernelWindow {
 public:
  KernelWindow(Laurent kernel, const std::vector<Fraction>& given)
      : kernel_(std::move(kernel)),
        delay_(std::ssize(given) - 1),
        below_(std::max(0L, highest(kernel_))),
        above_(std::max(0L, -lowest(kernel_))) {
    const std::vector<Fraction> c = times_last_power(given, kernel_);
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
    inner_first_ = first_ = std::min(0L, 1 - below_) - below_;
    inner_last_ = last_ = 2 * above_;
    if (!on_p_.empty()) {
      first_ = std::min(first_, on_p_.begin()->first);
      last_ = std::max(last_, on_p_.rbegin()->first);
    }
    inner_first_ = std::min(inner_first_, first_ + max_folded);
    inner_last_ = std::max(inner_last_, last_ - max_folded);
    for (const auto& entry : on_p_)
      p_denominator_ = lcm(p_denominator_, entry.second.denominator());
  }

  /// From here on the window of p meets no end of the support of K^n, unless that end stays at 0.
  long least_start() const {
    long start = 1;
    if (lowest(kernel_) > 0) start = last_ / lowest(kernel_) + 1;
    if (highest(kernel_) < 0) start = first_ / highest(kernel_) + 1;
    return start + delay_;
  }

  Scheme scheme(long start) const {
    Scheme scheme;
    const Poly powered = power(polynomial_part(kernel_), start - delay_);
    const long offset = lowest(kernel_) * (start - delay_);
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
    for (const auto& [i, slot] : p) {
      if (on_p_.contains(i)) output.push_back({slot, on_p_.at(i)});
    }
    for (const long outwards : {-1, 1})
      output.push_back({outer_sum(scheme, p, outwards), Rational(1, p_denominator_)});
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
  /// p_i from the coefficients nearer to 0, with their exponents in place of slots. For every m,
  /// the sum of K_j (m - j - (n - d) j) p_(m-j) is 0.
  Scheme::Line line_for(long i) const {
    const long end = i > 0 ? lowest(kernel_) : highest(kernel_);
    const long m = i + end;
    Scheme::Line line{{}, Poly::linear(i + delay_ * end, -end) * kernel_.at(end)};
    for (const auto& [j, weight] : kernel_) {
      if (j != end)
        line.terms.push_back(
            {static_cast<int>(m - j), Poly::linear(j - m - delay_ * j, j) * weight});
    }
    return line;
  }

  void widen_p(Scheme& scheme, Window& p) const {
    const auto solve_for = [&](long i) {
      Scheme::Line line = line_for(i);
      for (Scheme::Term& term : line.terms) term.slot = p.at(term.slot);
      p[i] = scheme.add(line.terms, line.divisor);
    };
    for (long i = p.rbegin()->first + 1; i <= inner_last_; ++i) solve_for(i);
    for (long i = p.begin()->first - 1; i >= inner_first_; --i) solve_for(i);
  }

  /// The slot of the sum of on_p[i] p_i beyond one edge of the window, times p_denominator. Each
  /// p_i is replaced by its line, from the outside in. That works on short polynomials once, where
  /// widening would work on long numbers for each term.
  int outer_sum(Scheme& scheme, const Window& p, long outwards) const {
    std::map<long, Poly> tops;
    Poly bottom = 1;
    for (long i = outwards > 0 ? last_ : first_; !p.contains(i); i -= outwards) {
      Poly top = std::move(tops[i]);
      tops.erase(i);
      if (on_p_.contains(i)) top += on_p_.at(i) * p_denominator_ * bottom;
      if (top.is_zero()) continue;
      const Scheme::Line line = line_for(i);
      bottom *= line.divisor;
      for (auto& entry : tops) entry.second *= line.divisor;
      for (const Scheme::Term& term : line.terms) tops[term.slot] += top * term.coefficient;
    }
    std::vector<Poly> row{bottom};
    row.reserve(tops.size() + 1);
    for (const auto& entry : tops) row.push_back(entry.second);
    row = with_coprime_integers(row, 1);
    std::vector<Scheme::Term> terms;
    terms.reserve(tops.size());
    for (const auto& entry : tops) terms.push_back({p.at(entry.first), row[terms.size() + 1]});
    return scheme.add(terms, row[0]);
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
  long delay_;  ///< d
  long below_;  ///< How far a product with K reads below a window, and how far above.
  long above_;
  Poly d_;
  std::map<long, Poly> on_p_;  ///< The term is the sum of on_p[i](n) p_i + on_q[i](n) q_i.
  std::map<long, Poly> on_q_;
  Integer p_denominator_ = 1;  ///< Of all on_p.
  long first_ = 0;             ///< The coefficients of p that a term needs,
  long last_ = 0;
  long inner_first_ = 0;  ///< and those of the widened window.
  long inner_last_ = 0;
};

}  // namespace

Sequence sequence_of(const KernelForm& form, double bits_per_term, const Budget& budget) {
  budget.report("kernel windows");
  std::vector<KernelWindow> windows;
  long start = 0;
  for (const auto& [kernel, c] : form.kernels) {
    budget.check();
    start = std::max(start, windows.emplace_back(kernel, c).least_start());
  }
  Sequence sequence;
  sequence.bits_per_term = bits_per_term;
  const auto start_at = [&](std::vector<Integer> head) {
    const bool moves = sequence.schemes.empty() || head.size() != sequence.head.size();
    sequence.head = std::move(head);
    if (!moves) return;
    sequence.schemes.resize(windows.size());
    parallel_for(std::ssize(windows), [&](long i) {
      budget.check();
      sequence.schemes[i] = windows[i].scheme(sequence.start());
    });
  };
  const auto whole = [](const Rational& term) {
    ensure(term.get_den() == 1, "a term of the kernel form is an integer");
    return term.get_num();
  };
  // The rational part can start only past its numerator, and the windows give the terms up to
  // there.
  std::vector<Integer> head;
  std::ranges::transform(first_terms(KernelForm{{}, form.kernels}, start, budget),
                         std::back_inserter(head), whole);
  start_at(head);
  start = std::max(start, form.rational.numerator().degree() + 1);
  head = first_terms(sequence, start, budget);
  const Poly rational = form.rational.expansion(0, start);
  for (long n = 0; n < start; ++n) head[n] += whole(rational[n]);
  start_at(head);
  if (form.rational.denominator().degree() > 0) {
    sequence.schemes.push_back(scheme_of(form.rational, start));
  }
  return sequence;
}

}  // namespace nwalk
