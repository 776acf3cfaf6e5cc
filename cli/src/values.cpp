#include "cli/src/values.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>

#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/memory.hpp"
#include "walks/src/parser.hpp"

namespace nwalk::cli {

Integer integer_value(const std::string& option, const std::string& text) {
  if (const std::optional<Integer> value = power_from(plain_text(text))) return *value;
  fail_input("{} takes an integer, not {}", option, in_quotes(text));
}

long count_value(const std::string& option, const std::string& text, long least) {
  const Integer value = integer_value(option, text);
  if (value < least) fail_input("{} must be at least {}, not {}", option, least, in_quotes(text));
  if (!value.fits_slong_p()) fail_limit("{} is past the limit of 2^63 - 1", option);
  return value.get_si();
}

Rational rational_value(const std::string& option, const std::string& text) {
  if (const std::optional<Rational> value = number_from(text)) return *value;
  fail_input("{} takes a number such as 0.25 or 1/4, not {}", option, in_quotes(text));
}

std::vector<std::string> notes_on_flags(const std::vector<std::string>& arguments) {
  std::vector<std::string> notes;
  for (std::size_t i = 2; arguments[0] == "frobenius" && i + 1 < arguments.size(); ++i) {
    const std::string& flag = arguments[i];
    if (arguments[1].starts_with('-') || !integer_from(arguments[i + 1])) continue;
    constexpr std::array without_value{"--apery", "--gaps",    "--gap-sum",
                                       "--genus", "--minimal", "--pseudo"};
    if (std::ranges::count(without_value, flag) == 0) continue;
    notes.push_back(fmt::format(
        "{} takes no value, so {} was read as a generator; {}", flag, arguments[i + 1],
        flag == "--apery" ? "for the Apery set of that element write --apery-of " + arguments[i + 1]
                          : "if it is not one, leave it out"));
  }
  return notes;
}

double seconds_value(const std::string& option, const std::string& text) {
  char* end = nullptr;
  const double value = std::strtod(text.c_str(), &end);
  const std::string_view unit = end;
  if (!std::isfinite(value) || value <= 0 || !(unit.empty() || unit == "s")) {
    fail_input("{} takes a positive number of seconds, not {}", option, in_quotes(text));
  }
  return value;
}

double bytes_value(const std::string& option, const std::string& text) {
  if (const std::optional<double> bytes = bytes_from(text)) return *bytes;
  fail_input("{} takes a size such as 500M or 2G, not {}", option, in_quotes(text));
}

}  // namespace nwalk::cli
