// Code with which each algebra system evaluates a formula in small roots.
#pragma once

#include "output/src/answers/expression.hpp"

namespace nwalk {

/// For sums and products over the roots.
std::string_view small_roots_code(Format format);

/// All that defines F as this quotient in symmetric functions, after the kernels are defined.
std::string quotient_code(const Math& quotient, const std::vector<RootDefinition>& definitions,
                          Format format);

}  // namespace nwalk
