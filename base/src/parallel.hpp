// Loops on all cores. TBB stays behind this header because its own are slow to compile.
#pragma once

#include <functional>

namespace nwalk {

/// Calls body(i) for 0 <= i < count, in any order. An exception stops the loop and is rethrown.
void parallel_for(long count, const std::function<void(long)>& body);

/// The same on ranges [begin, end) of at least about `grain` indices, for cheap bodies.
void parallel_ranges(long count, long grain, const std::function<void(long, long)>& body);

/// Runs `here` on this thread, and `aside` meanwhile if another is free.
void alongside(const std::function<void()>& aside, const std::function<void()>& here);

/// The number of threads that the loops may use now.
int thread_count();

/// Whether vector registers have 64 bytes. Code on explicit vectors that are wider than the
/// registers goes through memory, and is several times slower.
inline bool has_wide_vectors() {
#if defined(__x86_64__) && defined(__gnu_linux__)
  return __builtin_cpu_supports("avx512f") != 0;
#else
  return false;
#endif
}

}  // namespace nwalk

/// Compiles a function once for each vector instruction set; the loader picks the best.
#if defined(__x86_64__) && defined(__gnu_linux__) && !defined(__SANITIZE_THREAD__)
#define NWALK_VECTORIZED __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define NWALK_VECTORIZED
#endif
