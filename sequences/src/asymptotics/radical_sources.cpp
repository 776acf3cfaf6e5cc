// Singularity analysis of square roots. The root of a product of factors 1 - t / r is the product
// of their principal roots, which continues the series along every ray up to its first branch
// point. The even and the odd part are taken apart so that no branch point cancels another.
#include <set>

#include "base/src/integers.hpp"
#include "sequences/src/asymptotics/sources.hpp"

namespace nwalk {
namespace {

/// sqrt(radicand) at x, without the factor that vanishes there if there is one.
Ball root_at(const Poly& radicand, const Ball& x, bool vanishes) {
  Ball value = 1;
  for (const Ball& r : radicand == 1 ? std::vector<Ball>() : isolated_roots(radicand)) {
    if (!vanishes || !r.overlaps(x)) value = value * power(1 - x / r, Rational(1, 2));
  }
  return value;
}

Contribution at_point(const Radical& part, const Poly& place, const Number& x, Lengths lengths,
                      long orders) {
  const auto vanishes = [&](const Poly& p) { return (p % place).is_zero(); };
  long pole = 0;
  bool branches = false;
  for (const auto& [radicand, factor] : part.terms()) {
    pole = std::max(pole, expansion(factor.denominator(), x, Chart::linear, 1).first);
    branches = branches || vanishes(radicand);
  }
  // In Z = sqrt(z), for a branch point or not.
  const long end = branches ? 2 * orders + 2 : 0;
  LocalSeries sum{-2 * pole, std::vector<Number>(2 * pole + end)};
  for (const auto& [radicand, factor] : part.terms()) {
    const long odd = vanishes(radicand) ? 1 : 0;
    if (odd == 0 && !vanishes(factor.denominator())) continue;
    const long size = pole + end / 2;
    const LocalSeries local = expansion(radicand, x, Chart::linear, size);
    const Ball root = root_at(radicand, x.ball(), odd == 1);
    const LocalSeries term =
        expansion(factor, x, Chart::linear, size) * unit_power(local, Rational(1, 2));
    for (long k = term.first; k < (odd == 1 ? end / 2 : 0); ++k) {
      sum.terms[2 * (k + pole) + odd] +=
          times_root(term[k] * lengths.modulus, local.terms[0], root);
    }
  }
  Contribution result;
  transfer(sum, 2, 1 / x, lengths, result);
  if (!branches) result.tails.clear();
  return result;
}

}  // namespace

std::vector<Source> sources_of(const Radical& series) {
  Radical mirrored;
  for (const auto& [radicand, factor] : series.terms()) {
    mirrored += Radical::sqrt(radicand.rescaled(-1)) * factor.rescaled(-1);
  }
  std::vector<Source> sources;
  for (const long parity : {0, 1}) {
    const auto part = std::make_shared<const Radical>((series + mirrored * (1 - 2 * parity)) *
                                                      Fraction(Rational(1, 2)));
    std::set<Poly> places;
    for (const auto& [radicand, factor] : part->terms()) {
      Numerics::budget().check();
      for (const Factor& f : factors(radicand * factor.denominator())) places.insert(f.base);
    }
    places.erase(Poly::monomial(1));
    for (const Poly& place : places) {
      for (const Number& x : Number::roots_of(place)) {
        if (!leads_its_orbit(x.ball(), 2)) continue;
        sources.push_back({1 / x.ball().size(), [=](long orders) {
                             return at_point(*part, place, x, {2, parity}, orders);
                           }});
      }
    }
  }
  return sources;
}

}  // namespace nwalk
