// The small roots of a kernel at one value of t.
#pragma once

#include "algebra/src/numbers/number.hpp"
#include "algebra/src/polynomials/laurent.hpp"

namespace nwalk {

struct Root {
  Number value;
  long multiplicity = 1;
};

/// The `count` roots of K(u) = level whose size is below `radius`. `known` is a root that is not
/// among them, or has multiplicity 0. With `exact`, they get their exact forms if those are
/// affordable.
std::vector<Root> roots_within(const Laurent& kernel, const Number& level, const Root& known,
                               const Ball& radius, long count, bool exact = true);

}  // namespace nwalk
