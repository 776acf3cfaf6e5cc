#include "analysis/src/exported.hpp"

#include "base/src/integers.hpp"

namespace nwalk {
namespace {

RationalFunction exported(const Fraction& f) {
  return {f.numerator().coefficients(), f.denominator().coefficients()};
}

std::map<long, Rational> exported(const Laurent& kernel, const Rational& unit) {
  std::map<long, Rational> result;
  for (const auto& [j, weight] : kernel) result[j] = weight * unit;
  return result;
}

SmallRootTerm exported(const OverSmallRoots& term, const Rational& unit) {
  return {exported(term.kernel, unit), exported(term.function)};
}

SmallRootQuotient exported(const RootQuotient& quotient, const Rational& unit) {
  SmallRootQuotient result;
  const auto parts = quotient.parts();
  for (const RootRing::Part* part : parts) {
    if (!part->kernel.empty()) {
      result.kernels.push_back(exported(part->kernel, unit));
      continue;
    }
    auto& kernel = result.kernels_in_t.emplace_back();
    for (const auto& [j, in_z] : part->kernel_in_z()) {
      const Poly in_t = in_z.reversed().shifted(part->order() - 1 - in_z.degree());
      kernel[j] = (in_t.rescaled(unit) * unit).coefficients();
    }
  }
  std::vector<std::pair<RootPolynomial*, std::vector<long>>> places;
  std::vector<Fraction> in_t;
  for (const auto& [from, to] : {std::pair(&quotient.numerator, &result.numerator),
                                 std::pair(&quotient.denominator, &result.denominator)}) {
    for (const auto& [index, in_z] : from->coordinates()) {
      std::vector<long>& powers = places.emplace_back(to, std::vector<long>()).second;
      Poly scaled = in_z;
      for (const RootRing::Part* part : parts) {
        long roots = 0;  // in the next symmetric function
        for (const long exponent : part->monomials[part->digit(index)]) {
          powers.push_back(exponent);
          scaled *= power(part->polynomial.back(), ++roots * exponent);
        }
      }
      in_t.push_back(Fraction(scaled).at_reciprocal().rescaled(unit));
    }
  }
  const Poly common = common_denominator(in_t);
  std::vector<Poly> polys(in_t.size());
  std::ranges::transform(in_t, polys.begin(), [&](auto& f) { return cleared(f, common); });
  polys = primitive(polys);
  for (std::size_t i = 0; i < polys.size(); ++i) {
    (*places[i].first)[places[i].second] = polys[i].coefficients();
  }
  return result;
}

CounterSystem exported(const CounterWalk& walk, const Rational& unit) {
  CounterSystem result;
  const Poly bottom = Poly::linear(1, -walk.ratio);
  const Fraction head = walk.head.empty() ? 0 : to_fraction(walk.head);
  result.offset = exported((head / bottom).rescaled(unit));
  result.factor = exported(Fraction(Poly::monomial(walk.delay), bottom).rescaled(unit));
  for (const auto& [at, weight] : walk.start) result.start.push_back({at.first, at.second, weight});
  for (int v = 0; v < walk.size(); ++v) {
    const CounterWalk::View& view = walk.views[v];
    result.depths.push_back(std::ssize(view.landings));
    for (const auto& [to, shifts] : view.moves) {
      for (const auto& [j, weight] : shifts) result.moves.push_back({v, {to, j, weight * unit}});
    }
    for (long k = 1; k <= result.depths.back(); ++k) {
      for (const auto& [at, weight] : view.landings[k - 1]) {
        result.landings.push_back({v, k, {at.first, at.second, weight}});
      }
    }
    for (const auto& [counter, weight] : view.counted)
      result.counted.push_back({v, counter, weight});
  }
  return result;
}

}  // namespace

std::vector<Polynomial> exported(const std::vector<Poly>& polys) {
  std::vector<Polynomial> result;
  result.reserve(polys.size());
  for (const Poly& p : polys) result.push_back(p.coefficients());
  return result;
}

Expression exported(const ClosedForm& form, const Rational& unit) {
  Expression result;
  for (const auto& [radicand, factor] : form.radical.terms()) {
    result.radicals.push_back(
        {exported(factor.rescaled(unit)), radicand.rescaled(unit).coefficients()});
  }
  for (const OverSmallRoots& sum : form.sums) result.sums.push_back(exported(sum, unit));
  if (form.product) result.product = exported(*form.product, unit);
  if (form.quotient) result.quotient = exported(*form.quotient, unit);
  if (form.system) result.system = exported(*form.system, unit);
  return result;
}

}  // namespace nwalk
