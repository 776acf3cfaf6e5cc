// Division of exponent vectors by oriented relations, on long or on Integer.
#pragma once

#include <algorithm>
#include <bit>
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

  /// `typical` are relations of the usual size. Without `shortcuts`, reduce() never leaps.
  Reducer(const std::vector<Vector>& typical, const Shortcuts* shortcuts, double max_work,
          const Budget& budget)
      : shortcuts_(shortcuts), work_left_(max_work), budget_(budget) {
    const long axes = std::min(std::ssize(typical[0]) - 1, max_indexed_axes);
    const long level_bits = axes <= few_axes ? fine_level_bits : coarse_level_bits;
    levels_ = (1L << level_bits) + 1;
    for (long i = 1; i <= axes; ++i) {
      Entry size = 0;
      for (const Vector& v : typical) size = std::max<Entry>({size, v[i], -v[i]});
      shifts_.push_back(std::max(bit_length(size) - level_bits, 0L));
    }
    rows_.resize(axes);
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

  /// Whether the head of v divides the positive part of m.
  static bool divides(const Vector& v, const Vector& m) {
    for (std::size_t i = 1; i < v.size(); ++i) {
      if (v[i] > m[i] && v[i] > 0) return false;
    }
    return true;
  }

  const std::vector<Vector>& relations() const { return relations_; }

  void add(Vector v) {
    relations_.push_back(std::move(v));
    index_.resize(ceil_div(std::ssize(relations_), 64) * block_words());
    toggle(std::ssize(relations_) - 1);
  }

  /// The last relation takes its place.
  void remove(long index) {
    const long last = std::ssize(relations_) - 1;
    toggle(index);
    if (index != last) {
      toggle(last);
      relations_[index].swap(relations_[last]);
      toggle(index);
    }
    relations_.pop_back();
  }

  /// Calls visit(index) on the relations whose heads divide m, until it returns true.
  template <class Visit>
  bool any_divisor(const Vector& m, Visit visit) {
    for (long axis = 0; axis < std::ssize(rows_); ++axis)
      rows_[axis] = axis * levels_ + level_of(m, axis);
    spend(real(relations_.size()) / 16 + (std::is_same_v<Entry, long> ? 50 : 400));
    const Word* block = index_.data();
    for (long first = 0; first < std::ssize(relations_); first += 64, block += block_words()) {
      Word candidates = ~Word{0};
      for (const long row : rows_) candidates &= block[row];
      for (; candidates != 0; candidates &= candidates - 1) {
        const long index = first + std::countr_zero(candidates);
        if (divides(relations_[index], m) && visit(index)) return true;
      }
    }
    return false;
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
  static constexpr long max_indexed_axes = 64;
  static constexpr long few_axes = 16;
  static constexpr long fine_level_bits = 5;
  static constexpr long coarse_level_bits = 2;

  bool step(Vector& m) {
    return any_divisor(m, [&](long index) {
      subtract(m, times_within(m, relations_[index]), relations_[index]);
      return true;
    });
  }

  long block_words() const { return std::ssize(shifts_) * levels_; }

  /// The leading bits of v on an axis, from 0. A divisor has no higher level.
  long level_of(const Vector& v, long axis) const {
    const Entry level = std::clamp<Entry>(((v[axis + 1] - 1) >> shifts_[axis]) + 1, 0, levels_ - 1);
    if constexpr (std::is_same_v<Entry, long>) {
      return level;
    } else {
      return level.get_si();
    }
  }

  void toggle(long relation) {
    Word* words = &index_[relation / 64 * block_words()];
    for (long axis = 0; axis < std::ssize(shifts_); ++axis, words += levels_) {
      for (long level = level_of(relations_[relation], axis); level < levels_; ++level)
        words[level] ^= Word{1} << relation % 64;
    }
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
  std::vector<long> shifts_;  ///< By axis.
  long levels_ = 0;
  /// For each 64 relations, each axis and each level: a bit for those of that level or less.
  std::vector<Word> index_;
  std::vector<long> rows_;  ///< The words of a block that any_divisor() reads.
  double work_left_;
  double unchecked_ = 0;
  const Budget& budget_;
};

}  // namespace nwalk
