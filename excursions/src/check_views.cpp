// The check of the views, from their definition. It shares no code with the builder.
//
// A list of placed views describes a set R if it is the narrow view R, or if it is a right view E
// and a left view L with
//
//   seed(E) <= R <= E    and    L = the union of R and holes(E).
//
// The seed is E down to its depth. The holes are the points of E's periodic set that are not in E,
// and lie above the least point of the seed. By induction on the length, the views of every N-walk
// describe its cut set, if each step and each cut of each single view is right. Those are finitely
// many equations between sets that are periodic outside a window.
#include <fmt/format.h>

#include <algorithm>
#include <boost/dynamic_bitset.hpp>
#include <mutex>
#include <numeric>
#include <nwalk/views.hpp>
#include <set>

#include "base/src/integers.hpp"
#include "base/src/parallel.hpp"

namespace nwalk {
namespace {

using ViewKind = View::Kind;

bool has_distance(const View& view, long distance) {
  return std::ranges::binary_search(view.points, distance) ||
         std::ranges::any_of(view.repeating, [&](long first) {
           return distance >= first && (distance - first) % view.period == 0;
         });
}

bool in_period_of(const View& view, long distance) {
  return std::ranges::any_of(view.repeating,
                             [&](long first) { return (distance - first) % view.period == 0; });
}

/// The points of one class modulo `unit` from `low` to `high`. Each set that is compared here lies
/// in that class, and repeats or is empty beyond the window, with whole periods to spare.
class Frame {
 public:
  using Set = boost::dynamic_bitset<>;

  Frame(long centre, long radius, long unit)
      : unit_(unit), low_(centre - 2 * radius), size_(4 * radius / unit + 1), sure_(size_) {
    sure_.set(size_ / 4, size_ / 2 + 1, true);
  }

  Set points(const View& view, long position) const {
    const long direction = view.kind == ViewKind::right ? -1 : 1;
    Set set(size_);
    for (const long distance : view.points) mark(set, position + direction * distance, 0);
    for (const long distance : view.repeating) {
      mark(set, position + direction * distance, direction * view.period);
    }
    return set;
  }
  Set periodic(const View& right, long position) const {
    Set set(size_);
    for (const long distance : right.repeating) {
      for (const long step : {right.period, -right.period}) mark(set, position - distance, step);
    }
    return set;
  }
  Set from(long least) const { return ~Set(size_) << ceil_div(least - low_, unit_); }
  Set seed(const View& right, long at) const { return points(right, at) & from(at - right.depth); }
  Set holes(const View& right, long at) const { return periodic(right, at) - points(right, at); }

  /// The sum with an N-step less its least jump.
  Set plus(const Set& set, const Jumps& step) const {
    Set sum(size_);
    for (const long jump : step) sum |= set << (jump - step.front()) / unit_;
    return sum;
  }

  /// A sum is wrong near the lower edge, so only the middle half counts.
  bool equal(const Set& a, const Set& b) const { return !(a ^ b).intersects(sure_); }
  bool within(const Set& a, const Set& b) const { return !(a - b).intersects(sure_); }

 private:
  /// Adds x, x + step, ... up to the edge, or x alone for the step 0. x is not past the edge.
  void mark(Set& set, long x, long step) const {
    if ((x - low_) % unit_ != 0) return;
    const long places = step / unit_;
    for (long i = (x - low_) / unit_; i >= 0 && i < size_; i += step == 0 ? size_ : places)
      set.set(i);
  }

  long unit_;
  long low_;
  long size_;
  Set sure_;
};

class ViewCheck {
 public:
  explicit ViewCheck(const Views& views) : all_(views) {
    for (const Step& step : views.steps.steps()) {
      for (const long jump : step.jumps) unit_ = std::gcd(unit_, jump - step.jumps.front());
      widest_ = std::max(widest_, step.jumps.back() - step.jumps.front());
    }
    unit_ = std::max(unit_, 1L);
  }

  std::string run(const Budget& budget) {
    if (!std::ranges::all_of(all_.views, [&](const View& v) { return is_well_formed(v); }) ||
        !are_views(all_.start)) {
      return "a view is malformed";
    }
    const Frame frame = frame_for(View(), 0, all_.start, 0);
    if (!describes(frame, all_.start, 0, frame.from(0) - frame.from(1))) {
      return "the start does not describe {0}";
    }
    std::mutex mutex;
    std::set<std::pair<long, std::string>> faults;
    parallel_for(all_.size(), [&](long id) {
      budget.report("verifying");
      std::string fault = fault_of(all_.views[id]);
      const std::scoped_lock lock(mutex);
      if (!fault.empty()) faults.emplace(id, std::move(fault));
    });
    return faults.empty()
               ? ""
               : fmt::format("view {}: {}", faults.begin()->first + 1, faults.begin()->second);
  }

 private:
  const View& view(const Placed& placed) const { return all_.views[placed.view]; }

  bool are_views(const std::vector<Placed>& list) const {
    return std::ranges::all_of(list, [&](auto& p) { return p.view >= 0 && p.view < all_.size(); });
  }

  /// What the argument above assumes of one view.
  bool is_well_formed(const View& v) const {
    const auto on_grid = [&](long k) { return k >= 0 && k % unit_ == 0; };
    const bool narrow = v.kind == ViewKind::narrow;
    if (!std::ranges::is_sorted(v.points) || !std::ranges::all_of(v.points, on_grid) ||
        !std::ranges::all_of(v.repeating, on_grid) || !on_grid(v.period) ||
        narrow != v.repeating.empty() || narrow != (v.period == 0) || !has_distance(v, 0) ||
        std::ssize(v.next) != all_.steps.size() ||
        !std::ranges::all_of(v.next, [&](auto& list) { return are_views(list); }) ||
        !std::ranges::all_of(v.cuts, [&](auto& cut) { return are_views(cut.result); })) {
      return false;
    }
    for (long k = 0; k < std::ssize(v.cuts); ++k) {
      if (v.cuts[k].position != v.depth - 1 - k) return false;
    }
    if (v.kind != ViewKind::right) return v.depth == 0;
    for (long k = 0; k <= extent(v); k += unit_) {
      const bool in = has_distance(v, k);
      if (in ? !in_period_of(v, k) : in_period_of(v, k) && k >= v.depth) return false;
    }
    return has_distance(v, v.depth);
  }

  /// Past this distance a view only repeats.
  static long extent(const View& v) {
    return std::max({v.points.empty() ? 0 : v.points.back(),
                     v.repeating.empty() ? 0 : std::ranges::max(v.repeating), v.depth});
  }

  /// A frame for a view at `position`, and for the list moved by `shift`. If a view of the list is
  /// in another class modulo the gcd, it has no point in the frame, and fails each comparison.
  Frame frame_for(const View& v, long position, const std::vector<Placed>& list, long shift) const {
    long reach = std::abs(position) + extent(v);
    long period = std::max(v.period, unit_);
    for (const Placed& placed : list) {
      reach = std::max(reach, std::abs(placed.position + shift) + extent(view(placed)));
      period = std::lcm(period, std::max(view(placed).period, unit_));
    }
    return {floor_mod(position, unit_), (reach / unit_ + 2) * unit_ + widest_ + period, unit_};
  }

  bool is_one(const std::vector<Placed>& list, ViewKind kind) const {
    return list.size() == 1 && list[0].sign == 1 && view(list[0]).kind == kind;
  }

  bool describes(const Frame& frame, const std::vector<Placed>& list, long shift,
                 const Frame::Set& set) const {
    const auto points = [&](int i) {
      return frame.points(view(list[i]), list[i].position + shift);
    };
    if (list.empty()) return set.none();
    if (is_one(list, ViewKind::narrow)) return set.any() && frame.equal(points(0), set);
    if (list.size() != 2 || !is_one({list[0]}, ViewKind::right) ||
        !is_one({list[1]}, ViewKind::left)) {
      return false;
    }
    const long max = list[0].position + shift;
    return set.any() && frame.within(frame.seed(view(list[0]), max), set) &&
           frame.within(set, points(0)) &&
           frame.equal(points(1), set | frame.holes(view(list[0]), max));
  }

  bool step_is_right(const View& v, const Jumps& step, const std::vector<Placed>& next) const {
    const long shift = -step.front();
    const Frame frame = frame_for(v, 0, next, shift);
    const Frame::Set sum = frame.plus(frame.points(v, 0), step);
    if (v.kind == ViewKind::narrow) return describes(frame, next, shift, sum);
    if (!is_one(next, v.kind)) return false;
    const View& to = view(next[0]);
    const long at = next[0].position + shift;
    if (!frame.equal(frame.points(to, at), sum)) return false;
    if (v.kind == ViewKind::left) return true;
    const Frame::Set grown = frame.plus(frame.seed(v, 0), step);
    return frame.within(frame.seed(to, at), grown) &&
           frame.equal(grown | frame.plus(frame.holes(v, 0), step), grown | frame.holes(to, at));
  }

  bool cut_is_right(const View& v, const View::Cut& cut) const {
    const Frame frame = frame_for(v, cut.position, cut.result, 0);
    const Frame::Set rest = frame.points(v, cut.position) & frame.from(0);
    std::vector<Placed> result = cut.result;
    if (v.kind == ViewKind::left) {
      return is_one(result, ViewKind::left) &&
             frame.equal(frame.points(view(result[0]), result[0].position), rest);
    }
    if (v.kind == ViewKind::right) {
      if (result.empty()) return false;
      const Placed taken = result.back();
      result.pop_back();
      if (taken.sign != -1 || view(taken).kind != ViewKind::left ||
          !frame.equal(frame.points(view(taken), taken.position),
                       frame.periodic(v, cut.position) & frame.from(0))) {
        return false;
      }
    }
    return describes(frame, result, 0, rest);
  }

  std::string fault_of(const View& v) const {
    // N-steps of one shape mostly have one result, which needs one test.
    std::set<std::pair<Jumps, std::vector<std::tuple<int, long, int>>>> tested;
    for (long s = 0; s < all_.steps.size(); ++s) {
      const Jumps& step = all_.steps.steps()[s].jumps;
      Jumps shape = step;
      for (long& jump : shape) jump -= step.front();
      std::vector<std::tuple<int, long, int>> result;
      for (const Placed& to : v.next[s]) {
        result.emplace_back(to.view, to.position - step.front(), to.sign);
        if (v.depth + to.position < view(to).depth - std::ssize(view(to).cuts)) {
          return fmt::format("the N-step {} leads to a position without a cut", to_string(step));
        }
      }
      if (tested.emplace(shape, result).second && !step_is_right(v, step, v.next[s])) {
        return fmt::format("the N-step {} gives a wrong view", to_string(step));
      }
    }
    for (const View::Cut& cut : v.cuts) {
      if (!cut_is_right(v, cut)) return fmt::format("the cut at {} is wrong", cut.position);
    }
    return "";
  }

  const Views& all_;
  long unit_ = 0;
  long widest_ = 0;
};

}  // namespace

std::string find_fault(const Views& views, const Budget& budget) {
  return ViewCheck(views).run(budget);
}

}  // namespace nwalk
