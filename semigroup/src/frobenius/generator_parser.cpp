// Generators as text.
#include <algorithm>
#include <nwalk/semigroup.hpp>

#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/standing.hpp"
#include "base/src/text.hpp"
#include "semigroup/src/frobenius/generators.hpp"

namespace nwalk {
namespace {

/// Whether it looks like 1,500 or 12,345,678.
bool has_thousands_commas(std::string_view word) {
  if (word.size() < 5 || word.size() % 4 == 0 || word[0] == '0') return false;
  for (std::size_t i = 0; i < word.size(); ++i) {
    if ((word.size() - i) % 4 == 0 ? word[i] != ',' : !is_digit(word[i])) return false;
  }
  return true;
}

/// Whether it is like 1.23457E+11, with fewer digits than its value.
bool may_be_rounded(std::string_view word) {
  const std::size_t point = word.find('.');
  const std::size_t mark = word.find("E+");
  if (point >= mark || mark == std::string_view::npos) return false;
  return integer_from(word.substr(mark + 2)).value_or(0) > mark - point - 1;
}

constexpr long max_generators_in_ranges = 10'000'000;

/// Puts spaces in place of what is not a number or a range: comments, the brackets that are not
/// ASCII or that LaTeX spells out, a name in front, and the heading of a column. Places stay.
std::string without_decoration(const std::string& plain) {
  std::string text = plain;
  const auto blank = [&](std::size_t from, std::size_t to) {
    std::fill(text.data() + from, text.data() + std::min(to, text.size()), ' ');
  };
  for (std::size_t at = 0; (at = text.find('#', at)) != std::string::npos;) {
    const std::string cause = spreadsheet_error(std::string_view(text).substr(at));
    if (!cause.empty()) fail_input("{}: {}", place_in(plain, at), cause);
    blank(at, text.find('\n', at));
  }
  for (const std::string_view word :
       {"⟨", "⟩", "〈", "〉", "\u2329", "\u232A", "\\langle", "\\rangle", "$"}) {
    for (std::size_t at = 0; (at = text.find(word, at)) != std::string::npos;)
      blank(at, at + word.size());
  }
  const std::size_t first = std::min(text.find_first_not_of(" \n\""), text.size());
  if (!is_letter(text[first])) return text;
  const std::size_t line_end = text.find('\n', first);
  const std::string_view line = std::string_view(text).substr(first, line_end - first);
  // A number in a heading is part of a name, as in a_1.
  const auto begins_a_number = [](char before, char c) {
    return is_digit(c) && !is_letter(before) && !is_digit(before) && before != '_';
  };
  const auto number = std::ranges::adjacent_find(line, begins_a_number);
  if (const std::size_t equals = line.find('=');
      equals <= static_cast<std::size_t>(number - line.begin())) {
    blank(0, first + equals + 1);
  } else if (number == line.end() && text.find_first_not_of(" \n", line_end) != std::string::npos) {
    blank(0, line_end);
  }
  return text;
}

class GeneratorReader {
 public:
  explicit GeneratorReader(std::string_view bytes)
      : plain_(plain_text(bytes)), text_(without_decoration(plain_)) {}

  std::vector<Integer> read() {
    std::vector<Integer> numbers;
    while ((at_ = text_.find_first_not_of(separators, at_)) != std::string::npos) {
      const std::size_t start = at_;
      Integer next = numbers.emplace_back(number());
      const std::size_t dots = text_.find_first_not_of(' ', at_);
      if (dots == std::string::npos || text_.compare(dots, 2, "..") != 0) continue;
      at_ = std::min(text_.find_first_not_of(' ', dots + 2), text_.size());
      const Integer last = number();
      if (last < next) fail_input("{}: this range is empty", place_in(plain_, start));
      if (last - next + numbers.size() > max_generators_in_ranges) {
        fail_limit("{}: this range is past the limit of ten million generators",
                   place_in(plain_, start));
      }
      const double each = bytes_per_generator + real(bit_length(last)) / 8;
      about_to_take(each * Integer(last - next + numbers.size()).get_d(), "this range");
      while (next < last) {
        about_to_take(each, "this range");
        numbers.push_back(++next);
      }
    }
    return numbers;
  }

 private:
  static constexpr std::string_view separators = " \n,;{}[]()<>\\\"'";

  Integer number() {
    std::size_t end = text_.find_first_of(separators, at_);
    if (end != std::string::npos && end > at_ && text_.compare(end - 1, 2, "^{") == 0)
      end = text_.find_first_of(separators, std::min(text_.find('}', end), text_.size()) + 1);
    std::string word = text_.substr(at_, end - at_);
    about_to_take(bytes_per_generator, "the generators");
    word.resize(std::min(word.size(), word.find("..")));
    if (word.empty() || word == ".") {
      fail_input("{}: a range has a number on each side, as in 6..11", place_in(plain_, at_));
    }
    // A spreadsheet may write 6 as 6.0 or 6.00, but 6.000 may be six thousand.
    const std::size_t point = word.find('.');
    const bool has_zeros = point != std::string::npos && word.size() - point != 4 &&
                           word.find_first_not_of('0', point + 1) == std::string::npos;
    const std::optional<Integer> value = power_from(has_zeros ? word.substr(0, point) : word);
    if (!value) fail_input("{}: {} is not an integer", place_in(plain_, at_), in_quotes(word));
    // "1,000" may be one number or two, and nobody writes a generator as 000.
    // Nor is a quoted cell such as "1,500" a list.
    const bool opens_a_cell = at_ > 0 && text_[at_ - 1] == '"';
    if ((at_ > 0 && text_[at_ - 1] == ',' && word.size() == 3 && word[0] == '0') ||
        (opens_a_cell &&
         has_thousands_commas(std::string_view(text_).substr(at_, text_.find('"', at_) - at_)))) {
      fail_input("{}: write numbers without thousands separators", place_in(plain_, at_));
    }
    at_ += word.size();
    return *value;
  }

  std::string plain_;
  std::string text_;
  std::size_t at_ = 0;
};

}  // namespace

std::vector<Integer> parse_generators(std::string_view text) {
  return GeneratorReader(text).read();
}

// 6,100,200 is a list, but in 1,500 2,753 the numbers are parted in another way.
std::vector<std::string> notes_on_generators(std::string_view text) {
  const std::string plain = without_decoration(plain_text(text));
  std::vector<std::string_view> words;
  for (std::size_t at = 0; at < plain.size();) {
    const std::size_t end = std::min(plain.find_first_of(" \n;{}[]()<>\\\"", at), plain.size());
    std::string_view word = std::string_view(plain).substr(at, end - at);
    if (word.ends_with(',')) word.remove_suffix(1);
    if (!word.empty()) words.push_back(word);
    about_to_take(2 * sizeof(std::string), "the generators");
    at = end == at ? at + 1 : end;
  }
  if (const auto rounded = std::ranges::find_if(words, may_be_rounded); rounded != words.end()) {
    return {
        fmt::format("{} was read as exact, but a spreadsheet rounds what it writes that way; "
                    "if it is rounded, export the cell with all its digits",
                    in_quotes(*rounded))};
  }
  const auto grouped = std::ranges::find_if(words, has_thousands_commas);
  if (grouped == words.end() || (words.size() == 1 && !grouped->starts_with("1,"))) return {};
  std::string whole(*grouped);
  std::erase(whole, ',');
  return {fmt::format(
      "a comma parts two generators, so {} was read as several; for one number write {}",
      in_quotes(*grouped), in_quotes(whole))};
}

}  // namespace nwalk
