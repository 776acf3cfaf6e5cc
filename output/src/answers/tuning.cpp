// The output of `tune`.
#include "output/src/syntax/json.hpp"

namespace nwalk {
namespace {

Json point_json(const TunedPoint& point) {
  Json json{{"p", point.p}, {"probability", point.probability}};
  if (point.exact_p) json["p_exact"] = json_of(*point.exact_p);
  return json;
}

}  // namespace

void write(std::ostream& out, const Tuning& tuning, Format format) {
  require_format(format, "tune", {Format::text, Format::json});
  if (format == Format::json) {
    Json json{{"target", json_of(tuning.target)},
              {"p", tuning.solutions.empty() ? Json() : Json(tuning.solutions[0].p)},
              {"solutions", Json::array()},
              {"jumps", tuning.jumps},
              {"lowest", point_json(tuning.lowest)},
              {"highest", point_json(tuning.highest)},
              {"status", to_string(tuning.status)}};
    for (const TunedPoint& point : tuning.solutions) json["solutions"].push_back(point_json(point));
    return write_line(out, with_heights(json, tuning.heights));
  }
  for (const TunedPoint& point : tuning.solutions) {
    const bool fraction = point.exact_p && text_of(*point.exact_p) != point.p;
    out << "p = " << (fraction ? text_of(*point.exact_p) + " = " : "") << point.p << '\n';
  }
  if (tuning.solutions.empty()) {
    out << fmt::format(
        "No p was found with probability {}. It ranges from {} (at p = {}) to {} (at p = {}).\n",
        short_decimal_text(tuning.target, 12), tuning.lowest.probability, tuning.lowest.p,
        tuning.highest.probability, tuning.highest.p);
  }
  for (const std::string& p : tuning.jumps)
    out << "The limit jumps over the target at p = " << p << ".\n";
  out << status_line(format, tuning.status == Status::proved
                                 ? "proved"
                                 : "numerical (the error is about one unit of the last digit)");
}

}  // namespace nwalk
