// The product of a walk with the graph of the rules: a view for each view and state.
//
// The walk is first made without the rules, with a label for the weight of each N-step. Its moves
// are linear in those, so the labels tell which N-step each move belongs to.
#pragma once

#include "analysis/src/question/walk_of.hpp"

namespace nwalk {

/// The same question without its rules, and the labels as its weights.
std::pair<Question, Weights<MultiPoly>> labelled(const Question& question,
                                                 const MultiPoly& per_max);

/// For each view of the product, the view that it comes from and the state of the rules.
using ViewOrigins = std::vector<std::pair<int, int>>;

/// Not yet simplified.
LetterWalk under_rules(LetterWalk base, const Question& question, const Weights<MultiPoly>& weights,
                       ViewOrigins& origins);

/// Nothing if it has more than `max_states`.
std::optional<FiniteWalkOf<MultiPoly>> under_rules(const FiniteWalkOf<MultiPoly>& base,
                                                   const Question& question,
                                                   const Weights<MultiPoly>& weights,
                                                   std::optional<long> max_states);

}  // namespace nwalk
