// The sum over n of t^n [x^0] c(x) K(x)^n is the integral of c / (x (1 - t K)) on a small circle:
// the residue at 0 plus those at the small roots. A factor n becomes t d/dt, which acts on a
// function of a root as -(K / K') d/du.
#include "kernel/src/forms/closed_form.hpp"

#include "algebra/src/linear/extension.hpp"
#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/parallel.hpp"

namespace nwalk {
namespace {

const Poly variable = Poly::monomial(1);

bool is_quadratic(const Laurent& kernel) { return lowest(kernel) == -1 && highest(kernel) == 1; }

Radical at_small_root(const OverSmallRoots& term, const Budget& budget) {
  const auto value = Extension(kernel_polynomial(term.kernel), budget).at_root(term.function);
  return quadratic_root(term.kernel) * value[1] + value[0];
}

Fraction residue_at_zero(const Laurent& kernel, const std::vector<Fraction>& by_power_of_n,
                         const Budget& budget) {
  long pole = 0;
  for (const Fraction& c : by_power_of_n) pole = std::max(pole, -c.valuation());
  // 1 / (1 - t K) = x^lift / bottom(x), expanded in x.
  const long lift = std::max(0L, -lowest(kernel));
  std::map<long, Poly> bottom{{lift, 1}};
  for (const auto& [j, weight] : kernel) bottom[lift + j] -= variable * weight;
  std::vector<Fraction> series;
  for (long i = 0; i + lift <= pole; ++i) {
    budget.check();
    Fraction rest = i == 0 ? 1 : 0;
    for (const auto& [j, coefficient] : bottom) {
      if (j > 0 && j <= i) rest -= series[i - j] * coefficient;
    }
    series.push_back(rest / bottom[0]);
  }
  Fraction sum;
  for (auto c = by_power_of_n.rbegin(); c != by_power_of_n.rend(); ++c) {
    sum = sum.derivative() * variable;
    const Poly polar = c->expansion(-pole, pole + 1);
    for (long i = 0; i < std::ssize(series); ++i) sum += series[i] * polar[pole - lift - i];
  }
  return sum;
}

ClosedForm kernel_part(const Laurent& kernel, const std::vector<Fraction>& c,
                       const Budget& budget) {
  const std::vector<Fraction> by_power = in_powers_of_n(c);
  ClosedForm part{residue_at_zero(kernel, by_power, budget)};
  if (lowest(kernel) >= 0) return part;
  const Fraction speed = -to_fraction(kernel) / to_fraction(kernel).derivative();
  OverSmallRoots sum{kernel, {}};
  for (auto term = by_power.rbegin(); term != by_power.rend(); ++term) {
    budget.check();
    sum.function = (sum.function.derivative() + *term / variable) * speed;
  }
  if (highest(kernel) <= 0) {  // Every root is small.
    const Extension field(kernel_polynomial(kernel), budget);
    part.radical += field.trace(field.at_root(sum.function));
  } else if (is_quadratic(kernel)) {
    part.radical += at_small_root(sum, budget);
  } else if (!sum.function.is_zero()) {
    part.sums.push_back(sum);
  }
  return part;
}

}  // namespace

ClosedForm closed_form(const KernelForm& form, const Budget& budget) {
  budget.report("residues");
  std::vector<ClosedForm> parts(form.kernels.size());
  parallel_for(std::ssize(parts), [&](long i) {
    const auto entry = std::next(form.kernels.begin(), i);
    parts[i] = kernel_part(entry->first, entry->second, budget);
  });
  ClosedForm whole{form.rational};
  for (const ClosedForm& part : parts) {
    budget.check();
    whole.radical += part.radical;
    whole.sums.insert(whole.sums.end(), part.sums.begin(), part.sums.end());
  }
  return whole;
}

ClosedForm closed_form(const Fraction& factor, const OverSmallRoots& product,
                       const Budget& budget) {
  if (is_quadratic(product.kernel)) return {at_small_root(product, budget) * factor};
  return {factor, {}, product};
}

ClosedForm closed_form(const CounterWalk& walk, const Budget& budget) {
  RootQuotient quotient = root_quotient(walk, budget);
  const auto parts = quotient.parts();
  if (parts.empty() || parts.back()->is_quadratic()) return {as_radical(quotient)};
  return {.radical = {}, .quotient = std::move(quotient)};
}

Integer degree_bound(const CounterWalk& walk) {
  ensure(!walk.has_cycles, "a walk with cycles has the bound of its blocks");
  Integer bound = 1;
  for (const Laurent& kernel : independent_kernels(walk)) bound *= root_choices(kernel);
  return bound;
}

Integer root_choices(const Laurent& kernel) {
  if (kernel.empty() || !is_two_sided(kernel)) return 1;
  const long stride = exponent_gcd(kernel);
  const long fewer = std::min(-lowest(kernel), highest(kernel)) / stride;
  return binomial(span(kernel) / stride, std::min(fewer, 1000L));  // Past that, it is no matter.
}

Integer degree_bound(const ClosedForm& form) {
  if (form.quotient) return form.quotient->degree();
  Integer bound = form.radical.degree();
  for (const OverSmallRoots& sum : form.sums) bound *= root_choices(sum.kernel);
  return form.product ? bound * root_choices(form.product->kernel) : bound;
}

}  // namespace nwalk
