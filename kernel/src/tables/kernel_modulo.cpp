// A kernel form modulo q = p^k, with no division.
//
// K(x)^q is K(x^p)^(q/p) modulo q. So with Q_m = K^m / D and the polynomial E = D(x^p) / D(x),
//
//   Q_(q a)(x) = E(x) Q_(q a / p)(x^p).
//
// The coefficients near x^0 on the left need only some near x^0 on the right. Products with K then
// give the next q - 1 powers, on a range of exponents that shrinks each time.
#include <algorithm>
#include <mutex>

#include "algebra/src/linear/vector_loops.hpp"
#include "base/src/parallel.hpp"
#include "kernel/src/tables/kernel_form.hpp"

namespace nwalk {
namespace {

/// A term costs about q times what it does modulo 2, and an exact one about its length over this.
constexpr ulong lengths_per_unit_of_modulus = 4;
constexpr ulong always_small = 64;
/// Sums of a million products of residues fit a word.
constexpr ulong largest_small = 1 << 20;
constexpr double seconds_per_residue_product = 1e-9;

/// The least multiple of a product of cyclotomic polynomials that divides its value at x^p.
Poly closed_under_power(Poly d, long p) {
  while (!(d.inflated(p) % d).is_zero()) {
    const Poly images = image_of_roots(Poly::monomial(p), d);
    d = lcm(d, (images / gcd(images, images.derivative())).primitive());
  }
  return d * d[0];  // The constant was 1 or -1.
}

/// The sum over j of binomial(n + j, j) [x^0] N_j Q_(n - d), for n from d on.
class KernelModulo {
 public:
  KernelModulo(const Laurent& kernel, const std::vector<Fraction>& given, const PrimePower& q)
      : mod_(word_modulus(q.value)),
        p_(static_cast<long>(q.prime)),
        q_(static_cast<long>(q.value)),
        below_(std::max(0L, highest(kernel))),
        above_(std::max(0L, -lowest(kernel))) {
    for (const auto& [j, weight] : kernel) kernel_.emplace_back(j, reduced(Rational(weight), mod_));
    const std::vector<Fraction> c = times_last_power(given, kernel);
    const Poly common = common_denominator(c);
    pole_ = common.valuation();
    d_ = closed_under_power(common.shifted(-pole_).primitive(), p_);
    e_ = reduced(d_.inflated(p_) / d_, mod_);
    // The core is wide enough to give the whole range at p times the length.
    low_ = -ceil_div((q_ - 1) * below_ + std::ssize(e_), p_ - 1);
    high_ = std::max(pole_, ceil_div((q_ - 1) * above_, p_ - 1));
    for (const Fraction& each : c) {
      const Poly top = cleared(each, d_.shifted(pole_));
      ensure(top.denominator() == 1, "a kernel form has whole numerators");
      tops_.push_back(reduced(top, mod_));
      low_ = std::min(low_, pole_ - top.degree());
    }
  }

  /// Adds its part to the terms from d on.
  void add_to(WordPoly& terms, const Budget& budget) const {
    const long delay = std::ssize(tops_) - 1;
    const long count = std::ssize(terms) - delay;
    const long first = low_ - (q_ - 1) * below_;  // the exponent of row[0]
    WordPoly row(high_ + (q_ - 1) * above_ - first + 1);
    WordPoly next = row;
    const long kept_low = floor_div(first - std::ssize(e_) + 1, p_);
    const long kept_size = (first + std::ssize(row) - 1) / p_ - kept_low + 1;
    const long kept_rows = count / q_ + 1;
    budget.require_memory(real(kept_rows) * real(kept_size) * sizeof(unsigned) * thread_count(),
                          "this many residues");
    budget.require_seconds(
        seconds_per_residue_product * real(count) * real(row.size() * kernel_.size()) / 2,
        "this many residues");
    std::vector<unsigned> kept;  // Q_(q a / p) for each a
    WordPoly binomials;
    for (long j = 0; j <= delay; ++j)
      binomials.push_back(reduced(Rational(binomial(delay + j, j)), mod_));
    for (long m = 0; m < count; ++m) {
      if (m % 4096 == 0) budget.report("terms", real(m) / real(count));
      const long used = m % q_;
      if (m == 0) {
        const WordPoly series = reduced(series_quotient(1, d_, std::ssize(row) + first), mod_);
        std::ranges::copy(series, row.begin() - first);
      } else if (used == 0) {
        spread(&kept[m / q_ * kept_size], kept_low * p_ - first, kept_size, row);
      } else {
        times_kernel(row, used, next);
        row.swap(next);
      }
      if (m % (q_ / p_) == 0 && std::ssize(kept) < kept_rows * kept_size) {
        const auto from = row.begin() + (kept_low - first);
        kept.insert(kept.end(), from, from + kept_size);
      }
      terms[m + delay] = nmod_add(terms[m + delay], term(&row[pole_ - first], binomials), mod_);
      for (long j = 1; j <= delay; ++j)
        binomials[j] = nmod_add(binomials[j], binomials[j - 1], mod_);
    }
  }

 private:
  ulong reduce(ulong sum) const { return p_ == 2 ? sum & (mod_.n - 1) : sum % mod_.n; }

  /// row = E(x) source(x^p), where source[0] falls on row[offset].
  void spread(const unsigned* source, long offset, long count, WordPoly& row) const {
    std::ranges::fill(row, 0);
    for (long i = 0; i < count; ++i, offset += p_) {
      const long skipped = std::max(0L, -offset);
      const long length = std::min(std::ssize(e_), std::ssize(row) - offset) - skipped;
      if (length > 0) add_multiple(&row[offset + skipped], &e_[skipped], length, source[i]);
    }
    for (ulong& x : row) x = reduce(x);
  }

  /// On the part of the row that is right after this many products.
  void times_kernel(const WordPoly& row, long used, WordPoly& product) const {
    const long begin = used * below_;
    const long end = std::ssize(row) - used * above_;
    std::fill(product.begin() + begin, product.begin() + end, 0);
    for (const auto& [j, weight] : kernel_)
      add_multiple(&product[begin], &row[begin - j], end - begin, weight);
    for (long i = begin; i < end; ++i) product[i] = reduce(product[i]);
  }

  ulong term(const ulong* at_pole, const WordPoly& binomials) const {
    ulong sum = 0;
    for (std::size_t j = 0; j < tops_.size(); ++j) {
      if (binomials[j] == 0) continue;
      ulong part = 0;
      for (long i = 0; i < std::ssize(tops_[j]); ++i) part += tops_[j][i] * at_pole[-i];
      sum += reduce(part) * binomials[j];
    }
    return reduce(sum);
  }

  nmod_t mod_;
  long p_;
  long q_;
  long below_;  ///< How far a product with K reads below a range, and how far above.
  long above_;
  std::vector<std::pair<long, ulong>> kernel_;
  long pole_ = 0;  ///< N_j is tops[j] / x^pole.
  std::vector<WordPoly> tops_;
  Poly d_;
  WordPoly e_;
  long low_ = 0;  ///< The core: the exponents that are known for every m.
  long high_ = 0;
};

}  // namespace

std::optional<WordPoly> terms_modulo(const KernelForm& form, const PrimePower& q, long count,
                                     const Budget& budget) {
  if (q.value > std::clamp(count / lengths_per_unit_of_modulus, always_small, largest_small))
    return std::nullopt;
  const nmod_t mod = word_modulus(q.value);
  WordPoly terms = reduced(form.rational.numerator(), mod);
  terms.resize(count);
  divide(terms, reduced(form.rational.denominator(), mod), mod, budget);
  long head = 0;
  for (const auto& entry : form.kernels) head = std::max(head, std::ssize(entry.second));
  std::mutex mutex;
  parallel_for(head < count ? std::ssize(form.kernels) : 0, [&](long i) {
    const auto& [kernel, c] = *std::next(form.kernels.begin(), i);
    WordPoly part(count);
    KernelModulo(kernel, c, q).add_to(part, budget);
    const std::scoped_lock lock(mutex);
    _nmod_vec_add(terms.data(), terms.data(), part.data(), count, mod);
  });
  std::ranges::transform(first_terms(form, std::min(head, count), budget), terms.begin(),
                         [&](const Rational& term) { return reduced(term, mod); });
  return terms;
}

}  // namespace nwalk
