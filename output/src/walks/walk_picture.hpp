// One N-walk drawn like the paper's Figure 1.
#pragma once

#include <nwalk/walk.hpp>

namespace nwalk {

/// Two panels: all compatible walks, and those that keep to the bounds, each with a witness in red.
/// A long or tall walk shows the band between its lowest and highest points instead of each edge.
std::string svg_of(const WalkResult& result);

}  // namespace nwalk
