// Schemes on GMP integers. Each slot is kept times scale * growth^(n - start), with one scale and
// one growth for all schemes, so every division is exact.
#include <algorithm>
#include <set>

#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/parallel.hpp"
#include "sequences/src/terms/unroll.hpp"

namespace nwalk {
namespace {

constexpr long steps_between_checks = 8;

/// The value of a polynomial with integer coefficients, if Horner's rule stays within a word.
std::optional<long> small_value(const Poly& p, long n) {
  const fmpz* c = p.raw()->coeffs;
  long value = 0;
  for (long i = p.degree(); i >= 0; --i) {
    if (COEFF_IS_MPZ(c[i]) || __builtin_mul_overflow(value, n, &value) ||
        __builtin_add_overflow(value, c[i], &value)) {
      return std::nullopt;
    }
  }
  return value;
}

class IntegerRun {
 public:
  IntegerRun(const Scheme& scheme, const Integer& scale, Integer growth)
      : scheme_(scheme), growth_(std::move(growth)), slots_(scheme.slots()) {
    for (long i = 0; i < std::ssize(scheme.state); ++i) slots_[i] = scheme.state[i] * scale;
    next_.resize(scheme.state.size());
    const std::set<int> sources(scheme.next.begin(), scheme.next.end());
    only_moves_ = growth_ == 1 && sources.size() == scheme.next.size();
  }

  /// Gives the scaled term at n, and moves to n + 1.
  void step(long n, Integer& term) {
    long slot = std::ssize(scheme_.state);
    for (const Scheme::Line& line : scheme_.lines) {
      sum_ = 0;
      for (const Scheme::Term& t : line.terms) {
        const Integer& factor = at(t.coefficient, n);
        if (factor == 1) {
          sum_ += slots_[t.slot];
        } else if (factor == -1) {
          sum_ -= slots_[t.slot];
        } else {
          mpz_addmul(sum_.get_mpz_t(), slots_[t.slot].get_mpz_t(), factor.get_mpz_t());
        }
      }
      Integer& result = slots_[slot++];
      if (const Integer& divisor = at(line.divisor, n); divisor == 1) {
        result.swap(sum_);
      } else {
        mpz_divexact(result.get_mpz_t(), sum_.get_mpz_t(), divisor.get_mpz_t());
      }
    }
    term = slots_[scheme_.output];
    for (long i = 0; i < std::ssize(next_); ++i) {
      if (only_moves_) {
        next_[i].swap(slots_[scheme_.next[i]]);
      } else {
        next_[i] = slots_[scheme_.next[i]] * growth_;
      }
    }
    std::swap_ranges(next_.begin(), next_.end(), slots_.begin());
  }

 private:
  const Integer& at(const Poly& p, long n) {
    if (const std::optional<long> small = small_value(p, n)) return value_ = *small;
    const fmpz* c = p.raw()->coeffs;
    value_ = 0;
    for (long i = p.degree(); i >= 0; --i) {
      if (i < p.degree()) value_ *= n;
      if (COEFF_IS_MPZ(c[i])) {
        mpz_add(value_.get_mpz_t(), value_.get_mpz_t(), COEFF_TO_PTR(c[i]));
      } else {
        value_ += c[i];
      }
    }
    return value_;
  }

  const Scheme& scheme_;
  Integer growth_;
  std::vector<Integer> slots_;
  std::vector<Integer> next_;
  bool only_moves_ = false;  ///< Whether the next state needs no copy.
  Integer sum_;
  Integer value_;
};

}  // namespace

void unroll_on_integers(const Sequence& sequence, long last, const TermSink& sink,
                        const Budget& budget) {
  Integer scale = 1;
  Integer growth = 1;
  for (const Scheme& scheme : sequence.schemes) {
    scale = lcm(scale, scheme.scale);
    growth = lcm(growth, scheme.growth);
  }
  std::vector<IntegerRun> runs;
  for (const Scheme& scheme : sequence.schemes) runs.emplace_back(scheme, scale, growth);
  std::vector<std::vector<Integer>> parts(runs.size());
  const double bits_per_length =
      (sequence.bits_per_term + log2_of(growth) + 1) * real(runs.size() + 1);
  const auto count_from = [&](long first) {
    const long fitting = terms_at_a_time(bits_per_length * real(first + terms_per_block), budget);
    return std::min({fitting, terms_per_block, last + 1 - first});
  };
  const auto run_from = [&](long first) {
    parallel_for(std::ssize(runs), [&](long r) {
      parts[r].resize(count_from(first));
      for (long i = 0; i < std::ssize(parts[r]); ++i) {
        if (i % steps_between_checks == 0) budget.check();
        runs[r].step(first + i, parts[r][i]);
      }
    });
  };
  run_from(sequence.start());
  for (long first = sequence.start(); first <= last; first += count_from(first)) {
    budget.report("terms", real(first) / real(last + 1));
    const long count = count_from(first);
    std::vector<Integer> terms(count);
    parallel_ranges(count, 32, [&](long begin, long end) {
      Integer divisor = scale * power(growth, first + begin - sequence.start());
      Integer rest;
      for (long i = begin; i < end; ++i, divisor *= growth) {
        mpz_ptr term = terms[i].get_mpz_t();
        for (const auto& part : parts) terms[i] += part[i];
        const auto twos = mpz_scan1(divisor.get_mpz_t(), 0);  // These go by a shift.
        ensure(mpz_divisible_2exp_p(term, twos) != 0, "a term is an integer");
        terms[i] >>= twos;
        mpz_tdiv_qr(term, rest.get_mpz_t(), term, Integer(divisor >> twos).get_mpz_t());
        ensure(rest == 0, "a term is an integer");
      }
    });
    alongside([&] { run_from(first + count); }, [&] { sink(terms); });
  }
}

}  // namespace nwalk
