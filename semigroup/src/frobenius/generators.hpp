// What the methods of the Frobenius problem take and give.
#pragma once

#include <nwalk/budget.hpp>
#include <nwalk/numbers.hpp>
#include <vector>

namespace nwalk {

/// Positive, increasing, and with gcd 1.
using Generators = std::vector<Integer>;

/// Up to two generators.
Integer frobenius_by_formula(const Generators& a);

/// Up to three.
Integer frobenius_by_rodseth(const Generators& a, const Budget& budget);

}  // namespace nwalk
