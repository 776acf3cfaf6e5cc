// Schemes modulo one word.
#include <algorithm>
#include <numeric>
#include <set>

#include "algebra/src/polynomials/word_poly.hpp"
#include "algebra/src/terms/unroll.hpp"
#include "base/src/integers.hpp"
#include "base/src/parallel.hpp"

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

  /// Gives the term at n, and moves to n + 1.
  ulong step(long n) {
    const ulong point = n % mod_.n;
    auto coefficient = coefficients_.begin();
    for (long i = 0; i < std::ssize(divisors_); ++i) {
      ulong sum = 0;
      for (const Scheme::Term& term : scheme_.lines[i].terms) {
        const ulong factor = evaluate(*coefficient++, point, mod_);
        sum = nmod_add(sum, nmod_mul(factor, slots_[term.slot], mod_), mod_);
      }
      if (!divisors_[i].empty()) sum = nmod_div(sum, evaluate(divisors_[i], point, mod_), mod_);
      slots_[next_.size() + i] = sum;
    }
    const ulong term = slots_[scheme_.output];
    for (long i = 0; i < std::ssize(next_); ++i) next_[i] = slots_[scheme_.next[i]];
    std::ranges::copy(next_, slots_.begin());
    return term;
  }

 private:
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
    parallel_for(std::ssize(runs), [&](long r) {
      for (long i = 0; i < count; ++i) parts[r][i] = runs[r].step(first + i);
    });
    std::vector<Integer> terms(count);
    for (const auto& part : parts) {
      for (long i = 0; i < count; ++i) terms[i] += part[i];
    }
    sink(terms);
  }
  return true;
}

}  // namespace nwalk
