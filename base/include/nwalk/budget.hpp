// Limits, cancellation and progress for one computation.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace nwalk {

/// What one computation may use. Going past a limit throws Error::Kind::limit.
struct Limits {
  /// States of an automaton, or distinct reachable sets in a table.
  long max_states = 2'000'000;
  /// The bound on the degree of a minimal polynomial. With 0, the estimated time and memory decide.
  long max_degree = 0;
  /// The order of a recurrence or differential equation found by elimination.
  long max_order = 64;
  /// Growth of the process's resident memory. 0 stands for three quarters of what it can get.
  double memory_bytes = 0;
  /// Wall-clock time.
  double seconds = 3600;
  /// 0 stands for all cores. The cap holds for the whole process while the Budget lives.
  int threads = 0;
};

/// A running account of Limits. The clock starts at construction. Copies share one account, and
/// every member may be called from any thread.
class Budget {
 public:
  struct Progress {
    std::string stage;
    double fraction = 0;  ///< In [0, 1], or negative where the end is not known.
    /// When the work is expected to end, in seconds from its start; 0 if that is not known.
    double expected_seconds = 0;
  };

  Budget();
  explicit Budget(const Limits& limits);

  const Limits& limits() const;
  double elapsed_seconds() const;

  /// A budget for an optional part: it ends after `seconds`, or with this one.
  Budget within(double seconds) const;

  /// Makes the computation throw Error::Kind::cancelled at its next check.
  void cancel() const;

  /// Throws if cancelled, out of time or out of memory. Costs a read of the clock.
  void check() const;
  /// Refuses, before the work starts, what would need about this much memory.
  void require_memory(double bytes, std::string_view purpose) const;
  /// Refuses, before the work starts, what would take at least this long.
  void require_seconds(double seconds, std::string_view purpose) const;
  void require_states(long states) const;

  /// Records how far the work is, then check()s.
  void report(std::string_view stage, double fraction = -1) const;
  /// Records that the work will take about this much longer. A part that has a time of its own is
  /// not the whole work, so what it expects is ignored.
  void expect(double seconds) const;
  Progress progress() const;

  /// Remarks on an answer that is valid, but may not be what was meant.
  void add_note(const std::string& note) const;
  std::vector<std::string> notes() const;

 private:
  struct Account;
  std::shared_ptr<Account> account_;
  double deadline_;
};

}  // namespace nwalk
