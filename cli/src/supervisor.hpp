// Ends the process when a limit is passed inside GMP or FLINT, which cannot be interrupted, and
// shows progress.
#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <nwalk/budget.hpp>
#include <thread>

namespace nwalk::cli {

struct Failure {
  int exit_code = 1;
  std::string message;  ///< Empty if there is nothing to say.
};

/// Describes the exception that is being handled.
Failure current_failure();

/// Makes signals remove the temporary output, and a failed allocation an orderly end. `report` gets
/// the failure that ends the process from there or from a Supervisor.
void guard_process(std::function<void(const Failure&)> report);

class Supervisor {
 public:
  /// With the progress of a long wait, it shows the `advice` once.
  Supervisor(Budget budget, bool show_progress, std::string advice = "");
  Supervisor(const Supervisor&) = delete;
  Supervisor& operator=(const Supervisor&) = delete;
  ~Supervisor();

 private:
  void watch();
  void erase_progress();

  Budget budget_;
  bool show_progress_;
  std::string advice_;
  bool shown_ = false;
  std::mutex mutex_;
  std::condition_variable wake_;
  bool done_ = false;
  std::thread thread_;
};

}  // namespace nwalk::cli
