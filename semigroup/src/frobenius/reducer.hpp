// Division of exponent vectors by oriented relations, on long or on Integer.
#pragma once

#include <algorithm>
#include <cstdint>
#include <nwalk/budget.hpp>
#include <nwalk/numbers.hpp>
#include <utility>
#include <vector>

#include "base/src/integers.hpp"
#include "semigroup/src/frobenius/shortcuts.hpp"

namespace nwalk {

/// Thrown when the entries outgrow a long, or the work its allowance.
struct Overflow {};
struct OutOfWork {};

/// x -= q y. Entries stay below 2^61, so that a sum of a few cannot overflow.
inline void subtract_multiple(long& x, long q, long y) {
  long product = 0;
  if (__builtin_mul_overflow(q, y, &product) || __builtin_sub_overflow(x, product, &x) ||
      x > (1L << 61) || x < -(1L << 61)) {
    throw Overflow();
  }
}
inline void subtract_multiple(Integer& x, const Integer& q, const Integer& y) {
  mpz_submul(x.get_mpz_t(), q.get_mpz_t(), y.get_mpz_t());
}

template <class Entry>
class Reducer {
 public:
  using Vector = std::vector<Entry>;
  using Mask = std::uint64_t;

  /// `typical` are relations of the usual size. Without `shortcuts`, reduce() never leaps.
  Reducer(const std::vector<Vector>& typical, const Shortcuts* shortcuts, double max_work,
          const Budget& budget)
      : shortcuts_(shortcuts), work_left_(max_work), budget_(budget) {
    const long axes = std::ssize(typical[0]) - 1;
    const long levels = std::clamp(64 / axes, 1L, 12L);
    for (long i = 1; i <= std::min(axes, 64L); ++i) {
      Entry size = 0;
      for (const Vector& v : typical) size = std::max<Entry>({size, v[i], -v[i]});
      for (long level = 0; level < levels; ++level) {
        thresholds_.emplace_back(i, size / levels * level + size % levels * level / levels);
      }
    }
  }

  static Vector converted(const Exponents& v) {
    if constexpr (std::is_same_v<Entry, long>) {
      Vector result;
      for (const Integer& x : v) {
        if (bit_length(x) > 60) throw Overflow();
        result.push_back(x.get_si());
      }
      return result;
    } else {
      return v;
    }
  }

  /// The thresholds that v exceeds. A divisor's are among those of its multiple.
  Mask signature(const Vector& v) const {
    Mask mask = 0;
    for (const auto& [i, threshold] : thresholds_) mask = mask << 1 | Mask{v[i] > threshold};
    return mask;
  }

  /// Whether the head of v divides the positive part of m.
  static bool divides(const Vector& v, const Vector& m) {
    for (std::size_t i = 1; i < v.size(); ++i) {
      if (v[i] > m[i] && v[i] > 0) return false;
    }
    return true;
  }

  const std::vector<Vector>& relations() const { return relations_; }

  void add(Vector v) {
    signatures_.push_back(signature(v));
    relations_.push_back(std::move(v));
  }

  void remove(long index) {
    signatures_.erase(signatures_.begin() + index);
    relations_.erase(relations_.begin() + index);
  }

  void spend(double work) {
    work_left_ -= work;
    if (work_left_ < 0) throw OutOfWork();
    if ((unchecked_ += work) < 1e5) return;
    unchecked_ = 0;
    budget_.check();
  }

  /// Subtracts relations from m until no head divides it.
  ///
  /// A few short relations can take turns for an astronomical number of steps. So a long reduction
  /// leaps: to a vertex of its coset, and along its own net move since the last power of two.
  void reduce(Vector& m) {
    Vector checkpoint;
    Vector move;
    for (long steps = 1, due = 24; step(m); ++steps) {
      if (shortcuts_ == nullptr) continue;
      if (!checkpoint.empty()) {
        move = checkpoint;
        subtract(move, 1, m);
        if (const Entry times = times_within(m, move); times > 4) {
          subtract(m, times, move);
          leapt_ = true;
        }
      }
      if (steps < due) continue;
      due *= 2;
      if (Exponents wide(m.begin(), m.end()); shortcuts_->improve(wide)) {
        m = converted(wide);
        leapt_ = true;
      }
      checkpoint = m;
    }
  }

  /// Whether a reduction has subtracted a relation that is not one of relations().
  bool leapt() const { return leapt_; }

  static void subtract(Vector& m, const Entry& times, const Vector& v) {
    for (std::size_t i = 0; i < m.size(); ++i) subtract_multiple(m[i], times, v[i]);
  }

 private:
  bool step(Vector& m) {
    const Vector* v = divisor(m);
    if (v != nullptr) subtract(m, times_within(m, *v), *v);
    return v != nullptr;
  }

  const Vector* divisor(const Vector& m) {
    const Mask absent = ~signature(m);
    const long count = std::ssize(signatures_);
    long i = 0;
    while (i < count && ((signatures_[i] & absent) != 0 || !divides(relations_[i], m))) ++i;
    spend(static_cast<double>(i) / 2 + (std::is_same_v<Entry, long> ? 50 : 400));
    return i < count ? &relations_[i] : nullptr;
  }

  /// How often the head of v fits into m.
  static Entry times_within(const Vector& m, const Vector& v) {
    Entry times = -1;
    Entry fits = 0;
    for (std::size_t i = 1; i < m.size() && times != 0; ++i) {
      if (v[i] <= 0) continue;
      fits = m[i] / v[i];
      if (times < 0 || fits < times) times = fits;
    }
    return times;
  }

  const Shortcuts* shortcuts_;
  bool leapt_ = false;
  std::vector<Vector> relations_;
  std::vector<Mask> signatures_;
  std::vector<std::pair<long, Entry>> thresholds_;
  double work_left_;
  double unchecked_ = 0;
  const Budget& budget_;
};

}  // namespace nwalk
