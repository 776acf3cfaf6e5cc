// Terms and tables by range with letters.
#include "base/src/fail.hpp"
#include "base/src/parallel.hpp"
#include "output/src/syntax/multivariate.hpp"
#include "output/src/terms/series_json.hpp"

namespace nwalk {

void write(std::ostream& out, const Multivariate& polynomial, Format format) {
  require_format(
      format, "a polynomial",
      {Format::text, Format::latex, Format::sage, Format::maple, Format::mathematica, Format::gp});
  out << printed(expanded(polynomial), format);
}

void write(std::ostream& out, const ParametricSeries& series, Format format) {
  if (format == Format::bfile) {
    fail_input("a b-file holds integers, but the weights have the letters {}; use --format csv",
               joined(series.parameters, ", "));
  }
  require_format(format, "series", formats_of_mathematics({Format::csv}));
  std::vector<std::string> texts(series.terms.size());
  parallel_for(std::ssize(texts),
               [&](long i) { texts[i] = printed(expanded(series.terms[i].second), format); });
  if (format == Format::json) {
    Json json = series_head(series.options, series.length);
    json["parameters"] = series.parameters;
    json["terms"] = texts;
    write_line(out, json);
  } else if (format == Format::csv) {
    out << "n,a(n)\n";
    for (std::size_t i = 0; i < texts.size(); ++i)
      out << series.terms[i].first << ',' << texts[i] << '\n';
  } else if (format == Format::latex) {
    out << latex_display(joined(texts, ",\\allowbreak\\; "));
  } else if (format == Format::text) {
    out << joined(texts, ", ") << '\n';
  } else {
    out << declared(format, "", series.parameters)
        << assignment(format, "terms", bracketed(texts, format));
  }
}

void write(std::ostream& out, const ParametricRanges& table, Format format) {
  require_format(format, "a table by range", formats_of_mathematics({Format::csv}));
  std::vector<std::vector<std::string>> rows{{"min", "max", "weight"}};
  Json list = Json::array();
  Math sum;
  for (const auto& [ends, polynomial] : table.weights) {
    const Math weight = expanded(polynomial);
    rows.push_back({text_of(ends.first), text_of(ends.second), printed(weight, Format::text)});
    list.push_back(
        {{"min", json_of(ends.first)}, {"max", json_of(ends.second)}, {"weight", rows.back()[2]}});
    sum = std::move(sum) +
          weight * power(name("x"), number(ends.first)) * power(name("y"), number(ends.second));
  }
  if (format == Format::json) {
    write_line(out,
               with_heights({{"parameters", table.parameters}, {"ranges", list}}, table.heights));
  } else if (format == Format::text) {
    write_columns(out, rows);
  } else if (format == Format::csv) {
    for (const auto& row : rows) out << joined(row, ",") << '\n';
  } else if (format == Format::latex) {
    out << latex_display(printed(sum, format));
  } else {
    out << declared(format, "x y ", table.parameters)
        << assignment(format, "ranges", printed(sum, format));
  }
}

}  // namespace nwalk
