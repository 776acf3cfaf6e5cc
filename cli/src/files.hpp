// Writing the output without ever spoiling a good file.
#pragma once

#include <chrono>
#include <ostream>
#include <string>
#include <vector>

#include "base/src/read_file.hpp"

namespace nwalk::cli {

/// Thrown when the reader of a pipe has gone, which needs no message.
struct ClosedPipe {};

bool is_standard_output(const std::string& path);

/// Writes all of the text to a descriptor, or throws.
void write_all(int descriptor, std::string_view text, const std::string& name);

/// Standard output for the path "" or "-". A regular file is written under a temporary name and
/// takes its own at commit(). A failed write throws.
class Output : private std::streambuf {
 public:
  explicit Output(const std::string& path);
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;
  ~Output() override;

  std::ostream& stream() { return stream_; }
  void commit();

  /// Removes the temporary file, if there is one. Safe in a signal handler.
  static void discard() noexcept;

  /// Whether anything has gone to standard output.
  static bool has_written() noexcept;

 private:
  std::streamsize xsputn(const char* text, std::streamsize count) override;
  int_type overflow(int_type c) override;
  int sync() override;

  std::string name_ = "standard output";
  std::string target_;
  std::string temporary_;
  int descriptor_ = 1;
  std::string buffer_;
  std::chrono::steady_clock::time_point flushed_ = std::chrono::steady_clock::now();
  std::ostream stream_{this};
};

}  // namespace nwalk::cli
