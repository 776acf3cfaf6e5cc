// A libFuzzer target for everything that reads users' text; scripts/fuzz runs it.
#include <cstdint>
#include <cstdlib>
#include <nwalk/nwalk.hpp>
#include <sstream>

#include "base/src/text.hpp"
#include "cli/src/batch_lines.hpp"
#include "cli/src/values.hpp"
#include "walks/src/parser.hpp"

namespace {

/// Text may be refused, but only as bad input or as past a limit.
template <class Read>
void attempt(Read read) {
  try {
    read();
  } catch (const nwalk::Error& error) {
    if (error.kind() != nwalk::Error::Kind::input && error.kind() != nwalk::Error::Kind::limit)
      throw;
  }
}

/// What is read can be written, and that reads back with the same nodes and routes.
void try_network(const std::string& text) {
  using namespace nwalk;
  const Budget budget({.memory_bytes = 5e8, .seconds = 5});
  const Network network = parse_network(text, {}, budget);
  if (network.nodes.size() > 50) return;
  const std::size_t pairs = routes(network, {}, budget).size();
  for (const Format format : {Format::graphml, Format::gml, Format::dot, Format::json}) {
    std::ostringstream out;
    attempt([&] { write(out, network, format); });
    if (out.view().empty()) continue;
    try {
      const Network again = parse_network(out.view());
      if (again.nodes.size() != network.nodes.size() || routes(again).size() != pairs) std::abort();
    } catch (const Error&) {
      std::abort();
    }
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace nwalk;
  const std::string text(data, data + size);
  attempt([&] {
    const std::string printed = to_string(parse_steps("S=" + text));
    if (to_string(parse_steps("S={" + printed + "}")) != printed) std::abort();
  });
  attempt([&] { parse_steps(text); });
  for (const Rules& rules : {Rules{{text}}, Rules{.match = text}, Rules{.weigh = {text}}}) {
    attempt([&] {
      const ParametricSteps steps("U={1} UD={2}:0 D={-1} {-1,1} H_1={0}@2", rules);
      std::ostringstream out;
      write(out, build_rule_automaton(steps, Budget({.max_states = 500, .seconds = 5})),
            Format::json);
    });
  }
  attempt([&] { parse_named_walk(text, "U={1} D={-1}"); });
  attempt([&] { parse_walk(text); });
  attempt([&] { read_steps(text, Reading::family, [](ReadStep&, const MultiPoly&) {}); });
  attempt([&] { parse_generators(text); });
  attempt([&] { try_network(text); });
  attempt([&] { cli::integer_value("--mod", text); });
  attempt([&] { cli::rational_value("--target", text); });
  attempt([&] { cli::bytes_value("--memory-limit", text); });
  for (const cli::BatchLine& line : cli::batch_lines(text)) {
    cli::record_start(line);
    attempt([&] { cli::words_of(line.text); });
  }
  return 0;
}
