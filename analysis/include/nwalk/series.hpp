// Exact counting series.
#pragma once

#include <functional>
#include <nwalk/budget.hpp>
#include <nwalk/steps.hpp>
#include <string>
#include <vector>

namespace nwalk {

/// Both give the same terms.
enum class SeriesMethod {
  automatic,
  stepping,  ///< Tables moved forward a step at a time: best for few terms.
  kernel,    ///< The kernel form or the kernel method: best for many.
};

/// Reads "auto", "stepping" or "kernel".
SeriesMethod parse_series_method(std::string_view name);

struct SeriesOptions {
  WalkClass walk_class = WalkClass::bridges;
  /// Keep the lengths offset, offset + stride, ...
  long stride = 1;
  /// If not 0, give residues in [0, modulus). Denominators must be invertible.
  Integer modulus = 0;
  /// Divide by the total weight of the N-walks of each length.
  bool probability = false;
  SeriesMethod method = SeriesMethod::automatic;
  Heights heights{};
  /// If not 0, round each term to this many significant digits, at most 100,000. It is then printed
  /// as a decimal.
  long digits = 0;
  long offset = 0;  ///< The first length that is kept.
  /// If it is not empty, each N-walk counts as many times as this statistic says: "max", "min",
  /// "size", "height", "area" or "returns". docs/statistics.md defines them.
  std::string total{};
};

/// a(0) ... a(length): the total weight of the N-walks of each length in the class. The length is
/// at most 10^9.
std::vector<Rational> series(const StepSet& steps, long length, const SeriesOptions& options = {},
                             const Budget& budget = {});

/// The same terms as visit(n, a(n)), in order, without keeping them.
void for_each_term(const StepSet& steps, long length, const SeriesOptions& options,
                   const std::function<void(long, const Rational&)>& visit,
                   const Budget& budget = {});

/// a(length) alone, by binary splitting where the class has a recurrence. The stride plays no part.
Rational term(const StepSet& steps, long length, const SeriesOptions& options = {},
              const Budget& budget = {});

struct RangeWeight {
  long min = 0;
  long max = 0;
  Rational weight;
};

/// The N-walks of one length by their least and greatest reachable point, cut at floor and ceiling
/// for meanders and excursions: a coefficient of the paper's D(x, y; t), D+ or M+. By increasing
/// min, then max.
std::vector<RangeWeight> by_range(const StepSet& steps, long length,
                                  const SeriesOptions& options = {}, const Budget& budget = {});

}  // namespace nwalk
