// Monte Carlo estimates of the probability of each class.
#pragma once

#include <cstdint>
#include <nwalk/budget.hpp>
#include <nwalk/steps.hpp>

namespace nwalk {

struct SimulationOptions {
  long runs = 100'000;
  std::uint64_t seed = 1;
  Heights heights{};  ///< Each class takes those that it has a use for.
};

/// With Wilson's 95% interval.
struct Estimate {
  long hits = 0;
  double estimate = 0;
  double low = 0;
  double high = 0;
};

struct Simulation {
  long length = 0;
  SimulationOptions options;
  Estimate bridges;
  Estimate meanders;
  Estimate excursions;
};

/// Draws each N-step with probability proportional to its weight. The result depends on the seed
/// and not on the threads.
Simulation simulate(const StepSet& steps, long length, const SimulationOptions& options = {},
                    const Budget& budget = {});

}  // namespace nwalk
