// A formula that is a linear system.
#pragma once

#include <nwalk/write.hpp>

namespace nwalk {

/// As equations for reading and in JSON. An algebra system gets it as lists, with a function that
/// expands F.
void write_system(std::ostream& out, const CounterSystem& system, WalkClass walk_class,
                  Format format);

}  // namespace nwalk
