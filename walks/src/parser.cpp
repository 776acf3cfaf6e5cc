#include "walks/src/parser.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <map>
#include <set>

#include "base/src/integers.hpp"
#include "base/src/standing.hpp"

namespace nwalk {
namespace {

constexpr long max_jumps_in_a_step = 1'000'000;
constexpr long max_jumps_in_all = 50'000'000;
constexpr long max_subset_base = 16;
constexpr double bytes_per_step = 200;
constexpr int max_nesting = 8;
constexpr std::size_t max_name_width = 24;

/// LaTeX that only sizes or spaces. Longer names come first.
constexpr std::array<std::string_view, 17> decoration{
    "\\left", "\\right", "\\bigl",  "\\bigr", "\\bigg", "\\big", "\\Bigl", "\\Bigr", "\\Bigg",
    "\\Big",  "\\quad",  "\\qquad", "\\,",    "\\;",    "\\!",   "\\ ",    "$"};

constexpr std::array<std::string_view, 5> both_signs{"±", "∓", "\\pm", "+-", "+/-"};

/// As "dyck H" has, in "dyck H={0}@2".
bool has_a_set_before_a_name(std::string_view text) {
  const std::string lower = lower_case(text);
  return split(text, " ").size() > 1 && is_in_a_name(trimmed(text).back()) &&
         std::ranges::any_of(
             std::array{"dyck ", "dyck:", "motzkin ", "motzkin:", "subsets(", "classical("},
             [&](const char* set) { return lower.starts_with(set); });
}

class Parser {
 public:
  Parser(Scanner& in, Reading reading, StepSink found)
      : in_(in), reading_(reading), found_(std::move(found)) {}

  /// A name and an equals sign before the set, as in "S = ...". The name is that of the first
  /// N-step if other N-steps have names too, and in a walk that uses it again.
  void skip_a_name() {
    skip("");
    const std::size_t begin = in_.offset();
    const std::string_view name =
        in_.rest().substr(0, std::min(in_.rest().find('='), max_name_width));
    const bool is_a_name = !name.empty() && (is_letter(name[0]) || name[0] == '\\') &&
                           name.find_first_of("#\n,") == std::string_view::npos &&
                           std::ranges::count(name, '(') == std::ranges::count(name, ')') &&
                           !has_a_set_before_a_name(name);
    if (!is_a_name || in_.peek(name.size()) != '=') return;
    const std::size_t after = begin + name.size() + 1;
    const bool may_name_a_step = !name_here().empty() && starts_one_step() && has_more_names();
    in_.return_to(may_name_a_step ? begin : after);
  }

  /// N-steps, presets and bracketed lists of those, up to `closer` ('\0' for the end).
  void list(char closer, int depth) {
    if (depth > max_nesting) in_.refuse("the brackets are nested too deeply");
    const std::size_t opened = in_.offset() - 1;
    for (skip(",;"); !(closer == '\0' ? in_.at_end() : accept_bracket(closer)); skip(",;")) {
      const std::size_t begin = in_.offset();
      if (in_.at_end()) in_.refuse_at(opened, "this bracket is never closed");
      if (std::string name = name_here(); !name.empty()) {
        if (!starts_one_step()) in_.refuse("a name needs one N-step after it, as in U={1}");
        step(std::move(name), begin, depth);
      } else if (is_letter(in_.peek())) {
        if (!known_step()) preset();
      } else if (starts_one_step()) {
        step("", begin, depth);
      } else if (const char inner = open()) {
        list(inner, depth + 1);
      } else if (at_number()) {
        in_.refuse(fmt::format(
            "the number {} stands outside any N-step. The shell removes braces that are not "
            "quoted, so write the N-steps in quotes: '{{-1}},{{1}},{{-1,1}}'",
            in_.found()));
      } else {
        in_.refuse("expected an N-step such as {-1,1} but found " + in_.found());
      }
    }
  }

  ReadStep one_step() {
    const std::size_t begin = in_.offset();
    ReadStep read{jumps(open(), begin)};
    tidy(read.jumps);
    read.length = in_.peek() == '@' ? length() : 0;
    return read;
  }

  Letters letters;
  std::function<void(const WrittenStep&)> as_written;
  std::map<std::string, ReadStep, std::less<>> by_name;

 private:
  /// Takes "NAME =", or nothing.
  std::string name_here() {
    if (!is_letter(in_.peek())) return "";
    const std::size_t begin = in_.offset();
    std::size_t width = 0;
    while (width <= max_name_width && is_in_a_name(in_.peek(width))) ++width;
    std::string name(in_.rest().substr(0, width));
    in_.return_to(begin + width);
    in_.skip_spaces();
    if (in_.accept('=')) return skip(""), name;
    in_.return_to(begin);
    return "";
  }

  /// Whether a bracket opens here that holds jumps, and not N-steps.
  bool starts_one_step() {
    const std::size_t begin = in_.offset();
    const bool opens = open() != '\0';
    if (opens) skip("");
    const bool nests = opens && (is_letter(in_.peek()) || open() != '\0');
    in_.return_to(begin);
    return opens && !nests;
  }

  bool has_more_names() const {
    bool in_a_comment = false;
    bool in_a_weight = false;
    char previous = ' ';
    for (const char c : in_.rest()) {
      in_a_comment = c == '#' || (in_a_comment && c != '\n');
      in_a_weight = c == ':' || (in_a_weight && c != ' ' && c != ',');
      const bool starts_a_word = is_letter(c) && previous != '\\' && !is_letter(previous);
      if (!in_a_comment &&
          (c == '=' || (reading_ == Reading::walk && starts_a_word && !in_a_weight)))
        return true;
      previous = c;
    }
    return false;
  }

  void step(std::string name, std::size_t begin, int depth) {
    const std::size_t opened = in_.offset();
    const char closer = open();
    ReadStep read{jumps(closer, opened), std::move(name)};
    if (as_written) as_written({read.jumps, closer, depth});
    if (reading_ != Reading::walk && read.jumps.size() == 2 && closer != '}')
      pairs_.emplace_back(read.jumps[0], read.jumps[1]);
    tidy(read.jumps);
    read.length = length();
    emit(read, weight(), begin);
  }

  /// In a walk: the N-step with the longest name that the text goes on with.
  bool known_step() {
    for (std::size_t width = max_name_width; reading_ == Reading::walk && width > 0; --width) {
      const auto known = by_name.find(in_.rest().substr(0, width));
      if (known == by_name.end()) continue;
      ReadStep read = known->second;
      const std::size_t begin = in_.offset();
      in_.accept(read.name);
      emit(read, 1, begin);
      return true;
    }
    return false;
  }

  long length() {
    in_.skip_spaces();
    if (!in_.accept('@')) return 1;
    const std::size_t begin = in_.offset();
    const long value = integer();
    if (value < 1) {
      in_.refuse_at(begin,
                    "a length is at least 1. For steps straight up, turn the picture: write each "
                    "(x,y) as (x+y,y-x) in plane(...)");
    }
    return checked_length(value, begin);
  }

  long checked_length(long value, std::size_t begin) const {
    if (value > max_step_length) {
      in_.refuse_at(begin, fmt::format("a length is past the limit of {}", max_step_length),
                    Error::Kind::limit);
    }
    return value;
  }

  /// After "plane": pairs (length, jump), each with a name and a weight if it has those.
  void plane(std::size_t begin) {
    skip("");
    const char closer = open();
    if (closer == '\0') in_.refuse("plane needs its steps, as in plane((1,1),(2,0),(1,-1))");
    std::vector<std::tuple<ReadStep, MultiPoly, std::size_t>> steps;
    std::vector<std::pair<long, long>> pairs;
    for (skip(",;"); !accept_bracket(closer); skip(",;")) {
      if (in_.at_end()) in_.refuse_at(begin, "this bracket is never closed");
      const std::size_t at = in_.offset();
      std::string name = name_here();
      const Jumps pair = starts_one_step() ? jumps(open(), at) : Jumps();
      if (pair.size() != 2)
        in_.refuse_at(at, "plane takes pairs (length, jump), as in plane((1,1),(2,0),(1,-1))");
      pairs.emplace_back(pair[0], pair[1]);
      steps.emplace_back(ReadStep{{pair[1]}, std::move(name), checked_length(pair[0], at)},
                         weight(), at);
    }
    if (steps.empty()) in_.refuse_at(begin, "this set is empty; it needs a step");
    const MultiPoly each = weight();
    for (auto& [read, its_weight, at] : steps) {
      if (read.length < 1)
        in_.refuse_at(at, "a step needs a length of at least 1; " + plane_advice(pairs));
      emit(read, its_weight * each, at);
    }
  }

  /// Spaces, comments, decoration and the given separators.
  void skip(std::string_view separators) {
    while (true) {
      in_.take_while([&](char c) {
        return c == ' ' || c == '\n' || separators.find(c) != std::string_view::npos;
      });
      if (in_.peek() == '#') {
        if (const std::string cause = spreadsheet_error(in_.rest()); !cause.empty())
          in_.refuse(cause);
        in_.take_while([](char c) { return c != '\n'; });
      } else if ((in_.peek() != '\\' && in_.peek() != '$') ||
                 std::ranges::none_of(decoration, [&](auto word) { return in_.accept(word); })) {
        return;
      }
    }
  }

  bool accept_bracket(char bracket) {
    if (in_.peek() == '\\' && in_.peek(1) == bracket) in_.accept('\\');
    return in_.accept(bracket);
  }

  /// Takes an opening bracket and returns its partner, or '\0'.
  char open() {
    return accept_bracket('{') ? '}' : accept_bracket('[') ? ']' : accept_bracket('(') ? ')' : '\0';
  }

  bool accept_both_signs() {
    return std::ranges::any_of(both_signs, [&](auto sign) { return in_.accept(sign); });
  }

  bool at_number() const { return is_digit(in_.peek()) || in_.peek() == '-' || in_.peek() == '+'; }

  long integer() {
    const std::size_t begin = in_.offset();
    const bool negative = in_.accept('-');
    if (negative || in_.accept('+')) in_.skip_spaces();
    const std::string_view digits = in_.take_while(is_digit);
    if (digits.empty()) in_.refuse("expected an integer but found " + in_.found());
    const char after = in_.peek();
    if ((after == '.' && in_.peek(1) != '.') || after == '/' || after == '-' || after == '+') {
      in_.return_to(begin);
      in_.refuse("a jump is one integer and a range is written 1..3, but found " + in_.found());
    }
    long value = 0;
    const auto status = std::from_chars(digits.data(), digits.data() + digits.size(), value).ec;
    if (status != std::errc() || value > max_jump) {
      in_.refuse_at(begin, "a jump is past the limit of 10^18", Error::Kind::limit);
    }
    return negative ? -value : value;
  }

  Jumps jumps(char closer, std::size_t begin) {
    Jumps result;
    for (skip(",;"); !accept_bracket(closer); skip(",;")) {
      if (in_.at_end()) in_.refuse_at(begin, "this bracket is never closed");
      const bool mirrored = accept_both_signs();
      in_.skip_spaces();
      if (!at_number()) {
        in_.refuse(fmt::format("expected an integer or '{}' but found {}", closer, in_.found()));
      }
      const std::size_t at = in_.offset();
      const long first = integer();
      long last = first;
      in_.skip_spaces();
      if (in_.accept("..")) {
        in_.accept('.');
        in_.skip_spaces();
        last = integer();
        if (last < first) in_.refuse_at(at, "this range is empty; put the smaller end first");
      }
      if (last - first >= max_jumps_in_a_step - std::ssize(result)) {
        in_.refuse_at(at, "an N-step is past the limit of a million jumps", Error::Kind::limit);
      }
      for (long jump = first; jump <= last; ++jump) result.push_back(jump);
      for (long jump = first; mirrored && jump <= last; ++jump) result.push_back(-jump);
    }
    if (result.empty()) in_.refuse_at(begin, "this N-step or set is empty; it needs a jump");
    return result;
  }

  MultiPoly weight() {
    in_.skip_spaces();
    if (!in_.accept(':')) return 1;
    const std::size_t begin = in_.offset();
    MultiPoly value = read_weight(in_, reading_ == Reading::family ? &letters : nullptr);
    if (value.degree() == 0 && value.leading() < 0)
      in_.refuse_at(begin, "a weight may not be negative");
    if (in_.peek() == ',' && is_digit(in_.peek(1))) {
      in_.refuse_at(begin, "write a decimal weight with a point, as in 0.25, not with a comma");
    }
    return value;
  }

  void preset() {
    const std::size_t begin = in_.offset();
    const std::string given(in_.take_while(is_letter));
    std::string name = given;
    for (char& c : name) c |= ' ';  // lower case
    Jumps base;
    if (name == "plane") return plane(begin);
    if (name == "dyck") {
      base = {-1, 1};
    } else if (name == "motzkin") {
      base = {-1, 0, 1};
    } else if (name == "subsets" || name == "classical") {
      skip("");
      const char closer = open();
      if (closer == '\0') in_.refuse(fmt::format("{0} needs its jumps, as in {0}(-2..2)", name));
      skip("");
      const char inner = open();  // subsets({-1,1})
      base = jumps(inner != '\0' ? inner : closer, begin);
      tidy(base);
      if (inner != '\0') skip("");
      if (inner != '\0' && !accept_bracket(closer)) {
        in_.refuse(fmt::format("expected '{}' but found {}", closer, in_.found()));
      }
    } else if (reading_ == Reading::walk) {
      in_.refuse_at(begin, fmt::format("{} is not an N-step. Give names as in 'U={{1}} U', or with "
                                       "--steps; a file goes after --file",
                                       in_quotes(given)));
    } else {
      in_.refuse_at(
          begin,
          fmt::format("{} is not an N-step set. The named sets are dyck, motzkin, "
                      "subsets(...), classical(...) and plane(...); a file goes after --file",
                      in_quotes(given)));
    }
    const long common_length = length();
    if (name == "classical") {
      const MultiPoly each = weight();
      for (const long jump : base) {
        ReadStep read{{jump}, "", common_length};
        emit(read, each, begin);
      }
      return;
    }
    if (std::ssize(base) > max_subset_base) {
      in_.refuse_at(begin,
                    fmt::format("the subsets of {0} jumps are 2^{0} - 1 N-steps; the limit is {1} "
                                "jumps",
                                base.size(), max_subset_base),
                    Error::Kind::limit);
    }
    const MultiPoly each = weight();
    for (long size = 1; size <= std::ssize(base); ++size) {  // by size, then in dictionary order
      std::vector<char> chosen(base.size());
      std::fill_n(chosen.begin(), size, 1);
      do {
        ReadStep read{{}, "", common_length};
        for (long i = 0; i < std::ssize(base); ++i) {
          if (chosen[i] != 0) read.jumps.push_back(base[i]);
        }
        emit(read, each, begin);
      } while (std::prev_permutation(chosen.begin(), chosen.end()));
    }
  }

  void emit(ReadStep& read, const MultiPoly& its_weight, std::size_t begin) {
    jumps_read_ += std::ssize(read.jumps);
    about_to_take(bytes_per_step + 16 * real(read.jumps.size()) +
                      real(its_weight.size() * its_weight.bits()) / 8,
                  "the N-steps");
    if (jumps_read_ > max_jumps_in_all) {
      in_.refuse_at(begin, "the input is past the limit of 50 million jumps", Error::Kind::limit);
    }
    if (!read.name.empty()) {
      const auto [known, added] = by_name.try_emplace(read.name, read);
      if (read.name.size() > max_name_width)
        in_.refuse_at(begin, fmt::format("a name has at most {} characters", max_name_width));
      if (!added && (reading_ != Reading::walk || known->second.jumps != read.jumps ||
                     known->second.length != read.length))
        in_.refuse_at(begin, fmt::format("the name {} is given to two N-steps", read.name));
    } else if (reading_ != Reading::walk && !seen_.emplace(read.jumps, read.length).second) {
      const bool are_pairs =
          pairs_.size() > 1 && std::set(pairs_.begin(), pairs_.end()).size() == pairs_.size();
      in_.refuse_at(begin, are_pairs
                               ? fmt::format("each pair was read as an N-step, so {} is given "
                                             "twice; {}",
                                             to_string(read.jumps), plane_advice(all_pairs()))
                               : given_twice(read.jumps, read.length));
    }
    found_(read, its_weight);
  }

  /// Those so far, and those that follow at once.
  std::vector<std::pair<long, long>> all_pairs() {
    for (skip(",;"); starts_one_step(); skip(",;")) {
      const std::size_t begin = in_.offset();
      const Jumps pair = jumps(open(), begin);
      if (pair.size() == 2) pairs_.emplace_back(pair[0], pair[1]);
    }
    return pairs_;
  }

  Scanner& in_;
  Reading reading_;
  StepSink found_;
  std::set<std::pair<Jumps, long>> seen_;
  std::vector<std::pair<long, long>> pairs_;  ///< The N-steps that could be steps in the plane.
  long jumps_read_ = 0;
};

}  // namespace

Letters read_steps(std::string_view text, Reading reading, const StepSink& found,
                   const std::function<void(const WrittenStep&)>& as_written,
                   const std::vector<ReadStep>& known) {
  Scanner in(text);
  Parser parser(in, reading, found);
  parser.as_written = as_written;
  for (const ReadStep& step : known) parser.by_name.emplace(step.name, step);
  parser.skip_a_name();
  parser.list('\0', 0);
  return parser.letters;
}

ReadStep read_one_step(Scanner& in) { return Parser(in, Reading::set, {}).one_step(); }

}  // namespace nwalk
