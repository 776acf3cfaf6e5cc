// Closed forms and equations as formulas, for every printed form.
#pragma once

#include <functional>
#include <nwalk/algebraic.hpp>

#include "output/src/syntax/math.hpp"

namespace nwalk {

/// The symbol for the sum or the product over the small roots of kernel `index`, of which there
/// are `roots`.
using OverRoots = std::function<std::string(bool is_product, long index, long roots)>;

/// What an expression refers to: the kernel K<index> and the function R<index>, both of u.
struct RootDefinition {
  long index = 0;
  long roots = 0;
  Math kernel;
  Math function;
};

/// Appends the definitions that it uses.
Math expression_math(const Expression& expression, const OverRoots& over_roots,
                     std::vector<RootDefinition>& definitions);

/// The series of the N-walks of each type by minimum and maximum, each in terms of earlier ones.
std::vector<Math> walk_series(const Automaton& automaton);

/// P(t, F), by falling powers of F.
Math equation_math(const Equation& equation, bool factor = true);

/// The first terms of F, and the O that ends them.
Math initial_math(const std::vector<Rational>& initial);

/// "proved", or "guessed (50 spare terms agree)".
std::string status_text(Status status, long spare_terms);

/// What a search without result has shown.
std::string ruled_out_text(const std::vector<long>& ruled_out);

}  // namespace nwalk
