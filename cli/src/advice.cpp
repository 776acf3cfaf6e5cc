// The cheaper questions that a terminal is shown during a long wait.
#include <map>

#include "base/src/text.hpp"
#include "cli/src/request.hpp"

namespace nwalk::cli {

std::string cheaper_question(const Request& request) {
  static const std::map<std::string, std::string> by_command{
      {"automaton", "`nwalk analyze`, which leaves out what is slow"},
      {"series", "a smaller -n, or --mod with a large prime"},
      {"formula", "`nwalk series`"},
      {"equation", "`nwalk formula` or `nwalk series`"},
      {"recurrence", "`nwalk equation`, `nwalk formula` or `nwalk series`"},
      {"asymptotics", "--terms 1, or `nwalk series --last --digits 10`"},
      {"lifetime", "fewer --digits, or closer bounds"},
      {"distribution", "a smaller -n, or for the mean `nwalk series --total`"},
      {"tune", "--limit, or a smaller -n"},
      {"simulate", "fewer --runs"},
      {"sample", "a smaller -n"},
      {"report", "a smaller --part-limit"},
      {"route", "one pair, with --from and --to"},
      {"feasibility", "one -p, or fewer --runs"},
      {"generate", "-p in place of --target, or fewer --runs"}};
  const auto own = by_command.find(request.command);
  if (own == by_command.end()) return "";
  std::vector<std::string> cheaper;
  if (request.stride > 1 && request.command != "series") cheaper.emplace_back("no --stride");
  if (request.heights.ceiling) cheaper.emplace_back("a lower --ceiling");
  cheaper.push_back(own->second);
  return "this takes a while. Cheaper: " + joined(cheaper, "; ");
}

}  // namespace nwalk::cli
