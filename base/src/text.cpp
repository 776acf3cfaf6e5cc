#include "base/src/text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/standing.hpp"

namespace nwalk {
namespace {

constexpr char32_t replacement = 0xFFFD;
constexpr long max_power_bits = 10'000'000;

bool is_continuation(char c) { return (static_cast<unsigned char>(c) & 0xC0) == 0x80; }

void append_plain(std::string& out, char32_t c) {
  if ((c >= 0x200B && c <= 0x200F) || c == 0x2060) return;
  if (c == 0x2028 || c == 0x2029) {
    out += '\n';
  } else if (c == 0x2212 || (c >= 0x2010 && c <= 0x2015) || c == 0xFE63 || c == 0xFF0D) {
    out += '-';
  } else if (c == '\t' || c == '\f' || c == 0xA0 || (c >= 0x2000 && c <= 0x200A) || c == 0x202F ||
             c == 0x205F || c == 0x3000) {
    out += ' ';
  } else if (c == 0x2026) {
    out += "..";
  } else {
    append_utf8(out, c);
  }
}

char32_t next_utf8(std::string_view& bytes) {
  const auto lead = static_cast<unsigned char>(bytes[0]);
  const std::size_t tail = lead < 0xC2   ? 0
                           : lead < 0xE0 ? 1
                           : lead < 0xF0 ? 2
                           : lead < 0xF5 ? 3
                                         : 0;
  if (tail > 0 && tail < bytes.size() &&
      std::ranges::all_of(bytes.substr(1, tail), is_continuation)) {
    char32_t c = lead & (0x3F >> tail);
    for (const char byte : bytes.substr(1, tail)) c = c << 6 | (byte & 0x3F);
    bytes.remove_prefix(tail + 1);
    const bool overlong = c < (tail == 2 ? 0x800U : tail == 3 ? 0x10000U : 0x80U);
    return overlong || c > 0x10FFFF || (c >= 0xD800 && c <= 0xDFFF) ? replacement : c;
  }
  bytes.remove_prefix(1);
  constexpr std::u32string_view windows_1252 =
      U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
  return lead < 0x80 || lead >= 0xA0 ? lead : windows_1252[lead - 0x80];
}

char32_t next_utf16(std::string_view& bytes, bool little_endian) {
  const auto unit = [&]() -> char32_t {
    if (bytes.size() < 2) return bytes = {}, replacement;
    const char32_t low = static_cast<unsigned char>(bytes[little_endian ? 0 : 1]);
    const char32_t high = static_cast<unsigned char>(bytes[little_endian ? 1 : 0]);
    bytes.remove_prefix(2);
    return high << 8 | low;
  };
  const char32_t c = unit();
  if (c < 0xD800 || c > 0xDFFF) return c;
  const char32_t low = c < 0xDC00 ? unit() : replacement;
  return low >= 0xDC00 && low <= 0xDFFF ? 0x10000 + ((c - 0xD800) << 10) + (low - 0xDC00)
                                        : replacement;
}

/// Calls append(out, c) on each character, with LF for every line end, and without byte-order marks
/// and DOS's end of file.
template <class Append>
std::string decoded(std::string_view bytes, Append append) {
  // Without a mark, UTF-16 shows in the zero byte of its first character.
  const bool two = bytes.size() >= 2;
  const bool little = bytes.starts_with("\xFF\xFE") || (two && bytes[0] != 0 && bytes[1] == 0);
  const bool big = bytes.starts_with("\xFE\xFF") || (two && bytes[0] == 0 && bytes[1] != 0);
  about_to_take(2 * real(bytes.size()), "the input");
  std::string out;
  out.reserve(bytes.size());
  for (char32_t previous = 0; !bytes.empty();) {
    if (!little && !big && previous != '\r') {  // Most text is plain ASCII, and stays as it is.
      const auto is_plain = [](char b) { return (b >= ' ' && b < 0x7F) || b == '\n'; };
      const std::size_t plain = std::ranges::find_if_not(bytes, is_plain) - bytes.begin();
      out += bytes.substr(0, plain);
      bytes.remove_prefix(plain);
      if (bytes.empty()) break;
    }
    const char32_t c = little || big ? next_utf16(bytes, little) : next_utf8(bytes);
    if (c != 0xFEFF && c != 0x1A && (c != '\n' || previous != '\r'))
      append(out, c == '\r' ? '\n' : c);
    previous = c;
  }
  return out;
}

}  // namespace

void append_utf8(std::string& out, char32_t c) {
  if (c < 0x80) {
    out += static_cast<char>(c);
    return;
  }
  const int tail = c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
  out += static_cast<char>((0xFF80 >> tail) | (c >> (6 * tail)));
  for (int i = tail - 1; i >= 0; --i) out += static_cast<char>(0x80 | ((c >> (6 * i)) & 0x3F));
}

std::string decoded_text(std::string_view bytes) { return decoded(bytes, append_utf8); }

std::string plain_text(std::string_view bytes) { return decoded(bytes, append_plain); }

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t\n"), text.size()));
  return text.substr(0, text.find_last_not_of(" \t\n") + 1);
}

std::string lower_case(std::string_view text) {
  std::string out(text);
  for (char& c : out) c = is_letter(c) ? static_cast<char>(c | 0x20) : c;
  return out;
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> parts;
  for (std::size_t begin = 0; begin < text.size();) {
    const std::size_t end = std::min(text.find_first_of(separators, begin), text.size());
    if (end > begin) parts.push_back(text.substr(begin, end - begin));
    begin = end + 1;
  }
  return parts;
}

std::string printable(std::string_view text) {
  std::string out;
  while (!text.empty()) {
    const char32_t c = next_utf8(text);
    const bool controls = c < ' ' || (c >= 0x7F && c < 0xA0) || (c >= 0x202A && c <= 0x202E) ||
                          (c >= 0x2066 && c <= 0x2069) || c == 0xFFFE || c == 0xFFFF;
    append_utf8(out, controls ? replacement : c);
  }
  return out;
}

long character_count(std::string_view text) {
  return std::ssize(text) - std::ranges::count_if(text, is_continuation);
}

std::string place_in(std::string_view text, std::size_t offset) {
  const std::string_view before = text.substr(0, offset);
  const std::string_view line = before.substr(before.rfind('\n') + 1);
  const auto column = 1 + character_count(line);
  if (text.find('\n') == std::string_view::npos) return fmt::format("column {}", column);
  return fmt::format("line {}, column {}", 1 + std::ranges::count(before, '\n'), column);
}

std::string in_quotes(std::string_view text) {
  constexpr int longest = 60;
  std::string_view rest = text;
  for (int count = 0; !rest.empty() && count < longest; ++count) next_utf8(rest);
  return "'" + printable(text.substr(0, text.size() - rest.size())) + (rest.empty() ? "'" : "...'");
}

std::optional<Integer> integer_from(std::string_view text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  if (text.empty() || !std::ranges::all_of(text, is_digit)) return std::nullopt;
  const Integer size(std::string(text), 10);
  return negative ? Integer(-size) : size;
}

std::optional<Integer> power_from(std::string_view text) {
  const std::size_t mark = text.find_first_of("^*eE");
  if (mark == std::string_view::npos) return integer_from(text);
  const bool of_ten = is_letter(text[mark]);
  std::string digits(text.substr(0, mark));
  long decimals = 0;
  if (const std::size_t point = digits.find('.'); of_ten && point != std::string::npos) {
    decimals = static_cast<long>(digits.erase(point, 1).size() - point);
  }
  std::string rest(text.substr(mark + 1));
  if (text[mark] == '*' && !rest.starts_with('*')) return std::nullopt;
  if (text[mark] == '*' || (of_ten && rest.starts_with('+'))) rest.erase(0, 1);
  if (const std::size_t closer = rest.find('}');
      rest.starts_with('{') && closer != std::string::npos) {
    if (!integer_from(rest.substr(1, closer - 1))) return std::nullopt;
    rest.erase(closer, 1).erase(0, 1);
  }
  const std::size_t sign = std::min(rest.find_first_of("+-"), rest.size());
  const auto base = integer_from(digits);
  const auto exponent = integer_from(rest.substr(0, sign));
  const auto offset = integer_from(sign == rest.size() ? "0" : rest.substr(sign));
  if (!base || !exponent || !offset) return std::nullopt;
  const Integer bits = *exponent * (of_ten ? 4 : std::max(bit_length(*base), 4L));
  if (bits > max_power_bits)
    fail_limit("{} is past the limit of ten million bits", in_quotes(text));
  about_to_take(bits.get_d() / 2, "a power");
  const long count = exponent->get_si();
  if (!of_ten) return *offset + (*base < 0 ? -1 : 1) * power(Integer(abs(*base)), count);
  const Rational value = *base * power(Rational(10), count - decimals);
  return value.get_den() == 1 ? std::optional<Integer>(*offset + value.get_num()) : std::nullopt;
}

// They are in capitals, in the spreadsheet's language: #DIV/0!, #NAME?, #N/A, #WERT!, #¡VALOR!.
std::string spreadsheet_error(std::string_view text) {
  const std::string_view word = text.substr(0, text.find_first_of(" \n,;\""));
  const bool in_capitals =
      std::ranges::none_of(word, [](char c) { return c >= 'a' && c <= 'z'; }) &&
      std::ranges::any_of(word, is_letter);
  const bool is_marked = word.ends_with('!') || word.ends_with('?') ||
                         word.find('/') != std::string_view::npos || word == "#NV" || word == "#NA";
  if (!in_capitals || !is_marked) return "";
  return in_quotes(word) +
         " is a spreadsheet's error in place of a value; mend that cell, or for a comment put a "
         "space after #";
}

std::string decimal_text(const Rational& value, long digits) {
  if (sgn(value) == 0) return "0";
  if (sgn(value) < 0) return "-" + decimal_text(-value, digits);
  // An estimate of the exponent from below, raised until the rounded digits fit.
  auto exponent = static_cast<long>(
      std::floor((log2_of(value.get_num()) - log2_of(value.get_den())) * std::log10(2.0)) - 1);
  std::string text;
  for (;; ++exponent) {
    const Rational tens = power(Rational(10), digits - 1 - exponent);
    const Integer bottom = value.get_den() * tens.get_den();
    text = Integer((2 * value.get_num() * tens.get_num() + bottom) / (2 * bottom)).get_str();
    if (std::ssize(text) <= digits) break;
  }
  if (exponent < -5 || exponent >= digits) {
    return fmt::format("{}{}{}e{}", text[0], digits > 1 ? "." : "", text.substr(1), exponent);
  }
  if (exponent < 0) return "0." + std::string(-exponent - 1, '0') + text;
  return exponent + 1 == digits ? text : text.insert(exponent + 1, ".");
}

std::string short_decimal_text(const Rational& value, long digits) {
  std::string text = decimal_text(value, digits);
  const std::size_t end = std::min(text.find('e'), text.size());
  if (text.find('.') == std::string::npos || rational_from_decimal(text) != value) return text;
  const std::size_t last = text.find_last_not_of('0', end - 1);
  const std::size_t kept = text[last] == '.' ? last : last + 1;
  return text.erase(kept, end - kept);
}

Rational rational_from_decimal(const std::string& text) {
  const std::size_t e = text.find('e');
  std::string digits = text.substr(0, e);
  long exponent = e == std::string::npos ? 0 : std::stol(text.substr(e + 1));
  if (const std::size_t point = digits.find('.'); point != std::string::npos) {
    exponent -= static_cast<long>(digits.erase(point, 1).size() - point);
  }
  return Integer(digits, 10) * power(Rational(10), exponent);
}

long index_of_name(std::string_view name, std::span<const std::string_view> names,
                   std::string_view kind) {
  const auto found = std::ranges::find(names, name);
  if (found == names.end()) {
    fail_input("{} is not a {}; choose one of {}", in_quotes(name), kind,
               joined(names, ", ", [](std::string_view text) { return text; }));
  }
  return found - names.begin();
}

std::string counted(long count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string xml_escaped(std::string_view text) {
  std::string out;
  for (const char c : text) {
    switch (c) {
      case '&': out += "&amp;"; break;
      case '<': out += "&lt;"; break;
      case '>': out += "&gt;"; break;
      case '"': out += "&quot;"; break;
      default: out += c;
    }
  }
  return out;
}

}  // namespace nwalk
