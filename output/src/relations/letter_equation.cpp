// The output of `equation` with letters.
#include "output/src/relations/relation.hpp"
#include "output/src/syntax/multivariate.hpp"

namespace nwalk {

void write(std::ostream& out, const ParametricEquation& equation, Format format) {
  require_format(format, "equation", formats_of_mathematics());
  const long degree = std::ssize(equation.coefficients) - 1;
  long t_degree = 0;
  Math left;
  for (long k = degree; k >= 0; --k) {
    const Multivariate& c = equation.coefficients[k];
    for (const Multivariate::Term& term : c.terms) t_degree = std::max(t_degree, term.exponents[0]);
    left = std::move(left) + factored(c) * power(name("F"), number(k));
  }
  std::vector<std::string> initial;
  Math start;
  for (const Multivariate& term : equation.initial) {
    start = std::move(start) + factored(term) * power(name("t"), number(std::ssize(initial)));
    initial.push_back(printed(expanded(term), format));
  }
  if (format == Format::json) {
    return write_line(out, with_heights({{"polynomial", printed(left, format)},
                                         {"degree", degree},
                                         {"t_degree", t_degree},
                                         {"initial", initial},
                                         {"parameters", equation.parameters},
                                         {"status", "proved"}},
                                        equation.heights, equation.stride));
  }
  if (is_for_reading(format)) {
    const std::string branch_text =
        "F = " +
        printed(start + call("O", {power(name("t"), number(std::ssize(initial)))}), format);
    out << equals_zero(left, format)
        << (format == Format::latex ? latex_display(branch_text) : branch_text + "\n");
    if (format == Format::text) out << fmt::format("degree {} in F, {} in t\n", degree, t_degree);
  } else {
    out << comment(format, "P = 0 at the series F that starts with the initial terms.")
        << declared(format, "F t ", equation.parameters)
        << assignment(format, "P", printed(left, format))
        << assignment(format, "initial", bracketed(initial, format));
  }
  out << remark_line(
             "It holds for all values of the parameters, but some may make it reducible, or 0 = 0.",
             format)
      << status_line(format, "proved");
}

}  // namespace nwalk
