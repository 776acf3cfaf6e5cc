// One N-walk: what it reaches, its classes, and a witness for each.
#pragma once

#include <nwalk/budget.hpp>
#include <nwalk/steps.hpp>
#include <optional>
#include <span>

namespace nwalk {

/// N-steps in order.
using Walk = std::vector<Jumps>;

/// The syntax of an N-step set, with repeats allowed. Weight 0 removes an N-step; other weights
/// have no effect.
Walk parse_walk(std::string_view text);

struct NamedWalk {
  Walk walk;
  /// For each N-step its name, or its jumps and length. Empty if none has a name or a length.
  std::vector<std::string> names{};
};

/// A name that was given once may then stand alone, as in "U={1} U D={-1} D". So may those of the
/// set `steps`, if that is not empty: "UUDD".
NamedWalk parse_named_walk(std::string_view text, std::string_view steps = "");
/// As notes_on_steps().
std::vector<std::string> notes_on_walk(std::string_view text);

/// first, first + step, ..., last.
struct Progression {
  long first = 0;
  long last = 0;
  long step = 1;

  friend bool operator==(const Progression&, const Progression&) = default;
};

/// A set of points for each length, as disjoint progressions. Sets that are nearly periodic, as all
/// long N-walks make them, take little room however wide they are.
class Reach {
 public:
  long size() const { return std::ssize(ends_); }
  std::span<const Progression> operator[](long length) const;
  /// In increasing order.
  std::vector<long> points(long length) const;
  void push_back(std::span<const Progression> set);

 private:
  std::vector<Progression> parts_;
  std::vector<std::size_t> ends_;
};

struct WalkResult {
  Walk walk;
  Reach reachable{};      ///< After 0, 1, ... steps.
  Reach reachable_cut{};  ///< By the compatible walks that keep to the floor and the ceiling.
  /// The jumps of a compatible walk in each class, if there is one.
  std::optional<Jumps> bridge{};
  std::optional<Jumps> meander{};
  std::optional<Jumps> excursion{};
  Heights heights{};
  std::vector<std::string> names{};  ///< As in NamedWalk.
};

/// Linear in the length, for fixed N-steps.
WalkResult follow(Walk walk, const Budget& budget = {});
/// Each class takes the heights that it has a use for.
WalkResult follow(Walk walk, const Heights& heights, const Budget& budget);
WalkResult follow_named(NamedWalk walk, const Heights& heights = {}, const Budget& budget = {});

}  // namespace nwalk
