// The distribution of a statistic over the N-walks of one length in a class.
#pragma once

#include <nwalk/budget.hpp>
#include <nwalk/steps.hpp>

namespace nwalk {

struct DistributionOptions {
  WalkClass walk_class = WalkClass::bridges;
  /// Divide the weights by that of all N-walks of the length.
  bool probability = false;
  Heights heights{};
};

struct Distribution {
  std::string statistic{};
  long length = 0;
  WalkClass walk_class = WalkClass::bridges;
  bool probability = false;
  /// Each value that occurs, increasing, with the weight of its N-walks.
  std::vector<std::pair<Integer, Rational>> values{};
  /// Over the class. They are missing if it has no N-walk of this length.
  std::optional<Rational> mean{};
  std::optional<Rational> variance{};
  Heights heights{};
};

/// `statistic` is "max", "min", "size", "height", "area" or "returns"; docs/statistics.md defines
/// them.
Distribution distribution(const StepSet& steps, std::string_view statistic, long length,
                          const DistributionOptions& options = {}, const Budget& budget = {});

}  // namespace nwalk
