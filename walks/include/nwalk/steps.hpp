// N-steps and weighted N-step sets.
#pragma once

#include <nwalk/numbers.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace nwalk {

/// The integers of one N-step.
using Jumps = std::vector<long>;

struct Step {
  Jumps jumps;
  Rational weight = 1;
};

/// The four classes of N-walks.
enum class WalkClass { bridges, meanders, excursions, walks };

/// Where the compatible walks start, end and may go. The floor and the ceiling bind every point
/// except the start and an excursion's end. Each is at most 10^9 in size, and one that the class
/// has no use for is refused.
struct Heights {
  std::optional<long> start{};    ///< 0 if not given, like the next two.
  std::optional<long> end{};      ///< Of bridges and excursions.
  std::optional<long> floor{};    ///< Of meanders and excursions, like the next.
  std::optional<long> ceiling{};  ///< None if not given.
  bool no_floor = false;          ///< In place of `floor`.
  /// A point below the floor moves to the floor, and is not dropped. That holds for the end too.
  bool reflect = false;

  /// Without those that the class has no use for.
  Heights for_class(WalkClass walk_class) const;

  friend bool operator==(const Heights&, const Heights&) = default;
};

/// Distinct nonempty N-steps with positive weights, in the order given; at least one.
class StepSet {
 public:
  /// Sorts each N-step and drops those of weight 0. Throws Error for an empty N-step or set, a
  /// negative weight, an N-step given twice, or a jump past 10^18.
  explicit StepSet(std::vector<Step> steps);

  const std::vector<Step>& steps() const { return steps_; }
  long size() const { return std::ssize(steps_); }
  Rational total_weight() const;

 private:
  std::vector<Step> steps_;
};

/// Reads `{-1},{1}:2,{-1,1}:1/3`, `motzkin`, `subsets(-2..2)` and the other forms of docs/input.md.
/// An Error names the place and the cause.
StepSet parse_steps(std::string_view text);

/// Where the text has a second likely reading, how it is read and how to write the other.
std::vector<std::string> notes_on_steps(std::string_view text);

/// Reads "bridges", "meanders", "excursions" or "walks", also as in "Excursion" or "N-bridge".
WalkClass parse_class(std::string_view name);

/// Forms that the functions above read back.
std::string to_string(const Jumps& jumps);
std::string to_string(const StepSet& set);
std::string to_string(WalkClass walk_class);

/// Those that are given, as in "start 3, floor 1".
std::string to_string(const Heights& heights);

}  // namespace nwalk
