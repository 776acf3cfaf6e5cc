// An overview of an N-step set.
#pragma once

#include <nwalk/asymptotics.hpp>
#include <optional>
#include <string>
#include <vector>

namespace nwalk {

/// One part of an overview: its value, or why it was left out.
template <class Value>
struct Quick {
  std::optional<Value> value;
  std::string missing_because;
};

/// The semigroup of the shapes seen from one end, in units of the gcd.
struct EndSemigroup {
  std::vector<Integer> generators;  ///< Minimal.
  Integer frobenius;
};

/// The first terms of one class.
struct FirstTerms {
  WalkClass walk_class = WalkClass::bridges;
  Quick<std::vector<Rational>> terms;
};

struct Analysis {
  StepSet steps;
  WalkClass walk_class = WalkClass::bridges;
  long gcd = 0;  ///< As in Automaton. If it is 0 there are no semigroups.
  Quick<EndSemigroup> left{};
  Quick<EndSemigroup> right{};
  Quick<Steady> steady{};
  Quick<Automaton> automaton{};
  std::vector<FirstTerms> first_terms{};
  Quick<Equation> equation{};  ///< Of `walk_class`, like the next.
  Quick<Asymptotics> asymptotics{};
  Heights heights{};
};

struct AnalyzeOptions {
  WalkClass walk_class = WalkClass::bridges;
  long length = 10;
  /// The time that each part gets.
  double seconds_per_part = 3;
  Heights heights{};  ///< Each class takes those that it has a use for.
};

Analysis analyze(const StepSet& steps, const AnalyzeOptions& options = {},
                 const Budget& budget = {});

}  // namespace nwalk
