#include "walks/src/parser.hpp"

#include <algorithm>
#include <array>
#include <charconv>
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

class Parser {
 public:
  Parser(std::string_view text, Reading reading,
         std::function<void(Jumps&, const MultiPoly&)> found)
      : in_(text), reading_(reading), found_(std::move(found)) {}

  /// A name and an equals sign before the set, as in "S = ...".
  void skip_a_name() {
    skip("");
    const std::string_view name =
        in_.rest().substr(0, std::min(in_.rest().find('='), max_name_width));
    const bool is_a_name = !name.empty() && (is_letter(name[0]) || name[0] == '\\') &&
                           name.find_first_of("#\n,") == std::string_view::npos;
    if (is_a_name && in_.peek(name.size()) == '=') in_.return_to(in_.offset() + name.size() + 1);
  }

  /// N-steps, presets and bracketed lists of those, up to `closer` ('\0' for the end).
  void list(char closer, int depth) {
    if (depth > max_nesting) in_.refuse("the brackets are nested too deeply");
    const std::size_t opened = in_.offset() - 1;
    for (skip(",;"); !(closer == '\0' ? in_.at_end() : accept_bracket(closer)); skip(",;")) {
      const std::size_t begin = in_.offset();
      if (in_.at_end()) in_.refuse_at(opened, "this bracket is never closed");
      if (is_letter(in_.peek())) {
        preset();
      } else if (const char inner = open()) {
        const std::size_t inside = in_.offset();
        skip("");
        const bool nested = is_letter(in_.peek()) || open() != '\0';
        in_.return_to(inside);
        if (nested) {
          list(inner, depth + 1);
        } else {
          Jumps step = jumps(inner, begin);
          if (as_written) as_written({step, inner, depth});
          tidy(step);
          emit(step, weight(), begin);
        }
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

  Letters letters;
  std::function<void(const WrittenStep&)> as_written;

 private:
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
    } else {
      in_.refuse_at(begin, fmt::format("{} is not an N-step set. The named sets are dyck, motzkin, "
                                       "subsets(...) and classical(...); a file goes after --file",
                                       in_quotes(given)));
    }
    if (name == "classical") {
      const MultiPoly each = weight();
      for (const long jump : base) {
        Jumps step{jump};
        emit(step, each, begin);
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
        Jumps step;
        for (long i = 0; i < std::ssize(base); ++i) {
          if (chosen[i] != 0) step.push_back(base[i]);
        }
        emit(step, each, begin);
      } while (std::prev_permutation(chosen.begin(), chosen.end()));
    }
  }

  void emit(Jumps& step, const MultiPoly& its_weight, std::size_t begin) {
    jumps_read_ += std::ssize(step);
    about_to_take(
        bytes_per_step + 16 * real(step.size()) + real(its_weight.size() * its_weight.bits()) / 8,
        "the N-steps");
    if (jumps_read_ > max_jumps_in_all) {
      in_.refuse_at(begin, "the input is past the limit of 50 million jumps", Error::Kind::limit);
    }
    if (reading_ != Reading::walk && !seen_.insert(step).second) {
      in_.refuse_at(begin, given_twice(step));
    }
    found_(step, its_weight);
  }

  Scanner in_;
  Reading reading_;
  std::function<void(Jumps&, const MultiPoly&)> found_;
  std::set<Jumps> seen_;
  long jumps_read_ = 0;
};

}  // namespace

Letters read_steps(std::string_view text, Reading reading,
                   const std::function<void(Jumps&, const MultiPoly&)>& found,
                   const std::function<void(const WrittenStep&)>& as_written) {
  Parser parser(text, reading, found);
  parser.as_written = as_written;
  parser.skip_a_name();
  parser.list('\0', 0);
  return parser.letters;
}

}  // namespace nwalk
