// The distributions in a report.
#include "output/src/report/sections.hpp"
#include "output/src/statistics/histogram.hpp"
#include "walks/src/levels.hpp"

namespace nwalk {
namespace {

/// Longer N-walks show no more, and the returns take the fifth power of the length.
constexpr long longest_distribution = 60;

}  // namespace

std::string distribution_section(const StepSet& steps, const ReportOptions& options,
                                 const Attempt& attempt) {
  std::string plots;
  std::string missing;
  for (const char* statistic : {"max", "returns"}) {
    for (const WalkClass walk_class :
         {WalkClass::bridges, WalkClass::meanders, WalkClass::excursions}) {
      const Heights heights = options.heights.for_class(walk_class);
      const auto found = attempt([&](const Budget& budget) {
        const ReducedSteps reduced(steps);
        const Levels levels(heights, walk_class, reduced.scale);
        const long end = heights.end.value_or(0);
        if (levels.returns && (end > heights.ceiling.value_or(end) ||
                               (levels.has_floor && end < heights.floor.value_or(0))))
          fail_limit("the end is not between the floor and the ceiling");
        const Lengths lengths = lengths_of(reduced, levels);
        const long most = std::min(options.length, longest_distribution);
        const long length = std::max(most - floor_mod(most - lengths.residue, lengths.modulus), 0L);
        return distribution(steps, statistic, length, {walk_class, false, heights}, budget);
      });
      if (found.value) plots += histogram(*found.value, 228);
      if (!found.value)
        missing += left_out(fmt::format("{} of the {}, since {}", statistic, to_string(walk_class),
                                        found.missing_because));
    }
  }
  return element("h2", "Distributions") + element("div", plots) +
         element("p",
                 "Exact, over each class. The maximum is the greatest point reached at the end, "
                 "and a return is a length at which 0 is reached.",
                 "note") +
         missing;
}

}  // namespace nwalk
