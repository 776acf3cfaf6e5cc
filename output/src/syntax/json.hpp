// JSON. Small answers are built as values; long ones are streamed around such values.
#pragma once

#include <nlohmann/json.hpp>
#include <nwalk/type.hpp>

#include "output/src/syntax/format.hpp"
#include "walks/src/levels.hpp"

namespace nwalk {

using Json = nlohmann::ordered_json;

/// A number while a double holds it exactly, and else a string.
inline Json json_of(long value) {
  return std::abs(value) <= (1L << 53) ? Json(value) : Json(std::to_string(value));
}
inline Json json_of(const Integer& value) { return value.get_str(); }
inline Json json_of(const Rational& value) { return value.get_str(); }

template <class Item>
Json json_of(const std::vector<Item>& items) {
  Json list = Json::array();
  for (const Item& item : items) list.push_back(json_of(item));
  return list;
}

inline Json json_of(const Type& type) {
  return {{"A", json_of(type.a)}, {"B", json_of(type.b)}, {"C", json_of(type.c)}};
}

inline Json json_of(const StepSet& set) {
  Json list = Json::array();
  for (const Step& step : set.steps()) {
    list.push_back({{"jumps", json_of(step.jumps)}, {"weight", json_of(step.weight)}});
    if (!step.name.empty()) list.back()["name"] = step.name;
    if (step.length != 1) list.back()["length"] = step.length;
  }
  return list;
}

/// Repeats the rules that were given.
inline Json with_rules(Json json, const Rules& rules) {
  const auto text = [](const std::string& given) { return plain_text(given); };
  for (const std::string& pattern : rules.avoid) json["avoid"].push_back(text(pattern));
  if (rules.match) json["match"] = text(*rules.match);
  for (const std::string& rule : rules.weigh) json["weigh"].push_back(text(rule));
  return json;
}

/// Repeats the heights that were given, and a stride other than 1.
inline Json with_heights(Json json, const Heights& heights, long stride = 1) {
  for (const auto& [name, value] : named(heights)) {
    if (value) json[std::string(name)] = *value;
  }
  if (heights.no_floor) json["floor"] = "none";
  if (heights.reflect) json["reflect"] = true;
  if (stride != 1) json["stride"] = json_of(stride);
  return json;
}

/// The same for an answer, or its options, with the offset and the statistic where it has those.
template <class Answer>
Json with_question(Json json, const Answer& answer) {
  json = with_heights(std::move(json), answer.heights, answer.stride);
  if constexpr (requires { answer.offset; }) {
    if (answer.offset != 0) json["offset"] = answer.offset;
    if (!answer.total.empty()) json["total"] = answer.total;
  }
  return json;
}

inline void write_line(std::ostream& out, const Json& json) { out << json.dump() << '\n'; }

/// A nonempty object without its closing brace, ready for `,"key":...`.
inline std::string left_open(const Json& object) {
  std::string text = object.dump();
  text.pop_back();
  return text;
}

}  // namespace nwalk
