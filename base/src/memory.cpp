#include "base/src/memory.hpp"

#include <sys/resource.h>
#include <unistd.h>
#ifdef __APPLE__
#include <mach/mach.h>
#endif

#include <algorithm>
#include <cctype>
#include <cmath>
#include <cstdlib>
#include <fstream>

#include "base/src/integers.hpp"

namespace nwalk {
namespace {

/// The address space that glibc sets aside for the stack and the heap of a thread.
constexpr double mapped_bytes_per_thread = 72 << 20;

}  // namespace

double resident_bytes([[maybe_unused]] const std::string& root) {
#ifdef __APPLE__
  mach_task_basic_info_data_t info{};
  mach_msg_type_number_t count = MACH_TASK_BASIC_INFO_COUNT;
  task_info(mach_task_self(), MACH_TASK_BASIC_INFO, reinterpret_cast<task_info_t>(&info), &count);
  return real(info.resident_size);
#else
  if (double mapped = 0, pages = 0; std::ifstream(root + "/proc/self/statm") >> mapped >> pages) {
    return pages * real(sysconf(_SC_PAGESIZE));
  }
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return 1024 * real(usage.ru_maxrss);
#endif
}

std::optional<double> control_group_cap(const std::string& root) {
  // A line of this file is "0::PATH" in v2, and "N:CONTROLLERS:PATH" in v1.
  std::string v1_path;
  std::string v2_path;
  std::ifstream groups(root + "/proc/self/cgroup");
  for (std::string id, controllers, path; std::getline(groups, id, ':') &&
                                          std::getline(groups, controllers, ':') &&
                                          std::getline(groups, path);) {
    if (controllers.empty()) v2_path = path;
    if (("," + controllers + ",").find(",memory,") != std::string::npos) v1_path = path;
  }
  std::optional<double> least;
  // A container may see its own group at the top, so the folders that are missing are passed over.
  const auto read_upwards = [&](const char* mount, std::string path, const char* file) {
    for (path.insert(0, "/"); !path.empty(); path.resize(path.rfind('/'))) {
      double cap = 0;  // Without a cap, v2 has the word "max".
      if (std::ifstream(std::string(root).append(mount).append(path).append(file)) >> cap) {
        least = std::min(least.value_or(cap), cap);
      }
    }
  };
  read_upwards("/sys/fs/cgroup", v2_path, "/memory.max");
  read_upwards("/sys/fs/cgroup/memory", v1_path, "/memory.limit_in_bytes");
  return least;
}

namespace {

/// The least cap of the system, and what sets it.
std::pair<double, std::string_view> tightest_cap() {
  const double page = real(sysconf(_SC_PAGESIZE));
  std::pair least(real(sysconf(_SC_PHYS_PAGES)) * page, std::string_view("this machine"));
  double mapped = 0;
  double data = 0;
  double other = 0;
  std::ifstream("/proc/self/statm") >> mapped >> other >> other >> other >> other >> data;
  for (const auto& [resource, pages] :
       {std::pair(RLIMIT_AS, mapped), std::pair(RLIMIT_DATA, data)}) {
    if (rlimit cap{}; getrlimit(resource, &cap) == 0 && cap.rlim_cur != RLIM_INFINITY) {
      const double left = std::max(real(cap.rlim_cur) - pages * page, page);
      const double of_threads = mapped_bytes_per_thread * real(sysconf(_SC_NPROCESSORS_ONLN) + 1);
      // At most half, since much is mapped that is not resident.
      least = std::min(least, {std::clamp(left - of_threads, left / 4, left / 2),
                               resource == RLIMIT_AS ? "`ulimit -v`" : "`ulimit -d`"});
    }
  }
  const std::optional<double> group = control_group_cap();
  return group ? std::min(least, {*group, "the control group"}) : least;
}

}  // namespace

double obtainable_bytes() { return tightest_cap().first; }

std::string memory_advice(double needed) {
  const auto [bytes, source] = tightest_cap();
  if (needed < bytes) return "raise it with --memory-limit";
  return std::string(source) + " leaves too little, so a higher --memory-limit would not help";
}

std::optional<double> bytes_from(const std::string& text) {
  char* end = nullptr;
  const double value = std::strtod(text.c_str(), &end);
  std::string unit = end;
  std::erase(unit, ' ');
  for (char& c : unit) c = static_cast<char>(std::toupper(static_cast<unsigned char>(c)));
  if (unit.empty()) unit = "M";
  const std::size_t order = std::string_view("BKMGT").find(unit[0]);
  const std::string rest = unit.substr(1);
  if (!std::isfinite(value) || value <= 0 || order == std::string_view::npos ||
      !(rest.empty() || rest == "B" || rest == "IB")) {
    return std::nullopt;
  }
  return value * std::pow(rest == "IB" ? 1024 : 1000, order);
}

}  // namespace nwalk
