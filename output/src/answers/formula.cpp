// The output of `formula`.
#include "output/src/answers/counter_system.hpp"
#include "output/src/answers/expression.hpp"
#include "output/src/answers/small_roots.hpp"
#include "output/src/syntax/json.hpp"

namespace nwalk {
namespace {

std::string over_roots_text(Format format, bool is_product, long index, long roots) {
  switch (format) {
    case Format::latex:
      return fmt::format("\\{0}_{{u \\in U_{{{1}}}}} R_{{{1}}}(u)", is_product ? "prod" : "sum",
                         index);
    case Format::gp: return fmt::format("small{0}(K{1}, R{1})", is_product ? "prod" : "sum", index);
    case Format::sage:
      return fmt::format("{0}(R{1}(u=r) for r in small_roots(K{1}, {2}, t))",
                         is_product ? "prod" : "sum", index, roots);
    case Format::maple:
      return fmt::format("{0}(eval(R{1}, u = r), r in smallRoots(K{1}, {2}, t))",
                         is_product ? "mul" : "add", index, roots);
    case Format::mathematica:
      return fmt::format("Apply[{0}, Map[(R{1} /. u -> #) &, smallRoots[K{1}, {2}, t]]]",
                         is_product ? "Times" : "Plus", index, roots);
    default: return fmt::format("{0}(R{1}(u), u in U{1})", is_product ? "product" : "sum", index);
  }
}

struct Statement {
  std::string name;
  Math value;
  bool has_roots = false;
  const Type* type = nullptr;
};

void write_json(std::ostream& out, const Formula& formula, const std::vector<Statement>& statements,
                const std::vector<RootDefinition>& definitions) {
  Json json{{"class", to_string(formula.walk_class)},
            {"formula", printed(statements[0].value, Format::json)},
            {"small_roots", Json::array()}};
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
  out << json.dump() << '\n';
}

void write_for_reading(std::ostream& out, const std::vector<Statement>& statements,
                       const std::vector<RootDefinition>& definitions, Format format) {
  const bool latex = format == Format::latex;
  const auto equality = [&](const Math& left, const Math& right) {
    const std::string text = printed(left, format) + " = " + printed(right, format);
    out << (latex ? latex_display(text) : text + "\n");
  };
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
  out << (!latex && (statements.size() > 1 || !definitions.empty()) ? "\n" : "")
      << status_line(format, "proved");
}

void write_for_system(std::ostream& out, const std::vector<Statement>& statements,
                      const std::vector<RootDefinition>& definitions, Format format) {
  out << variables(format, statements.back().name[0] == 'W' ? "t x y"
                           : definitions.empty()            ? "t"
                                                            : "t u");
  if (!definitions.empty() && !definitions[0].symbols.empty()) {
    for (const RootDefinition& d : definitions) {
      out << assignment(format, fmt::format("K{}", d.index), printed(d.kernel, format));
    }
    out << quotient_code(statements[0].value, definitions, format) << status_line(format, "proved");
    return;
  }
  if (!definitions.empty()) out << small_roots_code(format);
  for (const RootDefinition& d : definitions) {
    out << assignment(format, fmt::format("K{}", d.index), printed(d.kernel, format));
    const std::string function = printed(d.function, format);
    out << assignment(format, fmt::format("R{}", d.index),
                      format == Format::sage ? "SR(" + function + ")" : function);
  }
  for (const Statement& s : statements) {
    if (s.type != nullptr) out << comment(format, "type " + type_text(*s.type, 12));
    const std::string value = printed(s.value, format);
    if (!s.has_roots || format == Format::gp) {
      out << assignment(format, s.name, value);
    } else if (format == Format::mathematica) {
      out << fmt::format("{}[t_?NumericQ] := {};\n", s.name, value);
    } else {
      out << assignment(format, s.name, (format == Format::sage ? "lambda t: " : "t -> ") + value);
    }
  }
  out << status_line(format, "proved");
}

}  // namespace

void write(std::ostream& out, const Formula& formula, Format format) {
  require_format(format, "formula", formats_of_mathematics());
  if (const auto& system = formula.expression.system) {
    return write_system(out, *system, formula.walk_class, format);
  }
  std::vector<RootDefinition> definitions;
  std::vector<Statement> statements;
  const auto add = [&](const std::string& label, const Expression& expression, const Type* type) {
    const auto over_roots = [&](bool is_product, long index, long roots) {
      return over_roots_text(format, is_product, index, roots);
    };
    statements.push_back({label, expression_math(expression, over_roots, definitions),
                          !expression.sums.empty() || expression.product, type});
  };
  add("F", formula.expression, nullptr);
  for (std::size_t i = 0; i < formula.by_type.size(); ++i) {
    add(fmt::format("F{}", i + 1), formula.by_type[i], &formula.automaton->types[i]);
  }
  if (formula.walk_class == WalkClass::walks && formula.automaton) {
    for (Math& series : walk_series(*formula.automaton)) {
      const std::size_t id = statements.size();
      statements.push_back(
          {fmt::format("W{}", id), std::move(series), false, &formula.automaton->types[id - 1]});
    }
  }
  if (format == Format::json) return write_json(out, formula, statements, definitions);
  const bool for_reading = format == Format::text || format == Format::latex;
  if (for_reading) return write_for_reading(out, statements, definitions, format);
  write_for_system(out, statements, definitions, format);
}

}  // namespace nwalk
