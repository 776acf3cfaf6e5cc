// Schemes modulo many 24-bit primes, 32 at a time, followed by Chinese remaindering.
//
// The slots of a scheme can be fractions far larger than the terms that they add up to. Residues
// pay for the size of the terms only.
#include <algorithm>
#include <map>
#include <memory>

#include "algebra/src/linear/vector_loops.hpp"
#include "algebra/src/polynomials/crt.hpp"
#include "base/src/integers.hpp"
#include "base/src/parallel.hpp"
#include "sequences/src/terms/unroll.hpp"

namespace nwalk {
namespace {

constexpr long least_prime = 1L << (lane_prime_bits - 1);
constexpr double bits_per_prime = lane_prime_bits - 1;

/// A scheme as a LaneProgram. The values are its slots, then the cells that `fresh` hands out.
struct Compiled {
  LaneProgram program;
  std::map<Rational, int> constants;
  std::vector<std::pair<int, int>> inverses;  ///< (cell, index among all varying divisors)
  int size = 0;
  int n = 0;  ///< The cell that holds n.

  int fresh() { return size++; }
  int constant(const Rational& value) {
    const auto [place, added] = constants.try_emplace(value, size);
    if (added) ++size;
    return place->second;
  }
  void emit(int target, std::vector<std::array<int, 2>> pairs) {
    while (std::ssize(pairs) > max_products_per_sum) {
      const int partial = fresh();
      emit(partial, {pairs.end() - max_products_per_sum, pairs.end()});
      pairs.resize(pairs.size() - max_products_per_sum);
      pairs.push_back({partial, constant(1)});
    }
    program.sums.push_back({target, static_cast<int>(pairs.size())});
    program.pairs.insert(program.pairs.end(), pairs.begin(), pairs.end());
  }
};

/// Horner's rule in n on each line. `divisors` collects the primitive parts that vary with n.
Compiled compile(const Scheme& scheme, std::vector<Poly>& divisors) {
  Compiled code;
  code.size = scheme.slots();
  code.n = code.fresh();
  int slot = static_cast<int>(scheme.state.size());
  for (const Scheme::Line& line : scheme.lines) {
    const Poly varying = line.divisor.primitive();
    const Rational fixed = line.divisor.leading() / varying.leading();
    long degree = 0;
    for (const Scheme::Term& t : line.terms) degree = std::max(degree, t.coefficient.degree());
    for (long k = degree; k >= 0; --k) {
      std::vector<std::array<int, 2>> pairs;
      for (const Scheme::Term& t : line.terms) {
        const Rational factor = t.coefficient[k] / fixed;
        if (factor != 0) pairs.push_back({t.slot, code.constant(factor)});
      }
      if (k < degree) pairs.push_back({slot, code.n});
      code.emit(slot, pairs);
    }
    if (varying.degree() > 0) {
      const auto index = std::ranges::find(divisors, varying) - divisors.begin();
      if (index == std::ssize(divisors)) divisors.push_back(varying);
      code.inverses.emplace_back(code.fresh(), index);
      code.emit(slot, {{slot, code.inverses.back().first}});
    }
    ++slot;
  }
  return code;
}

/// All schemes modulo one group of primes.
class LaneRun {
 public:
  LaneRun(const Sequence& sequence, const std::vector<Compiled>& codes, const ulong* primes)
      : sequence_(sequence), codes_(codes) {
    for (int i = 0; i < lane_count; ++i) {
      primes_.primes[i] = real(primes[i]);
      primes_.reciprocals[i] = 1 / primes_.primes[i];
    }
    for (long s = 0; s < std::ssize(codes); ++s) {
      auto& values = values_.emplace_back(codes[s].size);
      std::ranges::transform(sequence.schemes[s].state, values.begin(),
                             [&](const Rational& value) { return residues(value); });
      for (const auto& [value, cell] : codes[s].constants) values[cell] = residues(value);
    }
  }

  /// Writes the residues of `count` terms from `first` on, one term every `stride` words.
  void advance(long first, long count, const std::vector<Poly>& divisors, ulong* out, long stride) {
    std::vector<Lanes> inverses(divisors.size() * count);
    for (long d = 0; d < std::ssize(divisors); ++d) {
      const double constant = divisors[d][0].get_d();
      const double slope = divisors[d][1].get_d();
      for (long i = 0; i < count; ++i) {
        inverses[d * count + i].fill(constant + slope * real(first + i));
      }
    }
    invert_all(inverses, primes_);
    std::vector<Lanes> sums(count);
    std::vector<Lanes> next;
    for (long s = 0; s < std::ssize(codes_); ++s) {
      const Scheme& scheme = sequence_.schemes[s];
      std::vector<Lanes>& values = values_[s];
      next.resize(scheme.next.size());
      for (long i = 0; i < count; ++i) {
        values[codes_[s].n].fill(real(first + i));
        for (const auto& [cell, d] : codes_[s].inverses) values[cell] = inverses[d * count + i];
        run(codes_[s].program, primes_, values.data());
        for (int lane = 0; lane < lane_count; ++lane) sums[i][lane] += values[scheme.output][lane];
        for (long k = 0; k < std::ssize(next); ++k) next[k] = values[scheme.next[k]];
        std::ranges::copy(next, values.begin());
      }
    }
    for (long i = 0; i < count; ++i) {
      for (int lane = 0; lane < lane_count; ++lane) {
        out[i * stride + lane] =
            floor_mod(static_cast<long>(sums[i][lane]), static_cast<long>(primes_.primes[lane]));
      }
    }
  }

 private:
  Lanes residues(const Rational& value) const {
    Lanes result;
    for (int i = 0; i < lane_count; ++i) {
      const auto p = static_cast<ulong>(primes_.primes[i]);
      ulong r = mpz_fdiv_ui(value.get_num_mpz_t(), p);
      if (value.get_den() != 1) r = r * n_invmod(mpz_fdiv_ui(value.get_den_mpz_t(), p), p) % p;
      result[i] = r > p / 2 ? real(r) - real(p) : real(r);
    }
    return result;
  }

  const Sequence& sequence_;
  const std::vector<Compiled>& codes_;
  LanePrimes primes_{};
  std::vector<std::vector<Lanes>> values_;
};

/// Up to `count` primes, the largest first, that divide no denominator.
std::vector<ulong> choose_primes(long count, const Sequence& sequence,
                                 const std::vector<Compiled>& codes) {
  Integer denominators = 1;
  for (const Scheme& scheme : sequence.schemes) {
    for (const Rational& value : scheme.state) denominators = lcm(denominators, value.get_den());
  }
  for (const Compiled& code : codes) {
    for (const auto& c : code.constants) denominators = lcm(denominators, c.first.get_den());
  }
  std::vector<ulong> primes;
  for (ulong p = 2 * least_prime - 1; p > least_prime && std::ssize(primes) < count; p -= 2) {
    if (n_is_prime(p) != 0 && mpz_fdiv_ui(denominators.get_mpz_t(), p) != 0) primes.push_back(p);
  }
  return primes;
}

}  // namespace

bool unroll_on_primes(const Sequence& sequence, long last, const TermSink& sink,
                      const Budget& budget) {
  std::vector<Poly> divisors;
  std::vector<Compiled> codes;
  double cells = 0;
  for (const Scheme& scheme : sequence.schemes) {
    codes.push_back(compile(scheme, divisors));
    cells += codes.back().size;
  }
  // A divisor that is smaller than every prime is a unit modulo each.
  const auto is_small = [&](const Poly& d) {
    return d.degree() == 1 && abs(d[0]) + d[1] * last < least_prime;
  };
  if (last >= least_prime || !std::ranges::all_of(divisors, is_small)) return false;
  const auto primes_for = [&](long n) {
    return static_cast<long>((real(n) * sequence.bits_per_term + 2) / bits_per_prime) + 1;
  };
  const long groups = ceil_div(primes_for(last), lane_count);
  const long stride = groups * lane_count;
  const std::vector<ulong> primes = choose_primes(stride, sequence, codes);
  if (std::ssize(primes) < stride) return false;
  budget.require_memory((cells + terms_per_block) * real(stride) * 8, "the residues");

  std::vector<std::unique_ptr<LaneRun>> runs(groups);
  parallel_for(groups, [&](long g) {
    budget.check();
    runs[g] = std::make_unique<LaneRun>(sequence, codes, &primes[g * lane_count]);
  });
  std::vector<ulong> residues(terms_per_block * stride);
  for (long first = sequence.start(); first <= last; first += terms_per_block) {
    budget.report("terms", real(first) / real(last + 1));
    const long count = std::min(terms_per_block, last + 1 - first);
    parallel_for(groups, [&](long g) {
      budget.check();
      runs[g]->advance(first, count, divisors, &residues[g * lane_count], stride);
    });
    const Crt crt({primes.begin(), primes.begin() + primes_for(first + count - 1)});
    std::vector<Integer> terms(count);
    parallel_ranges(count, 16, [&](long begin, long end) {
      Crt::Worker worker(crt);
      for (long i = begin; i < end; ++i) terms[i] = worker.combine(&residues[i * stride]);
    });
    sink(terms);
  }
  return true;
}

}  // namespace nwalk
