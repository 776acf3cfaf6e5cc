#include "base/src/memory.hpp"

#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <map>
#include <vector>

#include "tests/catch.hpp"

namespace nwalk {
namespace {

/// The cap on a system that has just these files.
std::optional<double> cap_with(const std::map<std::string, std::string>& files) {
  namespace fs = std::filesystem;
  const fs::path root = fs::temp_directory_path() / ("nwalk-cgroup-" + std::to_string(getpid()));
  for (const auto& [name, text] : files) {
    fs::create_directories((root / name).parent_path());
    std::ofstream(root / name) << text << '\n';
  }
  const std::optional<double> cap = control_group_cap(root.string());
  fs::remove_all(root);
  return cap;
}

TEST_CASE("the tightest of the nested control groups counts", "[memory]") {
  CHECK(cap_with({{"proc/self/cgroup", "0::/user.slice/job.scope/step"},
                  {"sys/fs/cgroup/user.slice/memory.max", "9000"},
                  {"sys/fs/cgroup/user.slice/job.scope/memory.max", "4000"},
                  {"sys/fs/cgroup/user.slice/job.scope/step/memory.max", "max"},
                  {"sys/fs/cgroup/other.slice/memory.max", "1"}}) == 4000);
  CHECK(cap_with({{"proc/self/cgroup", "5:cpu,cpuacct:/x\n4:memory:/slurm/job_7\n0::/"},
                  {"sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712"},
                  {"sys/fs/cgroup/memory/x/memory.limit_in_bytes", "1"},
                  {"sys/fs/cgroup/memory/slurm/job_7/memory.limit_in_bytes", "2000"}}) == 2000);
}

TEST_CASE("a container's own group is at the top, with or without /proc", "[memory]") {
  CHECK(cap_with({{"proc/self/cgroup", "4:memory:/docker/abc"},
                  {"sys/fs/cgroup/memory/memory.limit_in_bytes", "3000"}}) == 3000);
  CHECK(cap_with({{"sys/fs/cgroup/memory.max", "5000"}}) == 5000);
  CHECK(!cap_with({{"sys/fs/cgroup/memory.max", "max"}}));
}

TEST_CASE("memory is measured without /proc", "[memory]") {
  constexpr std::size_t bytes = 300'000'000;
  std::vector<char> block(bytes);
  for (std::size_t i = 0; i < bytes; i += 4096) static_cast<volatile char&>(block[i]) = 1;
  CHECK(resident_bytes("/nonexistent") >= bytes);
}

}  // namespace
}  // namespace nwalk
