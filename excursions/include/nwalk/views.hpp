// The views of the reachable sets cut at 0: the automaton of the excursions.
// docs/methods/excursions.md has the construction and its proof.
#pragma once

#include <nwalk/budget.hpp>
#include <nwalk/steps.hpp>
#include <string>
#include <vector>

namespace nwalk {

/// A view at a position: the least point of a narrow or a left view, the greatest of a right view.
struct Placed {
  int view = 0;
  long position = 0;
  int sign = 1;  ///< -1 in a correction, which takes back a left view.
};

/// A narrow set is its own view. A wide set has two: its right end and its left end, each continued
/// forever.
struct View {
  enum class Kind { narrow, right, left };

  /// What the view at a position too low for it becomes after the cut.
  struct Cut {
    long position = 0;
    std::vector<Placed> result;
  };

  Kind kind = Kind::narrow;
  /// The distances from the position are these, and each of `repeating` plus 0, 1, 2, ... periods.
  std::vector<long> points{};
  std::vector<long> repeating{};
  long period = 0;
  /// A set with this right view has all its points down to this distance. So the view is too low
  /// at the positions below `depth`, which is 0 for the other kinds.
  long depth = 0;
  /// For each N-step, what the view at position 0 becomes before the cut.
  std::vector<std::vector<Placed>> next{};
  std::vector<Cut> cuts{};  ///< For each position that a step can reach, from the highest down.
};

/// "narrow", "right" or "left".
std::string to_string(View::Kind kind);

/// The narrow views come first, then the right views, then the left views. No step leads to an
/// earlier one. Printed forms number them from 1.
struct Views {
  StepSet steps;
  std::vector<Placed> start;  ///< The set {0}.
  std::vector<View> views;

  int size() const { return static_cast<int>(views.size()); }
};

Views build_views(const StepSet& steps, const Budget& budget = {});

/// Checks, for all lengths and from the definitions alone, that every N-walk has the views of its
/// cut reachable set. Returns the first fault that it finds, or "" if there is none.
std::string find_fault(const Views& views, const Budget& budget = {});

}  // namespace nwalk
