// All of nwalk; docs/cpp.md is the guide.
#pragma once

#include <nwalk/error.hpp>
#include <nwalk/write.hpp>

namespace nwalk {

/// Such as "0.1.0".
const char* version();

}  // namespace nwalk
