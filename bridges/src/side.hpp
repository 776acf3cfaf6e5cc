// The split of a bridge into three conditions, each on one end of the reachable set.
//
// With L and R the two ends of a family, and (p, H) its periodic set,
//
//   [0 is reachable] = [-min in L] + [max in R] - [-min mod p in H],
//
// and a finite state needs the first term alone. Each term sees only a part of the state, so each
// runs on the automaton with the states merged that agree on that part, and with one position: min,
// or -max on the right.
#pragma once

#include <deque>
#include <map>
#include <optional>

#include "semigroup/src/types/type_table.hpp"
#include "walks/src/reduced.hpp"

namespace nwalk {

enum class Part { left, right, middle };

/// The merged automaton for one term, found on demand. Node 0 is the start.
class Side {
 public:
  struct Edge {
    int to = 0;
    long shift = 0;
    Integer weight;
  };

  /// The bridges go from 0 to `end`. With `only`, just the N-walks that end in that state count,
  /// and no states are merged.
  Side(TypeTable& table, const ReducedSteps& steps, Part part, long end = 0,
       std::optional<int> only = {});

  /// Parallel edges with one shift are merged.
  const std::vector<Edge>& edges(int node);

  /// What -position is tested against, in units of unit(). At most one of the two is not null.
  const Bits* shape(int node) const;
  const End* end(int node) const;
  /// Positions are measured from the end, so they start here.
  long start() const { return part_ == Part::right ? end_ : -end_; }
  long unit() const { return table_.steps().unit(); }

 private:
  int node_of(int state);
  bool counts(int node) const { return !only_ || states_[node] == *only_; }

  TypeTable& table_;
  const ReducedSteps& steps_;
  Part part_;
  long end_;
  std::optional<int> only_;
  std::vector<int> states_;  ///< One state of each node.
  std::deque<std::vector<Edge>> edges_;
  std::map<std::pair<int, Bits>, int> nodes_;
  std::vector<int> node_of_state_;
};

}  // namespace nwalk
