// What the printed forms of the automaton share with those of the views, and with the report.
#pragma once

#include <nwalk/write.hpp>

namespace nwalk {

/// The grammar as text, after the names of the N-steps if it needs them.
void write_grammar(std::ostream& out, const Automaton& automaton, const Budget& budget);

std::string latex_set(const std::vector<long>& set);

/// The last line of a checked automaton, in any format but JSON.
std::string verified_line(Format format, std::string_view claim);

}  // namespace nwalk
