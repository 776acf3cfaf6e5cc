// Closes the views under steps and cuts, from the set {0}.
#include <algorithm>
#include <numeric>
#include <nwalk/views.hpp>
#include <set>
#include <unordered_map>

#include "automaton/src/explore.hpp"
#include "excursions/src/excursions.hpp"
#include "excursions/src/right_ends.hpp"
#include "walks/src/parser.hpp"
#include "walks/src/reduced.hpp"

namespace nwalk {
namespace {

using Kind = View::Kind;

/// A cut and its result take about this much memory.
constexpr double bytes_per_cut = 200;

/// The elements of an end from k on, less the least of them, which comes second.
std::pair<End, long> from_on(const End& end, long k) {
  while (!end.contains(k)) ++k;
  Bits rest = end.prefix(std::max(k, length_of(end.gaps)) + end.period());
  drop_below(rest, k);
  return {end_of(rest, end.period()), k};
}

class ViewBuilder {
 public:
  ViewBuilder(const StepSet& steps, const Budget& budget)
      : result_{steps, {}, {}},
        shapes_(jumps_of(steps)),
        unit_(shapes_.unit()),
        rights_(shapes_, budget),
        budget_(budget) {
    long fall = 0;
    for (const Step& step : steps.steps()) fall = std::max(fall, -step.jumps.front());
    if (real(fall) + real(shapes_.widest) * real(unit_) > 2 * real(max_reduced_jump)) {
      fail_limit("the views take jumps up to the limit of 10^9; divide the jumps by their gcd");
    }
  }

  Views run(long start) {
    result_.start = views_of(Bits(1, 1), 0);
    start_ = std::min(start, 0L);
    for (int stepped = 0; !uncut_.empty() || stepped < result_.size();) {
      budget_.report("views");
      if (stepped < result_.size()) {
        add_steps(stepped++);
      } else {
        add_cuts(uncut_.extract(uncut_.begin()).value());
      }
    }
    return in_order();
  }

 private:
  /// What a view is made from, and the lowest position at which a step leaves it.
  struct Origin {
    const Bits* shape = nullptr;
    const End* left = nullptr;
    int right = -1;
    long lowest = 0;
  };

  int add(Kind kind, Origin origin, const Bits& first_points, long period) {
    require_views(result_.size() + 1, result_.steps.size(), budget_);
    View view{kind};
    view.period = period * unit_;
    for_each_element(first_points, [&](long k) {
      (k < length_of(first_points) - period ? view.points : view.repeating).push_back(k * unit_);
    });
    if (kind == Kind::right) view.depth = rights_.depth(origin.right) * unit_;
    origin.lowest = view.depth;
    origins_.push_back(origin);
    result_.views.push_back(std::move(view));
    return result_.size() - 1;
  }

  int add_end(Kind kind, Origin origin, const End& end) {
    return add(kind, origin, end.prefix(length_of(end.gaps) + end.period()), end.period());
  }

  int left_view(End end) {
    const auto [place, added] = left_views_.try_emplace(std::move(end));
    if (added) place->second = add_end(Kind::left, {.left = &place->first}, place->first);
    return place->second;
  }

  int right_view(int end) {
    const auto [place, added] = right_views_.try_emplace(end);
    if (added) place->second = add_end(Kind::right, {.right = end}, rights_.end(end));
    return place->second;
  }

  /// The views of the set with this shape and minimum.
  std::vector<Placed> views_of(const Bits& shape, long min) {
    if (shape.empty()) return {};
    const auto [place, added] = by_shape_.try_emplace(shape);
    if (added) place->second = new_views_of(place->first);
    std::vector<Placed> views = place->second;
    for (Placed& placed : views) placed.position += min;
    return views;
  }

  std::vector<Placed> new_views_of(const Bits& shape) {
    const std::optional<int> right = rights_.of_shape(shape);
    if (!right) return {{add(Kind::narrow, {.shape = &shape}, shape, 0), 0}};
    const End& end = rights_.end(*right);
    const long width = width_of(shape);
    Bits filled = shape;  // with the holes of the right end
    filled.resize(width + 1 + end.period());
    for (long k = 0; k < length_of(filled); ++k) {
      if (end.in_periodic_set(width - k) && !end.contains(width - k)) filled.set(k);
    }
    return {{right_view(*right), width * unit_}, {left_view(end_of(filled, end.period())), 0}};
  }

  /// At the position 0, after an N-step of this shape whose least jump is 0.
  std::vector<Placed> after(const Origin& origin, int shape) {
    const Offsets& offsets = shapes_.shapes[shape];
    if (origin.left != nullptr) return {{left_view(*origin.left + offsets), 0}};
    if (origin.shape == nullptr) {
      return {{right_view(rights_.next(origin.right, shape)), offsets.back() * unit_}};
    }
    require_sumset(*origin.shape, offsets, result_.size(), budget_);
    return views_of(sumset_(*origin.shape, offsets), 0);
  }

  void add_steps(int id) {
    std::vector<std::vector<Placed>> by_shape(shapes_.shapes.size());
    for (int s = 0; s < std::ssize(by_shape); ++s) by_shape[s] = after(Origin(origins_[id]), s);
    View& view = result_.views[id];
    const long lowest = id < std::ssize(result_.start)
                            ? start_
                            : view.depth;  // The first views are those of the start.
    for (long s = 0; s < result_.steps.size(); ++s) {
      for (Placed& to : view.next.emplace_back(by_shape[shapes_.shape_of[s]])) {
        to.position += result_.steps.steps()[s].jumps.front();
        if (lowest + to.position >= origins_[to.view].lowest) continue;
        origins_[to.view].lowest = lowest + to.position;
        uncut_.insert(to.view);
      }
    }
  }

  std::vector<Placed> cut(const Origin& origin, long position) {
    const long first = ceil_div(-position, unit_);  // the first point that stays, from the left
    if (origin.left != nullptr) {
      auto [rest, rise] = from_on(*origin.left, first);
      return {{left_view(std::move(rest)), position + rise * unit_}};
    }
    if (origin.shape != nullptr) {
      Bits rest = *origin.shape;
      const long rise = drop_below(rest, first);
      return views_of(rest, position + rise * unit_);
    }
    // The cut reaches into the seed, so the set is now all of the end that is left, and the left
    // table has made it the whole periodic set.
    const End& end = rights_.end(origin.right);
    Bits rest = position < 0 ? Bits() : end.prefix(position / unit_ + 1);
    trim(rest);
    std::vector<Placed> result = views_of(mirrored(rest), position - width_of(rest) * unit_);
    long top = -first;
    while (!end.in_periodic_set(top)) --top;
    Bits periodic(end.period());
    for (long k = 0; k < end.period(); ++k) periodic[k] = end.in_periodic_set(top - k);
    result.push_back({left_view(end_of(periodic, end.period())), position - top * unit_, -1});
    return result;
  }

  void add_cuts(int id) {
    const Origin origin = origins_[id];
    const long highest = result_.views[id].depth - 1 - std::ssize(result_.views[id].cuts);
    cuts_ += highest + 1 - origin.lowest;
    budget_.require_memory(bytes_per_cut * real(cuts_), "the views");
    for (long position = highest; position >= origin.lowest; --position) {
      budget_.check();
      View::Cut next{position, cut(origin, position)};
      result_.views[id].cuts.push_back(std::move(next));
    }
  }

  Views in_order() {
    const int root = result_.size();  // It leads to all.
    std::vector<int> order = triangular_order(root, [&](int id) {
      std::vector<int> targets(id == root ? root : 0);
      std::iota(targets.begin(), targets.end(), 0);
      for (long s = 0; id != root && s < result_.steps.size(); ++s) {
        for (const Placed& to : result_.views[id].next[s]) targets.push_back(to.view);
      }
      return targets;
    });
    order.erase(order.begin());
    std::ranges::stable_sort(order, {}, [&](int id) { return result_.views[id].kind; });
    std::vector<int> names(root);
    for (int i = 0; i < root; ++i) names[order[i]] = i;
    const auto rename = [&](std::vector<Placed>& list) {
      for (Placed& placed : list) placed.view = names[placed.view];
    };
    Views sorted{result_.steps, result_.start, {}};
    rename(sorted.start);
    for (const int id : order) {
      View& view = sorted.views.emplace_back(std::move(result_.views[id]));
      std::ranges::for_each(view.next, rename);
      for (View::Cut& each : view.cuts) rename(each.result);
    }
    return sorted;
  }

  Views result_;
  Normalized shapes_;
  long unit_;
  long start_ = 0;
  long cuts_ = 0;
  RightEnds rights_;
  const Budget& budget_;
  std::vector<Origin> origins_;
  std::unordered_map<Bits, std::vector<Placed>> by_shape_;
  std::map<End, int> left_views_;
  std::map<int, int> right_views_;
  std::set<int> uncut_;  ///< The views that lack a cut.
  Sumset sumset_;
};

}  // namespace

Views build_views(const StepSet& steps, const Budget& budget) {
  refuse_rules(steps, "the automaton of the views");
  return views_from(steps, 0, budget);
}

Views views_from(const StepSet& steps, long start, const Budget& budget) {
  return ViewBuilder(steps, budget).run(start);
}

}  // namespace nwalk
