// How one term or weight is shown: exactly, as a decimal, or in CSV as both.
#pragma once

#include "base/src/fail.hpp"
#include "output/src/syntax/format.hpp"
#include "output/src/syntax/multivariate.hpp"

namespace nwalk {

/// Nothing for an answer in numbers.
using Parameters = std::optional<std::vector<std::string>>;

class Cells {
 public:
  Cells(const SeriesOptions& options, Format format, const Parameters& parameters)
      : format_(format),
        digits_(options.digits),
        has_both_(format == Format::csv && options.probability && options.modulus == 0 &&
                  digits_ == 0 && !parameters) {
    if (digits_ != 0 && format == Format::bfile)
      fail_input("a b-file holds exact integers, so it takes no --digits");
  }

  std::string heading(const std::string& exact) const {
    return digits_ != 0 ? "decimal" : has_both_ ? exact + ",decimal" : exact;
  }

  Math math(const Rational& value) const {
    return digits_ != 0 ? decimal(decimal_text(value, digits_)) : number(value);
  }
  static Math math(const Multivariate& value) { return expanded(value); }

  std::string text(const Rational& value) const {
    if (digits_ != 0) return printed(math(value), format_);
    if (has_both_) return value.get_str() + ',' + decimal_text(value, digits_beside_a_fraction);
    return number_text(value, format_);
  }
  std::string text(const Multivariate& value) const { return printed(math(value), format_); }

 private:
  static constexpr long digits_beside_a_fraction = 15;

  Format format_;
  long digits_;
  bool has_both_;
};

}  // namespace nwalk
