// The output of `formula` with letters or by range.
#include <algorithm>

#include "output/src/formulas/root_code.hpp"
#include "output/src/syntax/json.hpp"
#include "output/src/syntax/multivariate.hpp"

namespace nwalk {
namespace {

/// With letters the terms are long, so Sage's F has only this many.
constexpr long first_terms_in_sage = 8;

class LetterFormula {
 public:
  LetterFormula(const ParametricFormula& formula, Format format)
      : formula_(formula), format_(format) {
    for (const Multivariate& radicand : formula.radicands)
      symbols_.push_back(square_root(collected(radicand)));
    for (const auto& kernel : formula.kernels) {
      RootDefinition d{std::ssize(definitions_) + 1, -kernel.begin()->first, {}};
      for (const auto& [j, weight] : kernel)
        d.kernel = std::move(d.kernel) + factored(weight) * power(name("u"), number(j));
      while (std::ssize(d.symbols) < d.roots) {
        symbols_.push_back(name(d.symbols.emplace_back(fmt::format("E{}", symbols_.size() + 1))));
      }
      definitions_.push_back(std::move(d));
    }
  }

  void write_json(std::ostream& out) const {
    Json json{{"class", to_string(formula_.walk_class)},
              {"formula", text(value())},
              {"small_roots", Json::array()},
              {"parameters", formula_.parameters},
              {"nonzero", Json()},
              {"status", "proved"}};
    for (const RootDefinition& d : definitions_) {
      json["small_roots"].push_back({{"id", d.index},
                                     {"count", d.roots},
                                     {"kernel", text(d.kernel)},
                                     {"symbols", d.symbols}});
    }
    if (formula_.nonzero) json["nonzero"] = conditions();
    write_line(out, with_heights(json, formula_.heights, formula_.stride));
  }

  void write_for_reading(std::ostream& out) const {
    const bool latex = format_ == Format::latex;
    const auto line = [&](const std::string& all) {
      out << (latex ? latex_display(all) : all + "\n");
    };
    const auto in_a_sentence = [&](const Math& m) { return latex ? "$" + text(m) + "$" : text(m); };
    line((formula_.by_range ? "F(x, y, t) = " : "F(t) = ") + text(value()));
    for (const RootDefinition& d : definitions_) {
      const Math kernel = call(fmt::format("K{}", d.index), {name("u")});
      out << fmt::format(
          "\n{} = the {} {} of {} that {} at {}\n",
          in_a_sentence(name(fmt::format("U{}", d.index))), counted(d.roots, "root"),
          in_a_sentence(name("u")),
          in_a_sentence(power(name("u"), number(d.roots)) * (number(1) - name("t") * kernel)),
          d.roots == 1 ? "vanishes" : "vanish", latex ? "$t = 0$" : "t = 0");
      line(text(kernel) + " = " + text(d.kernel));
      out << symbols_text(d, in_a_sentence) << (latex ? ".\n" : "\n");
    }
    if (!latex && !definitions_.empty()) out << '\n';
    if (!formula_.parameters.empty()) out << validity(latex ? "$" : "") << '\n';
    out << status_line(format_, "proved");
  }

  void write_code(std::ostream& out) const {
    std::vector<std::string> letters = formula_.parameters;
    if (formula_.by_range) letters.insert(letters.begin(), {"x", "y"});
    if (!formula_.parameters.empty()) out << comment(format_, validity(""));
    out << declared(format_,
                    format_ == Format::gp  ? ""
                    : definitions_.empty() ? "t "
                                           : "t u ",
                    letters);
    // GP expands in the variable of the highest priority.
    if (format_ == Format::gp) out << "u = varhigher(\"u\"); t = varhigher(\"t\");\n";
    if (format_ == Format::sage) out << sage_series_code();
    if (!definitions_.empty()) out << root_code(format_, true);
    for (const RootDefinition& d : definitions_)
      out << assignment(format_, fmt::format("K{}", d.index), text(d.kernel));
    if (format_ == Format::sage) {
      write_for_sage(out, letters);
    } else if (definitions_.empty()) {
      out << assignment(format_, "F", text(value()));
    } else if (format_ == Format::gp) {
      out << quotient_in_gp("F", sum_of(formula_.numerator), sum_of(formula_.denominator),
                            definitions_);
    } else {
      out << function_of_t("F", at_small_roots(text(value()), definitions_, format_), format_);
    }
    out << status_line(format_, "proved");
  }

 private:
  std::string text(const Math& math) const { return printed(math, format_); }

  Math product_of(const std::vector<long>& powers) const {
    Math product = number(1);
    for (std::size_t i = 0; i < powers.size(); ++i)
      product = std::move(product) * power(symbols_.at(i), number(powers[i]));
    return product;
  }

  Math sum_of(const ParametricFormula::Side& side) const {
    Math sum;
    for (const auto& [powers, coefficient] : side)
      sum = std::move(sum) + factored(coefficient) * product_of(powers);
    return sum;
  }

  /// Over one denominator, or term by term if that is shorter.
  Math value() const {
    Math whole = sum_of(formula_.numerator) / sum_of(formula_.denominator);
    if (!formula_.nonzero || !definitions_.empty()) return whole;
    Math apart;
    for (const auto& [powers, coefficient] : formula_.numerator) {
      std::vector<Multivariate> radicands;
      for (std::size_t i = 0; i < formula_.radicands.size(); ++i) {
        if (powers[i] != 0) radicands.push_back(formula_.radicands[i]);
      }
      apart =
          std::move(apart) + factored(coefficient, formula_.denominator.begin()->second, radicands);
    }
    return width_of(apart) <= width_of(whole) ? apart : whole;
  }

  std::vector<std::string> conditions() const {
    std::vector<std::string> all;
    for (const Multivariate& p : formula_.nonzero.value_or(std::vector<Multivariate>()))
      all.push_back(text(expanded(p)));
    return all;
  }

  std::string validity(const std::string& quote) const {
    if (!formula_.nonzero)
      return "It holds for all values of the parameters that do not make its denominator the "
             "series 0.";
    const std::vector<std::string> all = conditions();
    if (all.empty()) return "It holds for all values of the parameters.";
    return fmt::format(
        "It holds for all values of the parameters, but may divide by 0 where {} is 0.",
        joined(all, " or ", [&](const std::string& p) { return quote + p + quote; }));
  }

  void write_for_sage(std::ostream& out, const std::vector<std::string>& letters) const {
    const std::string all = text(value());
    if (definitions_.empty()) out << "closed_form = SR(" << all << ")\n";
    out << "def expansion(N):\n    def value(t):\n";
    if (!letters.empty())
      out << fmt::format("        [{}] = t.parent().base_ring().gens()\n", joined(letters, ", "));
    for (const RootDefinition& d : definitions_) {
      out << fmt::format("        [{}] = symmetric(K{}, t)\n", joined(d.symbols, ", "), d.index);
    }
    const std::string field =
        letters.empty() ? "QQ" : fmt::format("QQ['{}'].fraction_field()", joined(letters, ", "));
    out << fmt::format(
        "        return {}\n    return as_series(value, N, {})\n\nF = expansion({})\n", all, field,
        first_terms_in_sage);
  }

  const ParametricFormula& formula_;
  Format format_;
  std::vector<Math> symbols_;
  std::vector<RootDefinition> definitions_;
};

}  // namespace

void write(std::ostream& out, const ParametricFormula& formula, Format format) {
  require_format(format, "formula", formats_of_mathematics());
  const LetterFormula forms(formula, format);
  if (format == Format::json) return forms.write_json(out);
  if (is_for_reading(format)) return forms.write_for_reading(out);
  forms.write_code(out);
}

}  // namespace nwalk
