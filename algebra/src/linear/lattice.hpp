// Integer lattices, given by independent rows.
#pragma once

#include <nwalk/numbers.hpp>
#include <vector>

namespace nwalk {

using IntegerRows = std::vector<std::vector<Integer>>;

IntegerRows lll_reduced(const IntegerRows& rows);

/// Coordinates in a square basis, rounded to the nearest integers (Babai).
class Rounding {
 public:
  explicit Rounding(const IntegerRows& basis);

  /// False if the rows are dependent.
  bool exists() const { return denominator_ != 0; }
  std::vector<Integer> operator()(const std::vector<Integer>& point) const;

 private:
  IntegerRows inverse_;
  Integer denominator_;
};

/// point += the sum of steps[j] rows[j]
void add_combination(std::vector<Integer>& point, const std::vector<Integer>& steps,
                     const IntegerRows& rows);

}  // namespace nwalk
