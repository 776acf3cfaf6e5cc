#include "sequences/src/equations/degree_limit.hpp"

#include <cmath>

#include "base/src/fail.hpp"
#include "base/src/integers.hpp"

namespace nwalk {
namespace {

constexpr long affordable_degree = 40;
// For the bound D, the work grows about like D^5 and the memory like D^4. On the machine of
// docs/performance.md, power sums take a second at D = 70, and a norm 3 s at D = 36.
constexpr double seconds_by_power_sums = 5e-10;
constexpr double seconds_by_norm = 5e-8;
constexpr double bytes_per_unit = 0.5;

}  // namespace

long usual_degree(const Budget& budget) {
  return budget.limits().max_degree > 0 ? budget.limits().max_degree : affordable_degree;
}

void require_degree(const Integer& bound, const Budget& budget, Elimination method, bool at_least) {
  if (bound <= usual_degree(budget)) return;
  const bool is_huge = bit_length(bound) >= 60;
  const std::string size =
      is_huge ? fmt::format("more than 10^{:.0f}", std::floor(log2_of(bound) * std::log10(2.0)))
              : bound.get_str() + (at_least ? " or more" : "");
  std::string cause = fmt::format("that is past the limit of {}; raise it with --max-degree",
                                  budget.limits().max_degree);
  if (budget.limits().max_degree == 0) {
    const double degree = is_huge ? 1e18 : bound.get_d();
    cause = limit_hit_by([&] {
      budget.require_seconds(
          std::pow(degree, 5) *
              (method == Elimination::norm ? seconds_by_norm : seconds_by_power_sums),
          "that");
      budget.require_memory(std::pow(degree, 4) * bytes_per_unit, "that");
    });
  }
  if (cause.empty()) return;
  fail_limit(
      "the bound on the degree of the minimal polynomial is {}: {}, or use `nwalk formula` for the "
      "closed form",
      size, cause);
}

}  // namespace nwalk
