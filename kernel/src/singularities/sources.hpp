// The singularities of the series that have kernels. Sources refer to their argument, which must
// outlive them.
#pragma once

#include "kernel/src/forms/closed_form.hpp"
#include "sequences/src/asymptotics/sources.hpp"

namespace nwalk {

/// Saddle points and the poles inside their circles.
std::vector<Source> sources_of(const KernelForm& form);

/// The saddle point of the sum over p of n^p [x^0] c[p](x) K(x)^n, for a two-sided kernel.
/// `section(e)` keeps the terms of each c[p] whose exponent is e modulo the period of K.
Source saddle_source(const Laurent& kernel,
                     const std::function<std::vector<Fraction>(long)>& section);

/// factor(t) times the product of function(u) over the small roots, where the function is u or
/// 1 - u, as for classical excursions and meanders.
std::vector<Source> sources_of(const Fraction& factor, const OverSmallRoots& product);

/// For a form in square roots or with a product.
std::vector<Source> sources_of(const ClosedForm& form);

}  // namespace nwalk
