// The formats with a link on each line: edge lists, CSV and Pajek.
#include <algorithm>

#include "base/src/integers.hpp"
#include "networks/src/files/builder.hpp"

namespace nwalk::routing {
namespace {

using Cells = std::vector<std::string>;

/// A cell may be in quotes, with "" for one. With the separator ' ', any blanks part the cells, a
/// cell that starts with # ends the line, and one that starts with { takes the rest of it.
Cells cells_of(std::string_view line, char separator) {
  Cells cells;
  const std::string_view ends = separator == ' ' ? " \t" : std::string_view(&separator, 1);
  for (bool more = true; more;) {
    line.remove_prefix(
        std::min(line.find_first_not_of(separator == '\t' ? " " : " \t"), line.size()));
    if (separator == ' ' && (line.empty() || line[0] == '#')) break;
    std::string& cell = cells.emplace_back();
    for (bool again = false; line.starts_with('"'); again = true) {
      const std::size_t closer = line.find('"', 1);
      if (closer == std::string_view::npos) fail_input("a quote is never closed");
      cell.append(again ? "\"" : "").append(line.substr(1, closer - 1));
      line.remove_prefix(closer + 1);
    }
    const bool is_dictionary = cells.size() == 3 && line.starts_with('{');
    const std::size_t end = is_dictionary ? std::string_view::npos : line.find_first_of(ends);
    cell += trimmed(line.substr(0, end));
    more = end != std::string_view::npos;
    line.remove_prefix(more ? end + 1 : 0);
  }
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

/// The one that parts the first line into at least two cells.
char separator_of(std::string_view line) {
  std::string outside;  // of quotes, networkx's braces and a comment
  bool quoted = false;
  for (const char c : line) {
    if (!quoted && (c == '{' || c == '#')) break;
    quoted = quoted != (c == '"');
    if (!quoted) outside += c;
  }
  for (const char separator : {'\t', ';', ','}) {
    if (outside.find(separator) != std::string::npos) return separator;
  }
  return ' ';
}

long column_named(const Cells& header, std::string_view names) {
  const std::vector<std::string_view> known = split(names, " ");
  const auto found = std::ranges::find_if(
      header, [&](const std::string& cell) { return std::ranges::count(known, cell) > 0; });
  return found == header.end() ? -1 : found - header.begin();
}

/// The cost or the weight in networkx's {'weight': 2}.
std::vector<Attribute> in_dictionary(std::string_view text) {
  if (!text.ends_with('}')) fail_input("a {{ is never closed");
  std::vector<Attribute> attributes;
  for (const std::string_view entry : split(text, "{,}")) {
    const auto parts = split(entry, "'\": ");
    if (parts.size() == 2 && (parts[0] == "cost" || parts[0] == "weight"))
      attributes.push_back({std::string(parts[0]), std::string(parts[1])});
  }
  return attributes;
}

class EdgeListReader {
 public:
  explicit EdgeListReader(Builder& builder) : builder_(builder) {}

  void run() {
    const Cells first = next_row();
    const std::size_t first_at = builder_.at;
    Cells row = next_row();
    const std::size_t second_at = std::exchange(builder_.at, first_at);
    if (!first.empty() && !read_header(first, row)) add(first);
    for (builder_.at = second_at; !row.empty(); row = next_row()) add(row);
  }

 private:
  /// Empty at the end.
  Cells next_row() {
    for (std::string_view line; !(line = builder_.next_line()).empty();) {
      if (line[0] == '#' && separator_ != ' ' && separator_ != 0) {
        if (const std::string cause = spreadsheet_error(line); !cause.empty())
          fail_input("{}", cause);
      }
      if (line[0] == '#' || line[0] == '%' || line.starts_with("//")) continue;
      if (separator_ == 0) separator_ = separator_of(line);
      const bool has_spaces_for_tabs =
          separator_ == '\t' && line.find('\t') == std::string_view::npos;
      Cells cells = cells_of(line, has_spaces_for_tabs ? ' ' : separator_);
      if (!cells.empty()) return cells;
    }
    return {};
  }

  /// Whether the first row is one: it has the usual names of the columns, or words where the second
  /// row has numbers.
  bool read_header(const Cells& first, const Cells& second) {
    Cells names;
    for (const std::string& cell : first) names.push_back(lower_case(cell));
    const long from = column_named(names, "source from src u node1 node_1 origin tail");
    const long to = column_named(names, "target to dst dest v node2 node_2 destination head");
    const long cost = column_named(names, "cost weight");
    const auto is_title = [&](std::size_t i) {
      return i < first.size() && i < second.size() && !is_plain_number(first[i]) &&
             is_plain_number(second[i]);
    };
    const bool is_named = from >= 0 && to >= 0 && (first.size() == 2 || !is_plain_number(first[2]));
    const bool has_title =
        is_title(2) &&
        std::ranges::all_of(names[2],
                            [](char c) { return is_letter(c) || c == '_' || c == ' '; }) &&
        names[2] != "nan" && names[2] != "inf";
    if (!is_named && cost < 2 && !has_title && !(is_title(0) && is_title(1))) return false;
    if (is_named) from_ = from, to_ = to;
    if (cost < 0 && (!is_named || names[from] == "u")) {
      builder_.budget.add_note(
          fmt::format("the first line, {}, was read as a header; if it is a link, put the header "
                      "'source target' above it",
                      in_quotes(joined(first, " "))));
    }
    // A third column of numbers is the cost, whatever its title.
    if (cost < 0 && has_title && std::max(from_, to_) == 1) names[2] = "cost";
    header_ = std::move(names);
    return true;
  }

  void add(const Cells& row) {
    const std::size_t most = header_.empty() ? 3 : std::max<std::size_t>(header_.size(), 3);
    if (row.size() <= std::max(from_, to_) || row.size() > most) {
      fail_input("expected a link, as two nodes and perhaps a cost, not {}",
                 in_quotes(joined(row, " ")));
    }
    std::vector<Attribute> attributes;
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (i == from_ || i == to_ || row[i].empty()) continue;
      if (i >= header_.size() && row[i][0] == '{') {
        attributes = in_dictionary(row[i]);
      } else {
        attributes.push_back({i < header_.size() ? header_[i] : "cost", row[i]});
      }
    }
    const int from = builder_.node(row[from_]);
    const int to = builder_.node(row[to_]);
    builder_.describe_link(builder_.link(from, to, false), std::move(attributes));
  }

  Builder& builder_;
  char separator_ = 0;
  Cells header_;
  std::size_t from_ = 0;
  std::size_t to_ = 1;
};

}  // namespace

void read_edge_list(Builder& builder) { EdgeListReader(builder).run(); }

void read_pajek(Builder& builder) {
  std::string section;
  for (std::string_view line; !(line = builder.next_line()).empty();) {
    if (line[0] == '%' || line[0] == '#') continue;
    const Cells cells = cells_of(line, ' ');
    if (cells.empty()) continue;
    if (line[0] == '*') {
      section = lower_case(cells[0]);
      if (section != "*vertices") continue;
      const std::optional<Integer> count = integer_from(cells.size() > 1 ? cells[1] : "");
      if (!count || *count < 0) fail_input("*Vertices is not followed by their number");
      require_size(count->get_d(), 0);
      for (long v = 1; v <= *count; ++v) builder.new_node(std::to_string(v));
    } else if (section == "*vertices") {
      if (cells.size() > 1) builder.network.nodes[builder.known_node(cells[0])].label = cells[1];
    } else if (section == "*edges" || section == "*arcs") {
      if (cells.size() < 2) fail_input("expected a link, as two nodes and perhaps a cost");
      Network::Link& link = builder.link(builder.known_node(cells[0]), builder.known_node(cells[1]),
                                         section == "*arcs");
      // Words after the nodes say how to draw the link.
      if (cells.size() == 3 || (cells.size() > 3 && is_plain_number(cells[2])))
        link.cost = cost_from(cells[2]);
    } else if (section == "*edgeslist" || section == "*arcslist") {
      for (std::size_t i = 1; i < cells.size(); ++i)
        builder.link(builder.known_node(cells[0]), builder.known_node(cells[i]), section[1] == 'a');
    } else {
      fail_input("Pajek's section {} is not read; use *Edges or *Arcs", in_quotes(section));
    }
  }
}

}  // namespace nwalk::routing
