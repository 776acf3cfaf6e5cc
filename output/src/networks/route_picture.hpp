// A route as a Graphviz picture.
#pragma once

#include <nwalk/route.hpp>

namespace nwalk::routing {

/// The hops, numbered, over the links of its surroundings. Those in tunnels are drawn as pipes.
std::string dot_of(const Route& route);

}  // namespace nwalk::routing
