// The output of `walk`.
#include <algorithm>

#include "base/src/integers.hpp"
#include "output/src/syntax/json.hpp"
#include "output/src/walks/walk_picture.hpp"

namespace nwalk {
namespace {

constexpr long max_table_rows = 1000;
constexpr double max_listed_points = 2e6;

double size_of(std::span<const Progression> set) {
  double points = 0;
  for (const Progression& part : set) points += real((part.last - part.first) / part.step + 1);
  return points;
}

/// A small set point by point, and a large one by its progressions.
std::string set_text(const Reach& reach, long length) {
  if (size_of(reach[length]) <= 8) return to_string(reach.points(length));
  std::vector parts(reach[length].begin(), reach[length].end());
  std::ranges::sort(parts, {}, &Progression::first);
  const bool all_short =
      std::ranges::all_of(parts, [](auto& p) { return p.last - p.first <= 2 * p.step; });
  if (all_short) return to_string(reach.points(length));
  return "{" +
         joined(parts, ",",
                [](const Progression& p) {
                  if (p.first == p.last) return text_of(p.first);
                  return fmt::format("{}..{}{}", p.first, p.last,
                                     p.step > 1 ? " by " + text_of(p.step) : "");
                }) +
         "}";
}

std::string action(long jump) {
  if (jump == 0) return "forward";
  return (jump > 0 ? "encapsulate" : "decapsulate") +
         (std::abs(jump) > 1 ? " " + text_of(std::abs(jump)) : "");
}

std::string cut_text(const Heights& heights) {
  if (heights.no_floor) return heights.ceiling ? "cut at " + text_of(*heights.ceiling) : "not cut";
  return "cut at " + text_of(heights.floor.value_or(0)) +
         (heights.ceiling ? " and " + text_of(*heights.ceiling) : "");
}

std::string step_text(const WalkResult& result, long n) {
  if (result.names.empty()) return to_string(result.walk[n]);
  const std::string& name = result.names[n];
  return name.starts_with('{') ? printable(name)
                               : printable(name) + " = " + to_string(result.walk[n]);
}

void write_table(std::ostream& out, const WalkResult& result) {
  std::vector<std::vector<std::string>> rows{
      {"n", "N-step", "reachable", cut_text(result.heights)}};
  if (result.excursion) rows[0].emplace_back("node");
  const long length = std::ssize(result.walk);
  for (long n = length > max_table_rows ? length : 0; n <= length; ++n) {
    rows.push_back({text_of(n), n == 0 ? "" : step_text(result, n - 1),
                    set_text(result.reachable, n), set_text(result.reachable_cut, n)});
    if (result.excursion && n > 0) rows.back().push_back(action((*result.excursion)[n - 1]));
  }
  write_columns(out, rows);
  if (length > max_table_rows) out << "(the last row only; --format json has all)\n";
}

void write_text(std::ostream& out, const WalkResult& result) {
  write_table(out, result);
  const auto verdict = [&](std::string_view label, const std::optional<Jumps>& witness) {
    out << fmt::format("{:<11}", label) << (witness ? "yes, by " + joined(*witness, " ") : "no")
        << '\n';
  };
  out << '\n';
  verdict("bridge", result.bridge);
  verdict("meander", result.meander);
  verdict("excursion", result.excursion);
  out << "\nAs a network path it is ";
  if (result.excursion) {
    out << "feasible: each node takes its jump of the excursion.\n";
  } else if (result.meander) {
    out << (result.heights == Heights()
                ? "not feasible: the packet always arrives encapsulated.\n"
                : fmt::format("not feasible: the packet never arrives at depth {}.\n",
                              result.heights.end.value_or(0)));
  } else {
    long node = 1;
    while (!result.reachable_cut[node].empty()) ++node;
    out << "not feasible: node " << node
        << (result.heights == Heights() ? " must decapsulate more than there is.\n"
                                        : " must leave the depths that are allowed.\n");
  }
}

/// Writes `"key":[item(0),...]`.
template <class Item>
void write_list(std::ostream& out, std::string_view key, long count, Item item) {
  std::string text = fmt::format("\"{}\":[", key);
  for (long i = 0; i < count; ++i) {
    if (i > 0) text += ',';
    item(i, text);
    if (text.size() > 1 << 16) out << std::exchange(text, "");
  }
  out << text << ']';
}

void append_number(std::string& text, long value) {
  text += std::abs(value) <= (1L << 53) ? text_of(value) : json_of(value).dump();
}

void write_reach(std::ostream& out, const std::string& suffix, const Reach& reach) {
  double points = 0;
  for (long n = 0; n < reach.size(); ++n) points += size_of(reach[n]);
  out << ',';
  if (points > max_listed_points) {
    out << "\"reachable" << suffix << "\":null";
  } else {
    write_list(out, "reachable" + suffix, reach.size(),
               [&](long n, std::string& text) { text += json_of(reach.points(n)).dump(); });
  }
  out << ',';
  write_list(out, "progressions" + suffix, reach.size(), [&](long n, std::string& text) {
    text += '[';
    for (const Progression& part : reach[n]) {
      text += text.back() == ']' ? ",[" : "[";
      for (const long value : {part.first, part.last, part.step}) {
        append_number(text, value);
        text += ',';
      }
      text.back() = ']';
    }
    text += ']';
  });
}

void write_json(std::ostream& out, const WalkResult& result) {
  out << left_open(with_heights({{"bridge", result.bridge.has_value()},
                                 {"meander", result.meander.has_value()},
                                 {"excursion", result.excursion.has_value()}},
                                result.heights));
  const char* before = ",\"witness\":{";
  for (const auto& entry :
       {std::pair("bridge", &result.bridge), std::pair("meander", &result.meander),
        std::pair("excursion", &result.excursion)}) {
    out << std::exchange(before, ",");
    if (const std::optional<Jumps>& jumps = *entry.second) {
      write_list(out, entry.first, std::ssize(*jumps),
                 [&](long i, std::string& text) { append_number(text, (*jumps)[i]); });
    } else {
      out << '"' << entry.first << "\":null";
    }
  }
  out << '}';
  if (!result.names.empty()) out << ",\"names\":" << Json(result.names).dump();
  write_reach(out, "", result.reachable);
  write_reach(out, "_cut", result.reachable_cut);
  out << "}\n";
}

}  // namespace

void write(std::ostream& out, const WalkResult& result, Format format) {
  require_format(format, "walk", {Format::text, Format::json, Format::svg});
  if (format == Format::json) return write_json(out, result);
  if (format == Format::text) return write_text(out, result);
  out << svg_of(result);
}

}  // namespace nwalk
