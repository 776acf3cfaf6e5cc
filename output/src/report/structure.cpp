#include <sstream>

#include "automaton/src/picture.hpp"
#include "output/src/report/figures.hpp"
#include "output/src/report/sections.hpp"
#include "output/src/structure/automaton.hpp"
#include "output/src/syntax/format.hpp"

namespace nwalk {
namespace {

constexpr long max_listed_steps = 200;
constexpr int max_open_types = 12;
constexpr int max_listed_types = 300;
constexpr long max_items = 10;

std::string steps_section(const Analysis& analysis) {
  const auto& all = analysis.steps.steps();
  const StepSet first(
      {all.begin(), all.begin() + std::min(analysis.steps.size(), max_listed_steps)});
  return element("h2", "The N-step set") +
         element("p", element("code", xml_escaped(to_string(first))) +
                          (first.size() < std::ssize(all) ? " …" : "")) +
         element("p", fmt::format("{} of total weight {}. The normalized gcd is {}.",
                                  counted(std::ssize(all), "N-step"),
                                  text_of(analysis.steps.total_weight()), analysis.gcd));
}

std::string semigroup_section(const Analysis& analysis) {
  std::string html = element("h2", "Semigroups");
  if (analysis.gcd == 0)
    return html + element("p", "Every N-step has one jump, so an N-walk reaches one point.");
  const auto& steady = analysis.steady.value;
  for (const bool left : {true, false}) {
    html += element("h3", left ? "From the minimum up" : "From the maximum down");
    html += shown(left ? analysis.left : analysis.right, [&](const EndSemigroup& s) {
      const std::string row =
          steady ? dot_row({left ? steady->type.a : steady->type.c, steady->type.b, {}},
                           analysis.gcd, false)
                 : "";
      return element("p", fmt::format("⟨{}⟩, with Frobenius number {}", joined(s.generators, ", "),
                                      text_of(s.frobenius))) +
             element("div", row, "scroll");
    });
  }
  html +=
      element("h3", "The steady type") + shown(analysis.steady, [&](const Steady& s) {
        return element("p", fmt::format("{}, from m<sub>S</sub> = {} of each N-step on.",
                                        type_text(s.type, max_items),
                                        s.copies == 1 ? "1 copy" : text_of(s.copies) + " copies")) +
               element("div", dot_row(s.type, analysis.gcd), "scroll");
      });
  return html +
         element(
             "p",
             "A dot stands for a multiple of the gcd: filled if it is reachable, hollow for a gap.",
             "note");
}

std::string types_table(const Automaton& automaton, int first, int end) {
  std::string rows = table_row({"state", "type", "a set of this type"}, "th");
  for (int i = first; i < end; ++i) {
    rows += table_row({text_of(i + 1L), type_text(automaton.types[i], max_items),
                       dot_row(automaton.types[i], std::max(automaton.gcd, 1L))});
  }
  return element("div", element("table", rows), "scroll");
}

std::string types_section(const Automaton& automaton) {
  const int open = std::min(automaton.size(), max_open_types);
  const int listed = std::min(automaton.size(), max_listed_types);
  std::string html =
      element("p", counted(automaton.size(), "state") + ". The left end " +
                       element("span", "A", "a") + " and the right end " +
                       element("span", "C", "c") + " enclose a middle B that repeats.") +
      types_table(automaton, 0, open);
  if (listed > open)
    html += folded(fmt::format("States {} to {}", open + 1, listed),
                   types_table(automaton, open, listed));
  return listed < automaton.size()
             ? html + left_out("the other states; `nwalk automaton` lists them")
             : html;
}

std::string picture_of(const Automaton& automaton, const Budget& budget) {
  try {
    const std::string svg = svg_of_dot(dot_of(automaton, AutomatonStyle().max_drawn), budget);
    return element("div", svg.substr(svg.find("<svg")), "picture");
  } catch (const Error& error) {
    if (error.kind() != Error::Kind::io) throw;
    return left_out(error.what());
  }
}

std::string grammar_of(const Automaton& automaton, const Budget& budget) {
  if (automaton.transitions.size() > 20'000)
    return left_out("it is too long; `nwalk automaton` prints it");
  std::ostringstream text;
  write_grammar(text, automaton, budget);
  const std::string html = element("pre", xml_escaped(text.str()));
  return automaton.transitions.size() <= 100 ? html
                                             : folded(counted(automaton.size(), "rule"), html);
}

}  // namespace

std::string structure_sections(const StepSet& steps, const Attempt& attempt) {
  const Analysis analysis = structure_of(steps, attempt);
  const auto from_automaton = [&](auto make) {
    return shown(analysis.automaton, [&](const Automaton& automaton) {
      return shown(attempt([&](const Budget& budget) { return make(automaton, budget); }),
                   [](const std::string& html) { return html; });
    });
  };
  return steps_section(analysis) + semigroup_section(analysis) + element("h2", "Types") +
         shown(analysis.automaton, types_section) + element("h2", "Automaton") +
         from_automaton(picture_of) + element("h2", "Grammar") + from_automaton(grammar_of);
}

}  // namespace nwalk
