// Patterns of N-steps, read into Glushkov's automaton: a state for each position in the pattern.
#pragma once

#include "walks/src/parser.hpp"

namespace nwalk {

struct Pattern {
  enum class Use { avoid, match, weigh, statistic };

  struct Position {
    std::vector<bool> takes;  ///< For each N-step of the set.
    std::vector<int> next{};  ///< The positions that may follow it.
    bool is_last = false;
  };

  Use use = Use::avoid;
  std::vector<Position> positions{};
  std::vector<int> first{};
  bool matches_nothing = false;  ///< Whether the empty word matches.
};

/// An Error names the option, the column and the cause.
Pattern read_pattern(std::string_view text, Pattern::Use use, const StepSet& set);

/// Of the set's rules: those of Rules::weigh first, in their order.
std::vector<Pattern> patterns_of(const StepSet& set);

/// The two parts of "PATTERN:W".
std::pair<std::string, std::string> split_weighing(const std::string& rule);
/// Its W, as read_weight() gives it.
MultiPoly factor_of(const std::string& rule, Letters* letters);

}  // namespace nwalk
