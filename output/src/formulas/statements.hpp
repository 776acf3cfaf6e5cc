// A formula as statements, for each printed form.
#pragma once

#include "output/src/formulas/expression.hpp"

namespace nwalk {

struct Statement {
  std::string name;
  Math value;
  const Expression* expression = nullptr;  ///< Null for the W(x, y; t) of a type.
  const Type* type = nullptr;
};

struct Statements {
  Statements(const Formula& formula, Format format);

  /// The series first: F, or A if F is a section of it. Then those of the types.
  std::vector<Statement> series;
  std::vector<RootDefinition> definitions;
};

/// For Sage, Maple, Mathematica and GP.
void write_formula_code(std::ostream& out, const Formula& formula, Format format);

}  // namespace nwalk
