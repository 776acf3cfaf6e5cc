#include "cli/src/values.hpp"

#include <cctype>
#include <cmath>
#include <cstdlib>

#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "walks/src/parser.hpp"

namespace nwalk::cli {
namespace {

/// A positive number, and the rest of the text.
std::pair<double, std::string> positive_prefix(const std::string& text) {
  char* end = nullptr;
  const double value = std::strtod(text.c_str(), &end);
  return {std::isfinite(value) && value > 0 ? value : 0, end};
}

}  // namespace

Integer integer_value(const std::string& option, const std::string& text) {
  const std::string plain = plain_text(text);
  const std::string_view view = plain;
  const std::size_t mark = view.find_first_of("^e");
  const std::size_t sign = view.find_first_of("+-", mark);
  const auto base = integer_from(view.substr(0, mark));
  if (base && mark == std::string_view::npos) return *base;
  if (base && *base < 0 && sign == std::string_view::npos)
    return -integer_value(option, plain.substr(1));
  if (base && *base >= 0) {
    const auto exponent = integer_from(view.substr(mark + 1, sign - mark - 1));
    const auto offset = integer_from(sign == std::string_view::npos ? "0" : view.substr(sign));
    if (exponent && offset) {
      if (*exponent * std::max(bit_length(*base), 4L) > 10'000'000) {
        fail_limit("{} is past the limit of ten million bits", option);
      }
      const long count = exponent->get_si();
      return *offset +
             (view[mark] == '^' ? power(*base, count) : *base * power(Integer(10), count));
    }
  }
  fail_input("{} takes an integer, not {}", option, in_quotes(text));
}

long count_value(const std::string& option, const std::string& text, long least) {
  const Integer value = integer_value(option, text);
  if (value < least) fail_input("{} must be at least {}, not {}", option, least, in_quotes(text));
  if (!value.fits_slong_p()) fail_limit("{} is past the limit of 2^63 - 1", option);
  return value.get_si();
}

Rational rational_value(const std::string& option, const std::string& text) {
  Scanner in(text);
  try {
    const Rational value = read_weight(in, nullptr).leading();
    const bool percent = in.accept('%');
    if (in.at_end()) return percent ? value / 100 : value;
  } catch (const Error& error) {
    if (error.kind() != Error::Kind::input) throw;
  }
  fail_input("{} takes a number such as 0.25 or 1/4, not {}", option, in_quotes(text));
}

double seconds_value(const std::string& option, const std::string& text) {
  const auto [value, unit] = positive_prefix(text);
  if (value == 0 || !(unit.empty() || unit == "s")) {
    fail_input("{} takes a positive number of seconds, not {}", option, in_quotes(text));
  }
  return value;
}

double bytes_value(const std::string& option, const std::string& text) {
  auto [value, unit] = positive_prefix(text);
  std::erase(unit, ' ');
  for (char& c : unit) c = static_cast<char>(std::toupper(static_cast<unsigned char>(c)));
  if (unit.empty()) unit = "M";
  const std::size_t order = std::string_view("BKMGT").find(unit[0]);
  const std::string rest = unit.substr(1);
  if (value == 0 || order == std::string_view::npos ||
      !(rest.empty() || rest == "B" || rest == "IB")) {
    fail_input("{} takes a size such as 500M or 2G, not {}", option, in_quotes(text));
  }
  return value * std::pow(rest == "IB" ? 1024 : 1000, order);
}

}  // namespace nwalk::cli
