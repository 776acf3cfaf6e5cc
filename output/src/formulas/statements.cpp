#include "output/src/formulas/statements.hpp"

#include <fmt/format.h>

#include "base/src/text.hpp"
#include "output/src/formulas/counter_system.hpp"
#include "output/src/syntax/multivariate.hpp"

namespace nwalk {
namespace {

std::string over_roots_text(Format format, bool is_product, long index, long roots) {
  switch (format) {
    case Format::latex:
      return fmt::format("\\{0}_{{u \\in U_{{{1}}}}} R_{{{1}}}(u)", is_product ? "prod" : "sum",
                         index);
    case Format::gp: return fmt::format("small{0}(K{1}, R{1})", is_product ? "prod" : "sum", index);
    case Format::sage:
      return fmt::format("over_roots(K{0}, R{0}, t, {1})", index, is_product ? "True" : "False");
    case Format::maple:
      return fmt::format("{0}(eval(R{1}, u = r), r in smallRoots(K{1}, {2}, t))",
                         is_product ? "mul" : "add", index, roots);
    case Format::mathematica:
      return fmt::format("Apply[{0}, Map[(R{1} /. u -> #) &, smallRoots[K{1}, {2}, t]]]",
                         is_product ? "Times" : "Plus", index, roots);
    default: return fmt::format("{0}(R{1}(u), u in U{1})", is_product ? "product" : "sum", index);
  }
}

Statement::Form form_of(const Expression& e) {
  if (e.system) return Statement::Form::system;
  if (e.quotient) return Statement::Form::quotient;
  return e.product || !e.sums.empty() ? Statement::Form::over_roots : Statement::Form::radicals;
}

/// Term by term, each over its own denominator. That of the formula has no roots.
Math term_by_term(const ParametricFormula& formula) {
  Math sum;
  for (const auto& [powers, coefficient] : formula.numerator) {
    std::vector<Multivariate> radicands;
    for (std::size_t i = 0; i < formula.radicands.size(); ++i) {
      if (powers[i] != 0) radicands.push_back(formula.radicands[i]);
    }
    sum = std::move(sum) + factored(coefficient, formula.denominator.begin()->second, radicands);
  }
  return sum;
}

}  // namespace

Statements::Statements(const Formula& formula, Format format)
    : system(formula.expression.system ? &*formula.expression.system : nullptr),
      sifted(formula.sifted),
      sifts_only_zeros(formula.sifts_only_zeros),
      offset(formula.offset) {
  const auto add = [&](const std::string& label, const Expression& expression, const Type* type) {
    const auto over_roots = [&](bool is_product, long index, long roots) {
      return over_roots_text(format, is_product, index, roots);
    };
    series.push_back({label,
                      expression.system ? system_math(*expression.system, format)
                                        : expression_math(expression, over_roots, definitions),
                      form_of(expression), type});
  };
  add(formula.sifted > 1 ? "A" : "F", formula.expression, nullptr);
  for (std::size_t i = 0; i < formula.by_type.size(); ++i) {
    add(fmt::format("F{}", i + 1), formula.by_type[i], &formula.automaton->types[i]);
  }
  if (formula.walk_class != WalkClass::walks || !formula.automaton) return;
  for (Math& value : walk_series(*formula.automaton)) {
    const std::size_t id = series.size();
    series.push_back({fmt::format("W{}", id), std::move(value), Statement::Form::of_a_type,
                      &formula.automaton->types[id - 1]});
  }
}

Statements::Statements(const ParametricFormula& formula, Format format)
    : by_range(formula.by_range), parameters(formula.parameters) {
  const auto coefficient = [](const Multivariate& p) { return factored(p); };
  std::vector<Math> symbols = define_symbols(formula.kernels, coefficient, definitions);
  for (const Multivariate& radicand : formula.radicands)
    symbols.push_back(square_root(collected(radicand)));
  Math value = in_symbols(formula.numerator, coefficient, symbols) /
               in_symbols(formula.denominator, coefficient, symbols);
  if (formula.nonzero) {
    nonzero.emplace();
    for (const Multivariate& p : *formula.nonzero) nonzero->push_back(printed(expanded(p), format));
  }
  if (formula.nonzero && definitions.empty()) {
    if (Math apart = term_by_term(formula); width_of(apart) <= width_of(value)) value = apart;
  }
  series.push_back(
      {"F", value, definitions.empty() ? Statement::Form::radicals : Statement::Form::quotient});
}

std::string Statements::validity(const std::string& quote) const {
  const std::string opening = "It holds for all values of the parameters";
  if (parameters.empty()) return "";
  if (!nonzero) return opening + " that do not make its denominator the series 0.";
  if (nonzero->empty()) return opening + ".";
  return fmt::format(
      "{}, but may divide by 0 where {} is 0.", opening,
      joined(*nonzero, " or ", [&](const std::string& p) { return quote + p + quote; }));
}

}  // namespace nwalk
