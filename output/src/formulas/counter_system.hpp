// A formula that is a linear system.
#pragma once

#include "output/src/syntax/math.hpp"

namespace nwalk {

constexpr std::string_view how_to_read_a_system =
    "Each W is a series in t whose coefficients are polynomials in x. The Y are the series in t "
    "that make this so.";

std::vector<std::string> system_equations(const CounterSystem& system, Format format);

/// The series in terms of the W. For an algebra system, it is right to N terms.
Math system_math(const CounterSystem& system, Format format);

/// The system as lists, and the function of them that system_math() calls.
void write_system_code(std::ostream& out, const CounterSystem& system, Format format);

}  // namespace nwalk
