#include <fmt/format.h>

#include <nwalk/nwalk.hpp>
#include <ostream>

#include "base/src/text.hpp"
#include "output/src/report/sections.hpp"
#include "walks/src/levels.hpp"
#include "walks/src/parser.hpp"

namespace nwalk {

void write_report(std::ostream& out, const StepSet& steps, const ReportOptions& options,
                  const Budget& budget) {
  if (options.length < 1 || options.runs < 1)
    fail_input("the length and the runs must be positive");
  if (options.length > 10'000) fail_limit("the length of a plot is past the limit of 10000");
  check(options.heights);
  refuse_rules(steps, "report");
  const Attempt attempt(budget, options.seconds_per_part);
  const std::string text = to_string(steps);
  const std::string title =
      "N-walks on " + (text.size() <= 60 ? text : counted(steps.size(), "N-step"));
  std::string body = element("h1", xml_escaped(title)) + structure_sections(steps, attempt);
  body += counting_sections(steps, options, attempt);
  body += element("p",
                  fmt::format("Made by nwalk {}. The model and its notation are those of de "
                              "Panafieu, Lamali and Wallner, "
                              "<i>Combinatorics of nondeterministic walks of the Dyck and Motzkin "
                              "type</i> (arXiv:1812.06650).",
                              version()),
                  "note");
  out << html_page(title, body);
}

}  // namespace nwalk
