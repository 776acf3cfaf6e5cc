// Random N-walks of a class.
#pragma once

#include <cstdint>
#include <nwalk/walk.hpp>

namespace nwalk {

struct SampleOptions {
  WalkClass walk_class = WalkClass::bridges;
  long count = 1;
  std::uint64_t seed = 1;
  Heights heights{};
};

struct Samples {
  long length = 0;
  SampleOptions options;
  std::vector<Walk> walks;
  /// For each of them as in NamedWalk. Empty if no N-step of the set has a name or a length.
  std::vector<std::vector<std::string>> names{};
};

/// Independent N-walks of the class, each with probability exactly proportional to its weight. The
/// seed fixes them. Throws Error if the class has no N-walk of this length. A class that is rare
/// takes about length^3 operations.
Samples sample(const StepSet& steps, long length, const SampleOptions& options = {},
               const Budget& budget = {});

}  // namespace nwalk
