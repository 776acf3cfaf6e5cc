#include "algebra/src/linear/extension.hpp"

#include "algebra/src/linear/power_sums.hpp"

#include "base/src/fail.hpp"

namespace nwalk {
namespace {

using Element = Extension::Element;

void trim(Element& a) {
  while (!a.empty() && a.back().is_zero()) a.pop_back();
}

/// a -= factor u^shift b
void subtract(Element& a, const Fraction& factor, long shift, const Element& b) {
  a.resize(std::max(a.size(), b.size() + shift));
  for (long i = 0; i < std::ssize(b); ++i) a[i + shift] -= factor * b[i];
}

}  // namespace

Extension::Extension(const Bivariate& p, Budget budget) : budget_(std::move(budget)) {
  for (const Poly& coefficient : p) modulus_.emplace_back(coefficient, p.back());
  Element elementary;
  for (long i = 0; i <= degree(); ++i) {
    elementary.push_back(modulus_[degree() - i] * (i % 2 == 0 ? 1 : -1));
  }
  traces_ = power_sums_from_elementary(elementary, degree() - 1, budget_);
}

Element Extension::reduced(Element a) const {
  for (trim(a); std::ssize(a) > degree(); trim(a)) {
    budget_.check();
    subtract(a, Fraction(a.back()), std::ssize(a) - 1 - degree(), modulus_);
  }
  a.resize(degree());
  return a;
}

Element Extension::product(const Element& a, const Element& b) const {
  Element result;
  for (long i = 0; i < std::ssize(a); ++i) {
    budget_.check();
    subtract(result, -a[i], i, b);
  }
  return reduced(result);
}

/// Euclid's algorithm, which keeps each remainder equal to its cofactor times a.
Element Extension::inverse(const Element& a) const {
  Element larger = modulus_;
  Element smaller = a;
  Element larger_cofactor;
  Element smaller_cofactor{1};
  for (trim(smaller); smaller.size() > 1; trim(smaller)) {
    for (; larger.size() >= smaller.size(); trim(larger)) {
      budget_.check();
      const Fraction factor = larger.back() / smaller.back();
      const long shift = std::ssize(larger) - std::ssize(smaller);
      subtract(larger, factor, shift, smaller);
      subtract(larger_cofactor, factor, shift, smaller_cofactor);
    }
    larger.swap(smaller);
    larger_cofactor.swap(smaller_cofactor);
  }
  ensure(!smaller.empty(), "an algebraic function is invertible");
  return product(smaller_cofactor, {1 / smaller[0]});
}

Element Extension::at_root(const Fraction& f) const {
  const auto lifted = [&](const Poly& p) {
    Element coefficients;
    for (long i = 0; i <= p.degree(); ++i) coefficients.emplace_back(p[i]);
    return reduced(coefficients);
  };
  return product(lifted(f.numerator()), inverse(lifted(f.denominator())));
}

Fraction Extension::trace(const Element& a) const {
  Fraction sum;
  for (long i = 0; i < degree(); ++i) sum += a[i] * traces_[i];
  return sum;
}

Element Extension::derivative(const Element& a) {
  const auto by_u = [](const Element& x) {
    Element result;
    for (long i = 1; i < std::ssize(x); ++i) result.push_back(x[i] * i);
    return result;
  };
  if (speed_.empty()) {
    Element by_t;
    for (const Fraction& coefficient : modulus_) by_t.push_back(-coefficient.derivative());
    speed_ = product(by_t, inverse(by_u(modulus_)));
  }
  Element result = product(by_u(a), speed_);
  for (long i = 0; i < degree(); ++i) result[i] += a[i].derivative();
  return result;
}

Bivariate kernel_polynomial(const Laurent& kernel) {
  const long small = -lowest(kernel);
  Bivariate p(small + std::max(0L, highest(kernel)) + 1);
  p[small] = 1;
  for (const auto& [j, weight] : kernel) p[small + j] -= Poly(weight).shifted(1);
  return p;
}

}  // namespace nwalk
