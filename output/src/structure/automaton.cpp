// The automaton and its grammar as text, JSON and LaTeX.
#include "output/src/structure/automaton.hpp"

#include <algorithm>

#include "automaton/src/grammar.hpp"
#include "automaton/src/picture.hpp"
#include "base/src/fail.hpp"
#include "output/src/syntax/json.hpp"

namespace nwalk {
namespace {

/// With more N-steps than this, the grammar calls them s1, s2, ...
constexpr long max_steps_spelled_out = 31;
constexpr std::string_view verified =
    "verified: every N-walk of every length has the type of its state";

/// The summands of one rule: each source state with the names of its N-steps.
template <class Visit>
void for_each_summand(const std::vector<Transition>& into, const std::vector<std::string>& names,
                      Visit visit) {
  std::vector<std::string_view> steps;
  for (std::size_t k = 0; k < into.size(); ++k) {
    steps.emplace_back(names[into[k].step]);
    if (k + 1 < into.size() && into[k + 1].from == into[k].from) continue;
    visit(into[k].from + 1, steps);
    steps.clear();
  }
}

void write_text(std::ostream& out, const Automaton& automaton, const Budget& budget) {
  out << fmt::format("{} on {}, gcd {}\n\ntypes\n", counted(automaton.size(), "state"),
                     counted(automaton.steps.size(), "N-step"), automaton.gcd);
  for (int i = 0; i < automaton.size(); ++i) {
    out << "  W" << i + 1 << ": " << type_text(automaton.types[i]) << '\n';
  }
  out << '\n';
  write_grammar(out, automaton, budget);
}

/// Paragraphs of inline mathematics: they break across lines and pages, and need no package.
void write_latex(std::ostream& out, const Automaton& automaton, const Budget& budget) {
  const auto paragraph = [&](const std::string& formula) {
    out << "\\par\\noindent\\hangindent=3em $";
    for (const char c : formula) out << c << (c == ',' ? "\\allowbreak\n" : "");
    out << "$\n";
  };
  out << "% The types, then the grammar.\n{\\raggedright\n";
  for (int i = 0; i < automaton.size(); ++i) {
    const Type& type = automaton.types[i];
    paragraph(fmt::format(R"(A_{{{0}}} = {1},\quad B_{{{0}}} = {2},\quad C_{{{0}}} = {3})", i + 1,
                          latex_set(type.a), latex_set(type.b), latex_set(type.c)));
  }
  out << "\\par\\medskip\n";
  std::vector<std::string> names;
  for (const Step& step : automaton.steps.steps()) names.push_back(latex_set(step.jumps));
  const auto into = transitions_into(automaton);
  for (int j = 0; j < automaton.size(); ++j) {
    budget.check();
    std::vector<std::string> summands;
    if (j == 0) summands.emplace_back("\\varepsilon");
    for_each_summand(into[j], names, [&](int from, const std::vector<std::string_view>& steps) {
      const std::string sum = joined(steps, " + ", [](std::string_view name) { return name; });
      summands.push_back(
          fmt::format("W_{{{}}}\\,{}", from, steps.size() > 1 ? "(" + sum + ")" : sum));
    });
    out << "\\par\\noindent\\hangindent=3em $W_{" << j + 1 << "} = " << joined(summands, "\n + ")
        << "$\n";
  }
  out << "\\par}\n";
}

void write_json(std::ostream& out, const Automaton& automaton, bool checked, const Budget& budget) {
  Json head{{"steps", json_of(automaton.steps)}, {"gcd", json_of(automaton.gcd)}};
  if (checked) head["verified"] = true;
  out << left_open(head) << ",\"states\":[";
  std::vector<std::string> ids;
  for (long i = 1; i <= automaton.size(); ++i) ids.push_back(text_of(i) + ",");
  for (int i = 0; i < automaton.size(); ++i) {
    budget.check();
    Json state{{"id", i + 1}};
    state.update(json_of(automaton.types[i]));
    std::string text = (i > 0 ? "," : "") + left_open(state) + ",\"next\":[";
    for (long s = 0; s < automaton.steps.size(); ++s) text += ids[automaton.next(i, s)];
    text.back() = ']';
    out << text << '}';
  }
  out << "]}\n";
}

}  // namespace

void write_grammar(std::ostream& out, const Automaton& automaton, const Budget& budget) {
  const bool spelled = automaton.steps.size() <= max_steps_spelled_out;
  std::vector<std::string> names;
  if (!spelled) out << "N-steps\n";
  for (const Step& step : automaton.steps.steps()) {
    names.push_back(spelled ? to_string(step.jumps) : fmt::format("s{}", names.size() + 1));
    if (!spelled) out << "  " << names.back() << " = " << to_string(step.jumps) << '\n';
  }
  if (!spelled) out << '\n';
  out << "grammar (1 is the empty N-walk)\n";
  const auto into = transitions_into(automaton);
  for (int j = 0; j < automaton.size(); ++j) {
    budget.check();
    const std::string name = fmt::format("  W{} ", j + 1);
    const std::string plus = "\n" + std::string(name.size(), ' ') + "+ ";
    std::string rule = name + (j == 0 ? "= 1" : "= ");
    bool first = j != 0;
    for_each_summand(into[j], names, [&](int from, const std::vector<std::string_view>& steps) {
      rule.append(std::exchange(first, false) ? "" : plus).append("W" + text_of(from + 0L));
      for (std::size_t k = 0; k < steps.size(); ++k) {
        rule.append(k > 0 ? " + " : steps.size() > 1 ? " (" : " ").append(steps[k]);
      }
      if (steps.size() > 1) rule += ')';
    });
    out << rule << '\n';
  }
}

std::string latex_set(const std::vector<long>& set) {
  return set.empty() ? "\\emptyset" : "\\{" + elements_text(set, ",\\dots,") + "\\}";
}

std::string verified_line(Format format, std::string_view claim) {
  switch (format) {
    case Format::text: return fmt::format("\n{}\n", claim);
    case Format::latex: return comment(format, claim);
    case Format::dot: return fmt::format("// {}\n", claim);
    default: return fmt::format("<!-- {} -->\n", claim);
  }
}

void write(std::ostream& out, const Automaton& automaton, Format format,
           const AutomatonStyle& style, const Budget& budget) {
  require_format(format, "automaton",
                 {Format::text, Format::json, Format::latex, Format::dot, Format::svg});
  if (style.verify) {
    const std::string fault = find_fault(automaton, budget);
    ensure(fault.empty(), fault);
  }
  switch (format) {
    case Format::json: return write_json(out, automaton, style.verify, budget);
    case Format::text: write_text(out, automaton, budget); break;
    case Format::latex: write_latex(out, automaton, budget); break;
    case Format::dot: out << dot_of(automaton, style.max_drawn); break;
    default: out << svg_of_dot(dot_of(automaton, style.max_drawn), budget);
  }
  if (style.verify) out << verified_line(format, verified);
}

}  // namespace nwalk
