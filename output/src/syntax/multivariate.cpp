#include "output/src/syntax/multivariate.hpp"

#include <algorithm>
#include <numeric>

namespace nwalk {
namespace {

/// Factoring is for the eye, so it is not worth a wait.
constexpr long max_factored_terms = 20'000;

bool is_in_t(const Multivariate& p) { return !p.variables.empty() && p.variables[0] == "t"; }

/// The parameters come first, then x and y, and t last.
Math monomial_math(const Multivariate& p, const std::vector<long>& exponents) {
  Math product = number(1);
  for (const int turn : {0, 1, 2}) {
    for (std::size_t v = 0; v < p.variables.size(); ++v) {
      const std::string& own = p.variables[v];
      if (exponents[v] == 0 || turn != (own == "t" ? 2 : own == "x" || own == "y" ? 1 : 0))
        continue;
      product = std::move(product) * power(name(own), number(exponents[v]));
    }
  }
  return product;
}

std::vector<const Multivariate::Term*> in_reading_order(const Multivariate& p) {
  std::vector<std::pair<std::pair<long, long>, const Multivariate::Term*>> keyed;
  keyed.reserve(p.terms.size());
  for (const Multivariate::Term& term : p.terms) {
    keyed.push_back({{is_in_t(p) ? term.exponents[0] : 0,
                      std::reduce(term.exponents.begin(), term.exponents.end())},
                     &term});
  }
  std::ranges::stable_sort(keyed, {}, [](const auto& entry) { return entry.first; });
  std::vector<const Multivariate::Term*> terms(keyed.size());
  std::ranges::transform(keyed, terms.begin(), [](const auto& entry) { return entry.second; });
  return terms;
}

/// Divides p by the monomial of its least exponents, and returns those.
std::vector<long> take_monomial(Multivariate& p) {
  std::vector<long> least = p.terms.at(0).exponents;
  for (const Multivariate::Term& term : p.terms) {
    for (std::size_t v = 0; v < least.size(); ++v) least[v] = std::min(least[v], term.exponents[v]);
  }
  for (Multivariate::Term& term : p.terms) {
    for (std::size_t v = 0; v < least.size(); ++v) term.exponents[v] -= least[v];
  }
  return least;
}

MultiPoly imported(const Multivariate& p) {
  std::vector<std::pair<MultiPoly::Exponents, Rational>> terms;
  terms.reserve(p.terms.size());
  for (const Multivariate::Term& term : p.terms)
    terms.emplace_back(term.exponents, term.coefficient);
  return MultiPoly(terms);
}

Multivariate named_like(const MultiPoly& p, const Multivariate& other) {
  Multivariate result{other.variables, {}};
  p.for_each_term([&](MultiPoly::Exponents exponents, const Rational& value) {
    exponents.resize(other.variables.size());
    result.terms.push_back({value, std::move(exponents)});
  });
  return result;
}

/// The product of the factors, each with a positive first term. `constant` takes what is left.
Math product_of_factors(const MultiPoly& p, const Multivariate& like, Rational& constant) {
  constant = p.leading();
  if (p.degree() < 1) return number(1);
  auto found =
      p.size() <= max_factored_terms ? factors(p) : std::vector{std::pair(p.primitive(), 1L)};
  std::ranges::sort(found, [](const auto& a, const auto& b) { return b.first < a.first; });
  std::ranges::stable_sort(found, {}, [&](const auto& f) {
    return std::pair(is_in_t(like) ? f.first.degree(0) : 0, f.first.size());
  });
  Math product = number(1);
  for (auto& [base, exponent] : found) {
    const Multivariate as_found = named_like(base, like);
    if (in_reading_order(as_found)[0]->coefficient < 0) base = -base;
    for (long k = 0; k < exponent; ++k) constant /= base.leading();
    const Multivariate factor = named_like(base, like);
    product = std::move(product) *
              power(is_in_t(like) && base.degree(0) > 0 ? collected(factor) : expanded(factor),
                    number(exponent));
  }
  return product;
}

}  // namespace

Math expanded(const Multivariate& p) {
  Math sum;
  for (const Multivariate::Term* term : in_reading_order(p)) {
    sum = std::move(sum) + number(term->coefficient) * monomial_math(p, term->exponents);
  }
  return sum;
}

Math collected(const Multivariate& p) {
  if (!is_in_t(p)) return factored(p);
  std::map<long, Multivariate> by_power;
  for (Multivariate::Term term : p.terms) {
    Multivariate& c =
        by_power.try_emplace(std::exchange(term.exponents[0], 0), Multivariate{p.variables, {}})
            .first->second;
    c.terms.push_back(std::move(term));
  }
  Math sum;
  for (const auto& [k, coefficient] : by_power)
    sum = std::move(sum) + factored(coefficient) * power(name("t"), number(k));
  return sum;
}

Math factored(const Multivariate& p) {
  return factored(p, {p.variables, {{1, std::vector<long>(p.variables.size())}}});
}

Math factored(const Multivariate& top, const Multivariate& bottom,
              const std::vector<Multivariate>& radicands) {
  if (top.terms.empty()) return number(0);
  std::array sides{top, bottom};
  std::array exponents{take_monomial(sides[0]), take_monomial(sides[1])};
  std::vector<MultiPoly> coprime = primitive({imported(sides[0]), imported(sides[1])});
  std::array roots{number(1), number(1)};
  for (Multivariate radicand : radicands) {  // A root goes below if its radicand is there.
    const Math root = square_root(collected(radicand));
    const std::vector<long> least = take_monomial(radicand);
    const MultiPoly whole = imported(radicand);
    const bool below = gcd(whole, coprime[1]) == whole.primitive();
    roots[below ? 1 : 0] = std::move(roots[below ? 1 : 0]) * root;
    if (!below) continue;
    coprime = primitive({coprime[0], coprime[1] / whole});
    for (std::size_t v = 0; v < least.size(); ++v) exponents[0][v] += least[v];
  }
  for (std::size_t v = 0; v < top.variables.size(); ++v) {
    const long excess = exponents[0][v] - exponents[1][v];
    exponents[0][v] = std::max(excess, 0L);
    exponents[1][v] = std::max(-excess, 0L);
  }
  std::array<Math, 2> products;
  for (const int i : {0, 1}) {
    Rational constant;
    const Math rest = product_of_factors(coprime[i], top, constant);
    products[i] = number(constant) * monomial_math(top, exponents[i]) * rest * roots[i];
  }
  return products[0] / products[1];
}

}  // namespace nwalk
