// Timing, for the benchmarks.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace nwalk::bench {

struct Measure {
  double seconds = 0;
  double megabytes = 0;  ///< The peak, for a process.
  bool succeeded = true;
};

/// The median of three runs, or one run if it takes more than five seconds.
Measure median_of(const std::function<Measure()>& run);
/// Work of less than a millisecond is repeated for that long.
Measure timed(const std::function<void()>& work);

/// Runs a program from the PATH, with its output going to scratch_file("output").
Measure timed_process(const std::vector<std::string>& command);

/// In a folder that is removed at exit.
std::string scratch_file(const std::string& name);

/// What a job found: its time, a remark, and whether it met its targets.
struct Outcome {
  Measure measure;
  std::string remark;
  bool met = false;
};

void add_benchmark(const std::string& name, const std::function<Outcome()>& job);

void add_commands();
void add_frobenius();
void add_networks();

}  // namespace nwalk::bench
