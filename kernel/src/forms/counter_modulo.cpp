#include "kernel/src/forms/counter_modulo.hpp"

#include "algebra/src/polynomials/long_products.hpp"
#include "algebra/src/polynomials/residue_series.hpp"
#include "base/src/parallel.hpp"
#include "kernel/src/forms/counter_solver.hpp"
#include "kernel/src/forms/lifting.hpp"

namespace nwalk {
namespace {

/// Divisions by powers of t cost terms. How many does not depend on the length.
constexpr long first_spare_terms = 32;
constexpr long most_spare_terms = 2048;
constexpr long terms_of_a_trial = 64;

struct CountedResidues {
  WordPoly terms;
  long products = 0;
};

std::optional<CountedResidues> solved_with(const CounterWalk& walk, long count, long spare,
                                           Word modulus, const Budget& budget) {
  const ResidueField field{word_modulus(modulus), count + spare};
  const std::set<Laurent> kernels = kernels_with_roots(walk);
  std::map<Laurent, InX<ResidueSeries>> small_factors;
  for (const Laurent& kernel : kernels) small_factors.try_emplace(kernel);
  parallel_for(std::ssize(kernels), [&](long i) {
    auto& [kernel, small] = *std::next(small_factors.begin(), i);
    for (WordPoly& series : lifted_factors(kernel, field.length, field.mod, budget).small)
      small.emplace_back(field, 0, std::move(series), field.length);
    small.emplace_back(Rational(1));
    field.products += -lowest(kernel) * (span(kernel) - 2 * lowest(kernel));
  });
  try {
    const auto found =
        CounterSolver<ResidueSeries>(walk, {field, -1, {1}}, small_factors, budget).solve();
    const ResidueSeries series = found.numerator * inverse(found.denominator);
    if (series.end() >= count)
      return CountedResidues{series.coefficients(field, count), field.products};
  } catch (const NoInverse&) {
    return std::nullopt;
  }
  return std::nullopt;
}

std::optional<CountedResidues> solved(const CounterWalk& walk, long count, Word modulus,
                                      const Budget& budget) {
  for (long spare = first_spare_terms; spare <= most_spare_terms; spare *= 4) {
    if (count != terms_of_a_trial && !solved_with(walk, terms_of_a_trial, spare, modulus, budget))
      continue;
    if (auto found = solved_with(walk, count, spare, modulus, budget)) return found;
  }
  return std::nullopt;
}

}  // namespace

std::optional<double> seconds_by_kernel_method(const CounterWalk& walk, long count, Word modulus,
                                               const Budget& budget) {
  const std::optional<CountedResidues> trial = solved(walk, terms_of_a_trial, modulus, budget);
  if (!trial) return std::nullopt;
  return seconds_per_product(count, word_modulus(modulus)) * real(trial->products);
}

std::vector<Integer> terms_by_kernel_method(const CounterWalk& walk, long count, Word modulus,
                                            const Budget& budget) {
  const std::optional<CountedResidues> found = solved(walk, count, modulus, budget);
  if (!found)
    fail_limit("the kernel method divides by 0 modulo {}; use --method stepping", modulus);
  return {found->terms.begin(), found->terms.end()};
}

}  // namespace nwalk
