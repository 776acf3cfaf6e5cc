// What the methods of the Frobenius problem take and give.
#pragma once

#include <nwalk/budget.hpp>
#include <nwalk/numbers.hpp>
#include <vector>

namespace nwalk {

/// Positive, increasing, and with gcd 1.
using Generators = std::vector<Integer>;

/// Beside its digits: a generator is kept as given, divided by the gcd, and once more by a method.
constexpr double bytes_per_generator = 3 * 48;

/// Up to two generators.
Integer frobenius_by_formula(const Generators& a);

/// Up to three.
Integer frobenius_by_rodseth(const Generators& a, const Budget& budget);

/// The number of vectors x >= 0 with x . a = target. Here generators may repeat.
Integer denumerant(Generators a, const Integer& target, const Budget& budget);

/// Of the Apery set of the least generator, or of a part of it.
struct AperyTotals {
  Integer count;
  Integer sum;
  Integer squares;  ///< The sum of the squares.

  void add(const Integer& element) {
    ++count;
    sum += element;
    mpz_addmul(squares.get_mpz_t(), element.get_mpz_t(), element.get_mpz_t());
  }
};

}  // namespace nwalk
