// The input of a command: its words, or a file.
#pragma once

#include "cli/src/request.hpp"

namespace nwalk::cli {

std::string input_of(const Request& request);

/// For input that `read` has refused. If it is valid without its last words, and those look like
/// the values of options, as in `series dyck 10`, this says which options.
void refuse_stray_words(const Request& request, std::vector<std::string> (*read)(std::string_view));

}  // namespace nwalk::cli
