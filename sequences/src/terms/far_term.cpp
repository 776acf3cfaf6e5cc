// One far term of a sequence.
//
// The matrices of a stretch of steps are multiplied by binary splitting, and the product is applied
// to the state with one exact division. The state stays as small as the term, which a product over
// the whole way would not.
#include <algorithm>
#include <array>
#include <limits>
#include <numeric>
#include <optional>

#include "algebra/src/polynomials/word_poly.hpp"
#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/parallel.hpp"
#include "sequences/src/terms/scheme_matrix.hpp"
#include "sequences/src/terms/unroll.hpp"

namespace nwalk {
namespace {

/// The nonzero entries of a matrix over one denominator.
struct Steps {
  struct Entry {
    long row = 0;
    long column = 0;
    Poly value;
  };

  explicit Steps(const SchemeMatrix& m) : size(std::ssize(m.state)) {
    Row all;
    for (const Row& row : m.matrix) all.insert(all.end(), row.begin(), row.end());
    bottom = common_denominator(all);
    for (long k = 0; k < std::ssize(all); ++k) {
      if (!all[k].is_zero()) entries.push_back({k / size, k % size, cleared(all[k], bottom)});
    }
  }

  long size;
  Poly bottom;
  std::vector<Entry> entries;
};

struct Product {
  std::vector<Integer> entries;
  Integer bottom;
};

Integer value_at(const Poly& integral, long n) {
  Integer value = 0;
  for (long i = integral.degree(); i >= 0; --i) value = value * n + integral.numerator(i);
  return value;
}

/// Short products share a factor of about (their length)!, which is cheap to remove there.
void remove_content(Product& product) {
  Integer common = product.bottom;
  for (const Integer& entry : product.entries) {
    if (mpz_divisible_p(entry.get_mpz_t(), common.get_mpz_t()) == 0) common = gcd(common, entry);
  }
  const auto divide = [&](Integer& x) {
    mpz_divexact(x.get_mpz_t(), x.get_mpz_t(), common.get_mpz_t());
  };
  std::ranges::for_each(product.entries, divide);
  divide(product.bottom);
}

/// The matrices at first ... first + count - 1, for a count that is a power of two.
Product product_of(const Steps& steps, long first, long count, const Budget& budget) {
  const long size = steps.size;
  Product result{std::vector<Integer>(size * size), 1};
  if (count == 1) {
    for (const auto& e : steps.entries)
      result.entries[e.row * size + e.column] = value_at(e.value, first);
    result.bottom = value_at(steps.bottom, first);
    return result;
  }
  std::array<Product, 2> halves;
  const auto half = [&](long i) {
    halves[i] = product_of(steps, first + i * count / 2, count / 2, budget);
  };
  const auto fill_row = [&](long i) {
    if (count >= 64) budget.check();
    for (long k = 0; k < size; ++k) {
      const Integer& left = halves[1].entries[i * size + k];
      for (long j = 0; j < size && left != 0; ++j) {
        mpz_addmul(result.entries[i * size + j].get_mpz_t(), left.get_mpz_t(),
                   halves[0].entries[k * size + j].get_mpz_t());
      }
    }
  };
  if (count >= 1024) {
    parallel_for(2, half);
    parallel_for(size, fill_row);
  } else {
    for (long i = 0; i < 2; ++i) half(i);
    for (long i = 0; i < size; ++i) fill_row(i);
  }
  result.bottom = halves[0].bottom * halves[1].bottom;
  if (count == 256 || count == 4096) remove_content(result);
  return result;
}

/// Seconds for a product of integers of these sizes in bits.
double product_seconds(double large, double small) {
  const double words = std::min(large, small) / 64 + 1;
  const double per_word = std::min({words, 4 * std::sqrt(words), 25 * std::log2(words + 1)});
  return 1e-8 + 7e-10 * (std::max(large, small) / 64 + 1) * per_word;
}

/// The length of a stretch that makes a step cheapest, and the cost of that step.
std::pair<long, double> best_stretch(const Steps& steps, long n, double state_bits) {
  double step_bits =
      real(steps.bottom.bits()) + real(steps.bottom.degree()) * std::log2(real(n + 2));
  for (const auto& e : steps.entries) step_bits = std::max(step_bits, real(e.value.bits()));
  const double size = real(steps.size);
  std::pair<long, double> best{1, std::numeric_limits<double>::infinity()};
  double splitting = 0;
  for (long count = 1; count <= n; count *= 2) {
    const double bits = step_bits * real(count);
    const double filled = std::min(size * size, real(steps.entries.size()) * real(count));
    if (count > 1)
      splitting += filled * size * product_seconds(bits / 2, bits / 2) / real(count) / 2;
    const double cost =
        splitting + (filled + 3 * size) * product_seconds(state_bits, bits) / real(count);
    if (cost < best.second) best = {count, cost};
  }
  return best;
}

Rational exact_term(const Scheme& scheme, const SchemeMatrix& m, const Sequence& sequence, long n,
                    const Budget& budget) {
  const Steps steps(m);
  const double bits = real(n) * (sequence.bits_per_term + log2_of(scheme.growth));
  const auto [longest, seconds] = best_stretch(steps, n, bits / 2);
  long stretch = longest;
  budget.require_seconds(seconds * real(n) / 3, "this term");
  budget.require_memory(bits * real(steps.size * (steps.size + 2)) / 4, "this term");
  std::vector<Integer> state;
  for (const Rational& value : m.state) state.emplace_back(value * scheme.scale);
  for (long at = sequence.start(); at < n; at += stretch) {
    budget.report("binary splitting", real(at) / real(n));
    while (at + stretch > n) stretch /= 2;
    const Product product = product_of(steps, at, stretch, budget);
    const Rational factor = ratio(power(scheme.growth, stretch), product.bottom);
    std::vector<Integer> next(steps.size);
    parallel_ranges(steps.size, stretch >= 64 ? 1 : steps.size, [&](long begin, long end) {
      for (long i = begin; i < end; ++i) {
        for (long j = 0; j < steps.size; ++j)
          next[i] += product.entries[i * steps.size + j] * state[j];
        mpz_divexact(next[i].get_mpz_t(), next[i].get_mpz_t(), factor.get_den_mpz_t());
        next[i] *= factor.get_num();
      }
    });
    state = std::move(next);
  }
  const Poly bottom = common_denominator(m.output);
  Integer sum = 0;
  for (long j = 0; j < steps.size; ++j) sum += value_at(cleared(m.output[j], bottom), n) * state[j];
  // Not in lowest terms: the caller adds the schemes up first.
  return {sum, value_at(bottom, n) * scheme.scale * power(scheme.growth, n - sequence.start())};
}

/// A step at a time, with all divisions left to the end. Nothing if a divisor is not a unit.
std::optional<ulong> modular_term(const SchemeMatrix& m, long start, long n, nmod_t mod,
                                  const Budget& budget) {
  const Steps steps(m);
  Integer common = 1;
  for (const Rational& value : m.state) common = lcm(common, value.get_den());
  WordPoly state;
  for (const Rational& value : m.state) state.push_back(reduced(Rational(value * common), mod));
  ulong divisor = reduced(Rational(common), mod);
  std::vector<WordPoly> entries;
  for (const auto& e : steps.entries) entries.push_back(reduced(e.value, mod));
  const WordPoly bottom = reduced(steps.bottom, mod);
  WordPoly next(steps.size);
  for (long at = start; at < n; ++at) {
    if ((at - start) % 65536 == 1024) {
      if (std::gcd(divisor, mod.n) != 1) return std::nullopt;
      budget.require_seconds(2e-9 * real(n - at) * real(entries.size()), "this term");
      budget.report("modular steps", real(at) / real(n));
    }
    const ulong point = at % mod.n;
    std::ranges::fill(next, 0);
    for (std::size_t k = 0; k < entries.size(); ++k) {
      const auto& e = steps.entries[k];
      const ulong term = nmod_mul(evaluate(entries[k], point, mod), state[e.column], mod);
      next[e.row] = nmod_add(next[e.row], term, mod);
    }
    state.swap(next);
    divisor = nmod_mul(divisor, evaluate(bottom, point, mod), mod);
  }
  const Poly output_bottom = common_denominator(m.output);
  Integer sum = 0;
  for (long j = 0; j < steps.size; ++j)
    sum += value_at(cleared(m.output[j], output_bottom), n) * state[j];
  const Integer inverse = inverse_mod(value_at(output_bottom, n) * divisor, mod.n);
  if (inverse == 0) return std::nullopt;
  return floor_mod(sum * inverse, mod.n).get_ui();
}

}  // namespace

Integer far_term(const Sequence& sequence, long n, const Integer& modulus, const Budget& budget) {
  if (n < sequence.start()) return sequence.head[n];
  const long count = std::ssize(sequence.schemes);
  std::vector<SchemeMatrix> matrices;
  for (const Scheme& scheme : sequence.schemes) matrices.emplace_back(scheme, budget);
  if (modulus != 0 && modulus.fits_ulong_p()) {
    std::vector<std::optional<ulong>> residues(count);
    parallel_for(count, [&](long i) {
      residues[i] =
          modular_term(matrices[i], sequence.start(), n, word_modulus(modulus.get_ui()), budget);
    });
    Integer sum = 0;
    for (const auto& residue : residues) sum += residue.value_or(0);
    if (std::ranges::all_of(residues, [](const auto& residue) { return residue.has_value(); }))
      return sum;
    if (const auto all = by_prime_powers(sequence, n + 1, modulus, budget)) return all->back();
  }
  std::vector<Rational> parts(count);
  parallel_for(count, [&](long i) {
    parts[i] = exact_term(sequence.schemes[i], matrices[i], sequence, n, budget);
  });
  // The sum is an integer, so the parts rounded down after 64 more bits give it.
  Integer sum = count;
  for (const Rational& part : parts) sum += floor_div(part.get_num() << 64, part.get_den());
  ensure(sum - (sum >> 64 << 64) <= count, "a far term is an integer");
  return sum >> 64;
}

}  // namespace nwalk
