// An equation as JSON, which `analyze` also has.
#pragma once

#include "output/src/syntax/json.hpp"

namespace nwalk {

Json json_of(const Equation& equation);

}  // namespace nwalk
