// Series as lists, b-files and CSV, written as the terms come.
#include "analysis/src/terms.hpp"
#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/parallel.hpp"
#include "output/src/syntax/json.hpp"
#include "output/src/syntax/multivariate.hpp"
#include "output/src/terms/cells.hpp"

namespace nwalk {
namespace {

/// This many terms are held back, so that a refusal at the start prints nothing.
constexpr long terms_before_output = 16;

constexpr long oeis_digits = 1000;

/// The keys that come before the terms.
Json series_head(const SeriesOptions& options, long length, const Parameters& parameters) {
  Json head{{"class", to_string(options.walk_class)}, {"length", length}};
  if (options.stride != 1) head["stride"] = nullptr;  // Its place among the keys.
  if (options.modulus != 0) head["modulus"] = json_of(options.modulus);
  if (options.probability) head["probability"] = true;
  if (options.digits != 0) head["digits"] = options.digits;
  head = with_question(head, options);
  if (parameters) head["parameters"] = *parameters;
  return head;
}

class TermList {
 public:
  TermList(std::ostream& out, const SeriesOptions& options, long length, Format format,
           const Parameters& parameters = {})
      : out_(out),
        cells_(options, format, parameters),
        stride_(options.stride),
        offset_(options.offset),
        format_(format) {
    require_format(format, "series", formats_of_mathematics({Format::csv, Format::bfile}));
    if (format == Format::bfile || format == Format::csv) {
      held_ = format == Format::csv ? "n," + cells_.heading("a(n)") + "\n" : "";
    } else if (format == Format::text) {
      frame("@\n", ", ");
    } else if (format == Format::json) {
      frame(left_open(series_head(options, length, parameters)) + ",\"terms\":[@]}\n", ",");
    } else if (format == Format::latex) {
      frame(latex_paragraph("@"), ",\\allowbreak\n");
    } else {
      frame(variables(format, "", parameters.value_or(std::vector<std::string>())) +
                assignment(format, "terms", bracketed({"@"}, format)),
            ", ");
    }
  }

  /// Each is a length with a Rational or a Multivariate.
  template <class AnyTerm>
  void add(const std::vector<AnyTerm>& terms) {
    std::vector<std::string> texts(terms.size());
    parallel_ranges(std::ssize(terms), 8, [&](long begin, long end) {
      for (long i = begin; i < end; ++i) {
        const auto& [length, value] = terms[i];
        texts[i] = entry(length, cells_.text(value));
      }
    });
    for (const std::string& text : texts) {
      if (written_++ > 0) held_ += separator_;
      held_ += text;
      if (written_ < terms_before_output) continue;
      out_ << held_;
      held_.clear();
    }
  }

  void close() { out_ << held_ << closing_; }

 private:
  /// The terms go in place of the @.
  void frame(const std::string& whole, std::string_view separator) {
    held_ = whole.substr(0, whole.rfind('@'));
    separator_ = separator;
    closing_ = whole.substr(held_.size() + 1);
  }

  std::string entry(long length, std::string value) const {
    switch (format_) {
      case Format::json: return '"' + value + '"';
      case Format::bfile: return text_of((length - offset_) / stride_) + ' ' + value + '\n';
      case Format::csv: return text_of(length) + ',' + value + '\n';
      default: return value;
    }
  }

  std::ostream& out_;
  Cells cells_;
  long stride_;
  long offset_;
  Format format_;
  std::string held_;
  std::string separator_;
  std::string closing_;
  long written_ = 0;
};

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
  TermList list(out, options, length, format);
  const auto write_block = [&](const std::vector<Term>& terms) {
    for (const Term& term : terms) check_for_bfile(term, format, budget);
    list.add(terms);
  };
  for_each_block(steps, length, options, write_block, budget);
  list.close();
}

void write_term(std::ostream& out, const StepSet& steps, long length, const SeriesOptions& options,
                Format format, const Budget& budget) {
  TermList list(out, options, length, format);
  if (options.stride > 0 &&
      (length < options.offset || (length - options.offset) % options.stride != 0)) {
    fail_input("the length {} is not {}a multiple of the stride {}", length,
               options.offset == 0 ? "" : "the offset plus ", options.stride);
  }
  const std::vector<Term> last{{length, term(steps, length, options, budget)}};
  check_for_bfile(last[0], format, budget);
  list.add(last);
  list.close();
}

void write(std::ostream& out, const ParametricSeries& series, Format format) {
  if (format == Format::bfile) {
    fail_input("a b-file holds integers, but the weights have the letters {}; use --format csv",
               joined(series.parameters, ", "));
  }
  TermList list(out, series.options, series.length, format, series.parameters);
  list.add(series.terms);
  list.close();
}

void write(std::ostream& out, const Multivariate& polynomial, Format format) {
  require_format(
      format, "a polynomial",
      {Format::text, Format::latex, Format::sage, Format::maple, Format::mathematica, Format::gp});
  out << printed(expanded(polynomial), format);
}

}  // namespace nwalk
