// The sections of a report, as HTML.
#pragma once

#include "analysis/src/quick.hpp"
#include "output/src/report/html.hpp"

namespace nwalk {

/// The N-steps, their semigroups, the types, the automaton and the grammar.
std::string structure_sections(const StepSet& steps, const Attempt& attempt);

/// The terms, the plots, and the formulas of each class.
std::string counting_sections(const StepSet& steps, const ReportOptions& options,
                              const Attempt& attempt);

/// Those of the maximum and of the returns, in each class.
std::string distribution_section(const StepSet& steps, const ReportOptions& options,
                                 const Attempt& attempt);

}  // namespace nwalk
