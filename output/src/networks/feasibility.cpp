// The output of `feasibility`.
#include "base/src/fail.hpp"
#include "output/src/syntax/json.hpp"
#include "output/src/syntax/multivariate.hpp"
#include "output/src/syntax/svg.hpp"

namespace nwalk::routing {
namespace {

using Cells = std::vector<std::vector<std::string>>;

std::string shown_decimal(const Rational& value) { return short_decimal_text(value, 12); }
/// The double that prints as those digits.
double nearest_double(const Rational& value) { return Json::parse(decimal_text(value, 15)); }

std::string formula_text(const Feasibility& f) {
  const auto& bottom = f.denominator->terms;
  const bool is_polynomial =
      bottom.size() == 1 && std::ranges::all_of(bottom[0].exponents, [](long e) { return e == 0; });
  return printed(
      is_polynomial ? expanded(*f.numerator) : expanded(*f.numerator) / factored(*f.denominator),
      Format::text);
}

Json estimate_json(const Estimate& e) {
  return {{"estimate", e.estimate}, {"low", e.low}, {"high", e.high}, {"hits", e.hits}};
}

Json solution_json(const Feasibility::Solution& s, Status status) {
  Json json{{"value", nearest_double(s.value)},
            {"low", nearest_double(s.low)},
            {"high", nearest_double(s.high)}};
  if (status == Status::proved && s.low == s.high) json["value_exact"] = json_of(s.value);
  return json;
}

Json feasibility_json(const Feasibility& f) {
  Json json = Json::object();
  if (f.from) json["from"] = *f.from;
  if (f.to) json["to"] = *f.to;
  if (f.max_stack) json["max_stack"] = json_of(*f.max_stack);
  if (f.probability) json["probability"] = json_of(*f.probability);
  if (f.numerator) json["probability"] = formula_text(f);
  if (f.estimate) json.update(estimate_json(*f.estimate));
  if (!f.parameter.empty()) json["parameter"] = f.parameter;
  for (const Feasibility::Point& point : f.curve) {
    Json& item = json["curve"].emplace_back(Json{{"p", nearest_double(point.p)}});
    if (point.probability) item["probability"] = json_of(*point.probability);
    if (point.estimate) item.update(estimate_json(*point.estimate));
  }
  if (f.target) {
    json["target"] = json_of(*f.target);
    json.update(
        f.solutions.empty()
            ? Json{{"value", nullptr}, {"low", nullptr}, {"high", nullptr}, {"reason", f.reason}}
            : solution_json(f.solutions[0], f.status));
    json["solutions"] = Json::array();
    for (const auto& solution : f.solutions)
      json["solutions"].push_back(solution_json(solution, f.status));
  }
  if (f.runs > 0) json.update({{"runs", json_of(f.runs)}, {"seed", std::to_string(f.seed)}});
  json["status"] = to_string(f.status);
  return json;
}

std::vector<std::string> estimate_cells(const Estimate& e) {
  return {fmt::format("{:.6f}", e.estimate), fmt::format("{:.6f}", e.low),
          fmt::format("{:.6f}", e.high)};
}

/// With their titles. An exact curve has its fractions only in CSV.
Cells cells_of(const Feasibility& f, Format format) {
  if (f.target) {
    Cells rows{{"value", "low", "high"}};
    for (const auto& [value, low, high] : f.solutions)
      rows.push_back({short_decimal_text(value, 15), short_decimal_text(low, 15),
                      short_decimal_text(high, 15)});
    return rows;
  }
  if (f.curve.empty() && f.numerator) return {{"probability"}, {formula_text(f)}};
  Cells rows{{"estimate", "low", "high"}};
  if (f.runs == 0) rows = {{"probability", "decimal"}};
  const std::vector<Feasibility::Point> one{{0, f.probability, f.estimate}};
  for (const auto& [p, exact, estimate] : f.curve.empty() ? one : f.curve) {
    if (estimate) rows.push_back(estimate_cells(*estimate));
    if (exact) rows.push_back({text_of(*exact), shown_decimal(*exact)});
    if (exact && format == Format::text) rows.back().erase(rows.back().begin());
    if (!f.curve.empty()) rows.back().insert(rows.back().begin(), fmt::format("{:.2f}", p.get_d()));
  }
  if (f.runs == 0 && format == Format::text) rows[0].pop_back();
  if (!f.curve.empty()) rows[0].insert(rows[0].begin(), "p");
  return rows;
}

std::string status_text(const Feasibility& f) {
  if (f.runs == 0) return to_string(f.status);
  return fmt::format("numerical ({}, seed {})", counted(f.runs, "run"), f.seed);
}

void write_feasibility_text(std::ostream& out, const Feasibility& f) {
  if (f.probability) {
    const std::string decimal = shown_decimal(*f.probability);
    out << text_of(*f.probability) << (f.probability->get_den() == 1 ? "" : " = " + decimal)
        << '\n';
  }
  if (f.estimate) {
    const std::vector<std::string> cells = estimate_cells(*f.estimate);
    out << fmt::format("{}, with the 95% interval {} to {}\n", cells[0], cells[1], cells[2]);
  }
  if (f.numerator) out << formula_text(f) << '\n';
  if (!f.curve.empty()) write_columns(out, cells_of(f, Format::text));
  for (const auto& [value, low, high] : f.solutions) {
    const std::string decimal = short_decimal_text(value, 15);
    out << f.parameter << " = ";
    if (f.runs > 0) {
      out << fmt::format("{:.6g}, with the 95% interval {:.6g} to {:.6g}\n", nearest_double(value),
                         nearest_double(low), nearest_double(high));
    } else if (low == high) {
      out << text_of(value) << (value.get_den() == 1 ? "" : " = " + shown_decimal(value)) << '\n';
    } else {
      out << fmt::format("{}, between {} and {}\n", decimal, short_decimal_text(low, 15),
                         short_decimal_text(high, 15));
    }
  }
  if (f.target && f.solutions.empty())
    out << fmt::format("The target {} cannot be reached: {}.\n", text_of(*f.target), f.reason);
  out << status_line(Format::text, status_text(f));
}

std::string curve_picture(const Feasibility& f) {
  if (f.curve.empty())
    fail_input("only a curve has a picture; ask with --protocols, and without -p and --target");
  std::vector<Point> line;
  std::vector<Point> band;
  for (const auto& [p, exact, estimate] : f.curve) {
    line.push_back({p.get_d(), estimate ? estimate->estimate : exact.value_or(0).get_d()});
    if (!estimate) continue;
    band.insert(band.begin(), {p.get_d(), estimate->high});
    band.push_back({p.get_d(), estimate->low});
  }
  Plot plot({56, 52}, {0, 1, 440, false}, {0, 1, 280, false});
  plot.area(band, R"(fill="#1f5fa8" fill-opacity="0.25")");
  plot.line(line, R"(stroke="#1f5fa8" stroke-width="1.8")");
  const auto end = [](const std::optional<std::string>& id) {
    return id ? in_quotes(*id) : "a random node";
  };
  const std::string title = "Probability of a route " +
                            (f.from || f.to ? fmt::format("from {} to {}", end(f.from), end(f.to))
                                            : "between two random nodes");
  const std::string detail =
      (f.max_stack ? fmt::format("stack of at most {}; ", *f.max_stack) : "") +
      (f.runs == 0 ? "exact"
                   : fmt::format("{}, seed {}; the band has the 95% interval of each P",
                                 counted(f.runs, "run"), f.seed));
  const double width = std::max(520.0, 70 + 8.5 * static_cast<double>(character_count(title)));
  return svg_document(width, 384, title,
                      plot.svg() +
                          svg_text({56, 20}, title, R"(font-weight="bold" font-size="15")") +
                          svg_text({56, 39}, detail) +
                          svg_text({276, 374}, "P, the probability that a node has a function",
                                   R"(text-anchor="middle")"));
}

}  // namespace
}  // namespace nwalk::routing

namespace nwalk {

void write(std::ostream& out, const Feasibility& feasibility, Format format) {
  using namespace routing;
  require_format(format, "feasibility", {Format::text, Format::json, Format::csv, Format::svg});
  if (format == Format::json) return write_line(out, feasibility_json(feasibility));
  if (format == Format::text) return write_feasibility_text(out, feasibility);
  if (format == Format::svg) {
    out << curve_picture(feasibility);
    return;
  }
  for (const auto& row : cells_of(feasibility, format)) out << joined(row, ",") << '\n';
}

}  // namespace nwalk
