// Reading a whole file.
#pragma once

#include <string>

namespace nwalk {

/// "-" is standard input. A regular file past the limit is refused before it is read.
std::string read_file(const std::string& path, long max_megabytes = 200);

/// Throws with the cause in errno.
[[noreturn]] void fail_to(std::string_view verb, const std::string& name);

}  // namespace nwalk
