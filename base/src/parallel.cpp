#include "base/src/parallel.hpp"

#include <tbb/blocked_range.h>
#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <algorithm>
#include <nwalk/error.hpp>

namespace nwalk {
namespace {

/// When another task of an outer loop throws, TBB cuts the inner loops short and lets them return.
/// Their results must not be used. The outer loop rethrows the first exception, not this one.
void stop_if(bool cut_short) {
  if (cut_short) throw Error(Error::Kind::cancelled, "cancelled");
}

}  // namespace

void parallel_for(long count, const std::function<void(long)>& body) {
  if (count <= 1 || thread_count() == 1) {
    for (long i = 0; i < count; ++i) body(i);
    return;
  }
  tbb::task_group_context context;
  tbb::parallel_for(0L, count, body, tbb::simple_partitioner(), context);
  stop_if(context.is_group_execution_cancelled());
}

void parallel_ranges(long count, long grain, const std::function<void(long, long)>& body) {
  if (count <= grain || thread_count() == 1) {
    body(0, count);
    return;
  }
  tbb::task_group_context context;
  tbb::parallel_for(
      tbb::blocked_range<long>(0, count, std::max(grain, 1L)),
      [&](const tbb::blocked_range<long>& r) { body(r.begin(), r.end()); }, context);
  stop_if(context.is_group_execution_cancelled());
}

void alongside(const std::function<void()>& aside, const std::function<void()>& here) {
  tbb::task_group group;
  group.run(aside);
  try {
    here();
  } catch (...) {
    group.wait();
    throw;
  }
  stop_if(group.wait() == tbb::canceled);
}

int thread_count() {
  const auto cap = tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism);
  return std::min(static_cast<int>(cap), tbb::this_task_arena::max_concurrency());
}

}  // namespace nwalk
