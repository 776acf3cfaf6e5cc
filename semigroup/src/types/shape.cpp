#include "semigroup/src/types/shape.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "base/src/fail.hpp"
#include "base/src/integers.hpp"

namespace nwalk {

Bits& Sumset::operator()(const Bits& set, const Offsets& offsets) {
  shifted_ = set;
  shifted_.resize(set.size() + offsets.back());
  sum_ = shifted_;
  for (long i = 1; i < std::ssize(offsets); ++i) {
    shifted_ <<= offsets[i] - offsets[i - 1];
    // A long progression of offsets is added by doubling.
    const long step = i + 1 < std::ssize(offsets) ? offsets[i + 1] - offsets[i] : 0;
    long run = 1;
    while (std::ssize(offsets) > 16 && i + run < std::ssize(offsets) &&
           offsets[i + run] == offsets[i] + run * step)
      ++run;
    if (run <= 16) {
      sum_ |= shifted_;
      continue;
    }
    Bits block = shifted_;
    for (long done = 1; done < run; done *= 2)
      block |= block << (std::min(done, run - done) * step);
    sum_ |= block;
    shifted_ <<= (run - 1) * step;
    i += run - 1;
  }
  return sum_;
}

void require_sumset(const Bits& set, const Offsets& offsets, long kept, const Budget& budget) {
  const double bits = real(length_of(set) + offsets.back());
  if (bits < 1e5) return;
  budget.require_memory(bits * real(kept / 2 + 4) / 8, "the reachable sets");
  budget.require_seconds(bits * real(offsets.size()) * 2e-11, "one sumset");
  budget.check();
}

void trim(Bits& bits) {
  long length = length_of(bits);
  while (length > 0 && !bits[length - 1]) --length;
  bits.resize(length);
}

long drop_below(Bits& bits, long k) {
  const auto first = k <= 0 ? bits.find_first() : bits.find_next(k - 1);
  const auto dropped = std::min(first, bits.size());
  bits >>= dropped;
  bits.resize(bits.size() - dropped);
  return static_cast<long>(dropped);
}

Bits mirrored(const Bits& bits) {
  Bits result(bits.size());
  for_each_element(bits, [&](long k) { result.set(width_of(bits) - k); });
  return result;
}

long gcd_of(const Offsets& offsets) {
  return std::accumulate(offsets.begin(), offsets.end(), 0L,
                         [](long a, long b) { return std::gcd(a, b); });
}

Offsets mirrored(const Offsets& offsets) {
  Offsets result(offsets.rbegin(), offsets.rend());
  for (long& offset : result) offset = offsets.back() - offset;
  return result;
}

Normalized::Normalized(const std::vector<std::vector<long>>& steps) {
  for (const auto& step : steps) {
    for (const long jump : step) gcd = std::gcd(gcd, jump - step.front());
  }
  std::map<Offsets, int> known;
  for (const auto& step : steps) {
    Offsets offsets = step;
    for (long& offset : offsets) offset = (offset - step.front()) / unit();
    widest = std::max(widest, offsets.back());
    const auto [place, added] = known.try_emplace(offsets, shapes.size());
    if (added) shapes.push_back(offsets);
    shape_of.push_back(place->second);
  }
}

// A shape grows without bound only if some N-step repeats, and then its period divides the gcd of
// that N-step's shape.
std::vector<long> periods_of(const Normalized& steps) {
  if (steps.widest > 2'000'000'000) {
    fail_limit("an N-step is wider than the limit of 2 * 10^9 times the gcd of the shapes");
  }
  std::set<long> periods;
  for (const Offsets& offsets : steps.shapes) {
    const long gcd = gcd_of(offsets);
    for (long d = 1; d * d <= gcd; ++d) {
      if (gcd % d == 0) periods.insert({d, gcd / d});
    }
  }
  return {periods.begin(), periods.end()};
}

}  // namespace nwalk
