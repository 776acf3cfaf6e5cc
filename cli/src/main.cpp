// The command line: docs/cli.md.
#include <unistd.h>

#include <cstdio>

#include "cli/src/batch.hpp"
#include "cli/src/files.hpp"
#include "cli/src/request.hpp"
#include "cli/src/supervisor.hpp"

namespace nwalk::cli {
namespace {

void print(const Failure& failure) {
  if (!failure.message.empty()) std::fprintf(stderr, "nwalk: %s\n", failure.message.c_str());
}

void print_notes(const Budget& budget) {
  for (const std::string& note : budget.notes())
    std::fprintf(stderr, "nwalk: note: %s\n", note.c_str());
}

void run(const Request& request) {
  if (request.command.empty()) return write_all(1, request.notice, "standard output");
  if (request.command == "batch") return run_batch(request);
  const Budget budget(request.limits);
  Output output(request.output_file);
  try {
    const Supervisor supervisor(budget, !request.quiet && isatty(2) != 0,
                                cheaper_question(request));
    answer(request, output.stream(), budget);
  } catch (...) {
    print_notes(budget);  // A misreading may be the cause.
    throw;
  }
  output.commit();
  print_notes(budget);
}

}  // namespace
}  // namespace nwalk::cli

int main(int argc, char** argv) {
  using namespace nwalk::cli;
  try {
    guard_process(print);
    run(parse_request({argv + 1, argv + argc}));
    return 0;
  } catch (...) {
    const Failure failure = current_failure();
    print(failure);
    return failure.exit_code;
  }
}
