// A formula, with numbers or letters, as statements for each printed form.
#pragma once

#include "output/src/formulas/expression.hpp"

namespace nwalk {

struct Statement {
  /// What the value is made of.
  enum class Form {
    radicals,    ///< Square roots alone.
    over_roots,  ///< Sums or a product over small roots.
    quotient,    ///< The symmetric functions of small roots.
    system,      ///< The unknowns of a linear system.
    of_a_type,   ///< A rational W(x, y; t).
  };

  std::string name;
  Math value;
  Form form = Form::radicals;
  const Type* type = nullptr;
};

/// It refers to its formula.
struct Statements {
  Statements(const Formula& formula, Format format);
  Statements(const ParametricFormula& formula, Format format);

  /// The series first: F, or A if F is a section of it. Then those of the types.
  std::vector<Statement> series;
  std::vector<RootDefinition> definitions;
  const CounterSystem* system = nullptr;
  long sifted = 1;  ///< As in Formula, like the next.
  bool sifts_only_zeros = false;
  long offset = 0;

  bool by_range = false;
  std::vector<std::string> parameters;
  /// The formula is safe where none of these is 0. Nothing if that is not known.
  std::optional<std::vector<std::string>> nonzero;

  /// For which values of the parameters it holds; "" without any. `quote` goes around formulas.
  std::string validity(const std::string& quote = "") const;
};

/// For Sage, Maple, Mathematica and GP.
void write_formula_code(std::ostream& out, const Statements& formula, Format format);

}  // namespace nwalk
