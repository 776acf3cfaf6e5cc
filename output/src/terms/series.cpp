// Series as lists, b-files and CSV, written as the terms come.
#include "analysis/src/terms.hpp"
#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/parallel.hpp"
#include "output/src/syntax/math.hpp"
#include "output/src/terms/series_json.hpp"

namespace nwalk {
namespace {

/// This many terms are held back, so that a refusal at the start prints nothing.
constexpr long terms_before_output = 16;

constexpr long oeis_digits = 1000;

struct Layout {
  std::string opening;
  std::string separator;
  std::string closing;
};

bool shows_decimals(const SeriesOptions& options) {
  return options.probability && options.modulus == 0;
}

Layout layout_of(Format format, const SeriesOptions& options, long length) {
  switch (format) {
    case Format::text: return {"", ", ", "\n"};
    case Format::bfile: return {};
    case Format::csv: return {shows_decimals(options) ? "n,a(n),decimal\n" : "n,a(n)\n", "", ""};
    case Format::json:
      return {left_open(series_head(options, length)) + ",\"terms\":[", ",", "]}\n"};
    case Format::latex: return {"$", ",\\allowbreak\n", "$\n"};
    default: {
      const std::string statement = assignment(format, "terms", "@");
      const std::size_t hole = statement.find('@');
      return {statement.substr(0, hole).append(list_opener(format)), ", ",
              std::string(list_closer(format)).append(statement.substr(hole + 1))};
    }
  }
}

std::string term_text(const Term& term, const SeriesOptions& options, Format format) {
  std::string value = number_text(term.value, format);
  switch (format) {
    case Format::json: return '"' + value + '"';
    case Format::bfile: return text_of(term.length / options.stride) + ' ' + value + '\n';
    case Format::csv:
      return text_of(term.length) + ',' + value +
             (shows_decimals(options) ? ',' + decimal_text(term.value, 15) : "") + '\n';
    default: return value;
  }
}

void check_for_bfile(const Term& term, Format format, const Budget& budget) {
  static const Integer too_long = power(Integer(10), oeis_digits);
  if (format != Format::bfile) return;
  if (term.value.get_num() >= too_long) {
    budget.add_note(
        fmt::format("some terms have more than {} digits, which the OEIS does not take in a "
                    "b-file; a smaller -n leaves them out",
                    oeis_digits));
  }
  if (term.value.get_den() == 1) return;
  fail_input("a b-file holds integers, but a({}) = {}; use integer weights, or --format csv",
             term.length, in_quotes(term.value.get_str()));
}

}  // namespace

void write_series(std::ostream& out, const StepSet& steps, long length,
                  const SeriesOptions& options, Format format, const Budget& budget) {
  require_format(format, "series", formats_of_mathematics({Format::csv, Format::bfile}));
  const Layout layout = layout_of(format, options, length);
  std::string held = layout.opening;
  long written = 0;
  const auto write_block = [&](const std::vector<Term>& terms) {
    for (const Term& term : terms) check_for_bfile(term, format, budget);
    std::vector<std::string> texts(terms.size());
    parallel_ranges(std::ssize(terms), 8, [&](long begin, long end) {
      for (long i = begin; i < end; ++i) texts[i] = term_text(terms[i], options, format);
    });
    for (const std::string& text : texts) {
      if (written++ > 0) held += layout.separator;
      held += text;
      if (written < terms_before_output) continue;
      out << held;
      held.clear();
    }
  };
  for_each_block(steps, length, options, write_block, budget);
  out << held << layout.closing;
}

void write_term(std::ostream& out, const StepSet& steps, long length, const SeriesOptions& options,
                Format format, const Budget& budget) {
  require_format(format, "series", formats_of_mathematics({Format::csv, Format::bfile}));
  if (options.stride > 0 && length % options.stride != 0) {
    fail_input("the length {} is not a multiple of the stride {}", length, options.stride);
  }
  const Term last{length, term(steps, length, options, budget)};
  check_for_bfile(last, format, budget);
  const Layout layout = layout_of(format, options, length);
  out << layout.opening << term_text(last, options, format) << layout.closing;
}

void write(std::ostream& out, const std::vector<RangeWeight>& table, Format format) {
  write(out, table, format, {});
}

void write(std::ostream& out, const std::vector<RangeWeight>& table, Format format,
           const Heights& heights) {
  require_format(format, "a table by range", formats_of_mathematics({Format::csv}));
  if (format == Format::json) {
    Json list = Json::array();
    for (const RangeWeight& row : table) {
      list.push_back(
          {{"min", json_of(row.min)}, {"max", json_of(row.max)}, {"weight", json_of(row.weight)}});
    }
    write_line(out, with_heights({{"ranges", list}}, heights));
  } else if (format == Format::text || format == Format::csv) {
    std::vector<std::vector<std::string>> rows{{"min", "max", "weight"}};
    for (const RangeWeight& row : table)
      rows.push_back({text_of(row.min), text_of(row.max), text_of(row.weight)});
    if (format == Format::text) return write_columns(out, rows);
    for (const auto& row : rows) out << joined(row, ",") << '\n';
  } else {
    Math sum;
    for (const RangeWeight& row : table) {
      sum = std::move(sum) + number(row.weight) * power(name("x"), number(row.min)) *
                                 power(name("y"), number(row.max));
    }
    const std::string text = printed(sum, format);
    out << (format == Format::latex
                ? latex_display(text)
                : variables(format, "x y") + assignment(format, "ranges", text));
  }
}

}  // namespace nwalk
