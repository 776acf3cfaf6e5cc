#include "output/src/walks/walk_picture.hpp"

#include <algorithm>

#include "base/src/integers.hpp"
#include "output/src/syntax/svg.hpp"
#include "walks/src/point_set.hpp"

namespace nwalk {
namespace {

constexpr long max_detailed_length = 60;
constexpr long max_detailed_height = 90;
constexpr long max_samples = 1500;

/// The set is not empty.
std::pair<long, long> extent(std::span<const Progression> set) {
  return {std::ranges::min(set, {}, &Progression::first).first,
          std::ranges::max(set, {}, &Progression::last).last};
}

void draw_edges(Plot& plot, const Walk& walk, const Reach& reach, double radius) {
  std::vector<Point> ends;
  std::vector<Point> points;
  for (long n = 0; n < reach.size(); ++n) {
    for (const long y : reach.points(n)) {
      points.push_back({real(n), real(y)});
      if (n == std::ssize(walk)) continue;
      for (const long jump : walk[n]) {
        if (contains(reach[n + 1], y + jump))
          ends.insert(ends.end(), {points.back(), {real(n + 1), real(y + jump)}});
      }
    }
  }
  plot.segments(ends, radius > 2.5 ? R"(stroke="#222" stroke-width="1.5")"
                                   : R"(stroke="#555" stroke-width="0.6")");
  plot.dots(points, radius, R"(fill="#222")");
}

void draw_band(Plot& plot, const Reach& reach, long every) {
  std::vector<Point> outline;
  std::vector<Point> top;
  for (long n = 0; n < reach.size() && !reach[n].empty(); ++n) {
    if (n % every != 0 && n + 1 != reach.size()) continue;
    const auto [low, high] = extent(reach[n]);
    outline.push_back({real(n), real(low)});
    top.push_back({real(n), real(high)});
  }
  outline.insert(outline.end(), top.rbegin(), top.rend());
  plot.area(outline, R"(fill="#888" fill-opacity="0.35" stroke="#555")");
}

std::vector<Point> path_of(const Jumps& jumps, long start, long every) {
  std::vector<Point> points{{0, real(start)}};
  for (long n = 1, y = start; n <= std::ssize(jumps); ++n) {
    y += jumps[n - 1];
    if (n % every == 0 || n == std::ssize(jumps)) points.push_back({real(n), real(y)});
  }
  return points;
}

}  // namespace

std::string svg_of(const WalkResult& result) {
  const long length = std::ssize(result.walk);
  const long start = result.heights.start.value_or(0);
  long low = start - 1;
  long high = start + 1;
  for (long n = 0; n <= length; ++n) {
    low = std::min(low, extent(result.reachable[n]).first);
    high = std::max(high, extent(result.reachable[n]).second);
  }
  const bool detailed = length <= max_detailed_length && high - low <= max_detailed_height;
  const long every = length / max_samples + 1;
  const Plot::Axis x{0, real(std::max(length, 1L)), std::clamp(56 * real(length), 280.0, 520.0)};
  const Plot::Axis y{real(low), real(high), std::clamp(28 * real(high - low), 110.0, 440.0)};
  const double radius =
      std::clamp(std::min(x.pixels / x.high, y.pixels / real(high - low)) / 5, 1.0, 4.0);
  const double margin = std::max(high, -low) > 999 ? 80 : 48;
  std::string body;
  for (const bool cut : {false, true}) {
    const Point corner{margin + (cut ? x.pixels + margin + 20 : 0), 52};
    const Reach& reach = cut ? result.reachable_cut : result.reachable;
    Plot plot(corner, x, y);
    for (const std::optional<long> bound : {result.heights.floor, result.heights.ceiling}) {
      if (!cut || !bound || *bound < low || *bound > high) continue;
      plot.segments({{0, real(*bound)}, {x.high, real(*bound)}},
                    R"(stroke="#1f5fa8" stroke-width="1.6" stroke-dasharray="6 4")");
    }
    detailed ? draw_edges(plot, result.walk, reach, radius) : draw_band(plot, reach, every);
    const auto& witness = !cut               ? result.bridge
                          : result.excursion ? result.excursion
                                             : result.meander;
    if (witness) {
      plot.line(path_of(*witness, start, every), R"(stroke="#d11" stroke-width="2.6")");
      if (detailed) plot.dots(path_of(*witness, start, every), radius + 0.6, R"(fill="#d11")");
    }
    const char* verdict = !cut               ? (witness ? "a bridge, in red" : "not a bridge")
                          : result.excursion ? "an excursion, in red"
                          : result.meander   ? "a meander, in red; not an excursion"
                                             : "not a meander";
    body += plot.svg() +
            svg_text({corner.x, 20}, cut ? "Compatible meanders" : "Compatible walks",
                     R"(font-weight="bold" font-size="15")") +
            svg_text({corner.x, 38}, verdict);
  }
  return svg_document(2 * (x.pixels + margin + 20) + 20, y.pixels + 84,
                      "An N-walk and its reachable points", body);
}

}  // namespace nwalk
