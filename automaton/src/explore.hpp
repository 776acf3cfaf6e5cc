// From the table of types to the whole automaton.
#pragma once

#include <functional>

#include "semigroup/src/types/type_table.hpp"

namespace nwalk {

/// Finds every state, then folds finite states into the families that describe them.
void complete(TypeTable& table, const Budget& budget);

/// Finds every finite state with its transitions, and folds nothing. Returns false, with the table
/// still usable, if their number still grows past `max_depth` steps.
bool find_finite_states(TypeTable& table, const Budget& budget, long max_depth);

/// The nodes that `start` reaches in a graph whose only cycles are loops, each before its
/// successors. `successors` may list a node, or the node itself, any number of times.
std::vector<int> triangular_order(int start,
                                  const std::function<std::vector<int>(int)>& successors);

/// The states of a complete table, in the order of the grammar.
std::vector<int> triangular_order(TypeTable& table);

}  // namespace nwalk
