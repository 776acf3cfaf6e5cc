#include "output/src/walks/walk_picture.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/src/integers.hpp"
#include "output/src/syntax/svg.hpp"
#include "walks/src/point_set.hpp"

namespace nwalk {
namespace {

constexpr long max_detailed_length = 60;
constexpr double max_detailed_edges = 12'000;
/// Up to this height the dots leave room for every integer.
constexpr long max_dense_height = 90;
constexpr long max_samples = 1500;
/// Without every edge, the picture shows at most this many lengths.
constexpr long max_columns = 520;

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

double edges_of(const Walk& walk, const Reach& reach) {
  double edges = 0;
  for (long n = 0; n < std::ssize(walk); ++n) {
    for (const Progression& part : reach[n])
      edges += (real(part.last - part.first) / real(part.step) + 1) * real(walk[n].size());
  }
  return edges;
}

/// For each length that is shown, the rows of pixels that hold a reachable point. So a gap stays
/// white unless it is thinner than a pixel.
void draw_columns(Plot& plot, const Reach& reach, const Plot::Axis& x, const Plot::Axis& y) {
  const double unit = (y.high - y.low) / y.pixels;
  const auto row_of = [&](long point) { return std::lround((real(point) - y.low) / unit); };
  const long columns = std::min(reach.size() - 1, max_columns);
  std::vector<Point> ends;
  for (long column = 0; column <= columns; ++column) {
    const long n = column * (reach.size() - 1) / columns;
    std::vector<char> held(std::lround(y.pixels) + 2);
    for (const Progression& part : reach[n]) {
      if (real(part.step) <= unit) {
        std::fill(held.begin() + row_of(part.first), held.begin() + row_of(part.last) + 1, 1);
      } else {
        for (long at = part.first; at <= part.last; at += part.step) held[row_of(at)] = 1;
      }
    }
    for (long row = 0; row < std::ssize(held); ++row) {
      if (held[row] != (row == 0 ? 0 : held[row - 1]))
        ends.push_back({real(n), y.low + (real(row) - 0.5) * unit});
    }
  }
  plot.segments(ends, fmt::format(R"(stroke="#888" stroke-width="{:.1f}")",
                                  std::clamp(x.pixels / real(columns) + 0.1, 1.2, 6.0)));
}

/// Why a set misses the end, where the picture may be too coarse to show it.
std::string nearest_text(std::span<const Progression> set, long end) {
  std::optional<long> below;
  std::optional<long> above;
  for (const Progression& part : set) {
    const long under = std::min(part.last, end - floor_mod(end - part.first, part.step));
    const long over = std::max(part.first, under + part.step);
    if (part.first < end) below = std::max(below.value_or(under), under);
    if (part.last > end) above = std::min(above.value_or(over), over);
  }
  return below && above ? fmt::format(": {} and {} miss {}", *below, *above, end) : "";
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
  long most_points = high - low;  // at one length
  const bool detailed = length <= max_detailed_length &&
                        edges_of(result.walk, result.reachable) <= max_detailed_edges;
  if (detailed && most_points > max_dense_height)
    most_points = 3 * std::ssize(result.reachable.points(length));
  const long every = length / max_samples + 1;
  const Plot::Axis x{0, real(std::max(length, 1L)), std::clamp(56 * real(length), 280.0, 520.0)};
  const Plot::Axis y{real(low), real(high), std::clamp(28 * real(high - low), 110.0, 440.0)};
  const double radius =
      std::clamp(std::min(x.pixels / x.high, y.pixels / real(most_points)) / 5, 1.0, 4.0);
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
    detailed ? draw_edges(plot, result.walk, reach, radius) : draw_columns(plot, reach, x, y);
    const auto& witness = !cut               ? result.bridge
                          : result.excursion ? result.excursion
                                             : result.meander;
    if (witness) {
      plot.line(path_of(*witness, start, every), R"(stroke="#d11" stroke-width="2.6")");
      if (detailed) plot.dots(path_of(*witness, start, every), radius + 0.6, R"(fill="#d11")");
    }
    std::string verdict = !cut               ? (witness ? "a bridge, in red" : "not a bridge")
                          : result.excursion ? "an excursion, in red"
                          : result.meander   ? "a meander, in red; not an excursion"
                                             : "not a meander";
    if (!(cut ? result.excursion : result.bridge))
      verdict += nearest_text(reach[length], result.heights.end.value_or(0));
    body += plot.svg() +
            svg_text({corner.x, 20}, cut ? "Compatible meanders" : "Compatible walks",
                     R"(font-weight="bold" font-size="15")") +
            svg_text({corner.x, 38}, verdict);
  }
  return svg_document(2 * (x.pixels + margin + 20) + 20, y.pixels + 84,
                      "An N-walk and its reachable points", body);
}

}  // namespace nwalk
