// Networks as files. Each function gives the whole text, so that a refusal leaves nothing written.
#pragma once

#include <nwalk/network.hpp>

namespace nwalk::routing {

std::string graphml_of(const Network& network);
std::string gml_of(const Network& network);
std::string dot_of(const Network& network);
std::string node_link_of(const Network& network);

/// These two number the nodes from 0, with a note if that changes an id.
std::string link_table_of(const Network& network, const Budget& budget);
std::string mntg_of(const Network& network, const Budget& budget);

}  // namespace nwalk::routing
