#include <array>

#include "output/src/asymptotics/asymptotics.hpp"
#include "output/src/formulas/expression.hpp"
#include "output/src/report/figures.hpp"
#include "output/src/report/sections.hpp"
#include "output/src/syntax/format.hpp"
#include "walks/src/levels.hpp"

namespace nwalk {
namespace {

constexpr std::array classes{WalkClass::bridges, WalkClass::meanders, WalkClass::excursions};
constexpr long listed_terms = 12;
constexpr long max_open_width = 700;
constexpr long max_typeset_width = 30'000;
constexpr std::size_t max_classes_shown = 12;

/// Open if it is short, folded if it is long, and left to the command line past that.
std::string by_size(long width, std::string_view command,
                    const std::function<std::string()>& html) {
  if (width > max_typeset_width)
    return left_out(fmt::format("it is too long to typeset; `nwalk {}` prints it", command));
  return width <= max_open_width
             ? html()
             : folded(fmt::format("Show it (about {} characters)", width), html());
}

std::string formula_part(const Formula& formula) {
  if (const auto& system = formula.expression.system) {
    return element("p", fmt::format("It is the solution of a linear system for {} series, which "
                                    "<code>nwalk formula</code> prints.",
                                    system->depths.size()));
  }
  std::vector<RootDefinition> definitions;
  const auto over_roots = [](bool is_product, long index, long /*roots*/) {
    return fmt::format("<munder><mo>{}</mo><mrow><mi>u</mi><mo>∈</mo>{}</mrow></munder>{}",
                       is_product ? "∏" : "∑", mathml(name(fmt::format("U{}", index))),
                       mathml(call(fmt::format("R{}", index), {name("u")})));
  };
  const Math value = expression_math(formula.expression, over_roots, definitions);
  long width = width_of(value) - (formula.expression.quotient ? 0 : 120 * std::ssize(definitions));
  for (const RootDefinition& d : definitions)
    width += 30 + width_of(d.kernel) + width_of(d.function);
  return by_size(width, "formula", [&] {
    std::string html = formula_html(call("F", {name("t")}), "=", value);
    for (const RootDefinition& d : definitions) {
      html += element(
          "p",
          fmt::format(
              "U<sub>{0}</sub> holds the {1} of t K<sub>{0}</sub>(u) = 1 that {2} at t = 0, where",
              d.index, counted(d.roots, "root"), d.roots == 1 ? "vanishes" : "vanish"));
      html += formula_html(call(fmt::format("K{}", d.index), {name("u")}), "=", d.kernel);
      const auto typeset = [](const Math& m) { return "<math>" + mathml(m) + "</math>"; };
      html += d.symbols.empty()
                  ? formula_html(call(fmt::format("R{}", d.index), {name("u")}), "=", d.function)
                  : element("p", symbols_text(d, typeset) + ".");
    }
    return html;
  });
}

std::string equation_part(const Equation& equation) {
  if (equation.status == Status::unknown) return element("p", ruled_out_text(equation.ruled_out));
  const Math left = equation_math(equation);
  return by_size(width_of(left), "equation", [&] {
    return formula_html(left, "=", number(0)) +
           formula_html(name("F"), "=", initial_math(equation.initial));
  });
}

std::string asymptotics_part(const Asymptotics& asymptotics) {
  std::string html;
  for (const ResidueClass& c : asymptotics.classes) {
    if (c.residue == max_classes_shown)
      return html + left_out("the other classes; `nwalk asymptotics` prints them");
    if (asymptotics.classes.size() > 1)
      html += element("p", "For " + class_text(asymptotics, c) + ":");
    if (c.exact || !c.terms.empty())
      html += formula_html(call("P", {name("n")}), c.exact ? "=" : "∼", expansion_math(c, true));
    if (!c.note.empty()) html += element("p", "Note: " + xml_escaped(c.note) + ".", "note");
  }
  return html;
}

template <class Value, class StatusOf, class Show>
std::string titled(std::string_view title, const Quick<Value>& part, StatusOf status_of,
                   Show show) {
  return element("h3", std::string(title) + (part.value ? status_of(*part.value) : "")) +
         shown(part, show);
}

std::string class_section(const StepSet& steps, WalkClass walk_class, const Heights& heights,
                          const Quick<Asymptotics>& expansion, const Attempt& attempt) {
  const auto closed = attempt([&](const Budget& budget) {
    return formula(steps, {walk_class, false, heights}, budget);
  });
  const auto minimal = attempt([&](const Budget& budget) {
    return equation(steps, {walk_class, 0, heights}, budget);
  });
  return element("h2", "N-" + to_string(walk_class) +
                           (heights == Heights() ? "" : " with " + to_string(heights))) +
         titled(
             "Generating function", closed,
             [](const Formula&) { return badge(Status::proved, "proved"); }, formula_part) +
         titled(
             "Minimal polynomial", minimal,
             [](const Equation& e) {
               return badge(e.status, status_text(e.status, e.spare_terms));
             },
             equation_part) +
         titled(
             "Probability at length n", expansion,
             [](const Asymptotics& a) { return badge(a.status, to_string(a.status)); },
             asymptotics_part);
}

std::string terms_section(const StepSet& steps, const Heights& heights, const Attempt& attempt) {
  std::vector<std::string> heads{"n"};
  std::vector<std::vector<Rational>> columns;
  std::string missing;
  for (const WalkClass walk_class : {classes[0], classes[1], classes[2], WalkClass::walks}) {
    const auto terms = attempt([&](const Budget& budget) {
      return series(steps, listed_terms,
                    {.walk_class = walk_class, .heights = heights.for_class(walk_class)}, budget);
    });
    if (!terms.value) {
      missing += left_out(to_string(walk_class) + ", since " + terms.missing_because);
      continue;
    }
    heads.push_back(to_string(walk_class));
    columns.push_back(*terms.value);
  }
  std::string rows = table_row(heads, "th");
  for (long n = 0; n <= listed_terms; ++n) {
    std::vector<std::string> cells{text_of(n)};
    for (const auto& column : columns) {
      // A number stays whole, but a fraction may break at its bar.
      std::string& cell = cells.emplace_back(text_of(column[n]));
      if (column[n].get_den() != 1) cell.insert(cell.find('/'), "<wbr>");
    }
    rows += table_row(cells);
  }
  return element("h2", "Terms") +
         (heights == Heights()
              ? ""
              : element("p", "With " + to_string(heights) + ", where they apply.")) +
         element("div", element("table", rows, "numbers"), "scroll") + missing;
}

std::string plot_section(const StepSet& steps, const ReportOptions& options,
                         const std::vector<Quick<Asymptotics>>& expansions,
                         const Attempt& attempt) {
  Lengths lengths;
  limit_hit_by([&] {
    const ReducedSteps reduced(steps);
    lengths = lengths_of(reduced, Levels(options.heights, WalkClass::excursions, reduced.scale));
  });
  if (lengths.modulus > options.length) lengths = {options.length, 0};
  const long spacing = lengths.modulus;
  const auto runs = attempt([&](const Budget& budget) {
    std::vector<Simulation> found;
    const long gap = spacing * std::max(1L, options.length / (10 * spacing));
    for (long n = gap + lengths.residue; n <= options.length; n += gap) {
      found.push_back(simulate(
          steps, n, {options.runs, static_cast<std::uint64_t>(n), options.heights}, budget));
    }
    return found;
  });
  std::string plots;
  std::string missing = runs.value ? "" : left_out("the simulation, since " + runs.missing_because);
  for (std::size_t i = 0; i < classes.size(); ++i) {
    std::vector<Rational> exact;  // as far as they come
    const auto all = attempt([&](const Budget& budget) {
      for_each_term(
          steps, options.length,
          {.walk_class = classes[i],
           .probability = true,
           .heights = options.heights.for_class(classes[i])},
          [&](long, const Rational& p) { exact.push_back(p); }, budget);
      return true;
    });
    if (!all.value)
      missing += left_out(fmt::format("exact {} from length {} on, since {}", to_string(classes[i]),
                                      exact.size(), all.missing_because));
    std::vector<Measured> measured;
    for (const Simulation& s : runs.value.value_or(std::vector<Simulation>())) {
      measured.push_back({s.length, std::array{s.bridges, s.meanders, s.excursions}[i]});
    }
    plots += probability_plot("N-" + to_string(classes[i]), options.length, lengths, exact,
                              expansions[i].value, measured);
  }
  const std::string which =
      spacing == 1 ? ""
      : lengths.residue == 0
          ? fmt::format(" The lengths are the multiples of {}.", spacing)
          : fmt::format(" The lengths are {} modulo {}.", lengths.residue, spacing);
  return element("h2", "Probability against length") + element("div", plots) +
         element("p",
                 fmt::format("Solid: exact. Dashed: the asymptotic expansion below. Dots: {} each, "
                             "with 95% intervals.{}",
                             counted(options.runs, "simulated run"), which),
                 "note") +
         missing;
}

}  // namespace

std::string counting_sections(const StepSet& steps, const ReportOptions& options,
                              const Attempt& attempt) {
  std::vector<Quick<Asymptotics>> expansions;
  std::string by_class;
  for (const WalkClass walk_class : classes) {
    const Heights heights = options.heights.for_class(walk_class);
    expansions.push_back(attempt([&](const Budget& budget) {
      return asymptotics(steps,
                         {.walk_class = walk_class,
                          .digits = 10,
                          .probability = true,
                          .seconds_for_lower_terms = options.seconds_per_part / 2,
                          .heights = heights},
                         budget);
    }));
    by_class += class_section(steps, walk_class, heights, expansions.back(), attempt);
  }
  return terms_section(steps, options.heights, attempt) +
         plot_section(steps, options, expansions, attempt) +
         distribution_section(steps, options, attempt) + by_class;
}

}  // namespace nwalk
