// The output of `asymptotics --probability` with letters.
#include "output/src/asymptotics/asymptotics.hpp"
#include "output/src/syntax/multivariate.hpp"

namespace nwalk {

std::string condition_text(const std::vector<Multivariate>& positive,
                           const std::vector<Multivariate>& zero, Format format) {
  std::vector<std::string> parts;
  const char* equals =
      format == Format::sage || format == Format::gp || format == Format::mathematica ? " == 0"
                                                                                      : " = 0";
  parts.reserve(positive.size() + zero.size());
  for (const Multivariate& p : positive) parts.push_back(printed(expanded(p), format) + " > 0");
  for (const Multivariate& p : zero) parts.push_back(printed(expanded(p), format) + equals);
  return joined(parts, format == Format::latex                                 ? ",\\; "
                       : format == Format::gp || format == Format::mathematica ? " && "
                                                                               : " and ");
}

void write(std::ostream& out, const ParametricLimit& limit, Format format) {
  require_format(format, "asymptotics", formats_of_mathematics());
  std::vector<std::pair<std::string, std::string>> cases;
  for (const ParametricLimit::Regime& regime : limit.regimes) {
    cases.emplace_back(printed(factored(regime.numerator, regime.denominator), format),
                       condition_text(regime.positive, regime.zero, format));
  }
  if (cases.empty() || !cases.back().second.empty()) cases.emplace_back("0", "");
  const std::string lengths = limit.modulus == 1   ? ""
                              : limit.residue == 0 ? " and even n"
                                                   : " and odd n";
  const std::string sentence =
      fmt::format("For positive weights{}, the probability tends to", lengths);
  if (format == Format::json) {
    Json regimes = Json::array();
    for (const auto& [value, condition] : cases)
      regimes.push_back(
          {{"limit", value}, {"condition", condition.empty() ? Json() : Json(condition)}});
    return write_line(out, with_heights({{"parameters", limit.parameters},
                                         {"modulus", limit.modulus},
                                         {"residue", limit.residue},
                                         {"regimes", regimes},
                                         {"status", "proved"}},
                                        limit.heights));
  }
  if (is_for_reading(format)) {
    out << sentence << '\n';
    for (const auto& [value, condition] : cases) {
      const std::string word = !condition.empty() ? "if " : cases.size() > 1 ? "otherwise" : "";
      out << (format == Format::latex
                  ? latex_display(fmt::format("{} \\quad \\mbox{{{}}} {}", value, word, condition))
                  : fmt::format("  {}{}{}{}\n", value, word.empty() ? "" : "   ", word, condition));
    }
  } else {
    const char* truth = format == Format::gp ? "1" : format == Format::maple ? "true" : "True";
    std::vector<std::string> pairs;
    pairs.reserve(cases.size());
    for (const auto& [value, condition] : cases) {
      const std::string holds = condition.empty() ? truth : condition;
      pairs.push_back(bracketed(
          {value, format == Format::gp || format == Format::sage ? '"' + holds + '"' : holds},
          format));
    }
    out << comment(format, sentence + " the first value whose condition holds.")
        << variables(format, "", limit.parameters)
        << assignment(format, "regimes", bracketed(pairs, format));
  }
  out << status_line(format, "proved");
}

}  // namespace nwalk
