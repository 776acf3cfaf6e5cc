#include "output/src/formulas/statements.hpp"

#include <fmt/format.h>

#include "output/src/formulas/counter_system.hpp"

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

}  // namespace

Statements::Statements(const Formula& formula, Format format) {
  const auto add = [&](const std::string& label, const Expression& expression, const Type* type) {
    const auto over_roots = [&](bool is_product, long index, long roots) {
      return over_roots_text(format, is_product, index, roots);
    };
    series.push_back({label,
                      expression.system ? system_math(*expression.system, format)
                                        : expression_math(expression, over_roots, definitions),
                      &expression, type});
  };
  add(formula.sifted > 1 ? "A" : "F", formula.expression, nullptr);
  for (std::size_t i = 0; i < formula.by_type.size(); ++i) {
    add(fmt::format("F{}", i + 1), formula.by_type[i], &formula.automaton->types[i]);
  }
  if (formula.walk_class != WalkClass::walks || !formula.automaton) return;
  for (Math& value : walk_series(*formula.automaton)) {
    const std::size_t id = series.size();
    series.push_back(
        {fmt::format("W{}", id), std::move(value), nullptr, &formula.automaton->types[id - 1]});
  }
}

}  // namespace nwalk
