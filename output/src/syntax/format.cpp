#include "output/src/syntax/format.hpp"

#include <algorithm>
#include <array>
#include <sstream>

#include "automaton/src/grammar.hpp"
#include "base/src/fail.hpp"
#include "output/src/syntax/math.hpp"

namespace nwalk {
namespace {

constexpr std::array<std::string_view, 15> format_names{
    "text",  "json",        "csv", "bfile",   "dot", "svg",   "latex", "sage",
    "maple", "mathematica", "gp",  "graphml", "gml", "table", "mntg"};

}  // namespace

Format parse_format(std::string_view name) {
  return static_cast<Format>(index_of_name(name, format_names, "format"));
}

std::string to_string(Format format) {
  return std::string(format_names.at(static_cast<int>(format)));
}

void require_format(Format format, std::string_view answer, std::vector<Format> allowed) {
  if (std::ranges::find(allowed, format) != allowed.end()) return;
  fail_input("{} has no format {}; it has {}", answer, to_string(format),
             joined(allowed, ", ", [](Format f) { return to_string(f); }));
}

std::vector<Format> formats_of_mathematics(std::initializer_list<Format> more) {
  std::vector formats{Format::text, Format::json};
  for (const Format format : more) formats.push_back(format);
  for (const Format format :
       {Format::latex, Format::sage, Format::maple, Format::mathematica, Format::gp}) {
    formats.push_back(format);
  }
  return formats;
}

std::string comment(Format format, std::string_view text) {
  switch (format) {
    case Format::latex: return fmt::format("% {}\n", text);
    case Format::mathematica: return fmt::format("(* {} *)\n", text);
    case Format::gp: return fmt::format("\\\\ {}\n", text);
    default: return fmt::format("# {}\n", text);
  }
}

std::string assignment(Format format, std::string_view name, std::string_view value) {
  const bool ends =
      format == Format::maple || format == Format::mathematica || format == Format::gp;
  return fmt::format("{} {} {}{}\n", name, format == Format::maple ? ":=" : "=", value,
                     ends ? ";" : "");
}

// GP expands in the variable of the highest priority, and tells variables of one name apart. So t
// is always 't, and varlower() finds the same variable below it each time: 'a itself if that will
// do.
std::string variables(Format format, std::string_view names,
                      const std::vector<std::string>& letters) {
  std::vector<std::string> all;
  std::istringstream words{std::string(names)};
  for (std::string name; words >> name;) all.push_back(name);
  const auto each = [](const std::vector<std::string>& list, const char* pattern) {
    return joined(list, " ", [&](auto& name) { return fmt::format(fmt::runtime(pattern), name); }) +
           "\n";
  };
  if (format == Format::gp && !letters.empty() && std::ranges::count(all, "t") == 0)
    all.emplace_back("t");
  all.insert(all.end(), letters.begin(), letters.end());
  if (all.empty()) return "";
  switch (format) {
    case Format::gp:
      return each(all, "{0} = '{0};") +
             (letters.empty() ? "" : each(letters, "{0} = varlower(\"{0}\", t);"));
    case Format::maple: return each(all, "{0} := '{0}':");
    case Format::mathematica: return fmt::format("Clear[{}];\n", joined(all, ", "));
    case Format::sage: return fmt::format("var('{}')\n", joined(all, " "));
    default: return "";
  }
}

std::string remark_line(const std::string& text, Format format) {
  if (text.empty()) return text;
  return format == Format::text ? text + "\n" : comment(format, text);
}

std::string status_line(Format format, std::string_view status) {
  if (format == Format::text) return fmt::format("status: {}\n", status);
  if (format == Format::latex) return fmt::format("Status: {}.\n", status);
  return comment(format, fmt::format("status: {}", status));
}

void write_columns(std::ostream& out, const std::vector<std::vector<std::string>>& rows) {
  constexpr long widest = 40;  // A longer cell pushes the rest of its row.
  std::vector<long> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i)
      widths[i] = std::max(widths[i], std::min(character_count(row[i]), widest));
  }
  for (const auto& row : rows) {
    std::string line;
    for (std::size_t i = 0; i + 1 < row.size(); ++i)
      line += row[i] + std::string(2 + std::max(widths[i] - character_count(row[i]), 0L), ' ');
    out << line << row.back() << '\n';
  }
}

std::string_view list_opener(Format format) { return format == Format::mathematica ? "{" : "["; }
std::string_view list_closer(Format format) { return format == Format::mathematica ? "}" : "]"; }

std::string bracketed(const std::vector<std::string>& items, Format format) {
  return fmt::format("{}{}{}", list_opener(format), joined(items, ", "), list_closer(format));
}

std::string literal_for_sage(const std::string& digits) {
  constexpr std::size_t longest = 4000;
  if (digits.size() <= longest || digits.find('.') != std::string::npos) return digits;
  return "Integer('" + digits + "')";
}

std::string number_text(const Rational& value, Format format) {
  if (format == Format::sage) {
    const std::string top = literal_for_sage(value.get_num().get_str());
    return value.get_den() == 1 ? top : top + "/" + literal_for_sage(value.get_den().get_str());
  }
  return format == Format::latex ? printed(number(value), format) : value.get_str();
}

std::string type_text(const Type& type, long max_items) {
  return fmt::format("A = {{{}}}, B = {{{}}}, C = {{{}}}", elements_text(type.a, "..", max_items),
                     elements_text(type.b, "..", max_items),
                     elements_text(type.c, "..", max_items));
}

}  // namespace nwalk
