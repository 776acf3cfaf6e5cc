// Frobenius numbers beside plain round robin, and 4ti2 with Frobby.
#include <fmt/format.h>

#include <algorithm>
#include <fstream>
#include <limits>
#include <map>
#include <numeric>
#include <nwalk/semigroup.hpp>
#include <sstream>

#include "bench/measure.hpp"

namespace nwalk::bench {
namespace {

constexpr double never = std::numeric_limits<double>::infinity();
const std::string frobby_seconds = "10";

/// Boecker and Liptak's algorithm as they give it, on one thread.
long round_robin(const std::vector<Integer>& generators) {
  const long size = generators[0].get_si();
  std::vector<long> least(size, std::numeric_limits<long>::max() / 2);
  least[0] = 0;
  for (auto g = generators.begin() + 1; g != generators.end(); ++g) {
    const long step = g->get_si();
    const long turn = step % size;
    const long cycles = std::gcd(size, step);
    for (long cycle = 0; cycle < cycles; ++cycle) {
      long at = cycle;
      for (long r = cycle; cycle > 0 && r < size; r += cycles) at = least[r] < least[at] ? r : at;
      for (long left = size / cycles - 1, sum = least[at]; left > 0; --left) {
        at += at + turn < size ? turn : turn - size;
        least[at] = sum = std::min(least[at], sum + step);
      }
    }
  }
  return std::ranges::max(least) - size;
}

std::string printed() {
  std::string word;
  std::ifstream(scratch_file("output")) >> word;
  return word;
}

Outcome compare(const std::string& name, const std::vector<Integer>& generators,
                const Integer& expected) {
  bool right = true;
  const Budget budget;  // Making one reads the limits of the machine, which is start-up.
  Measure ours = median_of(
      [&] { return timed([&] { right &= Semigroup(generators).frobenius(budget) == expected; }); });
  const auto as_process = [&](std::vector<std::string> command) {
    for (const Integer& g : generators) command.push_back(g.get_str());
    const Measure m = median_of([&] { return timed_process(command); });
    right &= !m.succeeded || printed() == expected.get_str();
    return m;
  };
  const Measure whole = as_process({NWALK_PROGRAM, "frobenius"});
  ours.megabytes = whole.megabytes;
  const double by_table =
      generators[0] > 1e9 ? never
                          : median_of([&] {
                              return timed([&] { right &= round_robin(generators) == expected; });
                            }).seconds;
  const Measure frobby = as_process({"timeout", frobby_seconds, NWALK_SOURCE "/bench/frobby.sh"});

  const std::map<std::string, double> factors{{"k10_d7", 50}, {"k100_d6", 50}, {"k1000_d6", 200}};
  const double factor = factors.contains(name) ? factors.at(name) : 1;
  const double frobby_factor = name == "k8_d10" || name == "k6_d12" ? 10 : 1;
  const std::string table_text =
      by_table == never
          ? "too large"
          : fmt::format("{:.3g} ms, {:.3g} times", by_table * 1e3, by_table / ours.seconds);
  const std::string frobby_text = frobby.succeeded
                                      ? fmt::format("{:.4g} ms, {:.3g} times", frobby.seconds * 1e3,
                                                    frobby.seconds / ours.seconds)
                                      : "no answer in " + frobby_seconds + " s";
  return {ours,
          fmt::format("as a process {:.3g} ms, {:.0f} MB; round robin {} (target {:g}); 4ti2 + "
                      "Frobby {} (target {:g})",
                      whole.seconds * 1e3, ours.megabytes, table_text, factor, frobby_text,
                      frobby_factor),
          right && factor * ours.seconds <= by_table &&
              frobby_factor * ours.seconds <= frobby.seconds && ours.megabytes < 400};
}

}  // namespace

void add_frobenius() {
  std::ifstream rows(NWALK_SOURCE "/tests/data/frobenius_bench.tsv");
  std::string line;
  for (std::getline(rows, line); std::getline(rows, line);) {
    std::istringstream fields(line);
    std::string name;
    std::string generators;
    std::string answer;
    for (std::string* field : {&name, &generators, &answer}) std::getline(fields, *field, '\t');
    add_benchmark("frobenius " + name,
                  [=] { return compare(name, parse_generators(generators), Integer(answer)); });
  }
}

}  // namespace nwalk::bench
