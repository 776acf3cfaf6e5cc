#include <tbb/global_control.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include <algorithm>
#include <atomic>
#include <chrono>
#include <mutex>
#include <nwalk/budget.hpp>
#include <optional>

#include "base/src/fail.hpp"
#include "base/src/memory.hpp"

namespace nwalk {
namespace {

constexpr double seconds_between_memory_checks = 0.02;
/// It is no use to raise a memory limit by less than this factor.
constexpr double worthwhile_raise = 1.5;

std::string size_text(double bytes) {
  return bytes < 1e9 ? fmt::format("{:.3g} MB", bytes / 1e6)
                     : fmt::format("{:.3g} GB", bytes / 1e9);
}

}  // namespace

struct Budget::Account {
  Limits limits;
  std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();
  double resident_at_start = resident_bytes();
  std::optional<tbb::global_control> thread_cap;
  std::atomic<bool> cancelled = false;
  std::atomic<double> next_memory_check = seconds_between_memory_checks;
  std::mutex mutex;
  Progress progress;
  std::vector<std::string> notes;
};

Budget::Budget() : Budget(Limits{}) {}

Budget::Budget(const Limits& limits)
    : account_(std::make_shared<Account>()), deadline_(limits.seconds) {
  if (!(limits.seconds > 0)) fail_input("the time limit must be positive");
  if (!(limits.memory_bytes >= 0)) fail_input("the memory limit must be positive");
  if (limits.max_states < 1) fail_input("the limit on states must be positive");
  if (limits.max_degree < 0) fail_input("the limit on the degree must be positive");
  if (limits.max_order < 1) fail_input("the limit on the order must be positive");
  if (limits.threads < 0) fail_input("the number of threads must be positive");
  account_->limits = limits;
  if (limits.memory_bytes == 0) account_->limits.memory_bytes = 0.75 * obtainable_bytes();
  if (limits.threads > 0) {
    account_->thread_cap.emplace(tbb::global_control::max_allowed_parallelism,
                                 std::min(limits.threads, 1024));
  }
}

const Limits& Budget::limits() const { return account_->limits; }

double Budget::elapsed_seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - account_->start).count();
}

Budget Budget::within(double seconds) const {
  Budget part = *this;
  part.deadline_ = std::min(deadline_, elapsed_seconds() + seconds);
  return part;
}

void Budget::cancel() const { account_->cancelled = true; }

void Budget::check() const {
  if (account_->cancelled) throw Error(Error::Kind::cancelled, "cancelled");
  const double now = elapsed_seconds();
  if (now > limits().seconds) {
    fail_limit("the time limit of {:g} s was reached; raise it with --time-limit",
               limits().seconds);
  }
  if (now > deadline_) fail_limit("{}", not_quick);
  if (now < account_->next_memory_check) return;
  account_->next_memory_check = now + seconds_between_memory_checks;
  const auto is_over = [&] {
    return resident_bytes() - account_->resident_at_start > limits().memory_bytes;
  };
  if (!is_over()) return;
#ifdef __GLIBC__
  malloc_trim(0);  // What an abandoned part has freed must not count against the next.
#endif
  if (is_over()) {
    account_->next_memory_check = 0;  // so that every thread sees it
    fail_limit("the memory limit of {} was reached; {}", size_text(limits().memory_bytes),
               memory_advice(worthwhile_raise * limits().memory_bytes));
  }
}

void Budget::require_memory(double bytes, std::string_view purpose) const {
  if (bytes <= limits().memory_bytes) return;
  const std::string needed = size_text(bytes);
  const std::string limit = size_text(limits().memory_bytes);
  // What is checked as it grows is only just past the limit, and may be far from complete.
  fail_limit("{} would need {} the memory limit of {}; {}", purpose,
             needed == limit ? "more than" : fmt::format("about {}, past", needed), limit,
             memory_advice(std::max(bytes, worthwhile_raise * limits().memory_bytes)));
}

void Budget::require_seconds(double seconds, std::string_view purpose) const {
  if (seconds > limits().seconds) {
    fail_limit(
        "{} would take more than {:.2g} s, past the time limit of {:g} s; raise it with "
        "--time-limit",
        purpose, seconds, limits().seconds);
  }
  if (deadline_ < limits().seconds && elapsed_seconds() + seconds > deadline_) {
    fail_limit("{}", not_quick);
  }
}

void Budget::require_states(long states) const {
  if (states <= limits().max_states) return;
  fail_limit("more than {} states are needed; raise the limit with --max-states",
             limits().max_states);
}

void Budget::report(std::string_view stage, double fraction) const {
  {
    const std::scoped_lock lock(account_->mutex);
    account_->progress.stage = stage;
    account_->progress.fraction = fraction;
  }
  check();
}

void Budget::expect(double seconds) const {
  if (deadline_ < limits().seconds) return;
  const std::scoped_lock lock(account_->mutex);
  account_->progress.expected_seconds = elapsed_seconds() + seconds;
}

void Budget::add_note(const std::string& note) const {
  const std::scoped_lock lock(account_->mutex);
  if (std::ranges::count(account_->notes, note) == 0) account_->notes.push_back(note);
}

std::vector<std::string> Budget::notes() const {
  const std::scoped_lock lock(account_->mutex);
  return account_->notes;
}

Budget::Progress Budget::progress() const {
  const std::scoped_lock lock(account_->mutex);
  return account_->progress;
}

}  // namespace nwalk
