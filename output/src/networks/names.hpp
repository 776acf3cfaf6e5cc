// Users' names of nodes, kept as text in each format.
#pragma once

#include <nwalk/network.hpp>

#include "base/src/text.hpp"
#include "networks/src/files/builder.hpp"

namespace nwalk::routing {

/// "3 (Seattle)", for a terminal.
inline std::string shown_name(const Network::Node& node) {
  const bool has_label = !node.label.empty() && node.label != node.id;
  return printable(has_label ? fmt::format("{} ({})", node.id, node.label) : node.id);
}

/// A cell that a spreadsheet would run as a formula gets a ' in front.
inline std::string csv_cell(std::string_view text) {
  const bool is_formula = trimmed(text).find_first_of("=+-@") == 0 && !is_plain_number(text);
  std::string cell = (is_formula ? "'" : "") + printable(text);
  if (cell.find_first_of(",;\"") == std::string::npos && trimmed(cell) == cell) return cell;
  std::string quoted = "\"";
  for (const char c : cell) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

/// In DOT's quotes.
inline std::string dot_string(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : text) (c == '"' || c == '\\' ? quoted += '\\' : quoted) += c;
  return quoted + '"';
}

}  // namespace nwalk::routing
