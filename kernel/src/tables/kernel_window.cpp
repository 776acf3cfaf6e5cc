// The scheme of one kernel's part, [x^0] c(n, x) K(x)^n.
//
// The denominator of c has a power K^d, so write c K^d = (a Laurent polynomial) + (a polynomial of
// degree below D) / D. Only windows around x^0 of p = K^(n - d) and q = p / D are needed: some
// consecutive coefficients. K p' = (n - d) K' p widens the first, D q = p the second, and a product
// with K moves both to n + 1.
#include <algorithm>
#include <array>

#include "algebra/src/polynomials/bivariate.hpp"
#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/parallel.hpp"
#include "kernel/src/tables/kernel_form.hpp"

namespace nwalk {
namespace {

/// The slots of some consecutive coefficients, by exponent.
using Window = std::map<long, int>;

/// The factors of some coefficients in a sum, by exponent. They are polynomials in n.
using Combination = std::map<long, Poly>;

/// This many coefficients at each edge of a window are never computed; see folded_sum(). Past that,
/// the polynomials in n that stand for them cost more than they save.
constexpr long max_folded = 128;

/// Folding the product with K too halves its terms, but each coefficient that is folded multiplies
/// their factors by a weight and about n. That pays while a factor has little more than a word.
bool folds_product(const Laurent& kernel) {
  constexpr long bits_of_n = 15;
  constexpr long max_factor_bits = 96;
  const long depth = std::max(highest(kernel), -lowest(kernel));
  return depth <= max_factor_bits / (bit_length(value_at_one(kernel)) + bits_of_n);
}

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
    const bool folds = folds_product(kernel_);
    first_ = std::min(0L, 1 - below_) - below_;
    last_ = 2 * above_;
    inner_first_ = folds ? first_ + below_ : first_;
    inner_last_ = folds ? above_ : last_;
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
    std::array<Combination, 2> beyond;
    for (const auto& [i, factor] : on_p_) {
      if (p.contains(i)) {
        output.push_back({p.at(i), factor});
      } else {
        beyond.at(i > 0 ? 1 : 0)[i] = factor * p_denominator_;
      }
    }
    for (const Combination& side : beyond) {
      if (!side.empty())
        output.push_back({folded_sum(scheme, p, side), Rational(1, p_denominator_)});
    }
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

  /// The slot of a combination that may pass one edge of the window of p. Each p_i there is
  /// replaced by its line, from the outside in. That works on short polynomials once, where
  /// widening would work on long numbers for each term.
  int folded_sum(Scheme& scheme, const Window& p, const Combination& sum) const {
    const long outwards = sum.begin()->first < p.begin()->first ? -1 : 1;
    Combination tops;
    Poly bottom = 1;
    for (long i = outwards > 0 ? sum.rbegin()->first : sum.begin()->first; !p.contains(i);
         i -= outwards) {
      Poly top = std::move(tops[i]);
      tops.erase(i);
      if (sum.contains(i)) top += sum.at(i) * bottom;
      if (top.is_zero()) continue;
      const Scheme::Line line = line_for(i);
      bottom *= line.divisor;
      for (auto& entry : tops) entry.second *= line.divisor;
      for (const Scheme::Term& term : line.terms) tops[term.slot] += top * term.coefficient;
    }
    for (const auto& [i, factor] : sum) {
      if (p.contains(i)) tops[i] += factor * bottom;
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

  /// The window of q is widened in full, so nothing of it is folded.
  void times_kernel(Scheme& scheme, const Window& stored, const Window& widened) const {
    for (const auto& entry : stored) {
      Combination product;
      for (const auto& [j, weight] : kernel_) product[entry.first - j] = weight;
      scheme.next.push_back(folded_sum(scheme, widened, product));
    }
  }

  Laurent kernel_;
  long delay_;  ///< d
  long below_;  ///< How far a product with K reads below a window, and how far above.
  long above_;
  Poly d_;
  Combination on_p_;  ///< The term is the sum of on_p[i](n) p_i + on_q[i](n) q_i.
  Combination on_q_;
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
