// Runs a computation so that its limits hold, and Ctrl-C stops it.
#pragma once

#include <future>
#include <thread>

#include "algebra/src/polynomials/flint.hpp"
#include "base/src/standing.hpp"
#include "python/src/casters.hpp"

namespace nwalk::python {

/// Returns once the worker has ended. Throws on a signal, or if the worker overruns a limit in one
/// long operation; it is then left to notice its cancellation. Its notes become warnings.
void supervise(std::thread worker, const std::future<void>& done, const Budget& budget);

/// work(budget) on another thread. The work owns all that it uses.
template <class Work>
auto interruptible(const Limits& limits, Work work) {
  using Result = decltype(work(Budget()));
  const Budget budget(limits);
  const auto result = std::make_shared<std::optional<Result>>();
  std::packaged_task<void()> task([budget, result, work = std::move(work)] {
    const Standing standing(&budget);
    result->emplace(work(budget));
  });
  std::future<void> done = task.get_future();
  supervise(std::thread([task = std::move(task)]() mutable {
              task();
              flint_cleanup();
            }),
            done, budget);
  done.get();
  return std::move(result->value());
}

}  // namespace nwalk::python
