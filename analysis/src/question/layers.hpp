// The layers of a walk with marked steps. The weights of its base are polynomials in the mark.
#pragma once

#include "analysis/src/question/walk_of.hpp"

namespace nwalk {

inline Weights<MultiPoly> unmarked_weights(const Question& question) {
  return {{question.steps.weights.begin(), question.steps.weights.end()}};
}

/// Copies of one walk, and ways from a copy to a later one.
class Layers {
 public:
  Layers(LetterWalk base, int count) : base_(std::move(base)), size_(base_.size()) {
    walk_.views.resize(count * size_);
    walk_.growth = base_.growth;
    walk_.is_folded = base_.is_folded;
    for (int layer = 0; layer < count; ++layer) {
      add_moves(layer, layer, 0);
      add_landings(layer, layer, 0);
    }
    start_in(0, 1);
  }

  /// With the coefficient of this power of the mark.
  void add_moves(int from, int to, long power) {
    for (int v = 0; v < size_; ++v) {
      for (const auto& [next, shifts] : base_.views[v].moves) {
        Laurent& own = view(from, v).moves[to * size_ + next];
        for (const auto& [shift, weight] : shifts) add_to(own, shift, part_of(weight, power));
        if (own.empty()) view(from, v).moves.erase(to * size_ + next);
      }
    }
  }

  void add_landings(int from, int to, long power) {
    for (int v = 0; v < size_; ++v) {
      const auto& landings = base_.views[v].landings;
      view(from, v).landings.resize(landings.size());
      for (std::size_t k = 0; k < landings.size(); ++k)
        add_places(view(from, v).landings[k], landings[k], to, power, 1);
    }
  }

  void start_in(int layer, const Integer& factor) {
    add_places(walk_.start, base_.start, layer, 0, factor);
  }

  void count(int layer) {
    for (int v = 0; v < size_; ++v) {
      for (const auto& [counter, weight] : base_.views[v].counted)
        view(layer, v).counted[counter] = part_of(weight, 0);
      for (const MultiPoly& weight : base_.views[v].repeating)
        view(layer, v).repeating.push_back(part_of(weight, 0));
    }
  }

  /// Marks each visit to a place of a classical walk, the start too. A new view catches what is
  /// there as its counter -1, and that lands in layer 1 where the next move would have led.
  void mark_visits(std::pair<int, long> place) {
    const LetterWalk::View& own = base_.views[place.first];
    const long counter = place.second;
    CounterWalk::View probe;
    probe.landings.resize(counter + 1);
    for (const auto& [next, shifts] : own.moves) {
      for (const auto& [shift, weight] : shifts) {
        const long to = counter + shift;
        add_places(
            probe.landings[0],
            to >= 0 ? LetterWalk::Places{{{next, to}, 1}} : base_.views[next].landings[-1 - to], 1,
            0, part_of(weight, 0));
      }
    }
    view(0, place.first).moves[walk_.size()][-1 - counter] = 1;
    if (own.counted.contains(counter) || !own.repeating.empty())
      view(0, place.first).counted[counter] = 1;
    walk_.views.push_back(std::move(probe));
  }

  /// For views that are no copies.
  CounterWalk& walk() { return walk_; }

  CounterWalk finished(const Budget& budget) { return simplified(std::move(walk_), budget); }

 private:
  /// The coefficient of a power of the mark.
  static Integer part_of(const MultiPoly& weight, long power) {
    return weight.as_poly(0)[power].get_num();
  }

  CounterWalk::View& view(int layer, int v) { return walk_.views[layer * size_ + v]; }

  void add_places(CounterWalk::Places& into, const LetterWalk::Places& places, int layer,
                  long power, const Integer& factor) const {
    for (const auto& [place, weight] : places)
      add_to(into, {layer * size_ + place.first, place.second}, factor * part_of(weight, power));
  }

  LetterWalk base_;
  int size_;
  CounterWalk walk_;
};

}  // namespace nwalk
