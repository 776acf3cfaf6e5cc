// The overview, on one screen or as JSON.

#include "output/src/asymptotics/asymptotics.hpp"
#include "output/src/formulas/expression.hpp"
#include "output/src/relations/equation.hpp"

namespace nwalk {
namespace {

constexpr std::size_t value_columns = 82;
constexpr int max_types_shown = 4;
constexpr long max_items_in_a_set = 8;

/// Cut at a space, if it is too long for its line.
std::string fitted(const std::string& text) {
  if (text.size() <= value_columns) return text;
  const std::size_t space = text.rfind(' ', value_columns - 4);
  return (space == std::string::npos ? "" : text.substr(0, space + 1)) + "...";
}

/// Where the first line of a value ends: before a sign outside parentheses if it can.
std::size_t line_end(std::string_view value) {
  if (value.size() <= value_columns) return value.size();
  std::size_t end = std::min(value.find(' '), value.size());
  int least_cost = 99;
  for (std::size_t i = 0, depth = 0; i < value_columns; ++i) {
    depth += value[i] == '(' ? 1 : value[i] == ')' && depth > 0 ? -1 : 0;
    const bool before_sign = value[i + 1] == '+' || value[i + 1] == '-';
    const int cost = (i < value_columns / 2 ? 4 : 0) + (depth > 0 ? 1 : 0) + (before_sign ? 0 : 2);
    if (value[i] != ' ' || cost > least_cost) continue;
    least_cost = cost;
    end = i;
  }
  return end;
}

class Screen {
 public:
  explicit Screen(std::ostream& out) : out_(out) {}

  /// A long value goes on over more lines.
  void row(std::string_view label, std::string_view value) {
    const std::size_t end = line_end(value);
    out_ << fmt::format("{:<17}{}\n", label, value.substr(0, end));
    if (end < value.size()) row("", value.substr(end + 1));
  }

  template <class Value, class Show>
  void row(std::string_view label, const Quick<Value>& part, Show show) {
    row(label, part.value ? show(*part.value) : "left out: " + part.missing_because);
  }

 private:
  std::ostream& out_;
};

void add_equation(Screen& screen, const Analysis& analysis) {
  screen.row("equation", analysis.equation, [&](const Equation& equation) {
    if (equation.status == Status::unknown) return std::string("none was found");
    return fmt::format("of the {}: degree {}, {}", to_string(analysis.walk_class),
                       equation.coefficients.size() - 1,
                       status_text(equation.status, equation.spare_terms));
  });
  const auto& equation = analysis.equation.value;
  if (!equation || equation->status == Status::unknown) return;
  const std::string text = printed(equation_math(*equation), Format::text) + " = 0";
  screen.row("", text.size() <= 4 * value_columns ? text : "(`nwalk equation` prints it)");
}

void add_asymptotics(Screen& screen, const Analysis& analysis) {
  screen.row("asymptotics", analysis.asymptotics, [&](const Asymptotics& asymptotics) {
    return fmt::format("of the {}: {}", to_string(analysis.walk_class),
                       to_string(asymptotics.status));
  });
  if (!analysis.asymptotics.value) return;
  for (const ResidueClass& c : analysis.asymptotics.value->classes) {
    if (c.residue == max_types_shown) return screen.row("", "... (`nwalk asymptotics` lists all)");
    const std::string lengths = class_text(*analysis.asymptotics.value, c);
    const std::string formula =
        (c.exact ? "a(n) = " : "a(n) ~ ") + printed(expansion_math(c, true), Format::text);
    screen.row("", (lengths.empty() ? "" : lengths + ": ") +
                       (c.exact || !c.terms.empty() ? formula : c.note));
  }
}

void write_text(std::ostream& out, const Analysis& analysis) {
  Screen screen(out);
  screen.row("N-steps", fitted(to_string(analysis.steps)));
  screen.row("", fitted(fmt::format("{}, total weight {}", counted(analysis.steps.size(), "N-step"),
                                    analysis.steps.total_weight().get_str())));
  if (const Rules& rules = analysis.steps.rules(); rules != Rules())
    screen.row("rules", fitted(to_string(rules)));
  if (analysis.steps.has_rules() && analysis.gcd != 0)
    screen.row("", "(the semigroups and types are those of all words, of N-steps of length 1)");
  if (analysis.gcd == 0) {
    screen.row("gcd", "0 (every N-step has one jump, so the walks are classical)");
  } else {
    screen.row("gcd", text_of(analysis.gcd) +
                          (analysis.gcd > 1 ? " (the unit of the two semigroups)" : ""));
    const auto show = [](const EndSemigroup& s) {
      return fmt::format("<{}>, Frobenius number {}", fitted(joined(s.generators, ", ")),
                         s.frobenius.get_str());
    };
    screen.row("left semigroup", analysis.left, show);
    screen.row("right semigroup", analysis.right, show);
  }
  screen.row("steady type", analysis.steady,
             [](const Steady& steady) { return type_text(steady.type, max_items_in_a_set); });
  if (const auto& steady = analysis.steady.value) {
    screen.row("", fmt::format("reached with m_S = {} {} of each N-step", steady->copies,
                               steady->copies == 1 ? "copy" : "copies"));
  }
  screen.row("automaton", analysis.automaton,
             [](const Automaton& automaton) { return counted(automaton.size(), "state"); });
  if (const auto& automaton = analysis.automaton.value) {
    for (int i = 0; i < std::min(automaton->size(), max_types_shown); ++i) {
      screen.row("",
                 fmt::format("W{}: {}", i + 1, type_text(automaton->types[i], max_items_in_a_set)));
    }
    if (automaton->size() > max_types_shown) screen.row("", "... (`nwalk automaton` lists all)");
  }
  if (analysis.heights != Heights()) screen.row("heights", to_string(analysis.heights));
  for (const FirstTerms& first : analysis.first_terms) {
    screen.row(to_string(first.walk_class), first.terms,
               [](const std::vector<Rational>& terms) { return fitted(joined(terms, ", ")); });
  }
  add_equation(screen, analysis);
  add_asymptotics(screen, analysis);
}

void write_json(std::ostream& out, const Analysis& analysis) {
  Json json{{"steps", json_of(analysis.steps)}, {"gcd", json_of(analysis.gcd)}};
  Json missing = Json::object();
  const auto add = [&](Json& object, const std::string& key, const auto& part, auto show) {
    object[key] = part.value ? show(*part.value) : Json();
    if (!part.missing_because.empty()) missing[key] = part.missing_because;
  };
  const auto plain = [](const auto& value) { return json_of(value); };
  const auto semigroup = [](const EndSemigroup& s) {
    return Json{{"generators", json_of(s.generators)}, {"frobenius", json_of(s.frobenius)}};
  };
  add(json, "left", analysis.left, semigroup);
  add(json, "right", analysis.right, semigroup);
  add(json, "steady", analysis.steady, [](const Steady& steady) {
    Json object = json_of(steady.type);
    object["copies"] = steady.copies;
    return object;
  });
  add(json, "state_count", analysis.automaton, [](const Automaton& a) { return Json(a.size()); });
  for (const FirstTerms& first : analysis.first_terms) {
    add(json["terms"], to_string(first.walk_class), first.terms, plain);
  }
  json["class"] = to_string(analysis.walk_class);
  add(json, "equation", analysis.equation, plain);
  add(json, "asymptotics", analysis.asymptotics, plain);
  json["left_out"] = missing;
  write_line(out, with_heights(with_rules(json, analysis.steps.rules()), analysis.heights));
}

}  // namespace

void write(std::ostream& out, const Analysis& analysis, Format format) {
  require_format(format, "analyze", {Format::text, Format::json});
  return format == Format::json ? write_json(out, analysis) : write_text(out, analysis);
}

}  // namespace nwalk
