#include "algebra/src/numbers/jet.hpp"

#include <algorithm>

namespace nwalk {
namespace {

Jet added(Jet a, const Jet& b, bool subtract) {
  a.length = std::min(a.length, b.length);
  for (std::size_t k = 0; k < b.terms.size(); ++k) {
    if (k == a.terms.size()) {
      a.terms.push_back(subtract ? -b.terms[k] : b.terms[k]);
    } else {
      a.terms[k] += subtract ? -b.terms[k] : b.terms[k];
    }
  }
  if (std::ssize(a.terms) > a.length) a.terms.resize(a.length);
  return a;
}

/// The sum of a[i] b[k - i] from i = first on. Balls are added without the care for exact forms.
Number convolved(const NumberPoly& a, const NumberPoly& b, long k, long first) {
  std::optional<Number> exact;
  std::optional<Ball> rest;
  for (long i = std::max(first, k + 1 - std::ssize(b)); i <= k && i < std::ssize(a); ++i) {
    if (a[i].is_exact() && b[k - i].is_exact()) {
      exact = exact ? *exact + a[i] * b[k - i] : a[i] * b[k - i];
      continue;
    }
    if (!rest) rest.emplace();
    acb_addmul(rest->raw(), a[i].ball().raw(), b[k - i].ball().raw(), Numerics::precision());
  }
  if (!rest) return exact ? *exact : 0;
  return Number(exact ? *rest + exact->ball() : std::move(*rest));
}

}  // namespace

Jet operator+(Jet a, const Jet& b) { return added(std::move(a), b, false); }
Jet operator-(Jet a, const Jet& b) { return added(std::move(a), b, true); }

Jet operator*(const Jet& a, const Jet& b) {
  Jet product({}, std::min(a.length, b.length));
  if (is_zero(a) || is_zero(b)) return product;
  const long size = std::min(product.length, std::ssize(a.terms) + std::ssize(b.terms) - 1);
  product.terms.reserve(size);
  for (long k = 0; k < size; ++k) product.terms.push_back(convolved(a.terms, b.terms, k, 0));
  return product;
}

std::optional<double> pivot_quality(const Jet& a) {
  if (is_zero(a) || a.terms[0].ball().contains_zero()) return std::nullopt;
  const acb_struct* ball = a.terms[0].ball().raw();
  return static_cast<double>(std::max(arf_abs_bound_lt_2exp_si(arb_midref(acb_realref(ball))),
                                      arf_abs_bound_lt_2exp_si(arb_midref(acb_imagref(ball)))));
}

Jet inverse(const Jet& a) {
  Jet result({1 / a[0]}, a.length);
  for (long k = 1; a.terms.size() > 1 && k < a.length; ++k) {
    result.terms.push_back(-convolved(a.terms, result.terms, k, 1) * result.terms[0]);
  }
  return result;
}

}  // namespace nwalk
