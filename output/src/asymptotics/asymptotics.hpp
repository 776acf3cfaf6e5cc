// Asymptotic expansions as formulas, for every printed form.
#pragma once

#include <nwalk/asymptotics.hpp>

#include "output/src/syntax/json.hpp"
#include "output/src/syntax/math.hpp"

namespace nwalk {

/// The closed form of any length, in the syntax of JSON, if one is known.
std::optional<std::string> exact_text(const Constant& constant);

/// With `exact`, in closed form where there is a short one.
Math constant_math(const Constant& constant, bool exact);
Math expansion_math(const ResidueClass& residue_class, bool exact);

/// "n even", "n = 2 mod 5", or "" for modulus 1.
std::string class_text(const Asymptotics& asymptotics, const ResidueClass& residue_class);

Json json_of(const Asymptotics& asymptotics);

}  // namespace nwalk
