// The output of `distribution`.
#include "base/src/integers.hpp"
#include "output/src/statistics/histogram.hpp"
#include "output/src/syntax/json.hpp"
#include "output/src/syntax/svg.hpp"

namespace nwalk {
namespace {

constexpr double least_pixels_per_bar = 3;
/// The values at either end with less than this share of the tallest bar are left off the plot.
const Rational visible_share(1, 2000);

Rational weight_of_all(const Distribution& d) {
  Rational sum = 0;
  for (const auto& entry : d.values) sum += entry.second;
  return sum;
}

std::string with_its_decimal(const Rational& value) {
  return text_of(value) + (value.get_den() == 1 ? "" : " = " + short_decimal_text(value, 12));
}

}  // namespace

std::string histogram(const Distribution& d, double width) {
  const std::string title =
      fmt::format("{} of the {} of length {}", d.statistic, to_string(d.walk_class), d.length);
  const std::string heading = svg_text({56, 18}, title, R"(font-weight="bold" font-size="15")");
  if (!d.mean || !d.variance)
    return svg_document(width + 80, 60, title, heading + svg_text({56, 42}, "There are none."));
  const Rational all = weight_of_all(d);
  const Rational tallest =
      std::ranges::max(d.values, {}, [](const auto& entry) { return entry.second; }).second;
  const auto is_visible = [&](const auto& entry) {
    return d.values.size() <= 30 || entry.second > tallest * visible_share;
  };
  const auto first = std::ranges::find_if(d.values, is_visible);
  const auto end = std::find_if(d.values.rbegin(), d.values.rend(), is_visible).base();
  Integer unit = 0;
  for (const auto& entry : d.values) unit = gcd(unit, entry.first - first->first);
  unit = std::max(unit, Integer(1));
  const Integer places = (end[-1].first - first->first) / unit + 1;
  const Integer per_bar = -floor_div(-places, Integer(width / least_pixels_per_bar));
  std::map<long, double> bars;
  for (auto entry = first; entry != end; ++entry)
    bars[Integer((entry->first - first->first) / (unit * per_bar)).get_si()] +=
        Rational(entry->second / all).get_d();
  const double step = Integer(unit * per_bar).get_d();
  const double left = first->first.get_d() - unit.get_d() / 2;
  const double top =
      1.08 * std::ranges::max_element(bars, {}, [](const auto& bar) { return bar.second; })->second;
  const double height = width * 0.55;
  Plot plot({56, 46}, {left, left + step * real(bars.rbegin()->first + 1), width},
            {0, top, height, false});
  for (const auto& [index, share] : bars) {
    const double from = left + step * (real(index) + 0.08);
    const double to = from + 0.84 * step;
    plot.area({{from, 0}, {from, share}, {to, share}, {to, 0}}, R"(fill="#1f5fa8")");
  }
  plot.segments({{d.mean->get_d(), 0}, {d.mean->get_d(), top}},
                R"(stroke="#e07b1a" stroke-width="1.8" stroke-dasharray="5 4")");
  const std::string moments =
      fmt::format("mean {} (dashed), variance {}", short_decimal_text(*d.mean, 5),
                  short_decimal_text(*d.variance, 5));
  std::string caption = per_bar == 1 ? "share of each value"
                                     : fmt::format("share of each {} values", text_of(per_bar));
  if (end - first < std::ssize(d.values))
    caption += fmt::format("; all are from {} to {}", text_of(d.values.front().first),
                           text_of(d.values.back().first));
  return svg_document(
      width + 80, height + 94, title,
      plot.svg() + heading + svg_text({56, 36}, moments) +
          svg_text({56 + width / 2, height + 86}, caption, R"(text-anchor="middle")"));
}

void write(std::ostream& out, const Distribution& d, Format format) {
  require_format(format, "distribution", {Format::text, Format::json, Format::csv, Format::svg});
  if (format == Format::svg) {
    out << histogram(d, 480);
    return;
  }
  if (format == Format::json) {
    Json values = Json::array();
    for (const auto& [value, weight] : d.values)
      values.push_back({{"value", value.fits_slong_p() ? json_of(value.get_si()) : json_of(value)},
                        {"weight", json_of(weight)}});
    Json json{{"class", to_string(d.walk_class)},
              {"length", d.length},
              {"statistic", d.statistic},
              {"values", std::move(values)},
              {"mean", d.mean ? json_of(*d.mean) : Json()},
              {"variance", d.variance ? json_of(*d.variance) : Json()}};
    if (d.probability) json["probability"] = true;
    return write_line(out, with_heights(std::move(json), d.heights));
  }
  std::vector<std::vector<std::string>> rows{
      {format == Format::csv ? "value" : d.statistic, "weight"}};
  for (const auto& [value, weight] : d.values) rows.push_back({text_of(value), text_of(weight)});
  if (format == Format::csv) {
    for (const auto& row : rows) out << joined(row, ",") << '\n';
  } else if (d.mean && d.variance) {
    write_columns(out, rows);
    out << "mean " << with_its_decimal(*d.mean) << "\nvariance " << with_its_decimal(*d.variance)
        << '\n';
  } else {
    out << fmt::format("There are no {} of length {}.\n", to_string(d.walk_class), d.length);
  }
}

}  // namespace nwalk
