// Generators as text.
#include <algorithm>
#include <nwalk/semigroup.hpp>

#include "base/src/fail.hpp"
#include "base/src/text.hpp"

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

}  // namespace

std::vector<Integer> parse_generators(std::string_view text) {
  const std::string plain = plain_text(text);
  constexpr std::string_view separators = " \n,;{}[]()<>\\#";
  std::vector<Integer> numbers;
  for (std::size_t at = 0; at < plain.size();) {
    const std::size_t end = plain.find_first_of(plain[at] == '#' ? "\n" : separators, at);
    if (end != at && plain[at] != '#') {
      const std::string_view word = std::string_view(plain).substr(at, end - at);
      const auto number = integer_from(word);
      if (!number) fail_input("{}: {} is not an integer", place_in(plain, at), in_quotes(word));
      // "1,000" may be one number or two, and nobody writes a generator as 000.
      if (at > 0 && plain[at - 1] == ',' && word.size() == 3 && word[0] == '0') {
        fail_input("{}: write numbers without thousands separators", place_in(plain, at));
      }
      numbers.push_back(*number);
    }
    at = end == at ? at + 1 : end;
  }
  return numbers;
}

// 6,100,200 is a list, but in 1,500 2,753 the numbers are parted in another way.
std::vector<std::string> notes_on_generators(std::string_view text) {
  const std::string plain = plain_text(text);
  std::vector<std::string_view> words;
  for (std::size_t at = 0; at < plain.size();) {
    const std::size_t end = std::min(
        plain.find_first_of(plain[at] == '#' ? "\n" : " \n;{}[]()<>\\#", at), plain.size());
    std::string_view word = std::string_view(plain).substr(at, plain[at] == '#' ? 0 : end - at);
    if (word.ends_with(',')) word.remove_suffix(1);
    if (!word.empty()) words.push_back(word);
    at = end == at ? at + 1 : end;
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
