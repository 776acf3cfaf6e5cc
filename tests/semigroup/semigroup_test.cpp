#include <algorithm>
#include <fstream>
#include <numeric>
#include <nwalk/semigroup.hpp>
#include <sstream>

#include "base/src/integers.hpp"
#include "semigroup/src/frobenius/seeds.hpp"
#include "tests/catch.hpp"
#include "tests/plain.hpp"

namespace nwalk {
namespace {

using Method = FrobeniusMethod;
using Integers = std::vector<Integer>;

Semigroup from(std::string_view text, Method method = Method::automatic) {
  return Semigroup(parse_generators(text), method);
}

Integers apery(const Semigroup& semigroup) {
  Integers elements;
  semigroup.for_each_apery([&](const Integer& element) { elements.push_back(element); });
  return elements;
}

/// Which integers are sums, until as many in a row as the least generator.
std::vector<bool> members(const Integers& generators) {
  std::vector<bool> member{true};
  for (long n = 1, run = 1; run < generators[0] || n <= generators.back(); ++n) {
    member.push_back(std::ranges::any_of(
        generators, [&](const Integer& g) { return g <= n && member[n - g.get_si()]; }));
    run = member.back() ? run + 1 : 0;
  }
  return member;
}

/// Coprime; spread out, clustered, or near multiples of the least.
Integers random_generators(plain::Random& random, long count, long least) {
  while (true) {
    const long base = random.between(least, 2 * least);
    const long kind = random.between(0, 2);
    Integers generators{base};
    while (std::ssize(generators) < count) {
      const long multiple = kind == 2 ? base * random.between(1, 6) : base;
      generators.emplace_back(multiple + random.between(0, kind == 0 ? 8 * base : 25));
    }
    if (const Semigroup s(generators); s.gcd() == 1) return s.generators();
  }
}

TEST_CASE("every method gives the plain answers on small input", "[semigroup]") {
  plain::Random random(6);
  for (int round = 0; round < 200; ++round) {
    const Integers generators = random_generators(random, random.between(2, 7), 1 + round / 2);
    CAPTURE(generators);
    const std::vector<bool> member = members(generators);
    std::vector<long> gaps;
    for (long n = 0; n < std::ssize(member); ++n) {
      if (!member[n]) gaps.push_back(n);
    }
    Integers minimal = generators;
    std::erase_if(minimal, [&](const Integer& g) {
      return std::ranges::any_of(
          generators, [&](const Integer& h) { return h < g && member[g.get_si() - h.get_si()]; });
    });
    const auto is_member = [&](long n) { return n >= std::ssize(member) || (n >= 0 && member[n]); };
    Integers pseudo;
    for (long n = -generators[0].get_si(); n < std::ssize(member); ++n) {
      const auto enters = [&](const Integer& g) { return is_member(n + g.get_si()); };
      if (!is_member(n) && std::ranges::all_of(generators, enters)) pseudo.emplace_back(n);
    }
    const long element = generators.back().get_si() + round % 3 * generators[0].get_si();
    Integers least(element);
    for (long n = 0; n < std::ssize(member) + element; ++n) {
      if (is_member(n) && !is_member(n - element)) least[n % element] = n;
    }
    CHECK(Semigroup(generators).apery_of(element) == least);
    for (const Method method : {Method::automatic, Method::sieve, Method::table, Method::lattice}) {
      CAPTURE(method);
      const Semigroup semigroup(generators, method);
      CHECK(semigroup.frobenius() == (gaps.empty() ? -1 : gaps.back()));
      CHECK(semigroup.genus() == gaps.size());
      CHECK(semigroup.gap_sum() == std::accumulate(gaps.begin(), gaps.end(), 0L));
      CHECK(semigroup.pseudo_frobenius() == pseudo);
      CHECK(semigroup.minimal_generators() == minimal);
      for (int trial = 0; trial < 4; ++trial) {
        const long target = random.between(0, std::ssize(member) - 1);
        CHECK(semigroup.represent(target).has_value() == member[target]);
      }
      if (method == Method::lattice) continue;
      std::vector<long> listed;
      semigroup.for_each_gap([&](long gap) { listed.push_back(gap); });
      CHECK(listed == gaps);
    }
  }
}

TEST_CASE("the methods agree on larger input", "[semigroup]") {
  plain::Random random(7);
  for (int round = 0; round < 90; ++round) {
    const Integers generators = random_generators(random, 3 + round % 5, 1500 + 150 * round);
    CAPTURE(generators);
    const Semigroup table(generators, Method::table);
    const Integer expected = table.frobenius();
    CHECK(Semigroup(generators).frobenius() == expected);
    CHECK(Semigroup(generators, Method::sieve).frobenius() == expected);
    CHECK(Semigroup(generators, Method::lattice).frobenius() == expected);
    CHECK(Semigroup(generators, Method::lattice).genus() == table.genus());
    CHECK(Semigroup(generators, Method::lattice).gap_sum() == table.gap_sum());
    CHECK(Semigroup(generators, Method::lattice).pseudo_frobenius() == table.pseudo_frobenius());
    if (round % 8 == 0) CHECK(apery(Semigroup(generators, Method::sieve)) == apery(table));
  }
}

TEST_CASE("the ways are those of making change", "[semigroup]") {
  plain::Random random(10);
  for (int round = 0; round < 150; ++round) {
    Integers given;
    const long scale = round % 5 == 0 ? 2 : 1;
    const long most = round % 2 == 0 ? 30 : 1500;
    for (long k = random.between(1, 7); k > 0; --k)
      given.emplace_back(scale * random.between(1, most));
    const Semigroup semigroup(given);
    CAPTURE(given);
    Integers ways(4000);
    ways[0] = 1;
    for (const Integer& g : semigroup.generators()) {
      for (long n = g.get_si(); n < std::ssize(ways); ++n) ways[n] += ways[n - g.get_si()];
    }
    for (const long target : {0L, 1L, random.between(2, 60), random.between(60, 3999), 3999L})
      CHECK(semigroup.ways(target) == ways[target]);
  }
  for (int round = 0; round < 100; ++round) {
    Integers given;
    for (long k = random.between(1, 7); k > 0; --k)
      given.emplace_back((round % 3 + 1) * random.between(1, 4 + round % 9));
    CAPTURE(given);
    Integers ways(700);
    ways[0] = 1;
    for (const Integer& g : given) {
      for (long n = g.get_si(); n < std::ssize(ways); ++n) ways[n] += ways[n - g.get_si()];
    }
    for (const long target : {0L, random.between(1, 40), random.between(40, 699)})
      CHECK(Semigroup(given).ways_with_repeats(target) == ways[target]);
  }
  CHECK(from("2 2 5 5 7").ways_with_repeats(9) == 8);
  CHECK(from("1 5 10 25").ways(42) == 31);
  CHECK(from("2 3").ways(-6) == 0);
}

TEST_CASE("the ways to huge targets, and with huge generators", "[semigroup]") {
  // Taking the last generator or not: ways(M) - ways(M - 25) are the ways without it.
  const Integer huge = power(Integer(10), 300) + 7;
  CHECK(from("3 5 10 25").ways(huge) - from("3 5 10 25").ways(huge - 25) ==
        from("3 5 10").ways(huge));
  CHECK(from("1 2 3").ways(6 * huge) == 3 * huge * huge + 3 * huge + 1);
  CHECK(from("10^40 10^40+1 10^40+2 10^40+3 10^40+4")
            .ways(Integer("1000000000000000000000000000000000000000004")) == 5);
}

TEST_CASE("gap sums and pseudo-Frobenius numbers of huge generators", "[semigroup]") {
  const Integer a = power(Integer(7), 60);
  const Integer b = power(Integer(10), 55) + 1;
  REQUIRE(gcd(a, b) == 1);
  CHECK(Semigroup({a, b}).gap_sum() ==
        (a - 1) * (b - 1) * (2 * a * b - a - b - 1) / 12);  // Brown and Shiue
  const Semigroup four = from("10^30+57 3^65 7^37 2^104+1");
  const Integers pseudo = four.pseudo_frobenius();
  CHECK(pseudo.back() == four.frobenius());
  for (const Integer& f : {pseudo.front(), pseudo[pseudo.size() / 2]}) {
    CHECK(!four.represent(f));
    for (const Integer& g : four.generators()) CHECK(four.represent(f + g));
  }
}

TEST_CASE("generators as powers, ranges and columns", "[semigroup]") {
  for (const char* text :
       {"[6 .. 9]", "6..9", "⟨6, 7, 2^3, 3**2⟩", "S = <6,7,8,9>", "generators\n6\n7\n8\n9\n",
        "\"a_1\"\r\n6..8\r\n1e1-1", "$\\langle 6,7,8,9 \\rangle$ # 10",
        "\"coin\"\n\"6\"\n7.0\n0.8E+01\n9e+00\n", "6 7 2^{3} 9 #done"}) {
    CHECK(parse_generators(text) == Integers{6, 7, 8, 9});
  }
  for (const char* text :
       {"six 7\n8", "generators", "9..6", "6..", "6, 7, ..., 9", "7^", "2*3", "6\nseven\n8", "2^-1",
        "6\n#DIV/0!\n8", "6,#N/A,8", "\"#WERT!\"\n8", "1.0065E+03", "6.000", "\"1,500\"\n7"}) {
    CAPTURE(text);
    CHECK(plain::refuses(Error::Kind::input, "column", [&] { parse_generators(text); }));
  }
  for (const char* text : {"1..10^12", "9^9999999999"})
    CHECK(plain::refuses(Error::Kind::limit, "limit", [&] { parse_generators(text); }));
}

TEST_CASE("the sieve agrees with round robin on many generators", "[semigroup]") {
  plain::Random random(9);
  for (int round = 0; round < 60; ++round) {
    const Integers generators =
        random_generators(random, random.between(10, 300), 2048 + 100 * round);
    CAPTURE(generators);
    CHECK(apery(Semigroup(generators, Method::sieve)) ==
          apery(Semigroup(generators, Method::table)));
  }
}

TEST_CASE("the sieve with seeds agrees with round robin", "[semigroup]") {
  plain::Random random(11);
  int seeded = 0;
  for (int round = 0; round < 16; ++round) {
    Integers generators;
    // Multiples of one step make many seeds equal.
    const long step = round % 4 == 0 ? 9973 : 1;
    for (long k = random.between(8, 16); k > 0; --k)
      generators.emplace_back(
          60'000 + (k < 4 ? random.between(0, 500'000) : step * random.between(0, 500'000 / step)));
    const Semigroup table(generators, Method::table);
    CAPTURE(generators);
    seeded += dense_count(table.generators()) < std::ssize(table.generators()) ? 1 : 0;
    CHECK(Semigroup(generators, Method::sieve).frobenius() == table.frobenius());
    CHECK(Semigroup(generators, Method::sieve).gap_sum() == table.gap_sum());
  }
  CHECK(seeded == 16);
}

TEST_CASE("continued fractions agree with the other methods", "[semigroup]") {
  plain::Random random(8);
  for (int round = 0; round < 2000; ++round) {
    Integers generators = random_generators(random, 3, 2 + round / 4);
    CAPTURE(generators);
    CHECK(Semigroup(generators, Method::rodseth).frobenius() ==
          Semigroup(generators, Method::table).frobenius());
    if (round % 20 != 0) continue;
    for (Integer& g : generators) g = (g << 200) + random.between(0, 1L << (round % 60));
    if (Semigroup(generators).gcd() != 1) continue;
    CHECK(Semigroup(generators, Method::rodseth).frobenius() ==
          Semigroup(generators, Method::lattice).frobenius());
  }
}

TEST_CASE("the benchmark rows", "[semigroup]") {
  std::ifstream file(NWALK_TEST_DATA "/frobenius_bench.tsv");
  int rows = 0;
  for (std::string line; std::getline(file, line); ++rows) {
    std::istringstream fields(line);
    std::string name;
    std::string generators;
    std::string answer;
    for (std::string* field : {&name, &generators, &answer}) std::getline(fields, *field, '\t');
    CAPTURE(name);
    if (rows > 0) CHECK(from(generators).frobenius() == Integer(answer));
  }
  CHECK(rows == 17);
}

TEST_CASE("arithmetic progressions of any size follow Roberts's formula", "[semigroup]") {
  for (const char* first :
       {"1000000007", "9223372036854775783", "10000000000000000000000000000057"}) {
    for (const long steps : {2, 3, 4, 7, 11}) {
      for (const long difference : {1, 6, 1000003}) {
        const Integer a(first);
        Integers generators;
        for (long i = 0; i <= steps; ++i) generators.emplace_back(a + i * difference);
        CAPTURE(generators);
        CHECK(Semigroup(generators).frobenius() == (a - 2) / steps * a + difference * (a - 1));
      }
    }
  }
}

TEST_CASE("inputs that are easy to get wrong", "[semigroup]") {
  CHECK(from("6 49").frobenius() == 239);
  CHECK(from("20000 20021", Method::formula).frobenius() == 400379979);
  CHECK(from("[20, 9, 0, 6, 9, 12]").frobenius() == 43);
  CHECK(from("7 1").frobenius() == -1);
  CHECK(apery(from("3 5 6")) == Integers{0, 10, 5});
  CHECK(from("3 5 6").minimal_generators() == Integers{3, 5});
  CHECK(from("20 44 64").minimal_generators() == Integers{20, 44});
  CHECK(from("4 180738 234949 253363").represent(373067).has_value());
  CHECK(from("290289902302528 141751767173").represent((Integer(1) << 127) - 1).has_value());
  CHECK(!from("6 9 20").represent(-6).has_value());
  CHECK(from("3 9223372036854775807", Method::table).frobenius() ==
        Integer("18446744073709551611"));
  CHECK(from("5 7 9223372036854775808", Method::sieve).frobenius() == 23);
  const auto refused = [](std::string_view words, std::string_view text) {
    return plain::refuses(Error::Kind::input, words, [&] { from(text).frobenius(); });
  };
  CHECK(refused("every multiple of 4 from 160 on", "20 44"));
  CHECK(refused("negative", "3 -5"));
  CHECK(refused("no positive generator", "0"));
  CHECK(refused("column 3: '4.5' is not an integer", "3 4.5"));
}

}  // namespace
}  // namespace nwalk
