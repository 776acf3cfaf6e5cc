// The automaton of the rules as text, JSON, LaTeX and a picture.
#include <map>
#include <nwalk/write.hpp>

#include "automaton/src/dot.hpp"
#include "automaton/src/picture.hpp"
#include "output/src/syntax/json.hpp"
#include "walks/src/parser.hpp"

namespace nwalk {
namespace {

/// Graphviz takes minutes for more, and nobody could read them.
constexpr int max_rule_states_drawn = 200;
constexpr std::size_t max_labels_on_an_arrow = 8;

using Arrow = RuleAutomaton::Transition;

/// As in "U:2".
std::string arrow_text(const RuleAutomaton& automaton, const Arrow& arrow) {
  const std::string factors = joined(arrow.factors, "*", [&](int i) {
    const std::string text = printable(automaton.factors[i]);
    return arrow.factors.size() > 1 && text.find_first_of("+-") != std::string::npos
               ? "(" + text + ")"
               : text;
  });
  return label_of(automaton.steps.steps()[arrow.step]) + (factors.empty() ? "" : ":" + factors);
}

/// By their two states.
std::map<std::pair<int, int>, std::vector<std::string>> arrows_of(const RuleAutomaton& automaton) {
  std::map<std::pair<int, int>, std::vector<std::string>> arrows;
  for (const Arrow& arrow : automaton.transitions)
    arrows[{arrow.from, arrow.to}].push_back(arrow_text(automaton, arrow));
  return arrows;
}

/// A row for each state.
std::vector<std::vector<std::string>> table_of(const RuleAutomaton& automaton,
                                               std::string_view to) {
  std::vector<std::vector<std::string>> rows{{"state", "accepts", "transitions"}};
  for (long q = 0; q < automaton.size(); ++q)
    rows.push_back({text_of(q + 1), automaton.accepting[q] ? "yes" : "no", ""});
  for (const auto& [states, labels] : arrows_of(automaton)) {
    std::string& cell = rows[states.first + 1][2];
    cell += fmt::format("{}{} {} {}", cell.empty() ? "" : "; ", joined(labels, ", "), to,
                        states.second + 1);
  }
  return rows;
}

void write_rules_in_latex(std::ostream& out, const RuleAutomaton& automaton) {
  out << "% The minimal automaton of the rules, which starts in state 1.\n"
         "\\begin{tabular}{rlp{0.7\\linewidth}}\n";
  for (const std::vector<std::string>& row : table_of(automaton, "to")) {
    std::string cell;
    for (const char c : row[2]) {
      const bool is_plain =
          is_letter(c) || is_digit(c) || std::string_view(" ,;:").find(c) != std::string_view::npos;
      cell += is_plain ? std::string(1, c)
                       : fmt::format("\\texttt{{\\char{}}}", static_cast<unsigned char>(c) & 127);
    }
    out << row[0] << " & " << row[1] << " & " << cell << " \\\\\n";
  }
  out << "\\end{tabular}\n";
}

std::string rules_in_dot(const RuleAutomaton& automaton) {
  std::string statements = "  start -> 1;\n";
  for (int q = 0; q < automaton.size(); ++q)
    statements += fmt::format("  {} [shape={}, style=filled];\n", q + 1,
                              automaton.accepting[q] ? "doublecircle" : "circle");
  for (auto& [states, labels] : arrows_of(automaton)) {
    if (const std::size_t count = labels.size(); count > max_labels_on_an_arrow) {
      labels.resize(max_labels_on_an_arrow / 2);
      labels.push_back(fmt::format("and {} more", count - labels.size()));
    }
    statements += fmt::format("  {} -> {} [label=<{}>];\n", states.first + 1, states.second + 1,
                              xml_escaped(joined(labels, ", ")));
  }
  return dot_graph(statements);
}

Json rules_in_json(const RuleAutomaton& automaton) {
  Json states = Json::array();
  for (int q = 0; q < automaton.size(); ++q)
    states.push_back(
        {{"id", q + 1}, {"accepts", bool{automaton.accepting[q]}}, {"transitions", Json::array()}});
  for (const Arrow& arrow : automaton.transitions) {
    Json factors = Json::array();
    for (const int i : arrow.factors) factors.push_back(automaton.factors[i]);
    states[arrow.from]["transitions"].push_back(
        {{"step", label_of(automaton.steps.steps()[arrow.step])},
         {"to", arrow.to + 1},
         {"factors", factors}});
  }
  return {{"states", states}};
}

}  // namespace

void write(std::ostream& out, const RuleAutomaton& automaton, Format format, const Budget& budget) {
  require_format(format, "automaton",
                 {Format::text, Format::json, Format::latex, Format::dot, Format::svg});
  if (format == Format::svg && automaton.size() > max_rule_states_drawn) {
    fail_limit("a picture of {} states is past the limit of {}; use --format text, json or dot",
               automaton.size(), max_rule_states_drawn);
  }
  switch (format) {
    case Format::json: return write_line(out, rules_in_json(automaton));
    case Format::latex: return write_rules_in_latex(out, automaton);
    case Format::dot: out << rules_in_dot(automaton); return;
    case Format::svg: out << svg_of_dot(rules_in_dot(automaton), budget); return;
    default:
      out << fmt::format("The minimal automaton of the rules has {}, and starts in 1.\n\n",
                         counted(automaton.size(), "state"));
      write_columns(out, table_of(automaton, "->"));
  }
}

}  // namespace nwalk
