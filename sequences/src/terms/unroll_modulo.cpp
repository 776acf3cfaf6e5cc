// Schemes modulo one word.
#include <algorithm>
#include <numeric>
#include <set>

#include "algebra/src/polynomials/word_poly.hpp"
#include "base/src/integers.hpp"
#include "base/src/parallel.hpp"
#include "sequences/src/terms/unroll.hpp"

namespace nwalk {
namespace {

constexpr long residues_per_block = 16 * terms_per_block;
/// The sum, and what the methods of Sequence::modulo_prime_power hold.
constexpr double bytes_per_residue = 40;

bool divisors_are_units(const Sequence& sequence, long last, nmod_t mod, const Budget& budget) {
  std::set<WordPoly> divisors;
  for (const Scheme& scheme : sequence.schemes) {
    for (const Rational& value : scheme.state) {
      if (gcd(value.get_den(), mod.n) != 1) return false;
    }
    for (const Scheme::Line& line : scheme.lines) divisors.insert(reduced(line.divisor, mod));
  }
  for (const WordPoly& divisor : divisors) {
    ulong product = 1;
    const long end = divisor.size() == 1 ? sequence.start() : last;
    for (long n = sequence.start(); n <= end && product != 0; ++n) {
      if (n % 65536 == 0) budget.check();
      product = nmod_mul(product, evaluate(divisor, n % mod.n, mod), mod);
    }
    if (std::gcd(product, mod.n) != 1) return false;
  }
  return true;
}

/// 1 / p(n) for `count` values of n from `first` on, all units. By Montgomery's trick, that takes
/// one inversion, and three products for each.
std::vector<ulong> inverse_values(const WordPoly& p, long first, long count, nmod_t mod) {
  std::vector<ulong> values(count);
  std::vector<ulong> inverses(count);
  ulong product = 1;
  for (long i = 0; i < count; ++i) {
    inverses[i] = product;
    values[i] = evaluate(p, (first + i) % mod.n, mod);
    product = nmod_mul(product, values[i], mod);
  }
  ulong inverse = nmod_inv(product, mod);
  for (long i = count - 1; i >= 0; --i) {
    inverses[i] = nmod_mul(inverses[i], inverse, mod);
    inverse = nmod_mul(inverse, values[i], mod);
  }
  return inverses;
}

class WordRun {
 public:
  WordRun(const Scheme& scheme, nmod_t mod) : scheme_(scheme), mod_(mod) {
    for (const Rational& value : scheme.state) slots_.push_back(reduced(value, mod));
    next_ = slots_;
    slots_.resize(scheme.slots());
    for (const Scheme::Line& line : scheme.lines) {
      const bool fixed = line.divisor.degree() == 0;
      const ulong factor = fixed ? reduced(Rational(1 / line.divisor[0]), mod) : 1;
      divisors_.push_back(fixed ? WordPoly() : reduced(line.divisor, mod));
      for (const Scheme::Term& term : line.terms) {
        coefficients_.push_back(reduced(term.coefficient * Integer(factor), mod));
      }
    }
  }

  /// Gives `count` terms from `first` on, and moves past them.
  void advance(long first, long count, ulong* terms) {
    std::vector<std::vector<ulong>> inverses(divisors_.size());
    for (long done = 0; done < count; done += terms_per_block) {
      const long batch = std::min(terms_per_block, count - done);
      for (std::size_t i = 0; i < divisors_.size(); ++i) {
        if (!divisors_[i].empty())
          inverses[i] = inverse_values(divisors_[i], first + done, batch, mod_);
      }
      for (long k = 0; k < batch; ++k) terms[done + k] = step(first + done + k, inverses, k);
    }
  }

 private:
  /// The divisor of line i, if it has one, has the inverse inverses[i][k] at n.
  ulong step(long n, const std::vector<std::vector<ulong>>& inverses, long k) {
    const ulong point = n % mod_.n;
    auto coefficient = coefficients_.begin();
    for (long i = 0; i < std::ssize(divisors_); ++i) {
      ulong sum = 0;
      for (const Scheme::Term& term : scheme_.lines[i].terms) {
        const ulong factor = evaluate(*coefficient++, point, mod_);
        sum = nmod_add(sum, nmod_mul(factor, slots_[term.slot], mod_), mod_);
      }
      if (!inverses[i].empty()) sum = nmod_mul(sum, inverses[i][k], mod_);
      slots_[next_.size() + i] = sum;
    }
    const ulong term = slots_[scheme_.output];
    for (long i = 0; i < std::ssize(next_); ++i) next_[i] = slots_[scheme_.next[i]];
    std::ranges::copy(next_, slots_.begin());
    return term;
  }

  const Scheme& scheme_;
  nmod_t mod_;
  std::vector<WordPoly> coefficients_;
  std::vector<WordPoly> divisors_;  ///< Empty where it is a constant, which the coefficients hold.
  std::vector<ulong> slots_;
  std::vector<ulong> next_;
};

bool unroll_by_prime_powers(const Sequence& sequence, long last, const Integer& modulus,
                            const TermSink& sink, const Budget& budget) {
  const std::optional<WordPoly> residues = by_prime_powers(sequence, last + 1, modulus, budget);
  for (long first = sequence.start(); residues && first <= last; first += residues_per_block) {
    budget.report("terms", real(first) / real(last + 1));
    std::vector<Integer> terms(residues->begin() + first,
                               residues->begin() + std::min(first + residues_per_block, last + 1));
    sink(terms);
  }
  return residues.has_value();
}

}  // namespace

std::optional<WordPoly> by_prime_powers(const Sequence& sequence, long count,
                                        const Integer& modulus, const Budget& budget) {
  if (!sequence.modulo_prime_power || !modulus.fits_ulong_p()) return std::nullopt;
  budget.require_memory(bytes_per_residue * real(count), "this many residues");
  const nmod_t mod = word_modulus(modulus.get_ui());
  n_factor_t primes;
  n_factor_init(&primes);
  n_factor(&primes, mod.n, 1);
  WordPoly sum;
  for (int i = 0; i < primes.num; ++i) {
    const PrimePower q{primes.p[i], primes.exp[i], n_pow(primes.p[i], primes.exp[i])};
    const std::optional<WordPoly> terms = sequence.modulo_prime_power(q, count, budget);
    if (!terms) return std::nullopt;
    // Chinese remaindering: this is 1 modulo q, and 0 modulo the rest.
    const ulong rest = mod.n / q.value;
    const ulong unit = nmod_mul(rest, n_invmod(rest % q.value, q.value), mod);
    sum.resize(count);
    _nmod_vec_scalar_addmul_nmod(sum.data(), terms->data(), count, unit, mod);
  }
  return sum;
}

bool unroll_modulo(const Sequence& sequence, long last, const Integer& modulus,
                   const TermSink& sink, const Budget& budget) {
  if (!modulus.fits_ulong_p()) return false;
  const nmod_t mod = word_modulus(modulus.get_ui());
  if (!divisors_are_units(sequence, last, mod, budget))
    return unroll_by_prime_powers(sequence, last, modulus, sink, budget);
  std::vector<WordRun> runs;
  for (const Scheme& scheme : sequence.schemes) runs.emplace_back(scheme, mod);
  std::vector parts(runs.size(), std::vector<ulong>(residues_per_block));
  for (long first = sequence.start(); first <= last; first += residues_per_block) {
    budget.report("terms", real(first) / real(last + 1));
    const long count = std::min(residues_per_block, last + 1 - first);
    parallel_for(std::ssize(runs), [&](long r) { runs[r].advance(first, count, parts[r].data()); });
    std::vector<Integer> terms(count);
    for (const auto& part : parts) {
      for (long i = 0; i < count; ++i) terms[i] += part[i];
    }
    sink(terms);
  }
  return true;
}

}  // namespace nwalk
