// The output of `recurrence`.
#include "output/src/relations/relation.hpp"

namespace nwalk {
namespace {

Json polynomials_json(const std::vector<Polynomial>& polys, const std::string& variable,
                      Order order) {
  Json list = Json::array();
  for (const Polynomial& p : polys)
    list.push_back(printed(polynomial(Poly(p), variable, order), Format::json));
  return list;
}

Math term_before(long i) { return call("a", {name("n") - number(i)}); }

/// a(n) as a function that the system can run. In GP and Sage it keeps its own `c` and `initial`,
/// which other answers also assign.
std::string recurrence_code(const Recurrence& r, Format format) {
  const long order = std::ssize(r.coefficients) - 1;
  switch (format) {
    case Format::gp:
      return fmt::format(
          "{{terms = ((c, initial) -> N ->\n  my(v = vector(N + 1));\n"
          "  for (m = 0, N, v[m + 1] = if (m < #initial, initial[m + 1],\n"
          "    -sum(i = 1, {}, subst(c[i + 1], 'n, m) * v[m + 1 - i]) / subst(c[1], 'n, m)));\n"
          "  v)(c, initial);}}\n"
          "a = (terms -> m -> terms(m)[m + 1])(terms);\n",
          order);
    case Format::sage:
      return fmt::format(
          "def terms(N, c=c, initial=initial):\n    v = initial[:N + 1]\n    for m in "
          "range(len(initial), N + 1):\n"
          "        k = [QQ(SR(p).subs(n=m)) for p in c]\n"
          "        v.append(-sum(k[i] * v[m - i] for i in range(1, {})) / k[0])\n    return v\n\n"
          "a = lambda m, terms=terms: terms(m)[m]\n",
          order + 1);
    case Format::maple:
      return fmt::format(
          "terms := proc(N) local v, m, i;\n  v := Array(0 .. N);\n  for m from 0 to N do\n"
          "    if m < nops(initial) then v[m] := initial[m + 1]\n"
          "    else v[m] := -add(eval(c[i + 1], n = m)*v[m - i], i = 1 .. {})/eval(c[1], n = m) "
          "end if\n"
          "  end do;\n  [seq(v[m], m = 0 .. N)]\nend proc;\na := m -> terms(m)[-1];\n",
          order);
    default:
      return fmt::format(
          "Clear[terms, a];\nterms[last_Integer] := Module[{{v = PadRight[initial, last + 1], m, "
          "i}},\n"
          "  Do[v[[m + 1]] = -Sum[(c[[i + 1]] /. n -> m)*v[[m + 1 - i]], {{i, 1, {}}}]/(c[[1]] /. "
          "n -> m),\n"
          "    {{m, Length[initial], last}}];\n  v];\na[m_Integer] := Last[terms[m]];\n",
          order);
  }
}

/// The recurrence for s(n) with its initial conditions, as gfun and RSolve take it. RSolve wants no
/// more conditions than the order, and gfun all values up to there.
std::string solver_input(const Recurrence& r, Format format) {
  const bool maple = format == Format::maple;
  const char* equals = maple ? " = " : " == ";
  const long order = std::ssize(r.coefficients) - 1;
  Math sum;
  for (long i = 0; i <= order; ++i) {
    sum = std::move(sum) +
          polynomial(Poly(r.coefficients[i])(Poly::linear(order, 1)), "n", Order::falling) *
              call("s", {name("n") + number(order - i)});
  }
  std::vector<std::string> items{printed(sum, format) + equals + "0"};
  for (long n = maple ? 0 : r.from - order; n < r.from; ++n) {
    items.push_back(printed(call("s", {number(n)}), format) + equals + text_of(r.initial[n]));
  }
  return comment(format,
                 maple ? "For gfun, as in gfun:-rectoproc(rec, s(n))."
                       : fmt::format("For RSolve[rec, s[n], n], from n = {} on.", r.from - order)) +
         variables(format, "s") + assignment(format, "rec", "{" + joined(items, ", ") + "}");
}

/// "order 2 (least)"
template <class Answer>
std::string order_text(const Answer& answer) {
  return fmt::format("order {}{}", answer.coefficients.size() - 1, answer.least ? " (least)" : "");
}

std::string coefficient_list(const std::vector<Polynomial>& polys, const std::string& variable,
                             Order order, Format format) {
  std::vector<std::string> items;
  items.reserve(polys.size());
  for (const Polynomial& p : polys)
    items.push_back(printed(polynomial(Poly(p), variable, order), format));
  std::string text = joined(items, ", ");
  if (format != Format::gp || text.size() < 20'000) {
    return assignment(format, "c",
                      fmt::format("{}{}{}", list_opener(format), text, list_closer(format)));
  }
  // One long statement would overflow GP's default stack.
  text = assignment(format, "c", fmt::format("vector({})", items.size()));
  for (std::size_t i = 0; i < items.size(); ++i)
    text += assignment(format, fmt::format("c[{}]", i + 1), items[i]);
  return text;
}

std::string derivative_text(long k, Format format) {
  switch (format) {
    case Format::text: return k <= 3 ? "F" + std::string(k, '\'') : fmt::format("F^({})", k);
    case Format::latex: return k <= 3 ? "F" + std::string(k, '\'') : fmt::format("F^{{({})}}", k);
    case Format::sage: return k == 0 ? "F(t)" : fmt::format("diff(F(t), t, {})", k);
    case Format::maple: return k == 0 ? "F(t)" : fmt::format("diff(F(t), t${})", k);
    default: return k == 0 ? "F[t]" : fmt::format("D[F[t], {{t, {}}}]", k);
  }
}

}  // namespace

void write(std::ostream& out, const Recurrence& recurrence, Format format) {
  require_format(format, "recurrence", formats_of_mathematics());
  const auto& c = recurrence.coefficients;
  if (format == Format::json) {
    Json json{{"coefficients", polynomials_json(c, "n", Order::falling)},
              {"from", recurrence.from},
              {"initial", json_of(recurrence.initial)}};
    if (recurrence.least) json["least"] = true;
    return write_line(out, with_status(json, recurrence));
  }
  if (wrote_failure(out, recurrence, format)) return;
  if (format == Format::text || format == Format::latex) {
    const bool latex = format == Format::latex;
    Math sum;
    for (long i = 0; i < std::ssize(c); ++i)
      sum = std::move(sum) + factored(Poly(c[i]), "n", Order::falling) * term_before(i);
    out << equals_zero(
        sum, format, (latex ? " \\quad (n \\geq " : "   (n >= ") + text_of(recurrence.from) + ")");
    long n = 0;
    const std::string values =
        joined(recurrence.initial, latex ? ",\\allowbreak\\; " : ", ", [&](const Rational& value) {
          return fmt::format("a({}) = {}", n++, printed(number(value), format));
        });
    out << (latex ? latex_display(values) : values + "\n");
    if (!latex)
      out << fmt::format("{}, degree {} in n\n", order_text(recurrence), highest_degree(c));
  } else {
    out << comment(
               format,
               fmt::format("With c = c_0, c_1, ...: the sum of c_i(n)*a(n - i) is 0 for n >= {}.",
                           recurrence.from))
        << variables(format, "n") << coefficient_list(c, "n", Order::falling, format)
        << assignment(format, "initial", list_text(recurrence.initial, format))
        << recurrence_code(recurrence, format);
    if (format == Format::maple || format == Format::mathematica)
      out << solver_input(recurrence, format);
  }
  out << closing_lines(recurrence, format);
}

void write(std::ostream& out, const DifferentialEquation& equation, Format format) {
  require_format(format, "recurrence", formats_of_mathematics());
  const auto& c = equation.coefficients;
  const long order = std::ssize(c) - 1;
  if (format == Format::json) {
    Json json{{"coefficients", polynomials_json(c, "t", Order::rising)},
              {"order", order},
              {"initial", json_of(equation.initial)}};
    if (equation.least) json["least"] = true;
    return write_line(out, with_status(json, equation));
  }
  if (wrote_failure(out, equation, format)) return;
  Math sum;
  for (long k = order; k >= 0; --k) {
    sum = std::move(sum) +
          factored(Poly(c[k]), "t") * Math{Math::Kind::verbatim, derivative_text(k, format)};
  }
  if (format == Format::text || format == Format::latex) {
    out << equals_zero(sum, format) << branch(initial_math(equation.initial), format);
    if (format == Format::text)
      out << fmt::format("{}, degree {} in t\n", order_text(equation), highest_degree(c));
  } else {
    out << comment(format, "The series F that starts with the initial terms solves this equation.")
        << variables(format, format == Format::maple || format == Format::mathematica ? "F t" : "t")
        << (format == Format::sage ? "F = function('F')\n" : "");
    const std::string zero = format == Format::maple ? " = 0" : " == 0";
    out << (format == Format::gp
                ? coefficient_list(c, "t", Order::rising, format) +
                      assignment(
                          format, "ode",
                          fmt::format("(c -> F -> sum(k = 0, {}, c[k + 1] * derivn(F, k, 't)))(c)",
                                      order))
                : assignment(format, "ode", printed(sum, format) + zero))
        << assignment(format, "initial", list_text(equation.initial, format));
  }
  out << closing_lines(equation, format);
}

}  // namespace nwalk
