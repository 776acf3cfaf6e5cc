// The pieces of a Graphviz picture of states and N-steps. Labels are in Graphviz's HTML.
#pragma once

#include <nwalk/steps.hpp>

namespace nwalk {

/// In a larger picture, edges would cross the labels of loops, so those go inside the nodes.
constexpr long max_states_with_drawn_loops = 6;

/// A whole graph, which has an invisible node `start`.
std::string dot_graph(const std::string& statements);
std::string dot_node(long id, const std::string& title, const std::string& body, bool marked);

std::string set_label(const std::vector<long>& set);
/// Some N-steps, by their indices.
std::string edge_label(const StepSet& all, const std::vector<int>& steps);
/// The same, to be appended to the body of a node.
std::string loops_label(const StepSet& all, const std::vector<int>& steps);

}  // namespace nwalk
