// The output of `lifetime`, and of `formula --at`.
#include "output/src/asymptotics/asymptotics.hpp"
#include "output/src/syntax/multivariate.hpp"

namespace nwalk {
namespace {

constexpr std::array<const char*, 6> lifetime_keys{"stops", "below", "above",
                                                   "both",  "mean",  "variance"};

/// The parts say something only if there are two ways to stop.
bool is_worth_a_line(std::string_view key, const Heights& heights, bool is_zero) {
  const bool has_two_bounds = heights.ceiling && !heights.no_floor && !heights.reflect;
  return key == "both" ? !is_zero : has_two_bounds || (key != "below" && key != "above");
}

std::string quotient_text(const ParametricLifetime::Quotient& q) {
  if (q.denominator.terms.empty()) return "infinity";
  return q.numerator.terms.empty() ? "0"
                                   : printed(factored(q.numerator, q.denominator), Format::text);
}

}  // namespace

void write(std::ostream& out, const Lifetime& lifetime, Format format) {
  require_format(format, "lifetime", {Format::text, Format::json});
  const std::array<std::optional<Constant>, 6> values{lifetime.stops, lifetime.below,
                                                      lifetime.above, lifetime.both,
                                                      lifetime.mean,  lifetime.variance};
  Json json;
  std::vector<std::vector<std::string>> rows;
  std::string remarks;
  for (std::size_t i = 0; i < values.size(); ++i) {
    json[lifetime_keys[i]] = nullptr;
    const std::optional<Constant>& value = values[i];
    if (!value) continue;
    add_constant(json, lifetime_keys[i], *value);
    if (!is_worth_a_line(lifetime_keys[i], lifetime.heights, value->decimal == "0")) continue;
    rows.push_back({lifetime_keys[i], constant_text(*value)});
    const bool is_a_fraction = value->minimal_polynomial.size() == 2;
    remarks += remark_line(is_a_fraction ? "" : remark_on(*value), Format::text);
    if (is_a_fraction && rows.back()[1] == value->decimal && exact_text(*value) != value->decimal)
      rows.back()[1] += "  (the fraction is in --format json)";
  }
  json["status"] = "proved";
  if (format == Format::json) return write_line(out, with_heights(json, lifetime.heights));
  write_columns(out, rows);
  out << remarks << status_line(format, "proved");
}

void write(std::ostream& out, const ParametricLifetime& lifetime, Format format) {
  require_format(format, "lifetime", {Format::text, Format::json});
  Json json{{"parameters", lifetime.parameters}};
  Json regimes = Json::array();
  for (const ParametricLifetime::Regime& regime : lifetime.regimes) {
    const std::string condition = condition_text(regime.positive, regime.zero, Format::text);
    Json values;
    std::vector<std::vector<std::string>> rows;
    for (const std::string key : lifetime_keys) {
      values[key] = nullptr;
      if (!regime.values.contains(key)) continue;
      const std::string text = quotient_text(regime.values.at(key));
      values[key] = text;
      if (is_worth_a_line(key, lifetime.heights, text == "0"))
        rows.push_back({(condition.empty() ? "" : "  ") + key, text});
    }
    if (condition.empty()) json.update(values);
    values["condition"] = condition.empty() ? Json() : Json(condition);
    regimes.push_back(values);
    if (format == Format::json) continue;
    if (!condition.empty()) out << "if " << condition << ":\n";
    write_columns(out, rows);
  }
  json.update({{"regimes", regimes}, {"status", "proved"}});
  if (format == Format::json) return write_line(out, with_heights(json, lifetime.heights));
  out << status_line(format, "proved, for positive weights");
}

void write(std::ostream& out, const SeriesValue& value, Format format) {
  require_format(format, "formula --at", formats_of_mathematics());
  const bool diverges = value.value.decimal == "infinity";
  if (format == Format::json) {
    Json json{{"class", to_string(value.walk_class)}, {"at", json_of(value.at)}};
    add_constant(json, "value", value.value);
    if (value.probability) json["probability"] = true;
    if (!value.total.empty()) json["total"] = value.total;
    json["status"] = "proved";
    return write_line(out, with_heights(json, value.heights));
  }
  const char* infinity = format == Format::latex         ? "\\infty"
                         : format == Format::gp          ? "+oo"
                         : format == Format::mathematica ? "Infinity"
                                                         : "infinity";
  const std::string text = diverges ? infinity
                           : format == Format::text
                               ? constant_text(value.value)
                               : printed(constant_math(value.value, true), format);
  const std::string equality = fmt::format("F({}) = {}", number_text(value.at, format), text);
  out << (format == Format::text    ? equality + "\n"
          : format == Format::latex ? latex_display(equality)
                                    : assignment(format, "F", text))
      << remark_line(remark_on(value.value), format) << status_line(format, "proved");
}

}  // namespace nwalk
