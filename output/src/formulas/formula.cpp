// The output of `formula`.
#include <algorithm>

#include "base/src/integers.hpp"
#include "output/src/formulas/counter_system.hpp"
#include "output/src/formulas/statements.hpp"
#include "output/src/syntax/json.hpp"

namespace nwalk {
namespace {

/// F in terms of A.
std::string section_text(const Statements& formula, Format format) {
  const long k = formula.sifted;
  const Math root = power(name("t"), number(Rational(1, k)));
  const Math at = formula.sifts_only_zeros ? root : name("w") * root;
  const Math first = formula.offset == 0        ? number(1)
                     : formula.sifts_only_zeros ? power(name("t"), number(ratio(formula.offset, k)))
                                                : power(at, number(formula.offset));
  std::string term = printed(call("A", {at}) / first, format);
  if (formula.sifts_only_zeros) return term;
  return format == Format::latex
             ? fmt::format("\\frac{{1}}{{{0}}} \\sum_{{w^{{{0}}} = 1}} {1}", k, term)
             : fmt::format("sum({1}, w^{0} = 1)/{0}", k, term);
}

Json formula_json(const Statements& formula, WalkClass walk_class) {
  const std::vector<Statement>& statements = formula.series;
  Json json{{"class", to_string(walk_class)},
            {"formula", printed(statements[0].value, Format::json)},
            {"small_roots", Json::array()}};
  if (formula.sifted > 1) {
    json["formula"] = section_text(formula, Format::json);
    json["A"] = printed(statements[0].value, Format::json);
  }
  if (formula.system != nullptr) json["system"] = system_equations(*formula.system, Format::json);
  for (const RootDefinition& d : formula.definitions) {
    Json entry{{"id", d.index}, {"count", d.roots}, {"kernel", printed(d.kernel, Format::json)}};
    if (d.symbols.empty()) {
      entry["function"] = printed(d.function, Format::json);
    } else {
      entry["symbols"] = d.symbols;
    }
    json["small_roots"].push_back(entry);
  }
  for (std::size_t i = 1; i < statements.size(); ++i) {
    Json type{{"id", i}};
    type.update(json_of(*statements[i].type));
    type["formula"] = printed(statements[i].value, Format::json);
    json["types"].push_back(type);
  }
  return json;
}

void write_for_reading(std::ostream& out, const Statements& formula, Format format) {
  const bool latex = format == Format::latex;
  const auto line = [&](const std::string& text) {
    out << (latex ? latex_display(text) : text + "\n");
  };
  const auto equality = [&](const Math& left, const Math& right) {
    line(printed(left, format) + " = " + printed(right, format));
  };
  if (formula.sifted > 1) line("F(t) = " + section_text(formula, format));
  for (const Statement& s : formula.series) {
    if (s.type != nullptr)
      out << (latex ? "" : "\n") << comment(format, "type " + type_text(*s.type, 12));
    std::vector<Math> arguments{name("t")};
    if (formula.by_range) arguments.insert(arguments.begin(), {name("x"), name("y")});
    equality(s.form == Statement::Form::of_a_type ? name(s.name) : call(s.name, arguments),
             s.value);
  }
  for (const RootDefinition& d : formula.definitions) {
    const std::string index = text_of(d.index);
    const auto in_a_sentence = [&](const Math& m) {
      return latex ? "$" + printed(m, format) + "$" : printed(m, format);
    };
    // With letters, a weight may become 0, and then a small root is 0 too.
    const Math t_k = name("t") * call("K" + index, {name("u")});
    const std::string equation =
        formula.parameters.empty() && !d.has_t()
            ? printed(t_k, format) + " = 1"
            : printed(power(name("u"), number(d.roots)) * (number(1) - t_k), format);
    out << fmt::format(
        fmt::runtime(latex ? "$U_{{{}}}$ holds the {} of ${}$ that {} at $t = 0$, where\n"
                           : "\nU{} = the {} u of {} that {} at t = 0\n"),
        index, counted(d.roots, "root"), equation, d.roots == 1 ? "vanishes" : "vanish");
    equality(call("K" + index, {name("u")}), d.kernel);
    if (d.symbols.empty()) {
      equality(call("R" + index, {name("u")}), d.function);
    } else {
      out << symbols_text(d, in_a_sentence) << (latex ? ".\n" : "\n");
    }
  }
  if (formula.system != nullptr) {
    out << '\n' << how_to_read_a_system << '\n';
    std::ranges::for_each(system_equations(*formula.system, format), line);
  }
  const bool has_parts = formula.series.size() > 1 || !formula.definitions.empty();
  out << (formula.system != nullptr || (!latex && has_parts) ? "\n" : "")
      << remark_line(formula.validity(latex ? "$" : ""), Format::text)
      << status_line(format, "proved");
}

template <class AnyFormula>
void write_formula(std::ostream& out, const AnyFormula& formula, Format format) {
  require_format(format, "formula", formats_of_mathematics());
  const Statements statements(formula, format);
  if (format != Format::json) {
    return (is_for_reading(format) ? write_for_reading : write_formula_code)(out, statements,
                                                                             format);
  }
  Json json = formula_json(statements, formula.walk_class);
  if constexpr (std::is_same_v<AnyFormula, ParametricFormula>) {
    json["parameters"] = statements.parameters;
    json["nonzero"] = statements.nonzero ? Json(*statements.nonzero) : Json();
  }
  json["status"] = "proved";
  write_line(out, with_question(json, formula));
}

}  // namespace

void write(std::ostream& out, const Formula& formula, Format format) {
  write_formula(out, formula, format);
}

void write(std::ostream& out, const ParametricFormula& formula, Format format) {
  write_formula(out, formula, format);
}

}  // namespace nwalk
