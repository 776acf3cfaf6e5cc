#include "algebra/src/asymptotics/extrapolate.hpp"

#include <algorithm>

#include "base/src/integers.hpp"

namespace nwalk {
namespace {

struct Sample {
  long n = 0;
  Ball value;  ///< a(n) / (growth^n n^power)
};

Ball larger(const Ball& a, const Ball& b) { return a.centre() < b.centre() ? b : a; }

/// The polynomial in 1/n through order + 1 samples that end at `last`, by divided differences.
std::vector<Ball> fit(const std::vector<Sample>& samples, long last, long order) {
  const long spacing = std::max(1L, last / (3 * order + 3));
  std::vector<Ball> x;
  std::vector<Ball> c;
  for (long i = 0; i <= order; ++i) {
    x.emplace_back(Rational(1, samples[last - i * spacing].n));
    c.push_back(samples[last - i * spacing].value);
  }
  for (long j = 1; j <= order; ++j) {
    for (long i = order; i >= j; --i) c[i] = (c[i] - c[i - 1]) / (x[i] - x[i - j]);
  }
  for (long j = order - 1; j >= 0; --j) {
    for (long i = j; i < order; ++i) c[i] = c[i] - x[j] * c[i + 1];
  }
  return c;
}

/// The coefficient of n^-index, from the order whose fits agree best.
std::optional<Ball> best_fit(const std::vector<Sample>& samples, long index) {
  const long last = std::ssize(samples) - 1;
  std::optional<Ball> best;
  Rational least_spread;
  for (long order = index + 1; order <= std::min(last / 4, 24L); ++order) {
    Numerics::budget().check();
    const Ball value = fit(samples, last, order)[index];
    Ball spread = (fit(samples, last, order - 1)[index] - value).size();
    for (const long other : {last - 1, last - 2, last * 7 / 8, last * 3 / 4}) {
      spread = larger(spread, (fit(samples, other, order)[index] - value).size());
    }
    if (best && spread.centre() >= least_spread) continue;
    least_spread = spread.centre();
    best = value.widened(spread * 8);
  }
  return best;
}

/// The last value, if the distance to it shrinks faster than any low power of n would let it.
std::optional<Ball> geometric_limit(const std::vector<Sample>& samples) {
  const auto spread_from = [&](long first) {
    Ball spread;
    for (long i = first; i < std::ssize(samples); ++i) {
      spread = larger(spread, (samples[i].value - samples.back().value).size());
    }
    return spread;
  };
  const Ball late = spread_from(std::ssize(samples) * 3 / 4);
  const Ball early = spread_from(std::ssize(samples) / 2);
  if (early * 3 < late * 10) return std::nullopt;
  return samples.back().value.widened(early < late * 10 ? late * 8 : late);
}

}  // namespace

Expansion extrapolate(const std::vector<Integer>& terms, const Number& growth,
                      const Rational& power_of_n, long modulus, long spacing, long count) {
  Expansion classes(modulus);
  for (long r = 0; r < modulus; r += spacing) {
    std::vector<Sample> samples;
    for (long n = r == 0 ? modulus : r; n < std::ssize(terms); n += modulus) {
      samples.push_back(
          {n, Ball(Rational(terms[n])) / (power(growth.ball(), n) * power(Ball(n), power_of_n))});
    }
    ClassExpansion& target = classes[r];
    target.end = ClassExpansion::End::undecided;
    if (samples.size() < 12 || samples.back().value.contains_zero()) continue;
    for (long index = 0; index < (power_of_n == 0 ? 1 : count); ++index) {
      const std::optional<Ball> constant =
          power_of_n == 0 ? geometric_limit(samples) : best_fit(samples, index);
      if (!constant || constant->real_part().accuracy() < 1) break;
      target.terms.push_back({Number(constant->real_part()), growth, power_of_n - index});
    }
    if (std::ssize(target.terms) == count) target.end = ClassExpansion::End::enough;
  }
  return classes;
}

}  // namespace nwalk
