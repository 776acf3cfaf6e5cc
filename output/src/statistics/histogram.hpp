// A distribution as a picture.
#pragma once

#include <nwalk/distribution.hpp>

namespace nwalk {

/// An SVG with a plot of this width in pixels. Values that would share a bar are added up.
std::string histogram(const Distribution& distribution, double width);

}  // namespace nwalk
