// From algebraic numbers to the constants that are shown.
#pragma once

#include <nwalk/asymptotics.hpp>

#include "algebra/src/asymptotics/number.hpp"

namespace nwalk {

/// A real number, over sqrt(pi) if `over_root_pi`. Throws NeedPrecision if its digits are not sure.
Constant exact_constant(const Number& value, bool over_root_pi, long digits);

/// A ball whose radius is an estimate: only the digits that it leaves.
Constant estimated_constant(const Ball& value, long digits);

}  // namespace nwalk
