// Runs a computation so that Ctrl-C stops it.
#pragma once

#include <future>
#include <thread>

#include "algebra/src/polynomials/flint.hpp"
#include "python/src/casters.hpp"

namespace nwalk::python {

/// work(budget) on another thread, while this one watches for signals. The work owns all that it
/// uses, so after a signal it can be left to notice its cancellation.
template <class Work>
auto interruptible(const Limits& limits, Work work) {
  using namespace std::chrono_literals;
  const Budget budget(limits);
  std::packaged_task<decltype(work(budget))()> task(
      [budget, work = std::move(work)] { return work(budget); });
  auto result = task.get_future();
  std::thread worker([task = std::move(task)]() mutable {
    task();
    flint_cleanup();
  });
  const auto ends_within = [&](auto time) {
    const pybind11::gil_scoped_release release;
    return result.wait_for(time) == std::future_status::ready;
  };
  while (!ends_within(20ms)) {
    if (PyErr_CheckSignals() == 0) continue;
    budget.cancel();
    ends_within(300ms) ? worker.join() : worker.detach();
    throw pybind11::error_already_set();
  }
  worker.join();
  return result.get();
}

}  // namespace nwalk::python
