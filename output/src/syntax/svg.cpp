#include "output/src/syntax/svg.hpp"

#include <fmt/format.h>

#include <cmath>

#include "base/src/text.hpp"

namespace nwalk {
namespace {

/// Multiples of 1, 2 or 5 times a power of ten, at least `room` pixels apart.
std::vector<double> ticks(const Plot::Axis& axis, double room) {
  const double least =
      std::max((axis.high - axis.low) * room / axis.pixels, axis.whole_ticks ? 1 : 1e-300);
  const double ten = std::pow(10, std::floor(std::log10(least)));
  const double step = least <= ten       ? ten
                      : least <= 2 * ten ? 2 * ten
                      : least <= 5 * ten ? 5 * ten
                                         : 10 * ten;
  std::vector<double> values;
  const double first = std::ceil(axis.low / step - 1e-9);
  for (int k = 0; k < 200 && (first + k) * step <= axis.high + step * 1e-9; ++k) {
    values.push_back((first + k) * step + 0.0);
  }
  return values;
}

std::string tick_text(double value) {
  const std::string digits = fmt::format("{:.7g}", std::abs(value));
  return value < 0 ? "−" + digits : digits;
}

}  // namespace

Plot::Plot(Point corner, Axis x, Axis y) : corner_(corner), x_(x), y_(y) {
  std::vector<Point> grid;
  const std::size_t characters = tick_text(std::round(x.high)).size() + (x.whole_ticks ? 0 : 3);
  for (const double at : ticks(x, 14 + 7 * static_cast<double>(characters))) {
    grid.insert(grid.end(), {{at, y.low}, {at, y.high}});
    svg_ += svg_text({pixel({at, 0}).x, corner.y + y.pixels + 18}, tick_text(at),
                     R"(text-anchor="middle")");
  }
  for (const double at : ticks(y, y.whole_ticks ? 16 : 32)) {
    grid.insert(grid.end(), {{x.low, at}, {x.high, at}});
    svg_ += svg_text({corner.x - 10, pixel({0, at}).y + 4}, tick_text(at), R"(text-anchor="end")");
  }
  segments(grid, R"(stroke="#ddd")");
  if (y.low <= 0 && y.high >= 0)
    segments({{x.low, 0}, {x.high, 0}}, R"(stroke="#777" stroke-width="1.2")");
}

Point Plot::pixel(Point p) const {
  return {corner_.x + (p.x - x_.low) / (x_.high - x_.low) * x_.pixels,
          corner_.y + (y_.high - p.y) / (y_.high - y_.low) * y_.pixels};
}

void Plot::path(const std::vector<Point>& points, bool in_pairs, std::string_view style) {
  if (points.empty()) return;
  svg_ += "<path d=\"";
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Point p = pixel(points[i]);
    svg_ +=
        fmt::format("{}{:.1f} {:.1f}", i == 0 || (in_pairs && i % 2 == 0) ? 'M' : 'L', p.x, p.y);
  }
  svg_ += fmt::format("\" {}/>\n", style);
}

void Plot::segments(const std::vector<Point>& ends, std::string_view style) {
  path(ends, true, style);
}

void Plot::line(const std::vector<Point>& points, std::string_view style) {
  path(points, false, fmt::format(R"(fill="none" stroke-linejoin="round" {})", style));
}

void Plot::area(const std::vector<Point>& outline, std::string_view style) {
  path(outline, false, style);
}

void Plot::dots(const std::vector<Point>& points, double radius, std::string_view style) {
  svg_ += fmt::format("<g {}>", style);
  for (const Point& point : points) {
    const Point p = pixel(point);
    svg_ += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="{:.1f}"/>)", p.x, p.y, radius);
  }
  svg_ += "</g>\n";
}

std::string svg_text(Point pixel, std::string_view text, std::string_view style) {
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" {}>{}</text>\n", pixel.x, pixel.y, style,
                     xml_escaped(text));
}

std::string svg_document(double width, double height, std::string_view title,
                         std::string_view body) {
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0:.0f}" height="{1:.0f}" viewBox="0 0 {0:.0f} {1:.0f}" )"
      "font-family=\"Times,serif\" font-size=\"13\" role=\"img\">\n<title>{2}</title>\n"
      "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{3}</svg>\n",
      width, height, xml_escaped(title), body);
}

}  // namespace nwalk
