// Plots in SVG: a frame with two axes, and marks in its coordinates.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace nwalk {

struct Point {
  double x = 0;
  double y = 0;
};

class Plot {
 public:
  struct Axis {
    double low = 0;
    double high = 1;
    double pixels = 100;
    bool whole_ticks = true;
  };

  /// `corner` is the pixel at the top left of the frame. Draws the grid and the labels.
  Plot(Point corner, Axis x, Axis y);

  /// Each takes SVG attributes. Consecutive pairs of `ends` are the segments.
  void segments(const std::vector<Point>& ends, std::string_view style);
  void line(const std::vector<Point>& points, std::string_view style);
  void area(const std::vector<Point>& outline, std::string_view style);
  void dots(const std::vector<Point>& points, double radius, std::string_view style);

  const std::string& svg() const { return svg_; }

 private:
  Point pixel(Point p) const;
  void path(const std::vector<Point>& points, bool in_pairs, std::string_view style);

  Point corner_;
  Axis x_;
  Axis y_;
  std::string svg_;
};

std::string svg_text(Point pixel, std::string_view text, std::string_view style = "");
std::string svg_document(double width, double height, std::string_view title,
                         std::string_view body);

}  // namespace nwalk
