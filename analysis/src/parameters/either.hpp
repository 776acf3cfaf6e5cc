// For the fronts, whose input may have numbers or letters.
#pragma once

#include <nwalk/asymptotics.hpp>
#include <nwalk/parameters.hpp>
#include <variant>

namespace nwalk {

/// A StepSet unless a weight has a letter.
std::variant<StepSet, ParametricSteps> numbers_or_letters(std::string_view text,
                                                          const Rules& rules);

/// limit(), as what asymptotics() gives with letters. Refuses the options that it cannot have.
ParametricLimit asymptotics(const ParametricSteps& steps, const AsymptoticOptions& options,
                            const Budget& budget);

}  // namespace nwalk
