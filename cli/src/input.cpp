#include "cli/src/input.hpp"

#include <algorithm>

#include "base/src/fail.hpp"
#include "base/src/text.hpp"
#include "cli/src/files.hpp"

namespace nwalk::cli {
namespace {

template <class Read>
bool is_read_by(Read read, const std::string& text) {
  try {
    read(text);
    return true;
  } catch (const Error&) {
    return false;
  }
}

/// "" if there is none.
std::string option_that_takes(const std::string& word) {
  if (is_digit(word[0]) && power_from(word)) return "-n";
  if (is_read_by(parse_class, word)) return "--class";
  return is_read_by(parse_format, word) ? "--format" : "";
}

}  // namespace

std::string input_of(const Request& request) {
  if (!request.input_file.empty()) {
    if (!request.words.empty()) fail_input("give the input or --file, not both");
    return read_file(request.input_file);
  }
  if (request.words.empty()) {
    fail_input("{0} needs its input; see `nwalk {0} --help`", request.command);
  }
  return request.words == std::vector<std::string>{"-"} ? read_file("-")
                                                        : joined(request.words, " ");
}

void refuse_stray_words(const Request& request,
                        std::vector<std::string> (*read)(std::string_view)) {
  std::vector<std::string> words = request.words;
  std::map<std::string, std::string> stray;
  while (words.size() > 1) {
    const std::string option = option_that_takes(words.back());
    if (option.empty()) break;
    // Two numbers are what the shell leaves of an N-step.
    if (!stray.emplace(option, words.back()).second) return;
    words.pop_back();
  }
  if (stray.empty() || !is_read_by(read, joined(words, " "))) return;
  for (const auto& [option, word] : stray) {
    if (std::ranges::count(request.options, option) == 0) {
      fail_input("{} is not part of the input, and {} has no option {}", in_quotes(word),
                 request.command, option);
    }
  }
  fail_input("{} cannot stand alone; write {}",
             joined(stray, " and ", [](auto& entry) { return in_quotes(entry.second); }),
             joined(stray, " ", [](auto& entry) { return entry.first + " " + entry.second; }));
}

}  // namespace nwalk::cli
