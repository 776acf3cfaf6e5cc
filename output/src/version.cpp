#include <nwalk/nwalk.hpp>

namespace nwalk {

const char* version() { return NWALK_VERSION; }

}  // namespace nwalk
