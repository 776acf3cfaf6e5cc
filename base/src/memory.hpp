// What the operating system says about the memory of this process.
#pragma once

#include <optional>
#include <string>

namespace nwalk {

// `root` is put before /proc and /sys, so that tests can lay out another system.

/// Where the present size cannot be read, the peak so far.
double resident_bytes(const std::string& root = "");

/// The least cap on the control group of this process and on the groups above it, in cgroup v1 or
/// v2.
std::optional<double> control_group_cap(const std::string& root = "");

/// The least of physical memory, the control group's cap, and half of what `ulimit -v` and
/// `ulimit -d` leave; down to a quarter where the threads would map most of that.
double obtainable_bytes();

/// What to do about a memory limit that is below the bytes that are needed. It is not enough to
/// raise a limit that the system caps.
std::string memory_advice(double needed);

/// Reads a positive size such as "500M", "2 GB" or "1GiB". A bare number is in MB.
std::optional<double> bytes_from(const std::string& text);

}  // namespace nwalk
