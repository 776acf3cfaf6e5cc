#include "output/src/formulas/expression.hpp"

#include <fmt/format.h>

#include "automaton/src/grammar.hpp"
#include "base/src/text.hpp"

namespace nwalk {
namespace {

Math radical_math(const RadicalTerm& term) {
  const Poly radicand(term.radicand);
  const Math root = square_root(polynomial(radicand, "t"));
  Fraction factor = imported(term.factor);
  const bool below = radicand != 1 && (factor.denominator() % radicand).is_zero();
  if (below) factor *= radicand;
  const Math top = factored(factor.numerator(), "t");
  const Math bottom = factored(factor.denominator(), "t");
  return below ? top / (bottom * root) : top * root / bottom;
}

/// A rational part and one root that share their poles go over one denominator, as in the paper.
Math radicals_math(const std::vector<RadicalTerm>& terms) {
  if (terms.size() == 2 && terms[0].radicand.size() == 1) {
    const Fraction plain = imported(terms[0].factor);
    const Fraction other = imported(terms[1].factor);
    Poly common = common_denominator({plain, other});
    if (common[common.valuation()] < 0) common = -common;
    if (common.degree() == plain.denominator().degree()) {
      const Math root = square_root(polynomial(Poly(terms[1].radicand), "t"));
      return (polynomial(cleared(plain, common), "t") +
              factored(cleared(other, common), "t") * root) /
             factored(common, "t");
    }
  }
  Math sum;
  for (const RadicalTerm& term : terms) sum = std::move(sum) + radical_math(term);
  return sum;
}

Math quotient_math(const SmallRootQuotient& quotient, std::vector<RootDefinition>& definitions) {
  const auto coefficient = [](const Polynomial& p) { return factored(Poly(p), "t"); };
  const std::vector<Math> symbols =
      quotient.kernels_in_t.empty()
          ? define_symbols(quotient.kernels, number, definitions)
          : define_symbols(quotient.kernels_in_t, coefficient, definitions);
  return in_symbols(quotient.numerator, coefficient, symbols) /
         in_symbols(quotient.denominator, coefficient, symbols);
}

}  // namespace

bool RootDefinition::has_t() const {
  const std::function<bool(const Math&)> holds_t = [&](const Math& m) {
    return (m.kind == Math::Kind::name && m.text == "t") || std::ranges::any_of(m.parts, holds_t);
  };
  return holds_t(kernel);
}

Fraction imported(const RationalFunction& f) { return {Poly(f.numerator), Poly(f.denominator)}; }

Math expression_math(const Expression& expression, const OverRoots& over_roots,
                     std::vector<RootDefinition>& definitions) {
  if (expression.quotient) return quotient_math(*expression.quotient, definitions);
  const auto define = [&](const SmallRootTerm& term, bool is_product) {
    RootDefinition& d = add_definition(term.kernel, number, definitions);
    d.function = factored(imported(term.function), "u");
    return Math{Math::Kind::verbatim, over_roots(is_product, d.index, d.roots)};
  };
  Math value = radicals_math(expression.radicals);
  for (const SmallRootTerm& sum : expression.sums) value = std::move(value) + define(sum, false);
  return expression.product ? value * define(*expression.product, true) : value;
}

std::vector<Math> walk_series(const Automaton& automaton) {
  std::vector<Math> result;
  for (const std::vector<Transition>& into : transitions_into(automaton)) {
    const int state = static_cast<int>(result.size());
    std::map<int, std::map<std::pair<long, long>, Rational>> sources;
    for (const Transition& transition : into) {
      const Step& step = automaton.steps.steps()[transition.step];
      sources[transition.from][{step.jumps.front(), step.jumps.back()}] += step.weight;
    }
    Math entering;
    Math looping;
    for (const auto& [from, weights] : sources) {
      Math sum;
      for (const auto& [ends, weight] : weights) {
        sum = std::move(sum) + number(weight) * power(name("x"), number(ends.first)) *
                                   power(name("y"), number(ends.second));
      }
      if (from == state)
        looping = std::move(sum);
      else
        entering = std::move(entering) + name(fmt::format("W{}", from + 1)) * std::move(sum);
    }
    result.push_back((state == 0 ? number(1) : name("t") * entering) /
                     (number(1) - name("t") * looping));
  }
  return result;
}

Math equation_math(const Equation& equation, bool factor) {
  Math sum;
  for (long k = std::ssize(equation.coefficients) - 1; k >= 0; --k) {
    const Poly p(equation.coefficients[k]);
    sum = std::move(sum) +
          (factor ? factored(p, "t") : polynomial(p, "t")) * power(name("F"), number(k));
  }
  return sum;
}

Math initial_math(const std::vector<Rational>& initial) {
  return polynomial(Poly(initial), "t") +
         call("O", {power(name("t"), number(std::ssize(initial)))});
}

std::string status_text(Status status, long spare_terms) {
  if (status != Status::guessed) return to_string(status);
  return fmt::format("guessed (the equation agrees with {} spare terms)", spare_terms);
}

std::string symbols_text(const RootDefinition& definition,
                         const std::function<std::string(const Math&)>& print) {
  const std::string first = print(name(definition.symbols.front()));
  const std::string last = print(name(definition.symbols.back()));
  if (definition.roots == 1) return first + " is that root";
  if (definition.roots == 2)
    return fmt::format("{} is their sum, and {} their product", first, last);
  return fmt::format(
      "{} to {} are their elementary symmetric functions, from the sum to the product", first,
      last);
}

std::string degree_bound_text(const Integer& bound) {
  if (bound == 0) return "";
  return fmt::format("A proof needs --max-degree {}.",
                     short_decimal_text(bound, bound < 1'000'000'000'000 ? 12 : 2));
}

std::string ruled_out_text(const std::vector<long>& ruled_out) {
  std::vector<std::string> pairs;
  for (std::size_t d = 0; d < ruled_out.size(); ++d) {
    if (d + 1 < ruled_out.size() && ruled_out[d + 1] == ruled_out[d]) continue;
    pairs.push_back(fmt::format("({}, {})", d + 1, ruled_out[d]));
  }
  if (pairs.empty()) return "No equation was found, and the terms were too few to rule any out.";
  return "No equation was found. None exists with degrees in (F, t) at most " +
         joined(pairs, ", ") + ".";
}

}  // namespace nwalk
