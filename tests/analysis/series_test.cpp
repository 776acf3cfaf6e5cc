// The memory of a list of terms.
#include <atomic>
#include <cstdlib>
#include <nwalk/series.hpp>

#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "tests/catch.hpp"

namespace nwalk {
namespace {

/// While it lives, it counts the bytes that GMP holds.
class GmpMeter {
 public:
  GmpMeter() {
    held = peak = 0;
    mp_set_memory_functions([](std::size_t bytes) { return resize(nullptr, 0, bytes); }, resize,
                            [](void* block, std::size_t bytes) {
                              held -= static_cast<long>(bytes);
                              std::free(block);
                            });
  }
  GmpMeter(const GmpMeter&) = delete;
  GmpMeter& operator=(const GmpMeter&) = delete;
  ~GmpMeter() { mp_set_memory_functions(nullptr, nullptr, nullptr); }

  static inline std::atomic<long> held;
  static inline std::atomic<long> peak;

 private:
  static void* resize(void* block, std::size_t before, std::size_t after) {
    const long now = held += static_cast<long>(after) - static_cast<long>(before);
    for (long seen = peak; seen < now && !peak.compare_exchange_weak(seen, now);) {
    }
    return std::realloc(block, after);
  }
};

const SeriesOptions of_all_walks{.walk_class = WalkClass::walks};

TEST_CASE("a list of terms is never held twice", "[series]") {
  const StepSet steps = parse_steps("{0}:2^10");
  const GmpMeter meter;
  const std::vector<Rational> terms = series(steps, 4100, of_all_walks);
  CHECK(terms.back() == Rational(Integer(1) << 41000));
  CHECK(GmpMeter::peak < GmpMeter::held * 3 / 2);
}

// The limit is on resident memory, of which ASan keeps 100 MB for itself here.
#ifndef __SANITIZE_ADDRESS__
TEST_CASE("long terms come in blocks that fit the memory limit", "[series]") {
  const long limit = 32'000'000;
  for (const char* text : {"{-1}:2^3000 {1}", "{0}:2^3000", "{0}:1/2^3000"}) {
    const StepSet steps = parse_steps(text);
    const GmpMeter meter;
    Rational last;
    const auto keep = [&](long /*length*/, const Rational& term) { last = term; };
    for_each_term(steps, 300, of_all_walks, keep, Budget({.memory_bytes = limit}));
    CHECK(GmpMeter::peak < limit / 4);
    CHECK(last == term(steps, 300, of_all_walks));
  }
}
#endif

TEST_CASE("a list of terms that will not fit is refused by its first terms", "[series]") {
  const Limits limits{.memory_bytes = 2e8};
  const GmpMeter meter;
  const auto refusal = [&](const char* steps, long length) {
    return limit_hit_by([&] { series(parse_steps(steps), length, {}, Budget(limits)); });
  };
  CHECK(refusal("{0}:3^100", 100'000).starts_with("the list of terms would need"));
  CHECK(refusal("{0}", 10'000'000).starts_with("the list of terms would need"));
  CHECK(GmpMeter::peak < 20'000'000);
  // Here the long terms end.
  const SeriesOptions falling{.walk_class = WalkClass::meanders, .heights = {.start = 300}};
  const std::vector<Rational> terms =
      series(parse_steps("{-1}:2^800"), 20'000, falling, Budget(limits));
  CHECK(terms[300] == Rational(Integer(1) << 240'000));
  CHECK(terms[301] == 0);
}

}  // namespace
TEST_CASE("fractions are in lowest terms, however much cancels", "[series]") {
  plain::Random random(231);
  for (int round = 0; round < 12; ++round) {
    const StepSet set =
        round == 0 ? parse_steps("{-1}:1/3 {1}:1/7 {-1,1}:2/11 {0}") : random.set(-1, 1);
    std::vector<Step> whole = set.steps();
    Integer common = 1;
    for (const Step& step : whole) common = lcm(common, step.weight.get_den());
    for (Step& step : whole) step.weight *= common;
    const SeriesOptions options{static_cast<WalkClass>(round % 3), 1 + round % 2};
    std::vector<Rational> terms = series(StepSet(whole), 300, options);
    for (long k = 0; k < std::ssize(terms); ++k) terms[k] /= power(common, k * options.stride);
    CHECK(series(set, 300, options) == terms);
  }
}

}  // namespace nwalk
