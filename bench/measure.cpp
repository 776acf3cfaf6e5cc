#include "bench/measure.hpp"

#include <benchmark/benchmark.h>
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <fstream>

namespace nwalk::bench {
namespace {

int missed_targets = 0;

struct Scratch {
  std::string path = std::filesystem::temp_directory_path() / "nwalk-bench-XXXXXX";

  Scratch() {
    if (mkdtemp(path.data()) == nullptr) std::abort();
  }
  ~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(path, ignored);
  }
};

}  // namespace

std::string scratch_file(const std::string& name) {
  static const Scratch scratch;
  return scratch.path + "/" + name;
}

Measure median_of(const std::function<Measure()>& run) {
  std::vector<Measure> all{run()};
  while (all.size() < 3 && all[0].seconds < 5) all.push_back(run());
  std::ranges::sort(all, {}, &Measure::seconds);
  return all[all.size() / 2];
}

Measure timed(const std::function<void()>& work) {
  const auto start = std::chrono::steady_clock::now();
  double seconds = 0;
  double runs = 0;
  for (; seconds < 1e-3; ++runs) {
    work();
    seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  }
  return {seconds / runs};
}

// GNU time measures the peak memory: a child of this process would start with this one's.
Measure timed_process(const std::vector<std::string>& command) {
  std::vector<std::string> words{"time", "--quiet", "--format=%M",
                                 "--output=" + scratch_file("peak")};
  words.insert(words.end(), command.begin(), command.end());
  std::vector<char*> arguments(words.size() + 1);
  std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, 1, scratch_file("output").c_str(),
                                   O_WRONLY | O_CREAT | O_TRUNC, 0600);
  std::filesystem::remove(scratch_file("output"));
  int status = 1;
  Measure measure = timed([&] {
    pid_t child = 0;
    if (posix_spawnp(&child, "time", &actions, nullptr, arguments.data(), environ) == 0)
      waitpid(child, &status, 0);
  });
  posix_spawn_file_actions_destroy(&actions);
  std::ifstream(scratch_file("peak")) >> measure.megabytes;
  measure.megabytes *= 1.024e-3;
  measure.succeeded = status == 0;
  return measure;
}

void add_benchmark(const std::string& name, const std::function<Outcome()>& job) {
  const auto run = [job](benchmark::State& state) {
    while (state.KeepRunning()) {
      const Outcome outcome = job();
      const bool met = outcome.met && outcome.measure.succeeded;
      missed_targets += met ? 0 : 1;
      state.SetIterationTime(outcome.measure.seconds);
      state.SetLabel(outcome.remark + (met ? ": met" : ": MISSED"));
    }
  };
  benchmark::RegisterBenchmark(name.c_str(), run)
      ->UseManualTime()
      ->Iterations(1)
      ->Unit(benchmark::kMillisecond);
}

}  // namespace nwalk::bench

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  nwalk::bench::add_commands();
  nwalk::bench::add_frobenius();
  nwalk::bench::add_networks();
  benchmark::RunSpecifiedBenchmarks();
  return nwalk::bench::missed_targets == 0 ? 0 : 1;
}
