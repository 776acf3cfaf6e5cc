// Which conditions on the falls are independent. A prime p is put for t, and numbers for the
// letters. The series then converge as p-adic integers, so a minor that is not 0 modulo a power of
// p is not the series 0.
#include <algorithm>
#include <random>

#include "algebra/src/linear/over_a_ring.hpp"
#include "base/src/integers.hpp"
#include "kernel/src/forms/block_system.hpp"

namespace nwalk {
namespace {

/// Each failure doubles the digits, and takes another prime.
constexpr long first_digits = 16;
constexpr ulong first_prime = 32003;

using Residues = std::vector<Integer>;

class PadicRank {
 public:
  PadicRank(const BlockSystem& system, ulong prime, long digits, const Budget& budget)
      : system_(system),
        prime_(prime),
        digits_(digits),
        modulus_(power(prime_, digits)),
        budget_(budget) {
    std::mt19937_64 random(prime);
    for (int v = 0; v < MultiPoly::max_variables; ++v) values_.emplace_back(random() % prime);
  }

  /// Too few, if the digits or the prime do not serve.
  std::vector<BlockSystem::Condition> run() {
    for (const bool with_roots : {false, true}) {
      for (int k = 0; k < std::ssize(system_.kernels); ++k) {
        const BlockKernel& kernel = system_.kernels[k];
        if (kernel.small > 0 && kernel.is_two_sided() == with_roots) try_kernel(k);
      }
    }
    return is_spoilt_ ? std::vector<BlockSystem::Condition>() : chosen_;
  }

 private:
  /// A row that is 1 at its pivot, and known modulo p^digits.
  struct Basic {
    Residues row;
    long pivot = 0;
    long digits = 0;
  };

  /// Adds p^degree times the value at z = 1/p, as a polynomial in x, from x^shift on.
  void add_value(Residues& sum, const MultiPoly& p, long degree, long shift) {
    p.for_each_term([&](const MultiPoly::Exponents& exponents, const Rational& coefficient) {
      const Integer inverse = inverse_mod(coefficient.get_den(), modulus_);
      is_spoilt_ = is_spoilt_ || inverse == 0;
      Integer term = coefficient.get_num() * inverse * power(prime_, degree - exponents[0]);
      for (std::size_t v = counter_variable + 1; v < exponents.size(); ++v)
        term *= power(values_[v], exponents[v]);
      const long j = exponents[counter_variable] + shift;
      sum.resize(std::max(std::ssize(sum), j + 1));
      sum[j] = (sum[j] + term) % modulus_;
    });
  }

  /// Leaves the quotient by a monic polynomial, and returns the remainder.
  Residues take_digit(Residues& p, const Residues& monic) const {
    const long degree = std::ssize(monic) - 1;
    p.resize(std::max(std::ssize(p), degree));
    for (long k = std::ssize(p) - 1; k >= degree; --k) {
      p[k] %= modulus_;
      for (long j = 0; j < degree; ++j) p[k - degree + j] -= p[k] * monic[j];
    }
    Residues rest(p.begin(), p.begin() + degree);
    p.erase(p.begin(), p.begin() + degree);
    return rest;
  }

  /// The kernel is -x^small modulo p, so each round makes one more digit right.
  Residues small_factor(const BlockKernel& kernel) {
    Residues whole;
    for (long j = 0; j < std::ssize(kernel.in_x); ++j)
      add_value(whole, kernel.in_x[j], kernel.in_x[kernel.small].degree(0), j);
    Residues small(kernel.small + 1);
    small.back() = 1;
    for (long round = 0; round < digits_; ++round) {
      Residues quotient = whole;
      const Residues rest = take_digit(quotient, small);
      for (long j = 0; j < kernel.small; ++j) small[j] = (small[j] - rest[j]) % modulus_;
    }
    return small;
  }

  void try_kernel(int kernel) {
    const Residues small = small_factor(system_.kernels[kernel]);
    for (int v = 0; v < std::ssize(system_.series) && !is_done(); ++v) {
      const BlockSystem::Series& series = system_.series[v];
      const auto exponent = [&](auto& powers) {
        return powers.contains(kernel) ? powers.at(kernel) : 0;
      };
      if (exponent(series.powers) == exponent(series.inherited)) continue;
      long degree = 0;
      for (const MultiPoly& p : series.numerators) degree = std::max(degree, p.degree(0));
      Rows<Integer> left(system_.unknowns);
      for (long k = 0; k < system_.unknowns; ++k)
        add_value(left[k], series.numerators[k], degree, 0);
      for (long digit = 0; digit < exponent(series.powers); ++digit) {
        Rows<Integer> rows(small.size() - 1);
        for (Residues& numerator : left) {
          const Residues rest = take_digit(numerator, small);
          for (std::size_t j = 0; j < rest.size(); ++j) rows[j].push_back(rest[j]);
        }
        for (long j = 0; j < std::ssize(rows) && digit >= exponent(series.inherited); ++j) {
          if (!is_done() && is_new(std::move(rows[j]))) chosen_.push_back({v, kernel, digit, j});
        }
      }
    }
  }

  bool is_new(Residues row) {
    budget_.report("the conditions on the falls", real(chosen_.size()) / real(system_.unknowns));
    long digits = digits_;
    for (const Basic& basic : basis_) {
      const Integer factor = row[basic.pivot] % modulus_;
      if (factor == 0) continue;
      digits = std::min(digits, basic.digits);
      for (std::size_t k = 0; k < row.size(); ++k) row[k] -= factor * basic.row[k];
    }
    const Integer known = power(prime_, digits);
    Integer common = known;
    for (Integer& entry : row) common = gcd(common, entry %= known);
    if (common == known) return false;
    for (Integer& entry : row) entry /= common;
    const long pivot =
        std::ranges::find_if(row, [&](auto& e) { return e % prime_ != 0; }) - row.begin();
    const Integer inverse = inverse_mod(row[pivot], known);
    for (Integer& entry : row) entry = entry * inverse % known;
    for (; common > 1; common /= prime_) --digits;
    basis_.push_back({std::move(row), pivot, digits});
    return true;
  }

  bool is_done() const { return std::ssize(chosen_) == system_.unknowns; }

  const BlockSystem& system_;
  Integer prime_;
  long digits_;
  Integer modulus_;
  const Budget& budget_;
  Residues values_;         ///< Of the letters.
  bool is_spoilt_ = false;  ///< Whether the prime divides a denominator.
  std::vector<Basic> basis_;
  std::vector<BlockSystem::Condition> chosen_;
};

}  // namespace

std::vector<BlockSystem::Condition> independent_conditions(const BlockSystem& system,
                                                           const Budget& budget) {
  ulong prime = first_prime;
  for (long digits = first_digits;; digits *= 2, prime = n_nextprime(prime, 1)) {
    budget.check();
    std::vector<BlockSystem::Condition> chosen = PadicRank(system, prime, digits, budget).run();
    if (std::ssize(chosen) == system.unknowns) return chosen;
  }
}

}  // namespace nwalk
