// Tables by least and greatest reachable point.
#include "output/src/syntax/json.hpp"
#include "output/src/terms/cells.hpp"

namespace nwalk {
namespace {

/// `each(visit)` calls visit(min, max, weight) on the rows.
template <class Each>
void write_table(std::ostream& out, Each each, const SeriesOptions& options, Format format,
                 const Parameters& parameters = {}) {
  require_format(format, "a table by range", formats_of_mathematics({Format::csv}));
  const Cells cells(options, format, parameters);
  if (format == Format::json) {
    Json json;
    if (parameters) json["parameters"] = *parameters;
    Json& list = json["ranges"] = Json::array();
    each([&](long min, long max, const auto& weight) {
      list.push_back(
          {{"min", json_of(min)}, {"max", json_of(max)}, {"weight", cells.text(weight)}});
    });
    if (options.digits != 0) json["digits"] = options.digits;
    write_line(out, with_heights(json, options.heights));
  } else if (format == Format::text || format == Format::csv) {
    std::vector<std::vector<std::string>> rows{{"min", "max", cells.heading("weight")}};
    each([&](long min, long max, const auto& weight) {
      rows.push_back({text_of(min), text_of(max), cells.text(weight)});
    });
    if (format == Format::text) return write_columns(out, rows);
    for (const auto& row : rows) out << joined(row, ",") << '\n';
  } else {
    Math sum;
    each([&](long min, long max, const auto& weight) {
      sum = std::move(sum) +
            cells.math(weight) * power(name("x"), number(min)) * power(name("y"), number(max));
    });
    std::vector<std::string> letters = parameters.value_or(std::vector<std::string>());
    letters.insert(letters.begin(), {"x", "y"});
    const std::string text = printed(sum, format);
    out << (format == Format::latex
                ? latex_display(text)
                : variables(format, "", letters) + assignment(format, "ranges", text));
  }
}

auto rows_of(const std::vector<RangeWeight>& table) {
  return [&table](auto visit) {
    for (const RangeWeight& row : table) visit(row.min, row.max, row.weight);
  };
}

}  // namespace

void write_ranges(std::ostream& out, const StepSet& steps, long length,
                  const SeriesOptions& options, Format format, const Budget& budget) {
  require_format(format, "a table by range", formats_of_mathematics({Format::csv}));
  write_table(out, rows_of(by_range(steps, length, options, budget)), options, format);
}

void write(std::ostream& out, const std::vector<RangeWeight>& table, Format format) {
  write(out, table, format, {});
}

void write(std::ostream& out, const std::vector<RangeWeight>& table, Format format,
           const Heights& heights) {
  write_table(out, rows_of(table), {.heights = heights}, format);
}

void write(std::ostream& out, const ParametricRanges& table, Format format) {
  const auto each = [&](auto visit) {
    for (const auto& [ends, weight] : table.weights) visit(ends.first, ends.second, weight);
  };
  write_table(out, each, {.heights = table.heights}, format, table.parameters);
}

}  // namespace nwalk
