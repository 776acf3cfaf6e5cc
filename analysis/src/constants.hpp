// From algebraic numbers to the constants that are shown.
#pragma once

#include <nwalk/asymptotics.hpp>

#include "algebra/src/numbers/number.hpp"

namespace nwalk {

/// A real number, over sqrt(pi) if `over_root_pi`. Throws NeedPrecision if its digits are not sure.
Constant exact_constant(const Number& value, bool over_root_pi, long digits);

}  // namespace nwalk
