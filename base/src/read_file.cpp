#include "base/src/read_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstring>
#include <memory>

#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/standing.hpp"
#include "base/src/text.hpp"

namespace nwalk {

void fail_to(std::string_view verb, const std::string& name) {
  fail_io("cannot {} {}: {}", verb, name, std::strerror(errno));
}

std::string read_file(const std::string& path, long max_megabytes) {
  const std::string name = path == "-" ? "standard input" : in_quotes(path);
  const int descriptor = path == "-" ? dup(0) : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) fail_to("read", name);
  const std::unique_ptr<const int, void (*)(const int*)> closer(&descriptor,
                                                                [](const int* d) { close(*d); });
  const auto admit = [&](long bytes) {
    if (bytes > max_megabytes * 1'000'000)
      fail_limit("{} is past the limit of {} MB", name, max_megabytes);
  };
  std::string text;
  if (struct stat file{}; fstat(descriptor, &file) == 0 && S_ISREG(file.st_mode)) {
    admit(file.st_size);
    about_to_take(real(file.st_size), name);
    text.reserve(file.st_size);
  }
  std::vector<char> block(1 << 16);
  while (const ssize_t got = read(descriptor, block.data(), block.size())) {
    if (got < 0 && errno != EINTR) fail_to("read", name);
    if (got < 0) continue;
    admit(std::ssize(text) + got);
    about_to_take(real(got), name);
    text.append(block.data(), got);
  }
  return text;
}

}  // namespace nwalk
