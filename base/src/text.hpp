// Reading users' text, and quoting it back.
#pragma once

#include <nwalk/numbers.hpp>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace nwalk {

/// The text as UTF-8 with LF line ends, from UTF-8 or UTF-16, with or without a byte-order mark.
/// A byte that is not UTF-8 is read as Windows-1252.
std::string decoded_text(std::string_view bytes);
/// The same, where dashes become '-', unusual spaces ' ', and invisible characters go.
std::string plain_text(std::string_view bytes);

void append_utf8(std::string& out, char32_t c);
long character_count(std::string_view text);

/// Without spaces, tabs and line ends at either end.
std::string_view trimmed(std::string_view text);
/// For the letters of ASCII.
std::string lower_case(std::string_view text);
/// The nonempty parts between any of these characters.
std::vector<std::string_view> split(std::string_view text, std::string_view separators);

/// With U+FFFD for each control character: safe on a terminal and in XML.
std::string printable(std::string_view text);

/// "line 2, column 5" for a byte offset into plain text, or "column 5" if it has one line.
std::string place_in(std::string_view text, std::size_t offset);

/// Between quotes, shortened, and without control characters: safe in a message.
std::string in_quotes(std::string_view text);

/// An optional sign and decimal digits, and nothing else.
std::optional<Integer> integer_from(std::string_view text);

/// Those, and powers as in 10^6, 2**127-1, 2^{127}, 1e6 and 1.006E+03. Refuses one of more than ten
/// million bits.
std::optional<Integer> power_from(std::string_view text);

/// For a text that starts with '#': the cause to refuse it with, if that is not a comment but an
/// error such as #DIV/0!. Else "".
std::string spreadsheet_error(std::string_view text);

/// Rounded to this many significant digits, at any magnitude.
std::string decimal_text(const Rational& value, long digits);
/// The same, without trailing zeros if it is exact.
std::string short_decimal_text(const Rational& value, long digits);
/// Reads what those two write.
Rational rational_from_decimal(const std::string& text);

/// The index of `name` among `names`. A refusal says what `kind` of name it should be.
long index_of_name(std::string_view name, std::span<const std::string_view> names,
                   std::string_view kind);

/// "1 state", "2 states".
std::string counted(long count, std::string_view noun);

/// For HTML, SVG and Graphviz's HTML labels.
std::string xml_escaped(std::string_view text);

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

/// show(item) for each item, with `separator` between them.
template <class Range, class Show>
std::string joined(const Range& items, std::string_view separator, Show show) {
  std::string result;
  bool first = true;
  for (const auto& item : items) {
    if (!first) result += separator;
    first = false;
    result += show(item);
  }
  return result;
}

inline std::string text_of(const std::string& text) { return text; }
inline std::string text_of(long value) { return std::to_string(value); }
inline std::string text_of(const Integer& value) { return value.get_str(); }
inline std::string text_of(const Rational& value) { return value.get_str(); }

template <class Range>
std::string joined(const Range& items, std::string_view separator) {
  return joined(items, separator, [](const auto& item) { return text_of(item); });
}

}  // namespace nwalk
