// The types that N-walks reach, found on demand.
//
// A state is one finite shape or a family: all wide shapes with the same two ends. A shape joins a
// family once it agrees with a periodic set (period p, residues H) on a run of l (1 + p - |H|) + p
// points, where l is the widest N-step. A step shortens that run only if H grows, and then by at
// most l, so a family plus a step is again a family. The ends fix the width modulo p.
#pragma once

#include <functional>
#include <map>
#include <nwalk/budget.hpp>
#include <optional>
#include <unordered_map>

#include "semigroup/src/types/end.hpp"

namespace nwalk {

class TypeTable {
 public:
  struct State {
    const Bits* shape = nullptr;  ///< Of a finite state.
    int left = -1;                ///< The ends of a family.
    int right = -1;

    bool is_finite() const { return shape != nullptr; }
  };

  TypeTable(Normalized steps, Budget budget);
  TypeTable(const TypeTable&) = delete;
  TypeTable& operator=(const TypeTable&) = delete;

  const Normalized& steps() const { return steps_; }
  int shape_count() const { return static_cast<int>(steps_.shapes.size()); }
  /// The number of states found so far.
  int size() const { return static_cast<int>(states_.size()); }
  int start() const { return start_; }
  const State& state(int id) const { return states_[id]; }
  const End& end(int id) const { return *ends_[id]; }
  /// In the units of the N-steps.
  Type type(int id) const;

  /// The state after an N-step of the given shape.
  int next(int id, int shape) {
    const long index = static_cast<long>(id) * shape_count() + shape;
    if (index >= std::ssize(next_)) add_rows_through(id);
    if (next_[index] < 0) {
      const int found = find_next(id, shape);
      next_[index] = found;
    }
    return next_[index];
  }

  /// The number of ends found so far, and the end after an N-step of the given shape.
  int end_count() const { return static_cast<int>(ends_.size()); }
  int end_after(int end, int shape, bool on_right) {
    const long index = (static_cast<long>(end) * shape_count() + shape) * 2 + (on_right ? 1 : 0);
    if (index >= std::ssize(next_end_)) next_end_.resize((end + 1L) * shape_count() * 2, -1);
    if (next_end_[index] < 0) {
      const int found = find_end_after(end, shape, on_right);
      next_end_[index] = found;
    }
    return next_end_[index];
  }

  /// The run without a gap that a shape needs to join a family with the periodic set of this end.
  long long_run(const End& end) const {
    return steps_.widest * (1 + end.period() - static_cast<long>(end.residues.count())) +
           end.period();
  }

  /// Makes a finite state of each shape so far that has joined a family with `is_unfit`. The
  /// transitions to them are then found anew. Returns whether there were any.
  bool keep_finite(const std::function<bool(const State&)>& is_unfit);

  /// Sends the start and each transition to state i on to replacement[i]. All are known.
  void redirect(const std::vector<int>& replacement);

 private:
  int find_next(int id, int shape);
  int state_of(const Bits& shape);
  std::optional<std::pair<End, End>> ends_of(const Bits& shape) const;
  int family(int left, int right);
  int add(State state);
  void add_rows_through(int id);
  int end_id(End end);
  int find_end_after(int end, int shape, bool on_right);

  Normalized steps_;
  Budget budget_;
  std::vector<long> periods_;  ///< Those that a family can have, increasing.
  int start_ = 0;
  std::vector<State> states_;
  std::vector<int> next_;  ///< -1 or missing where not known yet, as in next_end_.
  std::unordered_map<Bits, int> by_shape_;
  std::unordered_map<Word, int> by_word_;  ///< A quicker index of the shapes that fit a word.
  std::unordered_map<long, int> by_ends_;
  std::vector<const End*> ends_;
  std::vector<int> next_end_;
  std::map<End, int> end_ids_;
  std::vector<Word> first_words_;                               ///< Of each end.
  std::map<long, std::unordered_map<Word, int>> ends_by_word_;  ///< By period, as by_word_.
  Sumset sumset_;
};

}  // namespace nwalk
