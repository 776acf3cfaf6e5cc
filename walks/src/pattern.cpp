#include "walks/src/pattern.hpp"

#include <algorithm>
#include <array>

#include "base/src/integers.hpp"
#include "base/src/standing.hpp"

namespace nwalk {
namespace {

constexpr std::size_t max_positions = 1000;
constexpr int max_parentheses = 50;
constexpr std::size_t max_names_listed = 12;
constexpr std::array<std::string_view, 4> options_by_use{"--avoid", "--match", "--weigh",
                                                         "the pattern"};

template <class Work>
auto in_the_option(Pattern::Use use, std::string_view text, Work work) {
  try {
    return work();
  } catch (const Error& error) {
    throw Error(error.kind(), fmt::format("{} {}, {}", options_by_use.at(static_cast<int>(use)),
                                          in_quotes(text), error.what()));
  }
}

void unite(std::vector<int>& into, const std::vector<int>& more) {
  std::vector<int> both;
  std::ranges::set_union(into, more, std::back_inserter(both));
  into = std::move(both);
}

class PatternParser {
 public:
  PatternParser(std::string_view text, const StepSet& set)
      : in_(text), steps_(set.all_steps()), used_(set.size()) {}

  Pattern read(Pattern::Use use) {
    const Piece whole = alternatives(0);
    if (!in_.at_end()) in_.refuse("this ')' closes nothing");
    if (whole.may_be_empty && use != Pattern::Use::match)
      in_.refuse_at(0, "the empty word matches, so it would occur everywhere");
    for (const int last : whole.last) positions_[last].is_last = true;
    return {use, std::move(positions_), whole.first, whole.may_be_empty};
  }

 private:
  /// A part of the pattern, by the positions with which its words start and end.
  struct Piece {
    std::vector<int> first{};
    std::vector<int> last{};
    bool may_be_empty = true;
  };

  void skip() {
    in_.take_while([](char c) { return c == ' ' || c == ',' || c == '\n'; });
  }

  void link(const std::vector<int>& from, const std::vector<int>& to) {
    about_to_take(4 * real(from.size() * to.size()), "the pattern");
    for (const int position : from) unite(positions_[position].next, to);
  }

  Piece alternatives(int depth) {
    if (depth > max_parentheses) in_.refuse("the parentheses are nested too deeply");
    Piece any = sequence(depth);
    while (in_.accept('|')) {
      const Piece other = sequence(depth);
      unite(any.first, other.first);
      unite(any.last, other.last);
      any.may_be_empty = any.may_be_empty || other.may_be_empty;
    }
    return any;
  }

  Piece sequence(int depth) {
    Piece all;
    skip();
    do {
      const Piece next = repeated(depth);
      link(all.last, next.first);
      if (all.may_be_empty) unite(all.first, next.first);
      if (!next.may_be_empty) all.last.clear();
      unite(all.last, next.last);
      all.may_be_empty = all.may_be_empty && next.may_be_empty;
    } while (!in_.at_end() && in_.peek() != '|' && in_.peek() != ')');
    return all;
  }

  Piece repeated(int depth) {
    Piece piece = atom(depth);
    skip();
    const std::string_view marks =
        in_.take_while([](char c) { return c == '*' || c == '+' || c == '?'; });
    if (marks.find_first_of("*+") != std::string_view::npos) link(piece.last, piece.first);
    if (marks.find_first_of("*?") != std::string_view::npos) piece.may_be_empty = true;
    skip();
    return piece;
  }

  Piece atom(int depth) {
    const std::size_t begin = in_.offset();
    if (in_.accept('(')) {
      Piece inner = alternatives(depth + 1);
      if (!in_.accept(')')) in_.refuse_at(begin, "this parenthesis is never closed");
      return inner;
    }
    if (positions_.size() == max_positions) {
      in_.refuse(fmt::format("the pattern is past the limit of {} N-steps", max_positions),
                 Error::Kind::limit);
    }
    std::vector<bool> takes(steps_.size());
    if (in_.accept('.')) {
      takes.flip();
    } else if (in_.accept('[')) {
      const bool excludes = in_.accept('^');
      skip();
      do {
        if (in_.at_end()) in_.refuse_at(begin, "this bracket is never closed");
        add_step(takes);
        skip();
      } while (!in_.accept(']'));
      if (excludes) takes.flip();
    } else {
      add_step(takes);
    }
    takes.resize(used_);
    positions_.push_back({std::move(takes)});
    const int own = static_cast<int>(positions_.size()) - 1;
    return {{own}, {own}, false};
  }

  void add_step(std::vector<bool>& takes) {
    if (in_.peek() == '{') return add_by_jumps(takes);
    if (!is_letter(in_.peek()))
      in_.refuse("expected a name, or an N-step in braces, but found " + in_.found());
    const auto fit = [&](const Step& s) {
      return in_.rest().starts_with(s.name) ? s.name.size() : 0;
    };
    const auto longest = std::ranges::max_element(steps_, {}, fit);
    if (fit(*longest) == 0) refuse_the_name();
    in_.accept(longest->name);
    takes[longest - steps_.begin()] = true;
  }

  void add_by_jumps(std::vector<bool>& takes) {
    const std::size_t begin = in_.offset();
    const ReadStep read = read_one_step(in_);
    bool is_known = false;
    for (std::size_t s = 0; s < steps_.size(); ++s) {
      if (steps_[s].jumps != read.jumps || (read.length != 0 && steps_[s].length != read.length))
        continue;
      takes[s] = is_known = true;
    }
    if (is_known) return;
    in_.refuse_at(begin, fmt::format("{} is not an N-step of the set",
                                     label_of(read.jumps, "", std::max(read.length, 1L))));
  }

  [[noreturn]] void refuse_the_name() {
    std::vector<std::string> names;
    for (const Step& step : steps_) {
      if (!step.name.empty() && names.size() < max_names_listed) names.push_back(step.name);
    }
    const std::size_t begin = in_.offset();
    const bool are_letters = std::ranges::all_of(names, [](auto& n) { return n.size() == 1; });
    const std::string name = in_quotes(
        are_letters && !names.empty() ? in_.rest().substr(0, 1) : in_.take_while(is_in_a_name));
    in_.refuse_at(
        begin,
        names.empty()
            ? fmt::format("{} is no name, since the N-steps have none. Name two or more, as in "
                          "'U={{1}} D={{-1}}', or write them in braces",
                          name)
            : fmt::format("{} is not the name of an N-step; the names are {}{}", name,
                          joined(names, ", "), names.size() == max_names_listed ? ", ..." : ""));
  }

  Scanner in_;
  std::vector<Step> steps_;
  long used_;  ///< The others have the weight 0.
  std::vector<Pattern::Position> positions_;
};

}  // namespace

Pattern read_pattern(std::string_view text, Pattern::Use use, const StepSet& set) {
  return in_the_option(use, text, [&] { return PatternParser(text, set).read(use); });
}

std::vector<Pattern> patterns_of(const StepSet& set) {
  const Rules& rules = set.rules();
  std::vector<Pattern> all;
  all.reserve(rules.weigh.size() + rules.avoid.size() + 2);
  for (const std::string& rule : rules.weigh)
    all.push_back(read_pattern(split_weighing(rule).first, Pattern::Use::weigh, set));
  for (const std::string& text : rules.avoid)
    all.push_back(read_pattern(text, Pattern::Use::avoid, set));
  if (rules.match) all.push_back(read_pattern(*rules.match, Pattern::Use::match, set));
  return all;
}

std::pair<std::string, std::string> split_weighing(const std::string& rule) {
  const std::string text = plain_text(rule);
  const std::size_t colon = text.find(':');
  if (colon == std::string::npos)
    fail_input("--weigh takes a pattern and a weight, as in UD:2, not {}", in_quotes(text));
  return {text.substr(0, colon), std::string(trimmed(text.substr(colon + 1)))};
}

MultiPoly factor_of(const std::string& rule, Letters* letters) {
  Scanner in(rule);
  in.return_to(split_weighing(rule).first.size() + 1);
  return in_the_option(Pattern::Use::weigh, rule, [&] {
    const std::size_t begin = in.offset();
    MultiPoly factor = read_weight(in, letters);
    in.skip_spaces();
    if (!in.at_end()) in.refuse("expected the end of the weight but found " + in.found());
    if (factor.degree() == 0 && factor.leading() < 0)
      in.refuse_at(begin, "a weight may not be negative");
    return factor;
  });
}

}  // namespace nwalk
