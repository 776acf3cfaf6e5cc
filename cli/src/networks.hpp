// The commands route, feasibility and generate.
#pragma once

#include "cli/src/request.hpp"

namespace nwalk::cli {

bool is_about_networks(const std::string& command);

/// Moves the -o and the --format of `generate` to the networks. If they go to files, then the
/// answer is their list, in the default format.
void choose_network_files(Request& request, Format default_format);

void answer_for_network(const Request& request, std::ostream& out, const Budget& budget);

}  // namespace nwalk::cli
