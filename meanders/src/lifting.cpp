// Classical meanders and excursions modulo any word, by Newton's method.
//
// x^c (1 - t K(x)) = U(x) V(x), where U is monic with the c small roots. At t = 0, U is x^c and V
// is 1, so the two lift with no division. The meanders are 1 / V(1), and the excursions 1 / V(0).
#include "algebra/src/polynomials/long_products.hpp"
#include "base/src/parallel.hpp"
#include "meanders/src/meanders.hpp"

namespace nwalk {
namespace {

/// A polynomial in x whose coefficients are series in t, all of one length.
using OverSeries = std::vector<WordPoly>;

class Lifting {
 public:
  Lifting(const Laurent& kernel, nmod_t mod, const Budget& budget)
      : mod_(mod),
        budget_(budget),
        whole_(span(kernel) + 1, WordPoly(2)),
        small_(-lowest(kernel), WordPoly(1)),
        inverse_(small_) {
    for (const auto& [j, weight] : kernel)
      whole_[j - lowest(kernel)][1] = reduced(Rational(-weight), mod);
    whole_[small_.size()][0] = inverse_[0][0] = 1;
  }

  /// Makes U right to this length, from at least half of it. With the remainder R of the division
  /// by U, the correction is R / V modulo U.
  void lift_to(long length) {
    if (length == 1) return;
    lift_to((length + 1) / 2);
    budget_.report("small roots");
    const long known = std::ssize(small_[0]);
    auto [large, rest] = divided(whole_, length);
    // 1 / V modulo U is needed to the known length, and is right to half of that.
    OverSeries error = product(divided(large, known).second, inverse_, known);
    for (WordPoly& series : error) _nmod_vec_neg(series.data(), series.data(), known, mod_);
    error[0][0] = nmod_add(error[0][0], 2 % mod_.n, mod_);
    inverse_ = product(inverse_, error, known);
    for (WordPoly& series : rest) series.erase(series.begin(), series.begin() + known);
    const OverSeries correction = product(rest, inverse_, length - known);
    for (std::size_t i = 0; i < small_.size(); ++i)
      small_[i].insert(small_[i].end(), correction[i].begin(), correction[i].end());
  }

  OverSeries large_factor() const { return divided(whole_, std::ssize(small_[0])).first; }

 private:
  /// sum[first + i] += sign * factor * b[i]
  void add_row(OverSeries& sum, long first, const WordPoly& factor, const OverSeries& b,
               int sign) const {
    parallel_for(std::ssize(b), [&](long i) {
      budget_.check();
      const WordPoly term = series_product(factor, b[i], mod_);
      ulong* target = sum[first + i].data();
      (sign > 0 ? _nmod_vec_add : _nmod_vec_sub)(target, target, term.data(), std::ssize(term),
                                                 mod_);
    });
  }

  /// The quotient and the remainder by U.
  std::pair<OverSeries, OverSeries> divided(OverSeries a, long length) const {
    const long c = std::ssize(small_);
    a.resize(std::max(std::ssize(a), c));
    for (WordPoly& series : a) series.resize(length);
    for (long i = std::ssize(a) - 1; i >= c; --i) add_row(a, i - c, a[i], small_, -1);
    OverSeries quotient(std::make_move_iterator(a.begin() + c), std::make_move_iterator(a.end()));
    a.resize(c);
    return {std::move(quotient), std::move(a)};
  }

  /// Modulo U.
  OverSeries product(OverSeries a, const OverSeries& b, long length) const {
    OverSeries sum(a.size() + b.size() - 1, WordPoly(length));
    for (long i = 0; i < std::ssize(a); ++i) {
      a[i].resize(length);
      add_row(sum, i, a[i], b, 1);
    }
    return divided(std::move(sum), length).second;
  }

  nmod_t mod_;
  const Budget& budget_;
  OverSeries whole_;
  OverSeries small_;    ///< U without its leading 1.
  OverSeries inverse_;  ///< 1 / V modulo U.
};

}  // namespace

std::vector<Integer> terms_by_lifting(const Classical& walks, long count, Word modulus,
                                      const Budget& budget) {
  const nmod_t mod = word_modulus(modulus);
  budget.require_memory(real(count) * real(span(walks.kernel) + 4) * 48, "this many residues");
  Lifting lifting(walks.kernel, mod, budget);
  lifting.lift_to(count);
  const OverSeries large = lifting.large_factor();
  WordPoly value = large[0];
  for (std::size_t i = 1; i < large.size() && !walks.returns; ++i)
    _nmod_vec_add(value.data(), value.data(), large[i].data(), count, mod);
  const WordPoly terms = series_inverse(value, mod);
  return {terms.begin(), terms.end()};
}

}  // namespace nwalk
