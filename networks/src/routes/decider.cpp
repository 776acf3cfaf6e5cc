#include "networks/src/routes/decider.hpp"

namespace nwalk::routing {
namespace {

/// The search starts with this much work, and gets this many times more at each try.
constexpr long first_cap = 40;
constexpr long cap_growth = 4;

}  // namespace

bool Decider::can_escape(const Trip& trip, Direction end) {
  region_ = search_.nodes(end);
  std::ranges::sort(region_);
  region_.erase(std::unique(region_.begin(), region_.end()), region_.end());
  machine_.lay_out_region(scene_, trip, end, region_);
  return contraction_.has_route(machine_, trip.max_stack, budget_);
}

bool Decider::has_route(const Trip& trip) {
  // With more work than this, contracting the whole network is quicker.
  const long arcs = scene_.graph.arc_count();
  const long last_cap = arcs / 8 + arcs * arcs / 200'000;
  for (long cap = first_cap; cap <= std::min(last_cap, 4 * arcs); cap *= cap_growth) {
    if (cap == first_cap) search_.start(trip);
    if (const std::optional<bool> found = search_.run(cap)) return *found;
    if (!can_escape(trip, forward) || !can_escape(trip, backward)) return false;
  }
  machine_.lay_out(scene_);
  for (const Direction d : {forward, backward}) machine_.attach(d, trip.ends[d], trip.protocols[d]);
  return contraction_.has_route(machine_, trip.max_stack, budget_);
}

}  // namespace nwalk::routing
