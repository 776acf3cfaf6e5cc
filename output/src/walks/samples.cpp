// The output of `sample`: an N-walk a line, as `walk` reads it.
#include "output/src/syntax/json.hpp"

namespace nwalk {

void write(std::ostream& out, const Samples& samples, Format format) {
  require_format(format, "sample", {Format::text, Format::json});
  if (format == Format::text && !samples.names.empty()) {
    for (const std::vector<std::string>& names : samples.names) {
      const bool are_letters =
          std::ranges::all_of(names, [](auto& name) { return name.size() == 1; });
      out << joined(names, are_letters ? "" : " ") << '\n';
    }
    return;
  }
  if (format == Format::text) {
    for (const Walk& walk : samples.walks) {
      out << joined(walk, ",", [](const Jumps& step) { return to_string(step); }) << '\n';
    }
    return;
  }
  const Json head{{"class", to_string(samples.options.walk_class)},
                  {"length", samples.length},
                  {"seed", std::to_string(samples.options.seed)}};
  out << left_open(with_heights(head, samples.options.heights)) << ",\"walks\":[";
  const char* separator = "";
  for (const Walk& walk : samples.walks)
    out << std::exchange(separator, ",") << json_of(walk).dump();
  out << ']' << (samples.names.empty() ? "" : ",\"names\":" + Json(samples.names).dump()) << "}\n";
}

}  // namespace nwalk
