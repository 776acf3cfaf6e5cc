// Algebraic series in closed form, through the small roots of kernels.
#pragma once

#include <optional>

#include "kernel/src/forms/root_quotient.hpp"
#include "kernel/src/tables/kernel_form.hpp"
#include "sequences/src/equations/degree_limit.hpp"
#include "sequences/src/equations/holonomic.hpp"

namespace nwalk {

/// A function of u, at each root of 1 - t K(u) that vanishes at t = 0. K is two-sided.
struct OverSmallRoots {
  Laurent kernel;
  Fraction function;

  long roots() const { return -lowest(kernel); }
};

/// Without a product: radical + the sum of each of `sums`. With one: radical, which is then
/// rational, times the product. A quotient or a system stands alone, and a system is only printed.
struct ClosedForm {
  Radical radical;
  std::vector<OverSmallRoots> sums{};
  std::optional<OverSmallRoots> product{};
  std::optional<RootQuotient> quotient{};
  std::optional<CounterWalk> system{};

  bool is_radical() const { return sums.empty() && !product && !quotient && !system; }
};

/// Sums the kernel form over n, by residues. Quadratic kernels become square roots.
ClosedForm closed_form(const KernelForm& form, const Budget& budget);

/// factor times the product; in square roots if the kernel is quadratic.
ClosedForm closed_form(const Fraction& factor, const OverSmallRoots& product, const Budget& budget);

/// A quotient; in square roots if its kernels are quadratic.
ClosedForm closed_form(const CounterWalk& walk, const Budget& budget);

/// The ways to choose the small roots among all roots, for K(x) or any K(x^s).
Integer root_choices(const Laurent& kernel);

/// A bound on the degree of the minimal polynomial.
Integer degree_bound(const ClosedForm& form);
Integer degree_bound(const CounterWalk& walk);

/// The product of F - (the form with other roots in place of the small ones) over all choices,
/// made a polynomial. Its degree is degree_bound().
Bivariate annihilator(const ClosedForm& form, const Budget& budget);

/// From the first dependence among the derivatives, for a form with no product or quotient.
DifferentialOperator operator_of(const ClosedForm& form, const Budget& budget);

}  // namespace nwalk
