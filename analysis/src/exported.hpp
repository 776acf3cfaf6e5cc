// From the internal forms to the public ones.
#pragma once

#include <nwalk/algebraic.hpp>

#include "kernel/src/forms/closed_form.hpp"

namespace nwalk {

std::vector<Polynomial> exported(const std::vector<Poly>& polys);

/// With unit * t for t, which brings back the weights of the set.
Expression exported(const ClosedForm& form, const Rational& unit);

}  // namespace nwalk
