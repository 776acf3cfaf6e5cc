#include "cli/src/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <filesystem>

#include "base/src/fail.hpp"
#include "base/src/text.hpp"

namespace nwalk::cli {
namespace {

constexpr std::size_t buffer_bytes = 1 << 16;
constexpr std::chrono::milliseconds longest_hold(200);

std::atomic<const char*> pending_temporary = nullptr;
std::atomic<bool> written_to_stdout = false;

}  // namespace

bool is_standard_output(const std::string& path) {
  return path.empty() || path == "-" || path == "/dev/stdout";
}

void write_all(int descriptor, std::string_view text, const std::string& name) {
  while (!text.empty()) {
    const ssize_t written = ::write(descriptor, text.data(), text.size());
    if (written < 0 && errno == EPIPE) throw ClosedPipe();
    if (written < 0 && errno != EINTR) fail_to("write to", name);
    if (written > 0) text.remove_prefix(written);
  }
}

Output::Output(const std::string& path) {
  stream_.exceptions(std::ios::badbit);
  if (is_standard_output(path)) return;
  name_ = in_quotes(path);
  struct stat old {};
  const bool exists = stat(path.c_str(), &old) == 0;
  if (exists && !S_ISREG(old.st_mode)) {
    descriptor_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
    if (descriptor_ < 0) fail_to("write to", name_);
    return;
  }
  if (exists && access(path.c_str(), W_OK) != 0) fail_to("write to", name_);
  const std::filesystem::path target = exists ? std::filesystem::canonical(path).string() : path;
  target_ = target;
  temporary_ = target.parent_path() / ".nwalk-XXXXXX";
  descriptor_ = mkstemp(temporary_.data());
  if (descriptor_ < 0) fail_to("write to", name_);
  pending_temporary = temporary_.c_str();
  const mode_t mask = umask(0);
  umask(mask);
  fchmod(descriptor_, exists ? old.st_mode & 0777 : 0666 & ~mask);
}

Output::~Output() {
  discard();
  if (descriptor_ != 1) close(descriptor_);
}

void Output::commit() {
  sync();
  if (temporary_.empty()) return;
  if (fsync(descriptor_) != 0 || rename(temporary_.c_str(), target_.c_str()) != 0) {
    fail_to("write to", name_);
  }
  pending_temporary = nullptr;
}

void Output::discard() noexcept {
  if (const char* path = pending_temporary.exchange(nullptr)) unlink(path);
}

bool Output::has_written() noexcept { return written_to_stdout; }

std::streamsize Output::xsputn(const char* text, std::streamsize count) {
  buffer_.append(text, count);
  const bool slow = std::chrono::steady_clock::now() - flushed_ > longest_hold;
  if (buffer_.size() >= buffer_bytes || slow) sync();
  return count;
}

Output::int_type Output::overflow(int_type c) {
  if (c != traits_type::eof()) buffer_ += traits_type::to_char_type(c);
  return traits_type::not_eof(c);
}

int Output::sync() {
  if (descriptor_ == 1 && !written_to_stdout.exchange(true) && isatty(1) != 0 && isatty(2) != 0) {
    write_all(2, "\r\033[K", "standard error");  // over the progress line
  }
  write_all(descriptor_, buffer_, name_);
  buffer_.clear();
  flushed_ = std::chrono::steady_clock::now();
  return 0;
}

}  // namespace nwalk::cli
