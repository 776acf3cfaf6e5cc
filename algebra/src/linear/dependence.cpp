// For each prime the system is solved at many points, and the c_k / c_r are rebuilt from their
// values. Chinese remaindering and rational reconstruction lift them.
#include "algebra/src/linear/dependence.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <optional>

#include "algebra/src/linear/at_points.hpp"
#include "algebra/src/linear/lattice.hpp"
#include "algebra/src/polynomials/bivariate.hpp"
#include "algebra/src/polynomials/crt.hpp"
#include "algebra/src/polynomials/word_poly.hpp"
#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/parallel.hpp"

namespace nwalk {
namespace {

/// Far from the small rationals where the systems of this library are singular.
constexpr ulong first_point = 0x1234'5678'9ABC'DEFUL;

/// On the excursions of seeded sets: the degree of the solution over that of the minors, and the
/// whole time over that of the points.
constexpr double usual_share_of_the_degree = 0.25;
constexpr double usual_overhead = 1.6;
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

/// The c_k modulo a prime, with c_r monic. Empty if there are too few points, or the prime is bad.
std::vector<WordPoly> solve_modulo(const PolySystem& system, ulong prime, long count,
                                   const Budget& budget) {
  const nmod_t mod = word_modulus(prime);
  WordPoly points(count);
  for (long i = 0; i < count; ++i) points[i] = first_point + i;
  std::vector<WordPoly> values = solve_at_points(system, first_point, count, mod, budget);
  if (values.empty()) return {};
  WordPoly mixed(count);  // Its denominator is the common one.
  ulong factor = 1;
  for (const WordPoly& each : values) {
    factor = nmod_mul(factor, first_point, mod);
    _nmod_vec_scalar_addmul_nmod(mixed.data(), each.data(), count, factor, mod);
  }
  const WordPoly bottom = denominator_from_values(points, mixed, mod, budget);
  if (bottom.empty()) return {};
  // Half of the points are enough for a polynomial, and a few more confirm it.
  points.resize(std::min(count, count / 2 + 4));
  WordPoly weights;
  for (const ulong point : points) weights.push_back(evaluate(bottom, point, mod));
  for (WordPoly& each : values) {
    each.resize(points.size());
    for (std::size_t i = 0; i < points.size(); ++i) each[i] = nmod_mul(each[i], weights[i], mod);
  }
  values = interpolate(points, values, mod);
  if (std::ranges::any_of(values,
                          [&](const WordPoly& p) { return p.size() + 2 > points.size(); })) {
    return {};
  }
  values.push_back(bottom);
  return values;
}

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

/// The solution has about as many bits for each degree as the entries. `degree` is 0 if it is not
/// yet known.
double expected_seconds(const PolySystem& square, double each_point, long degree) {
  double of_the_minors = 0;
  for (const Poly& entry : square.back()) of_the_minors += real(entry.degree() + 1);
  const double likely = degree > 0 ? real(degree) : usual_share_of_the_degree * of_the_minors;
  const Poly& sample = square.back().back();
  const double primes = likely * real(sample.bits()) / real(sample.degree() + 2) / 61;
  return usual_overhead * primes * 2 * likely * each_point / thread_count();
}

std::vector<Poly> solve(const PolySystem& square, const Budget& budget) {
  const auto shape_of = [](const std::vector<WordPoly>& image) {
    std::vector<long> lengths;
    lengths.reserve(image.size());
    for (const WordPoly& p : image) lengths.push_back(std::ssize(p));
    return lengths;
  };
  ulong prime = next_word_prime(0);
  std::vector<std::vector<WordPoly>> images(1);
  for (long count = 32; images[0].empty(); count += count / 2) {
    prime = next_word_prime(prime);
    const double before = budget.elapsed_seconds();
    images[0] = solve_modulo(square, prime, count, budget);
    const double each_point = (budget.elapsed_seconds() - before) / real(count);
    // The coefficients have at least about a bit for each degree.
    budget.require_seconds(each_point * real(count) * real(count) / 200, "the operator");
    budget.expect(expected_seconds(square, each_point, images[0].empty() ? 0 : count / 2));
  }
  const std::vector<long> shape = shape_of(images[0]);
  const long count = 2 * std::ranges::max(shape) + 8;
  for (std::vector primes{prime};;) {
    if (auto c = lift_from_primes(images, primes)) {
      *c = with_coprime_integers(*c, 1);
      if (solves(square, *c, budget)) return *c;
    }
    budget.report(fmt::format("operator of order {}, prime {}", square.size(), primes.size()));
    WordPoly batch(2 * (1 + primes.size() / 16));
    for (ulong& next : batch) next = prime = next_word_prime(prime);
    std::vector<std::vector<WordPoly>> found(batch.size());
    parallel_for(std::ssize(batch),
                 [&](long i) { found[i] = solve_modulo(square, batch[i], count, budget); });
    for (std::size_t i = 0; i < batch.size(); ++i) {
      if (shape_of(found[i]) != shape) continue;
      primes.push_back(batch[i]);
      images.push_back(std::move(found[i]));
    }
  }
}

/// For a series with a period p, unknown k is x^(k slope) times a polynomial in x^p, and each
/// equation is one too, up to a power of x. The system is then solved in x^p. The slope is 1 for
/// plain derivatives, and 0 if each comes with a factor x.
std::vector<Poly> solve_with_period(const PolySystem& square, const Budget& budget,
                                    long slope = 1) {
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
      return slope == 0 ? solve(square, budget) : solve_with_period(square, budget, 0);
  }
  period = std::max(period, 1L);
  for (std::vector<Poly>& equation : graded) {
    for (Poly& entry : equation) entry = entry.deflated(period);
  }
  std::vector<Poly> c = solve(graded, budget);
  for (long k = 0; k < std::ssize(c); ++k) c[k] = c[k].inflated(period).shifted(k * slope);
  return primitive(c);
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
    if (!images[0][k].empty()) samples.push_back(combined(k, images[0][k].size() / 2));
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
      if (bit_length(top) + 40 > bit_length(modulus)) {
        Fmpq found;
        if (fmpq_reconstruct_fmpz(found, Fmpz(floor_mod(top, modulus)), Fmpz(modulus)) == 0)
          return {};
        const Integer bottom = to_rational(found).get_den();
        top = to_rational(found).get_num();
        common *= bottom;
        if (bit_length(top) + bit_length(bottom) + 40 > bit_length(modulus) || common > modulus)
          return {};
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
                                   const Budget& budget) {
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
  std::vector<Poly> c = square.empty() ? std::vector<Poly>{1} : solve_with_period(square, budget);
  PolySystem others;
  for (long j = 0; j < std::ssize(all); ++j) {
    if (std::ranges::count(probe.pivots, j) == 0) others.push_back(std::move(all[j]));
  }
  ensure(solves(others, c, budget), "a dependence holds in every coordinate");
  return c;
}

}  // namespace nwalk
