// The singularities of each kind of series. Sources refer to their argument, which must outlive
// them.
#pragma once

#include "algebra/src/asymptotics/expansion.hpp"
#include "algebra/src/equations/closed_form.hpp"

namespace nwalk {

/// Poles and branch points on the sheet of the series, for its even and its odd part.
std::vector<Source> sources_of(const Radical& series);

/// For a rational series of any degree, whose coefficients are 0 outside `lengths`. The constants
/// have no exact forms.
std::vector<Source> pole_sources(const Fraction& f, Lengths lengths);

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
