// The answers that also appear inside the JSON of `analyze`.
#pragma once

#include "output/src/syntax/json.hpp"

namespace nwalk {

Json json_of(const Equation& equation);
Json json_of(const Asymptotics& asymptotics);

}  // namespace nwalk
