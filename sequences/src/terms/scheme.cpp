#include "sequences/src/terms/scheme.hpp"

#include <algorithm>

#include "base/src/integers.hpp"
#include "sequences/src/terms/unroll.hpp"

namespace nwalk {
namespace {

/// A term costs about `products` operations on integers, each on `blowup` times its own size, or
/// as many on primes at about a third of the price, plus a CRT worth about 200 of them.
bool integers_are_faster(const Sequence& sequence) {
  Integer growth = 1;
  double products = 0;
  for (const Scheme& scheme : sequence.schemes) {
    growth = lcm(growth, scheme.growth);
    for (const Scheme::Line& line : scheme.lines) products += real(line.terms.size());
  }
  const double blowup = 1 + log2_of(growth) / std::max(sequence.bits_per_term, 1.0);
  return products * blowup < products / 3 + 200;
}

}  // namespace

int Scheme::add(std::vector<Term> terms, const Poly& divisor) {
  std::erase_if(terms, [](const Term& term) { return term.coefficient.is_zero(); });
  Integer common = divisor.denominator();
  for (const Term& term : terms) common = lcm(common, term.coefficient.denominator());
  if (divisor.leading() < 0) common = -common;  // A division by -1 costs as much as any other.
  for (Term& term : terms) term.coefficient *= common;
  lines.push_back({std::move(terms), divisor * common});
  return slots() - 1;
}

Integer denominator_growth(const Poly& d) {
  Integer growth = 1;
  for (const Factor& factor : factors(d)) growth = lcm(growth, factor.base.numerator(0));
  return growth;
}

Scheme scheme_of(const Fraction& series, long start) {
  // The denominator is divided out a factor at a time, since the factors have far smaller
  // coefficients than their product. The state is the last terms of each partial quotient.
  const Poly bottom = series.denominator();
  Scheme scheme;
  std::vector<Poly> chain;
  Poly known = series.expansion(0, start);
  for (const Factor& factor : factors(bottom)) {
    scheme.growth = lcm(scheme.growth, factor.base.numerator(0));
    for (long copy = 0; copy < factor.exponent; ++copy) {
      for (long i = 1; i <= factor.base.degree(); ++i) scheme.state.push_back(known[start - i]);
      known = series_product(known, chain.emplace_back(factor.base), start);
    }
  }
  scheme.next.resize(scheme.state.size());
  scheme.output = scheme.add({});  // The numerator has ended.
  int first = static_cast<int>(scheme.state.size());
  for (auto factor = chain.rbegin(); factor != chain.rend(); ++factor) {
    const int order = static_cast<int>(factor->degree());
    first -= order;
    std::vector<Scheme::Term> terms{{scheme.output, 1}};
    for (int i = 0; i < order; ++i) terms.push_back({first + i, Rational(-(*factor)[i + 1])});
    scheme.output = scheme.add(terms, (*factor)[0]);
    for (int i = 0; i < order; ++i) scheme.next[first + i] = i == 0 ? scheme.output : first + i - 1;
  }
  scheme.scale = abs(bottom.numerator(0)) * power(scheme.growth, start);
  return scheme;
}

long terms_at_a_time(double bits, const Budget& budget) {
  constexpr double share_of_memory = 0.125;
  const double fitting = share_of_memory * budget.limits().memory_bytes / (bits / 8 + 1);
  return static_cast<long>(std::clamp(fitting, 1.0, 1e9));
}

void require_exact_terms(long last, double bits_per_term, const Budget& budget) {
  constexpr double least_seconds_per_word = 2e-9;
  const double words = real(last) * real(last) * bits_per_term / 128;
  budget.require_seconds(words * least_seconds_per_word, "this many exact terms");
}

void unroll(const Sequence& sequence, long last, const Integer& modulus, const TermSink& sink,
            const Budget& budget) {
  std::vector<Integer> head = sequence.head;
  head.resize(std::min(sequence.start(), last + 1));
  sink(head);
  if (last < sequence.start()) return;
  if (modulus != 0 && unroll_modulo(sequence, last, modulus, sink, budget)) return;
  require_exact_terms(last, sequence.bits_per_term, budget);
  if (!integers_are_faster(sequence) && unroll_on_primes(sequence, last, sink, budget)) return;
  unroll_on_integers(sequence, last, sink, budget);
}

TermSink appending_to(std::vector<Integer>& terms) {
  return [&terms](std::vector<Integer>& block) {
    std::ranges::move(block, std::back_inserter(terms));
  };
}

std::vector<Integer> first_terms(const Sequence& sequence, long count, const Budget& budget) {
  std::vector<Integer> terms;
  unroll(sequence, count - 1, 0, appending_to(terms), budget);
  return terms;
}

}  // namespace nwalk
