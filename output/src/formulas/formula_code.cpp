// A formula for an algebra system.
#include "output/src/formulas/counter_system.hpp"
#include "output/src/formulas/root_code.hpp"
#include "output/src/formulas/statements.hpp"
#include "output/src/syntax/format.hpp"

namespace nwalk {
namespace {

/// Where a system has no precision of its own, F has this many terms.
constexpr long usual_terms = 20;

/// With letters the terms are long, so Sage's F has only this many.
constexpr long usual_terms_in_letters = 8;

using Form = Statement::Form;

/// Whether Maple and Mathematica get it as a function of a number t.
bool is_numeric(const Statement& s) {
  return s.form == Form::quotient || s.form == Form::over_roots;
}

class FormulaCode {
 public:
  FormulaCode(std::ostream& out, const Statements& formula, Format format)
      : out_(out), formula_(formula), format_(format), letters_(formula.parameters) {
    if (formula.by_range) letters_.insert(letters_.begin(), {"x", "y"});
  }

  void write() {
    out_ << remark_line(formula_.validity(), format_);
    const bool has_types = formula_.series.back().form == Form::of_a_type;
    out_ << variables(format_, formula_.definitions.empty() ? "t" : "t u",
                      has_types ? std::vector<std::string>{"x", "y"} : letters_);
    if (format_ == Format::gp && formula_.sifted > 1) {
      out_ << fmt::format("default(seriesprecision, {} * default(seriesprecision));\n",
                          formula_.sifted);
    }
    if (format_ == Format::sage) out_ << sage_series_code();
    if (formula_.system != nullptr) write_system_code(out_, *formula_.system, format_);
    write_definitions();
    for (const Statement& s : formula_.series) {
      if (s.type != nullptr) out_ << comment(format_, "type " + type_text(*s.type, 12));
      if (s.form == Form::of_a_type) {
        out_ << assignment(format_, s.name, printed(s.value, format_));
      } else if (format_ == Format::sage) {
        write_for_sage(s);
      } else if (format_ == Format::gp) {
        write_for_gp(s);
      } else {
        write_symbolic(s);
      }
    }
    if (formula_.sifted > 1) out_ << section();
    out_ << status_line(format_, "proved");
  }

 private:
  void write_definitions() {
    if (!formula_.definitions.empty())
      out_ << root_code(format_, !formula_.definitions[0].symbols.empty());
    for (const RootDefinition& d : formula_.definitions) {
      out_ << assignment(format_, fmt::format("K{}", d.index), printed(d.kernel, format_));
      if (!d.symbols.empty()) continue;
      const std::string function = printed(d.function, format_);
      out_ << assignment(format_, fmt::format("R{}", d.index),
                         format_ == Format::sage ? "SR(" + function + ")" : function);
    }
  }

  void write_for_sage(const Statement& s) {
    const std::string value = printed(s.value, format_);
    if (s.type != nullptr) {
      out_ << fmt::format("{} = as_series(lambda t: {}, {})\n", s.name, value, usual_terms);
      return;
    }
    if (s.form == Form::radicals) out_ << "closed_form = SR(" << value << ")\n";
    out_ << "def expansion(N):\n    def value(t):\n";
    const std::string letters = joined(letters_, ", ");
    if (!letters.empty())
      out_ << fmt::format("        [{}] = t.parent().base_ring().gens()\n", letters);
    for (const RootDefinition& d : formula_.definitions) {
      if (d.symbols.empty()) continue;
      out_ << fmt::format("        [{}] = symmetric(K{}, t)\n", joined(d.symbols, ", "), d.index);
    }
    out_ << fmt::format(
        "        return {}\n    return as_series(value, N{})\n\n{} = expansion({})\n", value,
        letters.empty() ? "" : ", QQ['" + letters + "'].fraction_field()", s.name,
        letters.empty() ? usual_terms * formula_.sifted : usual_terms_in_letters);
  }

  void write_for_gp(const Statement& s) {
    if (s.form == Form::system) {
      out_ << assignment(format_, "expansion(N)", printed(s.value, format_))
           << assignment(format_, s.name, "expansion(default(seriesprecision))");
    } else if (s.form == Form::quotient) {
      const bool negative = s.value.kind == Math::Kind::negative;
      const Math& size = negative ? s.value.parts[0] : s.value;
      const bool divides = size.kind == Math::Kind::quotient;
      const Math& top = divides ? size.parts[0] : size;
      out_ << quotient_in_gp(s.name, negative ? -top : top, divides ? size.parts[1] : number(1),
                             formula_.definitions);
    } else {
      out_ << assignment(format_, s.name, printed(s.value, format_));
    }
  }

  /// Maple and Mathematica.
  void write_symbolic(const Statement& s) {
    const bool maple = format_ == Format::maple;
    std::string value = printed(s.value, format_);
    if (s.form == Form::system) {
      out_ << (maple ? fmt::format("expansion := N -> series({} + O(t^N), t, N);\n", value)
                     : fmt::format("expansion[terms_] := {};\n", value));
      out_ << assignment(
          format_, s.name,
          printed(call("expansion", {number(usual_terms * formula_.sifted)}), format_));
      return;
    }
    if (s.form == Form::quotient) value = at_small_roots(value, formula_.definitions, format_);
    if (is_numeric(s) && !letters_.empty()) {
      out_ << comment(format_,
                      fmt::format("The small roots are found as numbers, so give values to {} "
                                  "after loading this, and before calling F.",
                                  joined(letters_, ", ")));
    }
    out_ << defined(s.name, value, is_numeric(s));
  }

  std::string defined(const std::string& label, const std::string& value, bool as_function) const {
    return as_function ? function_of_t(label, value, format_) : assignment(format_, label, value);
  }

  /// F from A.
  std::string section() const {
    const long k = formula_.sifted;
    const long offset = formula_.offset;
    const std::string plus = offset == 0 ? "" : fmt::format(" + {}", offset);
    const bool maple = format_ == Format::maple;
    if (format_ == Format::sage) {
      return fmt::format("F = A.parent()(A.padded_list({})[{}::{}], {})\n", usual_terms * k,
                         offset == 0 ? "" : text_of(offset), k, usual_terms);
    }
    if (format_ == Format::gp) {
      return fmt::format(
          "default(seriesprecision, default(seriesprecision) / {0});\n"
          "F = Ser(vector(ceil({2} / {0}), i, polcoef(A, {0} * (i - 1){1}, 't)), 't);\n",
          k, plus, offset == 0 ? "serprec(A, 't)" : fmt::format("(serprec(A, 't) - {})", offset));
    }
    if (formula_.system != nullptr) {
      return maple
                 ? fmt::format(
                       "F := series(add(coeff(A, t, {}*i{})*t^i, i = 0 .. {}) + O(t^{}), t, {});\n",
                       k, plus, usual_terms - 1, usual_terms, usual_terms)
                 : fmt::format(
                       "F = Sum[SeriesCoefficient[A, {}*i{}]*t^i, {{i, 0, {}}}] + O[t]^{};\n", k,
                       plus, usual_terms - 1, usual_terms);
    }
    const bool numeric = is_numeric(formula_.series[0]);
    const std::string point = maple ? fmt::format("exp(2*Pi*I*j/{0})*t^(1/{0})", k)
                                    : fmt::format("Exp[2*Pi*I*j/{0}]*t^(1/{0})", k);
    std::string term = maple ? (numeric ? "A(evalf(" + point + "))" : "eval(A, t = " + point + ")")
                             : (numeric ? "A[N[" + point + ", 60]]" : "(A /. t -> " + point + ")");
    if (offset != 0) term += fmt::format("/({})^{}", point, offset);
    return defined("F",
                   maple ? fmt::format("add({}, j = 0 .. {})/{}", term, k - 1, k)
                         : fmt::format("Sum[{}, {{j, 0, {}}}]/{}", term, k - 1, k),
                   numeric);
  }

  std::ostream& out_;
  const Statements& formula_;
  Format format_;
  std::vector<std::string> letters_;
};

}  // namespace

void write_formula_code(std::ostream& out, const Statements& formula, Format format) {
  FormulaCode(out, formula, format).write();
}

}  // namespace nwalk
