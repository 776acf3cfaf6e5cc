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
  std::string name{};  ///< A letter, then letters, digits and '_'. It may be empty.
  long length = 1;     ///< What it adds to the length of an N-walk, from 1 to 1000.
};

/// Rules on the word of N-steps. docs/rules.md has the syntax of a pattern.
struct Rules {
  std::vector<std::string> avoid{};    ///< No factor of the word matches one of these.
  std::optional<std::string> match{};  ///< The whole word matches this.
  /// As in "UD:2": that factor at each N-step where an occurrence ends.
  std::vector<std::string> weigh{};

  friend bool operator==(const Rules&, const Rules&) = default;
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

/// Nonempty N-steps with positive weights, in the order given; at least one. They differ in their
/// jumps, their lengths or their names.
class StepSet {
 public:
  /// Sorts each N-step and drops those of weight 0. Throws Error for an empty N-step or set, a
  /// negative weight, an N-step given twice, or a jump past 10^18.
  explicit StepSet(std::vector<Step> steps);
  /// Also throws for a broken pattern.
  StepSet(std::vector<Step> steps, Rules rules);

  const std::vector<Step>& steps() const { return steps_; }
  long size() const { return std::ssize(steps_); }
  Rational total_weight() const;

  const Rules& rules() const { return rules_; }
  /// Whether there is a rule, or an N-step longer than 1.
  bool has_rules() const;
  /// Those of weight 0 too, since a pattern may name them. They come last.
  std::vector<Step> all_steps() const;
  /// Without rules, names and lengths. Equal N-steps add their weights.
  StepSet plain() const;

 private:
  std::vector<Step> steps_;
  std::vector<Step> dropped_;
  Rules rules_;
};

/// Reads `{-1},{1}:2,{-1,1}:1/3`, `motzkin`, `subsets(-2..2)` and the other forms of docs/input.md.
/// An Error names the place and the cause.
StepSet parse_steps(std::string_view text);
StepSet parse_steps(std::string_view text, const Rules& rules);

/// Where the text has a second likely reading, how it is read and how to write the other.
std::vector<std::string> notes_on_steps(std::string_view text);

/// Reads "bridges", "meanders", "excursions" or "walks", also as in "Excursion" or "N-bridge".
WalkClass parse_class(std::string_view name);

/// Forms that the functions above read back.
std::string to_string(const Jumps& jumps);
std::string to_string(const StepSet& set);
std::string to_string(WalkClass walk_class);

/// As on the command line: "--avoid UD --weigh UU:2".
std::string to_string(const Rules& rules);

/// Those that are given, as in "start 3, floor 1".
std::string to_string(const Heights& heights);

}  // namespace nwalk
