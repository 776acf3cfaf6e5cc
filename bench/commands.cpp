// Whole commands against their targets.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <fstream>
#include <nwalk/numbers.hpp>
#include <random>
#include <set>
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

void refused_within(const std::string& line, double seconds) {
  add_benchmark(line, [=] {
    Measure m = run_nwalk(line);
    m.succeeded = !m.succeeded;
    return Outcome{m, fmt::format("refused; target {:g} s", seconds), m.seconds <= seconds};
  });
}

/// Beside another job.
void beside(const std::string& line, const std::string& other, double times) {
  add_benchmark(line, [=] {
    const Measure m = run_nwalk(line);
    const double seconds = run_nwalk(other).seconds;
    return Outcome{m,
                   fmt::format("{:.2f} times {} ({:.2f} s); target {:g} times", m.seconds / seconds,
                               other, seconds, times),
                   m.seconds <= times * seconds};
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

/// Beside the table of reachable sets, at a length that this can reach.
void beside_stepping(const std::string& line, long length, long stepped_length, double seconds) {
  add_benchmark(fmt::format("{} -n {}", line, length), [=] {
    const Measure m = run_nwalk(fmt::format("{} -n {}", line, length));
    const auto shorter = [&](const char* method) {
      return run_nwalk(fmt::format("{} -n {} --method {}", line, stepped_length, method)).seconds;
    };
    return Outcome{
        m,
        fmt::format("{:.0f} MB; target {:g} s, 1000 MB; at length {}: {:.3f} s, stepping {:.2f} s",
                    m.megabytes, seconds, stepped_length, shorter("kernel"), shorter("stepping")),
        m.seconds <= seconds && m.megabytes < 1000};
  });
}

/// Beside the same job with the start and the end at 0. The time is that of the slowest heights.
void beside_height_zero(const std::string& line, double times) {
  add_benchmark(line + " at heights", [=] {
    const double at_zero = run_nwalk(line).seconds;
    const bool has_end = line.find("meanders") == std::string::npos;
    Measure slowest;
    for (const auto& [start, end] : {std::pair{10, 0}, {0, 10}, {10, 10}, {3, 7}}) {
      if (!has_end && end == 10) continue;
      const std::string ending = has_end ? fmt::format("--end {}", end) : "";
      const Measure m = run_nwalk(fmt::format("{} --start {} {}", line, start, ending));
      if (m.seconds > slowest.seconds || !m.succeeded) slowest = m;
    }
    return Outcome{slowest,
                   fmt::format("{:.2f} times the cost at 0 ({:.3f} s); target {:g} times",
                               slowest.seconds / at_zero, at_zero, times),
                   slowest.seconds <= times * at_zero};
  });
}

/// Two to four N-steps, each of one to three jumps of size at most `reach`.
std::string random_steps(std::mt19937& random, int reach) {
  std::set<std::set<int>> steps;
  for (const std::size_t size = 2 + random() % 3; steps.size() < size;) {
    std::set<int> step;
    for (const std::size_t jumps = 1 + random() % 3; step.size() < jumps;) {
      step.insert(static_cast<int>(random() % (2 * reach + 1)) - reach);
    }
    steps.insert(step);
  }
  return fmt::format("{}", steps);
}

/// Classical steps of both signs, and a forbidden word of two to four of them.
std::string random_forbidden_word(std::mt19937& random, int reach) {
  std::vector<int> jumps;
  while (jumps.empty() || jumps.front() >= 0 || jumps.back() <= 0) {
    jumps.clear();
    for (int jump = -reach; jump <= reach; ++jump) {
      if (random() % 4 != 0) jumps.push_back(jump);
    }
  }
  std::string word;
  for (std::size_t left = 2 + random() % 3; left > 0; --left)
    word += fmt::format("{{{}}}", jumps[random() % jumps.size()]);
  return fmt::format("classical({}) --avoid {}", fmt::join(jumps, ","), word);
}

/// Of `count` seeded sets, at least `wanted` must get a proved answer within `seconds`. The time is
/// the slowest.
void on_random_sets(const std::string& command, int reach, int count, int wanted, double seconds,
                    std::string (*draw)(std::mt19937&, int) = random_steps) {
  add_benchmark(
      fmt::format("{} on {} random sets in -{}..{}{}", command, count, reach, reach,
                  draw == random_steps ? "" : " with a forbidden word"),
      [=] {
        std::mt19937 random(1);
        Measure slowest;
        int proved = 0;
        for (int i = 0; i < count; ++i) {
          const Measure m = run_nwalk(
              fmt::format("{} {} --time-limit {}", command, draw(random, reach), seconds));
          std::ostringstream printed;
          printed << std::ifstream(scratch_file("output")).rdbuf();
          proved += m.seconds <= seconds && printed.str().ends_with("status: proved\n") ? 1 : 0;
          if (m.succeeded && m.seconds > slowest.seconds) slowest = m;
        }
        return Outcome{slowest,
                       fmt::format("{} proved; target {} in {:g} s each", proved, wanted, seconds),
                       proved >= wanted};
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

void add_rules() {
  const std::string motzkin = "U={1},D={-1},H={0} --class excursions";
  for (const std::string& question :
       std::vector<std::string>{motzkin + " --avoid UD", motzkin + " --avoid HH",
                                motzkin + " --match [DH]*U([DH]*U[DH]*U)*[DH]*",
                                "U={1},D={-1} --class excursions --avoid UDDU --stride 2",
                                "U={1},D={-1} --avoid UDU|DUD --stride 2",
                                "N={1},A={1},D={-1} --class excursions --avoid AA --stride 2",
                                "plane((2,1),(1,2),(1,-1)) --class excursions --stride 3"}) {
    for (const char* command : {"equation", "recurrence", "asymptotics"})
      within(fmt::format("{} {}", command, question), 1);
    const int stride = question.find("--stride") == std::string::npos ? 1 : question.back() - '0';
    within_printing(fmt::format("series {} -n {} --format bfile", question, 10000 * stride), 3,
                    500);
  }
  within("equation U={1},D={-1} --class excursions --weigh UDU:q", 1);
  for (const char* walk_class : {"bridges", "meanders", "excursions"})
    within(fmt::format("equation U={{1}},D={{-1}},B={{-1,1}} --avoid BB --class {}", walk_class),
           10);
  on_random_sets("equation --class excursions", 2, 100, 95, 10, random_forbidden_word);
}

}  // namespace

void add_commands() {
  add_rules();
  within_printing("series motzkin -n 10000 --format bfile", 2, 500);
  within_printing("series subsets(-2..2) -n 10000 --format bfile", 8, 500);
  within("series subsets(-3..3) -n 1000", 25);
  within("series subsets(-4..4) -n 50", 5);
  within("series subsets(-4..4) -n 1000", 30, 2000);
  within("series subsets(-3..3) -n 10000", 10);
  beside("series {-1}:1/3,{1}:1/7,{-1,1}:2/11,{0}:1 -n 10000",
         "series {-1}:77,{1}:33,{-1,1}:42,{0}:231 -n 10000", 2);
  within("series motzkin -n 10^6 --mod 8", 10);
  within("series motzkin --class excursions -n 10^6 --mod 8", 10);
  within("series subsets(-2..2) -n 10^6 --mod 3", 10);
  within("series subsets(-2..2) --class meanders -n 10^6 --mod 2", 10);
  refused_within("series dyck -n 100000 --by-range", 1);
  within("series {-500,501},{-499,503},{7},{-1,998} -n 12", 1);
  within("automaton subsets(-4..4)", 5, 1000);

  within("series motzkin --class excursions -n 5000", 2.5);
  within("series subsets(-2..2) --class meanders -n 5000", 2.5);
  within("series subsets(-2..2) --class excursions -n 200", 25, 2000);
  within("series {-1},{-1,1},{-2,1} --class excursions -n 2000 --mod 1000000007", 2.5);
  beside_stepping("series {-2},{1},{-1,2} --class excursions", 2000, 500, 2.5);
  beside_stepping("series {-2},{1},{-1,2} --class excursions --mod 2^31-1", 20000, 1000, 5);
  beside_stepping("series subsets(-2..2) --class excursions", 400, 150, 10);
  beside_stepping("series subsets(-2..2) --class excursions --mod 2^31-1", 2000, 250, 10);
  within("equation {-1},{-1,1},{-2,1} --class excursions", 5);
  on_random_sets("equation --class excursions", 2, 100, 90, 8);
  on_random_sets("asymptotics --class excursions --terms 1", 3, 100, 100, 5);
  within("asymptotics subsets(-4..4) --class excursions --probability --terms 1", 1);
  for (const char* line :
       {"series motzkin -n 10000", "series subsets(-2..2) -n 10000",
        "series subsets(-3..3) -n 1000", "series motzkin --class excursions -n 5000",
        "series subsets(-2..2) --class meanders -n 5000",
        "series subsets(-2..2) --class excursions -n 400",
        "series {-1},{-1,1},{-2,1} --class excursions -n 2000 --mod 10^9+7",
        "series {-2},{1},{-1,2} --class excursions -n 2000"}) {
    beside_height_zero(line, 2);
  }
  within("series motzkin --class excursions --ceiling 50 -n 5000", 5);
  within("sample {-1}:3,{1}:1,{-1,1}:1 --class excursions -n 1000 --count 10", 2.5);
  within("recurrence {-5},{2} --class excursions", 2.5);
  within("series {-2},{1},{-1,2} --class excursions --mod 998244353 -n 10^6", 15);
  within("series subsets(-2..2) --class excursions --mod 998244353 -n 10^5", 60);
  on_random_sets("recurrence --class excursions", 3, 100, 85, 20);
  within("recurrence {-2},{1,3} --class excursions", 10);
  within("equation classical(1,-30..-1) --class excursions", 0.5);
  within("asymptotics subsets(-2..2) --class excursions", 10);
  within("asymptotics {-3,-1},{-1,1,2},{2} --class excursions", 10);

  const std::string dyck = "{-1}:a,{1}:b,{-1,1}:c";
  for (const char* walk_class : {"bridges", "meanders", "excursions"}) {
    within(fmt::format("formula {} --class {}", dyck, walk_class), 1);
    within(fmt::format("formula {} --class {} --by-range", dyck, walk_class), 1);
    within(fmt::format("series {} --class {} -n 100", dyck, walk_class), 2.5);
  }
  within("formula {-1}:a,{0}:b,{1}:c,{-1,0}:d,{-1,1}:f,{0,1}:g,{-1,0,1}:h --class excursions", 30);
  within("tune {-2}:p,{1}:1,{-1,2}:1-p --class excursions --target 0.04", 2.5);
  within("tune subsets(-2..2),{-3,3}:p --class excursions --target 0.9", 2.5);

  for (const char* line :
       {"lifetime {-1}:75%,{1}:24.99%,{5101}:0.01% --start 100000 --floor 1",
        "asymptotics {-1}:75%,{1}:24.99%,{5101}:0.01% --class meanders --probability",
        "lifetime classical(-10..10000) --start 10^9",
        "lifetime {-10000}:1,{-7}:3,{10}:1100 --start 10^9", "lifetime {-10000},{7} --start 10^9",
        "lifetime classical(-2,-1,3) --start 300000 --ceiling 10^6"}) {
    within(line, 1);
  }
  for (const std::string statistic : {"max -n 1000", "returns -n 1000", "height -n 200"})
    within("distribution motzkin --class excursions --time-limit 30 --of " + statistic, 10);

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
        "equation {-1,2},{1},{-1}", "equation {-1},{2},{-1,2}", "formula subsets(-2..2)",
        "recurrence subsets(-1..2)"}) {
    within(line, 30);
  }
  within("series motzkin -n 1000000 --last", 10);
  within("asymptotics subsets(-2..2)", 10);
}

}  // namespace nwalk::bench
