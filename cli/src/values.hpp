// The values of options. Each function throws Error with the option's name.
#pragma once

#include <nwalk/numbers.hpp>
#include <string>
#include <vector>

namespace nwalk::cli {

/// Decimal digits, or a product or sum such as 2^127-1, 10^9+7 or 1e6.
Integer integer_value(const std::string& option, const std::string& text);

/// The same, at least `least` and within a long.
long count_value(const std::string& option, const std::string& text, long least);

/// 0.25, 1/4 or 25%.
Rational rational_value(const std::string& option, const std::string& text);

double seconds_value(const std::string& option, const std::string& text);

/// 500M, 2GB, 1.5GiB; a bare number is in megabytes.
double bytes_value(const std::string& option, const std::string& text);

/// On numbers that look like the values of flags: in `frobenius 3 11 --apery 20`, 20 is a
/// generator.
std::vector<std::string> notes_on_flags(const std::vector<std::string>& arguments);

}  // namespace nwalk::cli
