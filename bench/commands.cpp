// Whole commands against their targets.
#include <fmt/format.h>

#include <fstream>
#include <nwalk/numbers.hpp>
#include <random>
#include <sstream>

#include "bench/measure.hpp"

namespace nwalk::bench {
namespace {

Measure run_nwalk(const std::string& line) {
  std::vector<std::string> command{NWALK_PROGRAM};
  std::istringstream words(line);
  for (std::string word; words >> word;)
    command.push_back(word == "LONG_WALK" ? scratch_file("walk") : word);
  return median_of([&] { return timed_process(command); });
}

/// `megabytes` is 0 where there is no target for memory.
void within(const std::string& line, double seconds, double megabytes = 0) {
  add_benchmark(line, [=] {
    const Measure m = run_nwalk(line);
    const std::string memory = megabytes > 0 ? fmt::format(", {:g} MB", megabytes) : "";
    return Outcome{m, fmt::format("{:.0f} MB; target {:g} s{}", m.megabytes, seconds, memory),
                   m.seconds <= seconds && (megabytes == 0 || m.megabytes < megabytes)};
  });
}

/// The peer is the floor for any exact series: one thread that only writes the terms in decimal.
void within_printing(const std::string& line, double times, double megabytes) {
  add_benchmark(line, [=] {
    const Measure m = run_nwalk(line);
    std::vector<Integer> terms;
    std::ifstream in(scratch_file("output"));
    for (std::string n, term; in >> n >> term;) terms.emplace_back(term);
    std::FILE* nowhere = std::fopen("/dev/null", "w");
    const double printing = median_of([&] {
                              return timed([&] {
                                for (const Integer& term : terms)
                                  mpz_out_str(nowhere, 10, term.get_mpz_t());
                              });
                            }).seconds;
    std::fclose(nowhere);
    return Outcome{m,
                   fmt::format("{:.0f} MB; {:.2f} times printing ({:.3f} s); target {:g} times",
                               m.megabytes, m.seconds / printing, printing, times),
                   m.seconds <= times * printing && m.megabytes < megabytes};
  });
}

/// It starts upwards and ends downwards, so that all three witnesses exist.
void write_long_walk() {
  const std::vector<std::string> steps{"{-1}",   "{0}",   "{1}",     "{-1,0}",
                                       "{-1,1}", "{0,1}", "{-1,0,1}"};
  std::mt19937 random(1);
  std::ofstream out(scratch_file("walk"));
  for (int n = 0; n < 1'000'000; ++n)
    out << steps[n < 20 ? 2 : n >= 999'980 ? 0 : random() % 7] << ',';
}

}  // namespace

void add_commands() {
  within_printing("series motzkin -n 10000 --format bfile", 2, 500);
  within_printing("series subsets(-2..2) -n 10000 --format bfile", 8, 500);
  within("series subsets(-3..3) -n 1000", 25);
  within("series {-500,501},{-499,503},{7},{-1,998} -n 12", 1);
  within("automaton subsets(-4..4)", 5, 1000);

  within("series motzkin --class excursions -n 5000", 2.5);
  within("series subsets(-2..2) --class meanders -n 5000", 2.5);
  within("series subsets(-2..2) --class excursions -n 200", 25, 2000);
  within("series {-1},{-1,1},{-2,1} --class excursions -n 2000 --mod 1000000007", 2.5);
  write_long_walk();
  within("walk --file LONG_WALK --format json", 2.5, 500);
  within("simulate dyck -n 10000 --runs 100000", 5);

  for (const char* steps : {"dyck", "motzkin"}) {
    for (const char* walk_class : {"bridges", "meanders", "excursions"}) {
      for (const std::string command :
           {"formula", "equation", "recurrence", "recurrence --ode", "asymptotics"}) {
        within(fmt::format("{} {} --class {}", command, steps, walk_class),
               command == "asymptotics" ? 1 : 0.5);
      }
    }
  }
  for (const char* line :
       {"equation {-1}:2,{1}:3,{-1,1}:5", "equation {-1}:2,{1}:3,{-1,1}:5 --class excursions",
        "equation {-2},{3} --class excursions", "equation {-2},{-1},{1},{2}",
        "equation {-1},{-1,1},{-2,1} --class excursions", "equation {-1,2},{1},{-1}",
        "equation {-1},{2},{-1,2}", "formula subsets(-2..2)", "recurrence subsets(-1..2)"}) {
    within(line, 30);
  }
  within("series motzkin -n 1000000 --last", 10);
  within("asymptotics subsets(-2..2)", 10);
}

}  // namespace nwalk::bench
