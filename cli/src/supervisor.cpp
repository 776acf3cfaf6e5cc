#include "cli/src/supervisor.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdlib>

#include "algebra/src/polynomials/flint.hpp"
#include "base/src/fail.hpp"
#include "cli/src/files.hpp"

namespace nwalk::cli {
namespace {

constexpr std::chrono::milliseconds tick(25);
/// The work gets this many ticks to notice a limit by itself.
constexpr int ticks_of_grace = 16;
/// A cheaper question is named if the work is expected to take this long, or has no estimate by
/// then.
constexpr double seconds_worth_advice = 10;
constexpr double seconds_without_an_estimate = 4;

std::string time_text(double seconds) {
  return seconds < 100 ? fmt::format("{:.0f} s", seconds) : fmt::format("{:.0f} min", seconds / 60);
}

std::function<void(const Failure&)> report_failure;
const Failure& out_of_memory() {
  static const Failure failure{3, std::string(memory_refused)};
  return failure;
}

[[noreturn]] void end_with(const Failure& failure) {
  static std::atomic_flag ending;
  while (ending.test_and_set()) pause();
  Output::discard();
  report_failure(failure);
  _exit(failure.exit_code);
}

void* checked(void* memory) {
  if (memory == nullptr) end_with(out_of_memory());
  return memory;
}

void* allocate(std::size_t bytes) { return checked(std::malloc(std::max<std::size_t>(bytes, 1))); }

void* reallocate(void* memory, std::size_t bytes) {
  return checked(std::realloc(memory, std::max<std::size_t>(bytes, 1)));
}

void on_signal(int signal) {
  Output::discard();
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

}  // namespace

Failure current_failure() {
  try {
    throw;
  } catch (const Error& error) {
    const Error::Kind kind = error.kind();
    return {kind == Error::Kind::input ? 2 : kind == Error::Kind::limit ? 3 : 1, error.what()};
  } catch (const ClosedPipe&) {
    return {1, ""};
  } catch (const std::bad_alloc&) {
    return out_of_memory();
  } catch (const std::exception& error) {
    return {1, fmt::format("internal error: {}", error.what())};
  }
}

void guard_process(std::function<void(const Failure&)> report) {
  report_failure = std::move(report);
  out_of_memory();  // Its text is allocated now.
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    if (std::signal(signal, on_signal) == SIG_IGN && signal == SIGHUP) std::signal(signal, SIG_IGN);
  }
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  mp_set_memory_functions(
      allocate,
      [](void* memory, std::size_t, std::size_t bytes) { return reallocate(memory, bytes); },
      nullptr);
  __flint_set_memory_functions(
      allocate,
      [](std::size_t count, std::size_t size) { return checked(std::calloc(count + 1, size)); },
      reallocate, std::free);
}

Supervisor::Supervisor(Budget budget, bool show_progress, std::string advice)
    : budget_(std::move(budget)),
      show_progress_(show_progress),
      advice_(std::move(advice)),
      thread_([this] { watch(); }) {}

Supervisor::~Supervisor() {
  {
    const std::scoped_lock lock(mutex_);
    done_ = true;
  }
  wake_.notify_one();
  thread_.join();
  erase_progress();
}

void Supervisor::watch() {
  std::unique_lock lock(mutex_);
  for (int ticks = 0, overdue = 0; !wake_.wait_for(lock, tick, [&] { return done_; }); ++ticks) {
    try {
      budget_.check();
      overdue = 0;
    } catch (...) {
      if (++overdue > ticks_of_grace) {
        erase_progress();
        end_with(current_failure());
      }
    }
    if (!show_progress_ || budget_.elapsed_seconds() < 1 || ticks % 8 != 0) continue;
    if (isatty(1) != 0 && Output::has_written()) {  // The answer itself now shows the progress.
      show_progress_ = shown_ = false;
      continue;
    }
    const Budget::Progress progress = budget_.progress();
    const std::string share =
        progress.fraction < 0 ? "" : fmt::format(" {:.0f}%", 100 * progress.fraction);
    const double now = budget_.elapsed_seconds();
    const bool is_expected = progress.expected_seconds > now;
    if (!advice_.empty() && (is_expected ? progress.expected_seconds > seconds_worth_advice
                                         : now > seconds_without_an_estimate))
      std::fputs(fmt::format("\r\033[Knwalk: {}\n", std::exchange(advice_, "")).c_str(), stderr);
    std::fputs(fmt::format("\r\033[K{}{} ({:.0f} s{})\r", progress.stage, share, now,
                           is_expected ? " of about " + time_text(progress.expected_seconds) : "")
                   .c_str(),
               stderr);
    shown_ = true;
  }
}

void Supervisor::erase_progress() {
  if (shown_ && !(isatty(1) != 0 && Output::has_written())) std::fputs("\r\033[K", stderr);
}

}  // namespace nwalk::cli
