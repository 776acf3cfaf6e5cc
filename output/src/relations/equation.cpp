// The output of `equation`, with numbers or letters.
#include "output/src/relations/equation.hpp"

#include "output/src/relations/relation.hpp"
#include "output/src/syntax/multivariate.hpp"

namespace nwalk {
namespace {

struct EquationParts {
  Math left;
  long degree = 0;
  long t_degree = 0;
  std::vector<std::string> initial{};
  Math start{};  ///< The series that far.
  std::vector<std::string> parameters{};
};

EquationParts parts_of(const Equation& equation, Format format) {
  const auto& c = equation.coefficients;
  EquationParts parts{equation_math(equation, format != Format::json), std::ssize(c) - 1,
                      c.empty() ? 0 : highest_degree(c)};
  for (const Rational& term : equation.initial) parts.initial.push_back(number_text(term, format));
  parts.start = initial_math(equation.initial);
  return parts;
}

EquationParts parts_of(const ParametricEquation& equation, Format format) {
  EquationParts parts{.left = {},
                      .degree = std::ssize(equation.coefficients) - 1,
                      .parameters = equation.parameters};
  for (long k = parts.degree; k >= 0; --k) {
    const Multivariate& c = equation.coefficients[k];
    for (const auto& term : c.terms) parts.t_degree = std::max(parts.t_degree, term.exponents[0]);
    parts.left = std::move(parts.left) + factored(c) * power(name("F"), number(k));
  }
  const auto next_power = [&] { return power(name("t"), number(std::ssize(parts.initial))); };
  for (const Multivariate& term : equation.initial) {
    parts.start = std::move(parts.start) + factored(term) * next_power();
    parts.initial.push_back(printed(expanded(term), format));
  }
  parts.start = std::move(parts.start) + call("O", {next_power()});
  return parts;
}

Json equation_json(const EquationParts& parts) {
  return {{"polynomial", printed(parts.left, Format::json)},
          {"degree", parts.degree},
          {"t_degree", parts.t_degree},
          {"initial", parts.initial}};
}

void write_parts(std::ostream& out, const EquationParts& parts, Format format) {
  if (is_for_reading(format)) {
    out << equals_zero(parts.left, format) << branch(parts.start, format);
    if (format == Format::text)
      out << fmt::format("degree {} in F, {} in t\n", parts.degree, parts.t_degree);
  } else {
    out << comment(format, "P = 0 at the series F that starts with the initial terms.")
        << variables(format, "F t", parts.parameters)
        << assignment(format, "P", printed(parts.left, format))
        << assignment(format, "initial", bracketed(parts.initial, format));
  }
}

}  // namespace

Json json_of(const Equation& equation) {
  return with_status(equation_json(parts_of(equation, Format::json)), equation);
}

void write(std::ostream& out, const Equation& equation, Format format) {
  require_format(format, "equation", formats_of_mathematics());
  if (format == Format::json) return write_line(out, json_of(equation));
  if (wrote_failure(out, equation, format)) return;
  write_parts(out, parts_of(equation, format), format);
  out << closing_lines(equation, format);
}

void write(std::ostream& out, const ParametricEquation& equation, Format format) {
  require_format(format, "equation", formats_of_mathematics());
  const EquationParts parts = parts_of(equation, format);
  if (format == Format::json) {
    Json json = equation_json(parts);
    json.update({{"parameters", parts.parameters}, {"status", "proved"}});
    return write_line(out, with_question(json, equation));
  }
  write_parts(out, parts, format);
  out << remark_line(
             "It holds for all values of the parameters, but some may make it reducible, or 0 = 0.",
             format)
      << status_line(format, "proved");
}

}  // namespace nwalk
