#include "base/src/parallel.hpp"

#include <atomic>
#include <chrono>
#include <thread>

#include "base/src/fail.hpp"
#include "tests/catch.hpp"
#include "tests/plain.hpp"

namespace nwalk {
namespace {

TEST_CASE("an inner loop that is cut short does not return", "[parallel]") {
  constexpr long count = 40;
  const auto pause = [](long milliseconds) {
    std::this_thread::sleep_for(std::chrono::milliseconds(milliseconds));
  };
  std::atomic<bool> returned_early = false;
  const auto outer = [&](long task) {
    if (task == 1) {
      pause(10);
      fail_limit("the first failure");
    }
    std::atomic<long> done = 0;
    parallel_for(count, [&](long /*i*/) {
      pause(2);
      ++done;
    });
    returned_early = done < count;
  };
  CHECK(plain::refuses(Error::Kind::limit, "the first failure", [&] { parallel_for(2, outer); }));
  CHECK(!returned_early);
}

}  // namespace
}  // namespace nwalk
