#include "cli/src/batch.hpp"

#include <poll.h>
#include <sched.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>
#include <deque>
#include <sstream>
#include <thread>

#include "base/src/fail.hpp"
#include "cli/src/files.hpp"
#include "cli/src/journal.hpp"
#include "cli/src/supervisor.hpp"
#include "output/src/syntax/json.hpp"

namespace nwalk::cli {
namespace {

/// Finished records wait for a slow line before them, up to this many bytes.
constexpr std::size_t max_waiting_bytes = 200'000'000;

int usable_cores() {
#ifdef __linux__
  if (cpu_set_t set; sched_getaffinity(0, sizeof set, &set) == 0) return CPU_COUNT(&set);
#endif
  return static_cast<int>(std::max(1U, std::thread::hardware_concurrency()));
}

std::string record_of(const BatchLine& line, const Request& defaults) {
  const Request request = parse_request(words_of(line.text), defaults);
  if (request.command.empty() || request.command == "batch" || request.command == "report" ||
      request.format != Format::json || !request.output_file.empty()) {
    fail_input("a line of a batch is a command that answers in JSON, without -o");
  }
  if (request.input_file == "-" || request.words == std::vector<std::string>{"-"}) {
    fail_input("a line of a batch cannot read standard input");
  }
  const Budget budget(request.limits);
  const Supervisor supervisor(budget, false);
  std::ostringstream out;
  out.exceptions(std::ios::badbit);
  answer(request, out, budget);
  const std::vector<std::string> notes = budget.notes();
  const std::string listed = notes.empty() ? "" : "\"notes\":" + Json(notes).dump() + ",";
  return record_start(line).append(listed).append(out.view().substr(1));
}

[[noreturn]] void run_child(const BatchLine& line, const Request& defaults, int pipe,
                            pid_t parent) {
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  if (getppid() != parent) _exit(1);
  const auto send = [&](const std::string& record) {
    try {
      write_all(pipe, record, "a pipe");
    } catch (...) {
      _exit(1);
    }
  };
  const auto report = [&](const Failure& failure) {
    send(error_record(line, failure.exit_code, failure.message));
  };
  guard_process(report);
  try {
    send(record_of(line, defaults));
  } catch (...) {
    report(current_failure());
  }
  _exit(0);
}

struct Job {
  const BatchLine* line = nullptr;
  pid_t child = 0;
  int pipe = -1;  ///< -1 once it has ended.
  std::string record{};
};

Job start(const BatchLine& line, const Request& defaults, const Journal& journal) {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) fail_to("make", "a pipe");
  const pid_t parent = getpid();
  const pid_t child = fork();
  if (child < 0) fail_to("start", "a process");
  if (child == 0) {
    close(ends[0]);
    close(journal.descriptor());  // The lock must end with the parent.
    run_child(line, defaults, ends[1], parent);
  }
  close(ends[1]);
  return {&line, child, ends[0]};
}

/// Reads what is there, and at the end makes sure of one whole record.
void collect(Job& job) {
  std::array<char, 1 << 16> block{};
  const ssize_t got = read(job.pipe, block.data(), block.size());
  if (got > 0) job.record.append(block.data(), got);
  if (got > 0 || (got < 0 && errno == EINTR)) return;
  close(std::exchange(job.pipe, -1));
  int status = 0;
  waitpid(job.child, &status, 0);
  if (job.record.ends_with("}\n")) return;
  const int signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
  if (signal == SIGINT || signal == SIGTERM || signal == SIGHUP)
    std::raise(signal);  // It was meant for the batch.
  job.record = error_record(*job.line, 1,
                            fmt::format("the process ended without an answer ({})",
                                        signal != 0 ? strsignal(signal) : "no signal"));
}

}  // namespace

void run_batch(const Request& request) {
  if (request.words.size() + (request.input_file.empty() ? 0 : 1) != 1)
    fail_input("batch needs one file, or - for standard input");
  const std::vector<BatchLine> lines =
      batch_lines(read_file(request.words.empty() ? request.input_file : request.words[0]));
  const std::size_t workers = request.limits.threads > 0 ? request.limits.threads : usable_cores();
  Request defaults;
  defaults.format = Format::json;
  defaults.limits = request.limits;
  defaults.limits.threads = 1;
  if (defaults.limits.memory_bytes == 0)
    defaults.limits.memory_bytes = Budget().limits().memory_bytes / static_cast<double>(workers);

  Journal journal(request.output_file, request.resume, lines);
  const bool show_progress = !request.quiet && isatty(2) != 0 && isatty(journal.descriptor()) == 0;
  const Budget clock;
  std::deque<Job> jobs;
  std::vector<Job*> running;
  std::size_t waiting_bytes = 0;
  for (std::size_t next = journal.kept(); next < lines.size() || !jobs.empty();) {
    while (next < lines.size() && running.size() < workers && waiting_bytes < max_waiting_bytes) {
      running.push_back(&jobs.emplace_back(start(lines[next++], defaults, journal)));
    }
    std::vector<pollfd> pipes;
    pipes.reserve(running.size());
    for (const Job* job : running) pipes.push_back({job->pipe, POLLIN, 0});
    poll(pipes.data(), pipes.size(), 1000);
    for (std::size_t i = 0; i < pipes.size(); ++i) {
      if (pipes[i].revents != 0) collect(*running[i]);
      if (running[i]->pipe < 0) waiting_bytes += running[i]->record.size();
    }
    std::erase_if(running, [](const Job* job) { return job->pipe < 0; });
    for (; !jobs.empty() && jobs.front().pipe < 0; jobs.pop_front()) {
      journal.append(jobs.front().record);
      waiting_bytes -= jobs.front().record.size();
    }
    if (show_progress && clock.elapsed_seconds() > 1) {
      const bool done = next == lines.size() && jobs.empty();
      std::fputs((done ? "\r\033[K"
                       : fmt::format("\r\033[K{} of {} lines\r", next - jobs.size(), lines.size()))
                     .c_str(),
                 stderr);
    }
  }
  journal.commit();
}

}  // namespace nwalk::cli
