// The exponents that the heads use cut each axis into intervals, and the search works on the ranks
// of those: small integers, whatever the size of the generators.
#include "semigroup/src/frobenius/staircase.hpp"

#include <algorithm>
#include <atomic>
#include <limits>
#include <mutex>
#include <optional>

#include "base/src/integers.hpp"
#include "base/src/parallel.hpp"

namespace nwalk {
namespace {

constexpr long heads_for_two_threads = 80;

using Ranks = std::vector<int>;

/// The cells from `low` to `high`, both included, and the heads that still matter there.
struct Box {
  Ranks low;
  Ranks high;
  Ranks heads;  ///< One after the other.
};

class Staircase {
 public:
  Staircase(const Generators& a, const std::vector<Exponents>& basis, const Budget& budget)
      : a_(a.begin() + 1, a.end()), axes_(std::ssize(a_)), cuts_(axes_, {0}), budget_(budget) {
    for (long i = 0; i < axes_; ++i) {
      for (const Exponents& v : basis) {
        if (v[i + 1] > 0) cuts_[i].push_back(v[i + 1]);
      }
      std::ranges::sort(cuts_[i]);
      cuts_[i].erase(std::unique(cuts_[i].begin(), cuts_[i].end()), cuts_[i].end());
      whole_.low.push_back(0);
      whole_.high.push_back(static_cast<int>(cuts_[i].size()) - 2);
    }
    for (const Exponents& v : basis) {
      for (long i = 0; i < axes_; ++i) {
        whole_.heads.push_back(std::ranges::lower_bound(cuts_[i], v[i + 1]) - cuts_[i].begin());
      }
    }
    // Upper bounds of a_i times the top of each interval, in units that make them fit a long.
    shift_ = std::max(0L, bit_length(top_sum(whole_.high)) - 60);
    tops_.resize(axes_);
    for (long i = 0; i < axes_; ++i) {
      for (long r = 1; r < std::ssize(cuts_[i]); ++r) {
        const Integer top = a_[i] * (cuts_[i][r] - 1);
        tops_[i].push_back(Integer(-(-top >> shift_)).get_si());
      }
    }
  }

  Integer largest() {
    search(whole_, 0);
    return best_;
  }

  void for_each_corner(const std::function<void(const Exponents&)>& visit) {
    visit_ = visit;
    search(whole_, 0);
  }

  AperyTotals totals() {
    AperyTotals totals;
    add_up(whole_, totals);
    totals.sum /= 2;
    totals.squares /= 12;
    return totals;
  }

 private:
  Integer top_sum(const Ranks& cell) const {
    Integer sum = 0;
    for (long i = 0; i < axes_; ++i) sum += a_[i] * (cuts_[i][cell[i] + 1] - 1);
    return sum;
  }

  /// Shrinks the box where a head exceeds `low` on one axis only, and drops the heads that neither
  /// divide a cell nor touch the box. Returns whether it shrank, or nothing if it is all covered.
  std::optional<bool> cut_by_heads(Box& box, bool keep_touching) const {
    bool shrank = false;
    auto kept = box.heads.begin();
    for (auto head = box.heads.begin(); head != box.heads.end(); head += axes_) {
      int outside = 0;
      int above_low = 0;
      long axis = 0;
      for (long i = 0; i < axes_; ++i) {
        outside += std::max(0, head[i] - box.high[i]);
        above_low += head[i] > box.low[i] ? 1 : 0;
        axis = head[i] > box.low[i] ? i : axis;
      }
      if (above_low == 0) return std::nullopt;
      if (above_low == 1 && outside == 0) {
        box.high[axis] = head[axis] - 1;
        shrank = true;
        outside = 1;
      }
      if (outside <= (keep_touching ? 1 : 0)) kept = std::copy_n(head, axes_, kept);
    }
    box.heads.erase(kept, box.heads.end());
    return shrank;
  }

  /// An outer corner is stopped on each axis by a head, which it otherwise covers. So it lies above
  /// the meet of the heads that can stop it on one axis (Roune's slice algorithm). Also, it has to
  /// beat the best so far.
  std::optional<bool> raise_low(Box& box) const {
    constexpr int unset = std::numeric_limits<int>::max();
    Ranks meets(axes_ * axes_, unset);
    for (auto head = box.heads.begin(); head != box.heads.end(); head += axes_) {
      long touched = -1;
      for (long i = 0; i < axes_; ++i) touched = head[i] > box.high[i] ? i : touched;
      for (long i = std::max(touched, 0L); i < (touched < 0 ? axes_ : touched + 1); ++i) {
        if (head[i] <= box.low[i]) continue;
        int* meet = &meets[i * axes_];
        for (long j = 0; j < axes_; ++j) meet[j] = std::min(meet[j], head[j]);
      }
    }
    const Ranks before = box.low;
    long slack = -scaled_best_;
    for (long i = 0; i < axes_; ++i) {
      if (meets[i * axes_] == unset) return std::nullopt;
      --meets[i * axes_ + i];
      for (long j = 0; j < axes_; ++j) box.low[j] = std::max(box.low[j], meets[i * axes_ + j]);
      slack += tops_[i][box.high[i]];
    }
    if (slack <= 0) return std::nullopt;
    for (long i = 0; i < axes_; ++i) {
      if (box.low[i] > box.high[i]) return std::nullopt;
      while (tops_[i][box.high[i]] - tops_[i][box.low[i]] >= slack) ++box.low[i];
    }
    return box.low != before;
  }

  /// Cuts off the upper part of the box, at the median of the heads on the axis where most of them
  /// lie. Nothing if no head divides a cell.
  std::optional<Box> split(Box& box) const {
    std::vector<Ranks> inside(axes_);
    for (auto head = box.heads.begin(); head != box.heads.end(); head += axes_) {
      if (!std::equal(head, head + axes_, box.high.begin(), std::less_equal())) continue;
      for (long i = 0; i < axes_; ++i) {
        if (head[i] > box.low[i]) inside[i].push_back(head[i]);
      }
    }
    const auto most = std::ranges::max_element(inside, {}, [](const Ranks& r) { return r.size(); });
    if (most->empty()) return std::nullopt;
    const auto median = most->begin() + std::ssize(*most) / 2;
    std::nth_element(most->begin(), median, most->end());
    Box upper = box;
    upper.low[most - inside.begin()] = *median;
    box.high[most - inside.begin()] = *median - 1;
    return upper;
  }

  void search(Box box, int depth) {
    if (std::ssize(box.heads) > 16 * axes_) budget_.report("corners");
    for (bool changed = true; changed;) {
      const auto shrank = cut_by_heads(box, true);
      if (!shrank) return;
      if (*shrank) continue;
      const auto raised = raise_low(box);
      if (!raised) return;
      changed = *raised;
    }
    if (std::optional<Box> upper = split(box)) {
      const auto half = [&](long i) { search(std::move(i == 0 ? *upper : box), depth + 1); };
      if (depth < 12 && std::ssize(box.heads) > heads_for_two_threads * axes_)
        return parallel_for(2, half);
      half(0);
      return half(1);
    }
    const Integer sum = top_sum(box.high);
    const std::scoped_lock lock(mutex_);
    if (visit_) {
      Exponents corner{0};
      for (long i = 0; i < axes_; ++i) corner.emplace_back(cuts_[i][box.high[i] + 1] - 1);
      return visit_(corner);
    }
    if (sum <= best_) return;
    best_ = sum;
    scaled_best_ = Integer(sum >> shift_).get_si();
  }

  /// Adds the number of vectors, twice their sum, and twelve times the sum of their squares. In a
  /// box, the variance along an axis of n points is (n^2 - 1) / 12.
  void add_up(Box box, AperyTotals& totals) const {
    if (std::ssize(box.heads) > 16 * axes_) budget_.report("boxes");
    for (std::optional<bool> shrank = true; *shrank;) {
      shrank = cut_by_heads(box, false);
      if (!shrank) return;
    }
    if (std::optional<Box> upper = split(box)) {
      add_up(std::move(*upper), totals);
      return add_up(std::move(box), totals);
    }
    Integer count = 1;
    Integer ends = 0;
    Integer spread = 0;
    for (long i = 0; i < axes_; ++i) {
      const Integer points = cuts_[i][box.high[i] + 1] - cuts_[i][box.low[i]];
      count *= points;
      spread += a_[i] * a_[i] * (points * points - 1);
      ends += a_[i] * (cuts_[i][box.high[i] + 1] - 1 + cuts_[i][box.low[i]]);
    }
    totals.count += count;
    totals.sum += count * ends;
    totals.squares += count * (3 * ends * ends + spread);
  }

  Generators a_;
  long axes_;
  std::vector<std::vector<Integer>> cuts_;
  const Budget& budget_;
  Box whole_;
  long shift_ = 0;
  std::vector<std::vector<long>> tops_;
  std::function<void(const Exponents&)> visit_;  ///< If it is set, no corner is passed over.
  std::mutex mutex_;
  Integer best_ = 0;
  std::atomic<long> scaled_best_ = -1;
};

}  // namespace

bool is_bounded(const std::vector<Exponents>& basis) {
  const auto on_axis = [](const Exponents& v) {
    return std::ranges::count_if(v, [](const Integer& x) { return x > 0; }) == 1;
  };
  return std::ranges::count_if(basis, on_axis) == std::ssize(basis[0]) - 1;  // It is minimal.
}

Integer largest_under_staircase(const Generators& a, const std::vector<Exponents>& basis,
                                const Budget& budget) {
  return Staircase(a, basis, budget).largest();
}

void for_each_corner(const Generators& a, const std::vector<Exponents>& basis,
                     const std::function<void(const Exponents&)>& visit, const Budget& budget) {
  Staircase(a, basis, budget).for_each_corner(visit);
}

AperyTotals totals_under_staircase(const Generators& a, const std::vector<Exponents>& basis,
                                   const Budget& budget) {
  return Staircase(a, basis, budget).totals();
}

}  // namespace nwalk
