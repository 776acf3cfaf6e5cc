// Closed forms and equations as formulas, for every printed form.
#pragma once

#include <functional>
#include <nwalk/algebraic.hpp>

#include "output/src/syntax/math.hpp"

namespace nwalk {

Fraction imported(const RationalFunction& f);

/// The symbol for the sum or the product over the small roots of kernel `index`, of which there
/// are `roots`.
using OverRoots = std::function<std::string(bool is_product, long index, long roots)>;

/// What an expression refers to: the kernel K<index> of u, and either the function R<index> of u or
/// names for the elementary symmetric functions of its small roots.
struct RootDefinition {
  long index = 0;
  long roots = 0;
  Math kernel;
  Math function{};
  std::vector<std::string> symbols{};

  /// Whether the kernel depends on t, as it may under rules.
  bool has_t() const;
};

/// Defines the next kernel. Here and below, `show` makes a formula of a coefficient.
template <class Kernel, class Show>
RootDefinition& add_definition(const Kernel& kernel, Show show,
                               std::vector<RootDefinition>& definitions) {
  Math sum;
  for (const auto& [j, weight] : kernel)
    sum = std::move(sum) + show(weight) * power(name("u"), number(j));
  definitions.push_back({std::ssize(definitions) + 1, -kernel.begin()->first, std::move(sum)});
  return definitions.back();
}

/// Defines the kernels, and returns E1, E2, ...: the symmetric functions of their small roots.
template <class Kernel, class Show>
std::vector<Math> define_symbols(const std::vector<Kernel>& kernels, Show show,
                                 std::vector<RootDefinition>& definitions) {
  std::vector<Math> symbols;
  for (const Kernel& kernel : kernels) {
    RootDefinition& d = add_definition(kernel, show, definitions);
    while (std::ssize(d.symbols) < d.roots)
      symbols.push_back(name(d.symbols.emplace_back("E" + std::to_string(symbols.size() + 1))));
  }
  return symbols;
}

/// A polynomial, given by the exponents of the symbols.
template <class Terms, class Show>
Math in_symbols(const Terms& terms, Show show, const std::vector<Math>& symbols) {
  Math sum;
  for (const auto& [powers, coefficient] : terms) {
    Math term = show(coefficient);
    for (std::size_t i = 0; i < powers.size(); ++i)
      term = std::move(term) * power(symbols.at(i), number(powers[i]));
    sum = std::move(sum) + std::move(term);
  }
  return sum;
}

/// Appends the definitions that it uses. The expression is not a system.
Math expression_math(const Expression& expression, const OverRoots& over_roots,
                     std::vector<RootDefinition>& definitions);

/// The series of the N-walks of each type by minimum and maximum, each in terms of earlier ones.
std::vector<Math> walk_series(const Automaton& automaton);

/// P(t, F), by falling powers of F.
Math equation_math(const Equation& equation, bool factor = true);

/// The first terms of F, and the O that ends them.
Math initial_math(const std::vector<Rational>& initial);

/// "proved", or "guessed (the equation agrees with 50 spare terms)".
std::string status_text(Status status, long spare_terms);

/// "E1 is the sum of these roots, and E2 their product", and the like.
std::string symbols_text(const RootDefinition& definition,
                         const std::function<std::string(const Math&)>& print);

/// Why there is only a guess; "" for the bound 0.
std::string degree_bound_text(const Integer& bound);

/// What a search without result has shown.
std::string ruled_out_text(const std::vector<long>& ruled_out);

}  // namespace nwalk
