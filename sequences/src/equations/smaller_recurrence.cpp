// The recurrence of least order divides every other one from the right. If L = Q M exactly, then
// the sequence M a obeys Q. So it is 0 once it is 0 on as many terms as determine a solution of Q.
#include "sequences/src/equations/smaller_recurrence.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "algebra/src/linear/dependence.hpp"
#include "algebra/src/polynomials/word_poly.hpp"
#include "base/src/integers.hpp"
#include "base/src/parallel.hpp"

namespace nwalk {
namespace {

// The sizes of a search, in unknown coefficients. Each prime takes about order * unknowns^2
// products.
constexpr long usual_size_factor = 3;
constexpr long least_unknowns = 100;
constexpr long usual_unknowns = 1200;
constexpr long most_unknowns = 5000;
constexpr long spare_equations = 16;
// The primes for the coefficients: enough for a similar size, and within these bounds.
constexpr long least_primes = 24;
constexpr long most_primes = 2000;
constexpr long bits_per_search_prime = 30;

using Operator = std::vector<Poly>;
using Image = std::vector<WordPoly>;

long order_of(const Operator& c) { return std::ssize(c) - 1; }

long bits_of(const Operator& c) {
  long bits = 0;
  for (const Poly& p : c) bits += (p.degree() + 1) * p.bits();
  return bits;
}

/// A sequence that obeys `c` from `initial.size()` on. Both are whole. What is found has about
/// `max_bits` at most.
class RecurrenceSearch {
 public:
  RecurrenceSearch(Operator c, std::vector<Integer> initial, long max_bits, const Budget& budget)
      : c_(std::move(c)), initial_(std::move(initial)), max_bits_(max_bits), budget_(budget) {}

  /// A right factor with at most this many coefficients, and where it starts to hold.
  std::optional<LinearRecurrence> right_factor(long unknowns) const {
    const ulong prime = next_word_prime(0);
    long order = std::min(order_of(c_) - 1, 2 * std::lround(std::sqrt(real(unknowns))));
    Image found = order < 1 ? Image() : guess(order, unknowns, prime);
    while (!found.empty()) {
      const long common = common_order(found, word_modulus(prime));
      if (common == order) return proved(lifted_guess(found, prime));
      order = common;
      found = order < 1 ? Image() : guess(order, unknowns, prime);
    }
    return std::nullopt;
  }

 private:
  WordPoly terms_modulo(long count, nmod_t mod) const {
    WordPoly terms;
    for (const Integer& term : initial_) terms.push_back(mpz_fdiv_ui(term.get_mpz_t(), mod.n));
    Image c;
    for (const Poly& p : c_) c.push_back(reduced(p, mod));
    WordPoly powers(highest_degree(c_) + 1, 1);
    const auto value_of = [&](const WordPoly& p) {
      return dot_product(p.data(), powers.data(), std::ssize(p), mod);
    };
    for (ulong n = terms.size(); std::ssize(terms) < count; ++n) {
      for (std::size_t k = 1; k < powers.size(); ++k) powers[k] = nmod_mul(powers[k - 1], n, mod);
      ulong sum = 0;
      for (std::size_t i = 1; i < c.size(); ++i)
        sum = nmod_sub(sum, nmod_mul(value_of(c[i]), terms[n - i], mod), mod);
      const ulong lead = value_of(c[0]);
      terms.push_back(lead == 0 ? 0 : nmod_div(sum, lead, mod));  // The proof catches a bad prime.
    }
    return terms;
  }

  /// One of least degree with this order and at most this many coefficients; empty if there is
  /// none.
  Image guess(long order, long unknowns, ulong prime) const {
    budget_.report(fmt::format("a recurrence of order {}", order));
    const nmod_t mod = word_modulus(prime);
    const long first = std::ssize(initial_);
    const long count = unknowns + spare_equations;
    const WordPoly terms = terms_modulo(first + count, mod);
    Image shifts;
    for (long i = 0; i <= order; ++i)
      shifts.emplace_back(terms.begin() + first - i, terms.end() - i);
    return least_relation(std::move(shifts), first, unknowns, mod, budget_);
  }

  /// The order of the greatest common right factor, from the rank of Sylvester's matrix at a point.
  long common_order(const Image& other, nmod_t mod) const {
    constexpr ulong point = 0x1234'5678'9ABC'DEFUL;
    Image own;
    for (const Poly& p : c_) own.push_back(reduced(p, mod));
    const long size = std::ssize(own) + std::ssize(other) - 2;
    Owned<nmod_mat_struct> matrix(nmod_mat_init, size, size, mod.n);
    long row = 0;
    for (const Image* c : {&std::as_const(own), &other}) {
      for (long shift = 0; shift + std::ssize(*c) <= size; ++shift, ++row) {
        for (long i = 0; i < std::ssize(*c); ++i)
          nmod_mat_entry(matrix, row, shift + i) = evaluate((*c)[i], point - shift, mod);
      }
    }
    return size - nmod_mat_rank(matrix);
  }

  /// Over the integers; empty if the primes never agree on one.
  Operator lifted_guess(const Image& first, ulong prime) const {
    const auto size_of = [](const Image& image) {
      return std::transform_reduce(image.begin(), image.end(), 0L, std::plus(), std::ranges::ssize);
    };
    std::vector<Image> images{first};
    const long enough =
        std::clamp(max_bits_ / (bits_per_search_prime * size_of(first)), least_primes, most_primes);
    for (std::vector primes{prime};;) {
      if (const auto c = lift_from_primes(images, primes)) return primitive(*c);
      if (std::ssize(primes) >= enough) return {};
      WordPoly batch(2 * (1 + primes.size() / 8));
      for (ulong& next : batch) next = prime = next_word_prime(prime);
      std::vector<Image> found(batch.size());
      parallel_for(std::ssize(batch), [&](long i) {
        found[i] = guess(std::ssize(first) - 1, size_of(first), batch[i]);
      });
      for (std::size_t i = 0; i < batch.size(); ++i) {
        if (size_of(found[i]) != size_of(first)) return {};
        primes.push_back(batch[i]);
        images.push_back(std::move(found[i]));
      }
    }
  }

  std::optional<LinearRecurrence> proved(const Operator& m) const {
    if (m.empty() || m[0].is_zero()) return std::nullopt;
    Row rest(c_.begin(), c_.end());
    Row quotient;
    for (long j = 0; j + order_of(m) <= order_of(c_); ++j) {
      budget_.report("dividing the recurrences");
      const Poly earlier = Poly::linear(-j, 1);
      const Fraction& q = quotient.emplace_back(rest[j] / m[0](earlier));
      for (long i = 0; i <= order_of(m); ++i) rest[j + i] -= q * m[i](earlier);
    }
    if (!std::ranges::all_of(rest, &Fraction::is_zero)) return std::nullopt;
    // From `safe` on, Q is defined and determines the next value of M a.
    const long safe =
        std::max({std::ssize(initial_), past_integer_zeros(common_denominator(quotient)),
                  past_integer_zeros(m[0])});
    std::vector<Integer> terms = initial_;
    const auto sum_from = [&](const Operator& c, long first, long n) {
      Integer sum = 0;
      for (long i = first; i <= order_of(c); ++i) sum += c[i](Rational(n)).get_num() * terms[n - i];
      return sum;
    };
    const long end = safe + order_of(c_);
    for (long n = std::ssize(terms); n < end; ++n)
      terms.emplace_back(-sum_from(c_, 1, n) / c_[0](Rational(n)).get_num());
    for (long n = safe; n < end; ++n) {
      if (sum_from(m, 0, n) != 0) return std::nullopt;
    }
    return LinearRecurrence{m, safe};
  }

  Operator c_;
  std::vector<Integer> initial_;
  long max_bits_;
  const Budget& budget_;
};

}  // namespace

LinearRecurrence smaller_recurrence(const LinearRecurrence& known, const SeriesSource& series,
                                    bool any_size, const Budget& budget) {
  if (highest_degree(known.c) == 0 && !any_size) return known;
  // Where only one residue class has terms, the search is on that class.
  const Poly start = series(known.from);
  long step = start.shifted(-start.valuation()).stride();
  for (long i = 0; i <= order_of(known.c); ++i)
    step = known.c[i].is_zero() ? step : std::gcd(step, i);
  if (step == 0 || start.is_zero()) return known;
  const long residue = start.valuation() % step;
  Operator narrow;
  for (long i = 0; i <= order_of(known.c); i += step)
    narrow.push_back(known.c[i](Poly::linear(residue, step)));
  std::vector<Integer> initial;
  for (long n = residue; n < known.from; n += step) initial.push_back(start.numerator(n));
  const long similar = usual_size_factor * std::ssize(narrow) * (highest_degree(narrow) + 1);
  const long most = any_size ? most_unknowns : std::clamp(similar, least_unknowns, usual_unknowns);
  const RecurrenceSearch search(
      narrow, initial,
      any_size ? std::numeric_limits<long>::max() : usual_size_factor * bits_of(narrow), budget);
  std::optional<LinearRecurrence> found;
  for (long unknowns = std::min(most, 3 * least_unknowns);
       !(found = search.right_factor(unknowns)) && unknowns < most;) {
    unknowns = std::min(most, 2 * unknowns);
  }
  if (!found) return known;
  Operator wide;
  for (const Poly& p : found->c) {
    wide.push_back(p(Poly::linear(-residue, 1) * Rational(1, step)));
    wide.resize(wide.size() + step - 1);
  }
  return simplest_form(wide, found->from * step + residue, series);
}

bool has_least_order(const LinearRecurrence& recurrence, const SeriesSource& series) {
  if (order_of(recurrence.c) != 1) return order_of(recurrence.c) == 0;
  return series(recurrence.from)[recurrence.from - 1] != 0 &&
         past_integer_zeros(recurrence.c[1]) <= recurrence.from;
}

}  // namespace nwalk
