// For each prime the system is solved at many points, and the c_k / c_r are rebuilt from their
// values. Chinese remaindering and rational reconstruction lift them.
#include "algebra/src/linear/dependence.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <optional>

#include "algebra/src/linear/lattice.hpp"
#include "algebra/src/linear/solution_modulo.hpp"
#include "algebra/src/polynomials/bivariate.hpp"
#include "algebra/src/polynomials/crt.hpp"
#include "algebra/src/polynomials/word_poly.hpp"
#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/parallel.hpp"

namespace nwalk {
namespace {

/// On the excursions of seeded sets: the degree of the solution over that of the minors, and the
/// whole time over that of the points.
constexpr double usual_share_of_the_degree = 0.25;
constexpr double usual_overhead = 1.6;
/// A residue is this much smaller than its modulus only by a rare chance.
constexpr long spare_bits_of_a_lift = 40;
constexpr std::size_t sampled_fractions = 7;
constexpr std::size_t least_primes_for_a_lattice = 8;

/// Row reduction of values at one point, to find the first dependent row and the columns that
/// show the rank.
class RankProbe {
 public:
  bool is_independent(const Row& row) {
    WordPoly values;
    const auto at_point = [&](const Poly& p) {
      return evaluate(reduced(p, mod_), first_point, mod_);
    };
    for (const Fraction& f : row) {
      values.push_back(nmod_div(at_point(f.numerator()), at_point(f.denominator()), mod_));
    }
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      const ulong factor = nmod_div(values[pivots[i]], rows_[i][pivots[i]], mod_);
      _nmod_vec_scalar_addmul_nmod(values.data(), rows_[i].data(), std::ssize(values),
                                   nmod_neg(factor, mod_), mod_);
    }
    const auto pivot = std::ranges::find_if(values, [](ulong x) { return x != 0; });
    if (pivot == values.end()) return false;
    pivots.push_back(pivot - values.begin());
    rows_.push_back(std::move(values));
    return true;
  }

  std::vector<long> pivots;

 private:
  nmod_t mod_ = word_modulus(next_word_prime(0));
  std::vector<WordPoly> rows_;
};

bool solves(const PolySystem& system, const std::vector<Poly>& c, const Budget& budget) {
  std::vector<Poly> sums(system.size());
  parallel_for(std::ssize(system), [&](long i) {
    for (std::size_t k = 0; k < c.size(); ++k) {
      budget.check();
      sums[i] += system[i][k] * c[k];
    }
  });
  return std::ranges::all_of(sums, &Poly::is_zero);
}

/// No coefficient of the sums of `solves` has more bits.
long bits_of_sums(const PolySystem& system, const std::vector<Poly>& c) {
  long bits = 0;
  for (std::size_t k = 0; k < c.size(); ++k) {
    const long own = c[k].bits() + bit_length(Word(std::ssize(c) * (c[k].degree() + 1)));
    for (const std::vector<Poly>& equation : system)
      bits = std::max(bits, own + equation[k].bits());
  }
  return bits;
}

/// The solution has about as many bits for each degree as the entries. `degree` is 0 if it is not
/// yet known.
double expected_seconds(const PolySystem& square, double each_point, long degree) {
  double of_the_minors = 0;
  for (const Poly& entry : square.back()) of_the_minors += real(entry.degree() + 1);
  const double likely = degree > 0 ? real(degree) : usual_share_of_the_degree * of_the_minors;
  const Poly& sample = square.back().back();
  const double primes = likely * real(sample.bits()) / real(sample.degree() + 2) / word_prime_bits;
  return usual_overhead * primes * 2 * likely * each_point / thread_count();
}

std::vector<Poly> solve(const PolySystem& square, const Poly& singular, const Budget& budget) {
  ulong prime = next_word_prime(0);
  std::vector<std::vector<WordPoly>> images(1);
  for (long count = 32; images[0].empty(); count += count / 2) {
    prime = next_word_prime(prime);
    const double before = budget.elapsed_seconds();
    images[0] = solve_by_fractions(square, prime, count, budget);
    const double each_point = (budget.elapsed_seconds() - before) / real(count);
    // The coefficients have at least about a bit for each degree.
    budget.require_seconds(each_point * real(count) * real(count) / 200, "the operator");
    budget.expect(expected_seconds(square, each_point, images[0].empty() ? 0 : count / 2));
  }
  const std::vector<long> shape = lengths_of(images[0]);
  const std::optional<CramersRule> rule =
      CramersRule::find(square, singular, images[0], prime, budget);
  const auto image_modulo = [&](ulong next) {
    return rule ? rule->solve(next, budget)
                : solve_by_fractions(square, next, 2 * std::ranges::max(shape) + 8, budget);
  };
  for (std::vector primes{prime};;) {
    if (auto c = lift_from_primes(images, primes)) {
      // The sums are multiples of each prime that the rule solved, so if they are small they are 0.
      const bool is_proved = rule && !c->back().is_zero() &&
                             bits_of_sums(square, *c) <= word_prime_bits * (std::ssize(primes) - 1);
      *c = with_coprime_integers(*c, 1);
      if (is_proved || solves(square, *c, budget)) return *c;
    }
    budget.report(fmt::format("operator of order {}, prime {}", square.size(), primes.size()));
    WordPoly batch(2 * (1 + primes.size() / 16));
    for (ulong& next : batch) next = prime = next_word_prime(prime);
    std::vector<std::vector<WordPoly>> found(batch.size());
    parallel_for(std::ssize(batch), [&](long i) { found[i] = image_modulo(batch[i]); });
    for (std::size_t i = 0; i < batch.size(); ++i) {
      if (lengths_of(found[i]) != shape) continue;
      primes.push_back(batch[i]);
      images.push_back(std::move(found[i]));
    }
  }
}

/// For a series with a period p, unknown k is x^(k slope) times a polynomial in x^p, and each
/// equation is one too, up to a power of x. The system is then solved in x^p. The slope is 1 for
/// plain derivatives, and 0 if each comes with a factor x.
std::vector<Poly> solve_with_period(const PolySystem& square, const Poly& singular,
                                    const Budget& budget, long slope = 1) {
  PolySystem graded = square;
  long period = 0;
  for (std::vector<Poly>& equation : graded) {
    for (long k = 0; k < std::ssize(equation); ++k) equation[k] = equation[k].shifted(k * slope);
    long lowest = std::numeric_limits<long>::max();
    for (const Poly& entry : equation)
      lowest = entry.is_zero() ? lowest : std::min(lowest, entry.valuation());
    for (Poly& entry : equation)
      period = std::gcd(period, (entry = entry.shifted(-lowest)).stride());
    if (period == 1)
      return slope == 0 ? solve(square, singular, budget)
                        : solve_with_period(square, singular, budget, 0);
  }
  period = std::max(period, 1L);
  for (std::vector<Poly>& equation : graded) {
    for (Poly& entry : equation) entry = entry.deflated(period);
  }
  const Poly rest = singular.shifted(-singular.valuation());
  std::vector<Poly> c =
      solve(graded, rest.stride() % period == 0 ? rest.deflated(period) : 1, budget);
  for (long k = 0; k < std::ssize(c); ++k) c[k] = c[k].inflated(period).shifted(k * slope);
  return primitive(c);
}

/// A sum of small multiples of all coefficients. It mostly needs their whole denominator, of which
/// one coefficient alone may lack hundreds of bits.
ulong mixed_coefficients(const WordPoly& p, nmod_t mod) {
  ulong sum = 0;
  for (std::size_t j = 0; j < p.size(); ++j)
    sum = nmod_add(sum, nmod_mul(p[j], j * j + 1, mod), mod);
  return sum;
}

/// The fraction with this residue, if one is far smaller than the modulus. Once most of the
/// denominator is known, what is missing has a word at most, and the numerator may be long.
std::optional<Rational> small_fraction(const Integer& residue, const Integer& modulus) {
  const long bits = bit_length(modulus) - spare_bits_of_a_lift;
  for (const long bottom_bits : {std::min(bits / 2, 64L), bits / 2}) {
    Fmpq found;
    if (fmpq_reconstruct_fmpz_2(found, Fmpz(floor_mod(residue, modulus)), Fmpz(modulus),
                                Fmpz(Integer(Integer(1) << (bits - bottom_bits))),
                                Fmpz(Integer(Integer(1) << bottom_bits))) != 0)
      return to_rational(found);
  }
  return std::nullopt;
}

/// One fraction needs a modulus of twice its size. Several with one denominator need only a little
/// more than their size: the denominator and the numerators are a short vector of a lattice. This
/// gives 1 if there is no such vector.
Integer shared_denominator(const std::vector<Integer>& residues, const Integer& modulus) {
  IntegerRows rows{{1}};
  for (std::size_t i = 0; i < residues.size(); ++i) {
    rows[0].push_back(residues[i]);
    rows.emplace_back(residues.size() + 1)[i + 1] = modulus;
  }
  const std::vector<Integer> shortest = lll_reduced(rows)[0];
  const long usual_bits = bit_length(modulus) * std::ssize(residues) / std::ssize(rows);
  const auto is_short = [&](const Integer& x) { return bit_length(x) + 16 < usual_bits; };
  return shortest[0] != 0 && std::ranges::all_of(shortest, is_short) ? Integer(abs(shortest[0]))
                                                                     : Integer(1);
}

}  // namespace

std::optional<std::vector<Poly>> lift_from_primes(const std::vector<std::vector<WordPoly>>& images,
                                                  const std::vector<ulong>& primes) {
  const Crt crt(primes);
  Crt::Worker worker(crt);
  Integer modulus = 1;
  for (const ulong prime : primes) modulus *= prime;
  WordPoly residues(primes.size());
  const auto combined = [&](std::size_t k, std::size_t j) {
    for (std::size_t i = 0; i < primes.size(); ++i) residues[i] = images[i][k][j];
    return worker.combine(residues.data());
  };
  std::vector<Integer> samples;
  for (std::size_t k = 0; k < images[0].size() && samples.size() < sampled_fractions; ++k) {
    if (images[0][k].empty()) continue;
    for (std::size_t i = 0; i < primes.size(); ++i)
      residues[i] = mixed_coefficients(images[i][k], word_modulus(primes[i]));
    samples.push_back(worker.combine(residues.data()));
  }
  // The denominator so far.
  Integer common =
      primes.size() < least_primes_for_a_lattice ? 1 : shared_denominator(samples, modulus);
  std::vector<Poly> result;
  std::vector<Integer> denominators;
  for (std::size_t k = 0; k < images[0].size(); ++k) {
    std::vector<Integer> coefficients;
    for (std::size_t j = 0; j < images[0][k].size(); ++j) {
      Integer top = floor_mod(combined(k, j) * common, modulus);
      if (2 * top > modulus) top -= modulus;
      if (bit_length(top) + spare_bits_of_a_lift > bit_length(modulus)) {
        const std::optional<Rational> fraction = small_fraction(top, modulus);
        if (!fraction) return {};
        const Integer& bottom = fraction->get_den();
        top = fraction->get_num();
        if ((common *= bottom) > modulus) return {};
        for (Integer& earlier : coefficients) earlier *= bottom;
      }
      coefficients.push_back(std::move(top));
    }
    result.emplace_back(coefficients);
    denominators.push_back(common);
  }
  for (std::size_t k = 0; k < result.size(); ++k) result[k] *= Integer(common / denominators[k]);
  return result;
}

void require_order(long order, const Budget& budget) {
  if (order <= budget.limits().max_order) return;
  fail_limit("the order would pass the limit of {}; raise it with --max-order",
             budget.limits().max_order);
}

std::vector<Poly> first_dependence(Row first, const std::function<Row(const Row&)>& next,
                                   const Budget& budget, const Poly& singular) {
  RankProbe probe;
  std::vector<Row> rows{std::move(first)};
  while (probe.is_independent(rows.back())) {
    require_order(std::ssize(rows), budget);
    budget.report(fmt::format("operator, order {}", rows.size()));
    rows.push_back(next(rows.back()));
  }
  PolySystem all(rows[0].size());
  parallel_for(std::ssize(all), [&](long j) {
    budget.check();
    Row column;
    for (const Row& row : rows) column.push_back(row[j]);
    const Poly common = common_denominator(column);
    for (const Fraction& entry : column) all[j].push_back(cleared(entry, common));
  });
  PolySystem square;
  for (const long j : probe.pivots) square.push_back(all[j]);
  std::vector<Poly> c =
      square.empty() ? std::vector<Poly>{1} : solve_with_period(square, singular, budget);
  PolySystem others;
  for (long j = 0; j < std::ssize(all); ++j) {
    if (std::ranges::count(probe.pivots, j) == 0) others.push_back(std::move(all[j]));
  }
  ensure(solves(others, c, budget), "a dependence holds in every coordinate");
  return c;
}

}  // namespace nwalk
