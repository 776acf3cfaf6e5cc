// The differential equation of a sum of square roots and of sums over small roots.
#include "algebra/src/linear/dependence.hpp"
#include "algebra/src/linear/extension.hpp"
#include "kernel/src/forms/closed_form.hpp"

namespace nwalk {

// The coordinates are the rational part, the factor of each square root, and for each kernel those
// of the sums of u, u^2, ... over its small roots.
DifferentialOperator operator_of(const ClosedForm& form, const Budget& budget) {
  Row first{form.radical.rational_part()};
  std::vector<Fraction> logarithmic{0};
  for (const auto& [radicand, factor] : form.radical.terms()) {
    if (radicand == 1) continue;
    first.push_back(factor);
    logarithmic.emplace_back(radicand.derivative(), 2 * radicand);
  }
  long size = std::ssize(first);
  for (const OverSmallRoots& sum : form.sums) size += span(sum.kernel) - 1;
  require_order(size, budget);
  std::vector<Extension> fields;
  const auto append = [&](Row& row, long i, const Extension::Element& value) {
    row[0] += value[0] * form.sums[i].roots();
    row.insert(row.end(), value.begin() + 1, value.end());
  };
  for (const OverSmallRoots& sum : form.sums) {
    const Extension& field = fields.emplace_back(kernel_polynomial(sum.kernel), budget);
    append(first, std::ssize(fields) - 1, field.at_root(sum.function));
  }
  const auto next = [&](const Row& row) {
    Row result;
    for (std::size_t i = 0; i < logarithmic.size(); ++i) {
      result.push_back(row[i].derivative() + row[i] * logarithmic[i]);
    }
    for (long i = 0; i < std::ssize(fields); ++i) {
      Extension::Element value{0};
      const auto begin = row.begin() + std::ssize(result);
      value.insert(value.end(), begin, begin + fields[i].degree() - 1);
      append(result, i, fields[i].derivative(value));
    }
    return result;
  };
  return first_dependence(first, next, budget);
}

}  // namespace nwalk
