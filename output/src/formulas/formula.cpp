// The output of `formula`.
#include <algorithm>

#include "output/src/formulas/counter_system.hpp"
#include "output/src/formulas/statements.hpp"
#include "output/src/syntax/json.hpp"

namespace nwalk {
namespace {

/// F in terms of A.
std::string section_text(const Formula& formula, Format format) {
  const long k = formula.sifted;
  const Math root = power(name("t"), number(Rational(1, k)));
  if (formula.sifts_only_zeros) return printed(call("A", {root}), format);
  const std::string term = printed(call("A", {name("w") * root}), format);
  return format == Format::latex
             ? fmt::format("\\frac{{1}}{{{0}}} \\sum_{{w^{{{0}}} = 1}} {1}", k, term)
             : fmt::format("sum({1}, w^{0} = 1)/{0}", k, term);
}

void write_json(std::ostream& out, const Formula& formula) {
  const auto [statements, definitions] = Statements(formula, Format::json);
  Json json{{"class", to_string(formula.walk_class)},
            {"formula", printed(statements[0].value, Format::json)},
            {"small_roots", Json::array()}};
  if (formula.sifted > 1) {
    json["formula"] = section_text(formula, Format::json);
    json["A"] = printed(statements[0].value, Format::json);
  }
  if (const auto& system = formula.expression.system)
    json["system"] = system_equations(*system, Format::json);
  for (const RootDefinition& d : definitions) {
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
  json["status"] = "proved";
  write_line(out, with_heights(json, formula.heights, formula.stride));
}

void write_for_reading(std::ostream& out, const Formula& formula, Format format) {
  const auto [statements, definitions] = Statements(formula, format);
  const bool latex = format == Format::latex;
  const auto line = [&](const std::string& text) {
    out << (latex ? latex_display(text) : text + "\n");
  };
  const auto equality = [&](const Math& left, const Math& right) {
    line(printed(left, format) + " = " + printed(right, format));
  };
  if (formula.sifted > 1) line("F(t) = " + section_text(formula, format));
  for (const Statement& s : statements) {
    if (s.type != nullptr)
      out << (latex ? "" : "\n") << comment(format, "type " + type_text(*s.type, 12));
    equality(s.name[0] == 'W' ? name(s.name) : call(s.name, {name("t")}), s.value);
  }
  for (const RootDefinition& d : definitions) {
    const std::string index = text_of(d.index);
    const char* verb = d.roots == 1 ? "vanishes" : "vanish";
    out << (latex ? fmt::format("$U_{{{0}}}$ holds the {1} of $t K_{{{0}}}(u) = 1$ that {2} at $t "
                                "= 0$, where\n",
                                index, counted(d.roots, "root"), verb)
                  : fmt::format("\nU{0} = the {1} u of t*K{0}(u) = 1 that {2} at t = 0\n", index,
                                counted(d.roots, "root"), verb));
    equality(call("K" + index, {name("u")}), d.kernel);
    if (d.symbols.empty()) {
      equality(call("R" + index, {name("u")}), d.function);
    } else {
      const auto print = [&](const Math& m) {
        return latex ? "$" + printed(m, format) + "$" : m.text;
      };
      out << symbols_text(d, print) << (latex ? ".\n" : "\n");
    }
  }
  const auto& system = formula.expression.system;
  if (system) {
    out << '\n' << how_to_read_a_system << '\n';
    std::ranges::for_each(system_equations(*system, format), line);
  }
  out << (system || (!latex && (statements.size() > 1 || !definitions.empty())) ? "\n" : "")
      << status_line(format, "proved");
}

}  // namespace

void write(std::ostream& out, const Formula& formula, Format format) {
  require_format(format, "formula", formats_of_mathematics());
  if (format == Format::json) return write_json(out, formula);
  if (is_for_reading(format)) return write_for_reading(out, formula, format);
  write_formula_code(out, formula, format);
}

}  // namespace nwalk
