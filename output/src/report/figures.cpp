#include "output/src/report/figures.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/src/integers.hpp"
#include "base/src/text.hpp"
#include "output/src/syntax/svg.hpp"

namespace nwalk {
namespace {

constexpr long max_dots = 84;
constexpr double pitch = 9;

/// The positions to draw, with -1 for a stretch that is left out.
std::vector<long> positions(long width) {
  std::vector<long> shown;
  for (long k = 0; k <= width; ++k) {
    shown.push_back(k);
    if (width < max_dots || k != max_dots / 2) continue;
    shown.insert(shown.end(), {-2, -1, -2});
    k = width - max_dots / 2 + 4;
  }
  return shown;
}

double value_at(const ResidueClass& c, long n) {
  double sum = 0;
  for (const AsymptoticTerm& term : c.terms) {
    sum += rational_from_decimal(term.constant.decimal).get_d() *
           std::pow(rational_from_decimal(term.growth.decimal).get_d(), real(n)) *
           std::pow(real(n), term.power.get_d());
  }
  return sum;
}

}  // namespace

std::string dot_row(const Type& type, long unit, bool both_ends) {
  const auto holds = [&](const std::vector<long>& set, long k) {
    return std::ranges::binary_search(set, k);
  };
  const long left = type.a.back() / unit;
  const long right = both_ends && !type.c.empty() ? type.c.back() / unit : 0;
  const long period = type.b.empty() ? 0 : (type.b.back() + 1) / unit;
  const long width = left + right + (period == 0 ? 0 : period * std::max(2L, ceil_div(7, period)));
  std::string body;
  double x = 6;
  for (const long k : positions(width)) {
    const bool in_b =
        period > 0 && k > left && holds(type.b, ((k - left - 1) % period + 1) * unit - 1);
    const bool in_c = both_ends && k >= width - right && period > 0;
    const char* colour = k <= left ? (holds(type.a, k * unit) ? "#1f5fa8" : nullptr)
                         : in_c    ? (holds(type.c, (width - k) * unit) ? "#c4541a" : nullptr)
                                   : (in_b ? "#444" : nullptr);
    if (k == -1) body += svg_text({x, 10}, "…", R"(text-anchor="middle")");
    if (k >= 0) {
      body +=
          fmt::format(R"(<circle cx="{}" cy="7" r="3.2" fill="{}" stroke="{}"/>)", x,
                      colour != nullptr ? colour : "white", colour != nullptr ? colour : "#bbb");
    }
    x += pitch;
  }
  if (!both_ends) body += svg_text({x - 2, 10}, "…");
  return svg_document(x + 14, 14, "the points of the set, filled, and its gaps", body);
}

std::string probability_plot(std::string_view title, long length, Lengths lengths,
                             const std::vector<Rational>& exact,
                             const std::optional<Asymptotics>& asymptotics,
                             const std::vector<Measured>& simulated) {
  std::vector<Point> line;
  std::vector<Point> curve;
  std::vector<Point> means;
  std::vector<Point> bars;
  for (long n = lengths.residue > 0 ? lengths.residue : lengths.modulus; n <= length;
       n += lengths.modulus) {
    if (n < std::ssize(exact)) line.push_back({real(n), exact[n].get_d()});
    if (!asymptotics) continue;
    const ResidueClass& c = asymptotics->classes[n % std::ssize(asymptotics->classes)];
    if (c.exact || !c.terms.empty()) curve.push_back({real(n), value_at(c, n)});
  }
  for (const auto& [n, e] : simulated) {
    means.push_back({real(n), e.estimate});
    bars.insert(bars.end(), {{real(n), e.low}, {real(n), e.high}});
  }
  double low = 1;
  double high = 0;
  for (const auto* points : {&line, &bars}) {
    for (const Point& p : *points) {
      low = std::min(low, p.y);
      high = std::max(high, p.y);
    }
  }
  if (low > high) std::swap(low, high);
  const double margin = std::max(0.1 * (high - low), 0.002);
  low = std::max(0.0, low - margin);
  high = std::min(1.0, high + margin);
  const auto outside = std::find_if(curve.rbegin(), curve.rend(),
                                    [&](Point p) { return !(p.y >= low && p.y <= high); });
  curve.erase(curve.begin(), outside.base());

  Plot plot({52, 28}, {0, real(std::max(length, 1L)), 240}, {low, high, 200, false});
  plot.line(line, R"(stroke="#1f5fa8" stroke-width="2.4")");
  plot.line(curve, R"(stroke="#e07b1a" stroke-width="1.8" stroke-dasharray="5 4")");
  plot.segments(bars, R"(stroke="#222")");
  plot.dots(means, 2.4, R"(fill="#222")");
  return svg_document(308, 272, title,
                      plot.svg() +
                          svg_text({52, 16}, title, R"(font-weight="bold" font-size="15")") +
                          svg_text({172, 266}, "length n", R"(text-anchor="middle")"));
}

}  // namespace nwalk
