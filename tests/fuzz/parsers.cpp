// A libFuzzer target for everything that reads users' text; scripts/fuzz runs it.
#include <cstdint>
#include <cstdlib>
#include <nwalk/error.hpp>
#include <nwalk/semigroup.hpp>
#include <nwalk/walk.hpp>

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

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace nwalk;
  const std::string text(data, data + size);
  attempt([&] {
    const std::string printed = to_string(parse_steps(text));
    if (to_string(parse_steps(printed)) != printed) std::abort();
  });
  attempt([&] { parse_walk(text); });
  attempt([&] { read_steps(text, Reading::family, [](Jumps&, const MultiPoly&) {}); });
  attempt([&] { parse_generators(text); });
  attempt([&] { cli::integer_value("--mod", text); });
  attempt([&] { cli::rational_value("--target", text); });
  attempt([&] { cli::bytes_value("--memory-limit", text); });
  for (const cli::BatchLine& line : cli::batch_lines(text)) {
    cli::record_start(line);
    attempt([&] { cli::words_of(line.text); });
  }
  return 0;
}
