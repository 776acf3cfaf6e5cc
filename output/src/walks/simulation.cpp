// The output of `simulate`.

#include "output/src/syntax/json.hpp"

namespace nwalk {

void write(std::ostream& out, const Simulation& simulation, Format format) {
  require_format(format, "simulate", {Format::text, Format::json});
  Json json{{"length", json_of(simulation.length)},
            {"runs", json_of(simulation.options.runs)},
            {"seed", std::to_string(simulation.options.seed)}};
  std::vector<std::vector<std::string>> rows{{"class", "estimate", "95% interval"}};
  for (const auto& [label, e] :
       {std::pair("bridges", simulation.bridges), std::pair("meanders", simulation.meanders),
        std::pair("excursions", simulation.excursions)}) {
    json[label] = {{"estimate", e.estimate}, {"low", e.low}, {"high", e.high}, {"hits", e.hits}};
    rows.push_back(
        {label, fmt::format("{:.6f}", e.estimate), fmt::format("{:.6f} to {:.6f}", e.low, e.high)});
  }
  json["status"] = to_string(Status::numerical);
  if (format == Format::json) {
    return write_line(out, with_heights(json, simulation.options.heights));
  }
  write_columns(out, rows);
  out << status_line(format, fmt::format("numerical ({} of length {}, seed {})",
                                         counted(simulation.options.runs, "run"), simulation.length,
                                         simulation.options.seed));
}

}  // namespace nwalk
