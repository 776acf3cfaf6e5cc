// From algebraic numbers to the constants that are shown.
#pragma once

#include <nwalk/asymptotics.hpp>

#include "algebra/src/numbers/number.hpp"

namespace nwalk {

/// A real number, over sqrt(pi) if `over_root_pi`. Throws NeedPrecision if its digits are not sure.
Constant exact_constant(const Number& value, bool over_root_pi, long digits);
/// The same times any power of pi.
Constant constant_times_pi(const Number& value, const Rational& pi_power, long digits);

inline Constant infinite_constant() { return {"infinity"}; }
/// Refuses digits that a Constant cannot have.
void check_digits(long digits);

}  // namespace nwalk
