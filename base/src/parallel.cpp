#include "base/src/parallel.hpp"

#include <tbb/blocked_range.h>
#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <nwalk/error.hpp>

#include "base/src/standing.hpp"

namespace nwalk {
namespace {

/// Some tasks, of which the first to throw stops the rest. The exception does not pass through TBB,
/// which may be built for another standard library.
class Tasks {
 public:
  template <class Work>
  void run(const Work& work) noexcept {
    try {
      const Standing standing(budget_);
      work();
    } catch (...) {
      if (!has_failed_.exchange(true)) failure_ = std::current_exception();
      context.cancel_group_execution();
    }
  }

  /// When a task of an outer loop fails, TBB cuts the inner loops short and lets them return. Their
  /// results must not be used. The outer loop has its own first exception by then.
  void finish(bool cut_short) const {
    if (failure_) std::rethrow_exception(failure_);
    if (cut_short) throw Error(Error::Kind::cancelled, "cancelled");
  }

  tbb::task_group_context context;

 private:
  const Budget* budget_ = Standing::budget();
  std::atomic<bool> has_failed_ = false;
  std::exception_ptr failure_;
};

}  // namespace

void parallel_for(long count, const std::function<void(long)>& body) {
  if (count <= 1 || thread_count() == 1) {
    for (long i = 0; i < count; ++i) body(i);
    return;
  }
  Tasks tasks;
  tbb::parallel_for(
      0L, count, [&](long i) { tasks.run([&] { body(i); }); }, tbb::simple_partitioner(),
      tasks.context);
  tasks.finish(tasks.context.is_group_execution_cancelled());
}

void parallel_ranges(long count, long grain, const std::function<void(long, long)>& body) {
  if (count <= grain || thread_count() == 1) {
    body(0, count);
    return;
  }
  using Range = tbb::blocked_range<long>;
  Tasks tasks;
  tbb::parallel_for(
      Range(0, count, std::max(grain, 1L)),
      [&](const Range& r) { tasks.run([&] { body(r.begin(), r.end()); }); }, tasks.context);
  tasks.finish(tasks.context.is_group_execution_cancelled());
}

void alongside(const std::function<void()>& aside, const std::function<void()>& here) {
  Tasks tasks;
  tbb::task_group group;
  group.run([&] { tasks.run(aside); });
  tasks.run(here);
  tasks.finish(group.wait() == tbb::canceled);
}

int thread_count() {
  const auto cap = tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism);
  return std::min(static_cast<int>(cap), tbb::this_task_arena::max_concurrency());
}

}  // namespace nwalk
