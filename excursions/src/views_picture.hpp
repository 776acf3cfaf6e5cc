// The views in words, and as a Graphviz picture.
#pragma once

#include <nwalk/views.hpp>

namespace nwalk {

/// The distances without braces, far enough to show what repeats, and then the ellipsis.
std::string distances_text(const View& view, std::string_view ellipsis);

/// For each list of views that the N-steps lead to, those N-steps.
std::vector<std::pair<std::vector<int>, std::vector<int>>> steps_by_target(const View& view);

/// With more than `max_drawn` views, the picture is a summary by kind.
std::string dot_of(const Views& views, long max_drawn);

}  // namespace nwalk
