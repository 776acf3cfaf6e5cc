// The output of `tune`.
#include "output/src/syntax/json.hpp"

namespace nwalk {
namespace {

Json point_json(const TunedPoint& point) {
  Json json{{"p", point.p}, {"probability", point.probability}};
  if (point.exact_p) json["p_exact"] = json_of(*point.exact_p);
  if (const auto& i = point.interval) {
    const auto end = [](const std::string& text) { return text.empty() ? Json() : Json(text); };
    json["interval"] = {{"low", end(i->low)},
                        {"high", end(i->high)},
                        {"has_low", i->has_low},
                        {"has_high", i->has_high}};
  }
  return json;
}

std::string solution_text(const TunedPoint& point, const std::string& p) {
  const bool fraction = point.exact_p && text_of(*point.exact_p) != point.p;
  std::string one = p + " = " + (fraction ? text_of(*point.exact_p) + " = " : "") + point.p;
  const auto& i = point.interval;
  if (!i) return one;
  if (i->low.empty() && i->high.empty()) return fmt::format("{}, and every other {}", one, p);
  return fmt::format("{}, and every {}{}{}", one,
                     i->low.empty() ? "" : i->low + (i->has_low ? " <= " : " < "), p,
                     i->high.empty() ? "" : (i->has_high ? " <= " : " < ") + i->high);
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
    if (tuning.parameter != "p") json["parameter"] = tuning.parameter;
    for (const TunedPoint& point : tuning.solutions) json["solutions"].push_back(point_json(point));
    return write_line(out, with_heights(json, tuning.heights));
  }
  const std::string& p = tuning.parameter;
  const bool proved = tuning.status == Status::proved;
  for (const TunedPoint& point : tuning.solutions) out << solution_text(point, p) << '\n';
  if (tuning.solutions.empty()) {
    out << fmt::format(
        "No {0} {1} probability {2}. A scan finds it between {3} (at {0} = {4}) and {5} (at {0} = "
        "{6}).\n",
        p, proved ? "gives the" : "was found with", short_decimal_text(tuning.target, 12),
        tuning.lowest.probability, tuning.lowest.p, tuning.highest.probability, tuning.highest.p);
  }
  for (const std::string& at : tuning.jumps)
    out << fmt::format("The limit jumps over the target at {} = {}.\n", p, at);
  out << status_line(format,
                     proved ? "proved"
                     : tuning.solutions.empty()
                         ? "numerical (a solution is not ruled out)"
                         : "numerical (each solution is proved, but others are not ruled out)");
}

}  // namespace nwalk
