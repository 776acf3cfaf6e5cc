// Asymptotic expansions as formulas, for every printed form.
#pragma once

#include <nwalk/asymptotics.hpp>

#include "output/src/syntax/json.hpp"
#include "output/src/syntax/math.hpp"

namespace nwalk {

/// The closed form of any length, in the syntax of JSON, if one is known.
std::optional<std::string> exact_text(const Constant& constant);

/// The decimal as `key`, and KEY_exact and KEY_polynomial where they are known.
void add_constant(Json& json, const std::string& key, const Constant& constant);
/// "3/7 = 0.428571", or the decimal alone.
std::string constant_text(const Constant& constant);
/// What that does not show of it; "" if nothing.
std::string remark_on(const Constant& constant);

/// With `exact`, in closed form where there is a short one.
Math constant_math(const Constant& constant, bool exact);
Math expansion_math(const ResidueClass& residue_class, bool exact);

/// "n even", "n = 2 mod 5", or "" for modulus 1.
std::string class_text(const Asymptotics& asymptotics, const ResidueClass& residue_class);

Json json_of(const Asymptotics& asymptotics);

/// "1 - 2*a > 0 and a - b = 0", in the syntax of the format; "" if it always holds.
std::string condition_text(const std::vector<Multivariate>& positive,
                           const std::vector<Multivariate>& zero, Format format);

}  // namespace nwalk
