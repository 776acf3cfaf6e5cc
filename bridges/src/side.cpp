#include "bridges/src/side.hpp"

namespace nwalk {

Side::Side(TypeTable& table, const ReducedSteps& steps, Part part, long end,
           std::optional<int> only)
    : table_(table), steps_(steps), part_(part), end_(end), only_(only) {
  node_of(table.start());
}

const std::vector<Side::Edge>& Side::edges(int node) {
  if (edges_[node].empty()) {
    std::map<std::pair<int, long>, Integer> merged;
    for (long s = 0; s < steps_.size(); ++s) {
      const int to = node_of(table_.next(states_[node], table_.steps().shape_of[s]));
      const long shift = part_ == Part::right ? -steps_.jumps[s].back() : steps_.jumps[s].front();
      merged[{to, shift}] += steps_.weights[s];
    }
    for (const auto& [key, weight] : merged)
      edges_[node].push_back({key.first, key.second, weight});
  }
  return edges_[node];
}

const Bits* Side::shape(int node) const {
  return part_ == Part::left && counts(node) ? table_.state(states_[node]).shape : nullptr;
}

const End* Side::end(int node) const {
  const TypeTable::State& state = table_.state(states_[node]);
  if (state.is_finite() || !counts(node)) return nullptr;
  return &table_.end(part_ == Part::right ? state.right : state.left);
}

int Side::node_of(int state) {
  if (state >= std::ssize(node_of_state_)) node_of_state_.resize(table_.size(), -1);
  int& node = node_of_state_[state];
  if (node >= 0) return node;
  const TypeTable::State& s = table_.state(state);
  node = static_cast<int>(states_.size());
  if (!s.is_finite() && !only_) {
    const auto key = part_ == Part::middle
                         ? std::pair(0, table_.end(s.left).residues)
                         : std::pair(part_ == Part::left ? s.left : s.right, Bits());
    node = nodes_.try_emplace(key, node).first->second;
  }
  if (node == std::ssize(states_)) {
    states_.push_back(state);
    edges_.emplace_back();
  }
  return node;
}

}  // namespace nwalk
