// The output of `equation`.
#include "output/src/relations/equation.hpp"
#include "output/src/relations/relation.hpp"

namespace nwalk {

Json json_of(const Equation& equation) {
  const auto& c = equation.coefficients;
  return with_status({{"polynomial", printed(equation_math(equation, false), Format::json)},
                      {"degree", std::ssize(c) - 1},
                      {"t_degree", c.empty() ? 0 : highest_degree(c)},
                      {"initial", json_of(equation.initial)}},
                     equation);
}

void write(std::ostream& out, const Equation& equation, Format format) {
  require_format(format, "equation", formats_of_mathematics());
  if (format == Format::json) return write_line(out, json_of(equation));
  if (wrote_failure(out, equation, format)) return;
  if (format == Format::text || format == Format::latex) {
    out << equals_zero(equation_math(equation), format) << branch(equation.initial, format);
    if (format == Format::text)
      out << fmt::format("degree {} in F, {} in t\n", equation.coefficients.size() - 1,
                         highest_degree(equation.coefficients));
  } else {
    out << comment(format, "P = 0 at the series F that starts with the initial terms.")
        << variables(format, "F t")
        << assignment(format, "P", printed(equation_math(equation), format))
        << assignment(format, "initial", list_text(equation.initial, format));
  }
  out << closing_lines(equation, format);
}

}  // namespace nwalk
