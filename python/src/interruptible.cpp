#include "python/src/interruptible.hpp"

#include "base/src/fail.hpp"

namespace nwalk::python {

void supervise(std::thread worker, const std::future<void>& done, const Budget& budget) {
  using namespace std::chrono_literals;
  constexpr int ticks_of_grace = 15;  // for the work to notice a limit by itself
  const auto ends_within = [&](auto time) {
    const pybind11::gil_scoped_release release;
    return done.wait_for(time) == std::future_status::ready;
  };
  for (int overdue = 0; !ends_within(20ms);) {
    const std::string limit = limit_hit_by([&] { budget.check(); });
    overdue = limit.empty() ? 0 : overdue + 1;
    const bool signalled = PyErr_CheckSignals() != 0;
    if (!signalled && overdue <= ticks_of_grace) continue;
    budget.cancel();
    ends_within(200ms) ? worker.join() : worker.detach();
    if (signalled) throw pybind11::error_already_set();
    fail_limit("{}", limit);
  }
  worker.join();
  for (const std::string& note : budget.notes())
    pybind11::module_::import("nwalk._messages").attr("warn")(note);
}

}  // namespace nwalk::python
