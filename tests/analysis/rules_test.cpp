#include <nwalk/nwalk.hpp>

#include "algebra/src/polynomials/bivariate.hpp"
#include "base/src/integers.hpp"
#include "tests/catch.hpp"
#include "tests/plain_rules.hpp"

namespace nwalk {
namespace {

const std::string motzkin_named = "U={1} D={-1} H={0}";

struct RuledCase {
  RuledCase(plain::Random& random, long reach, long max_size, bool with_a_statistic)
      : set(plain::set_with_rules(random, reach, max_size)),
        walk_class(
            static_cast<WalkClass>(random.between(0, 5) % 4 == 0 ? 2 : random.between(0, 3))) {
    const std::vector<std::string> all{"max", "min", "size", "area", "returns", "height"};
    const long which = random.between(0, 8);
    if (with_a_statistic)
      statistic = which < 6 ? all[which] : plain::pattern_on(random, set.size());
    if (with_a_statistic || random.between(0, 2) == 0) {
      heights = plain::heights_for_a_statistic(random, walk_class);
      if (!with_a_statistic && walk_class == WalkClass::walks) heights = {};
    } else {
      heights = random.heights(walk_class);
    }
  }

  std::string text() const {
    return "'" + to_string(set) + "' " + to_string(set.rules()) + " --class " +
           to_string(walk_class) + " " + to_string(heights) + " " + statistic;
  }
  SeriesOptions for_terms(SeriesMethod method) const {
    return {.walk_class = walk_class, .method = method, .heights = heights, .total = statistic};
  }

  StepSet set;
  WalkClass walk_class;
  Heights heights;
  std::string statistic;
};

bool is_a_root(const Equation& found, const std::vector<Rational>& terms) {
  const Bivariate p(found.coefficients.begin(), found.coefficients.end());
  const long count = std::ssize(terms);
  return p.size() > 1 && evaluate(p, Poly(terms), count).is_zero() &&
         std::equal(terms.begin(), terms.begin() + std::min(count, std::ssize(found.initial)),
                    found.initial.begin());
}

double value_of_the_expansion(const Asymptotics& found, long n, const Rational& exact) {
  double sum = 0;
  const double size = log2_of(exact.get_num()) - log2_of(exact.get_den());
  for (const AsymptoticTerm& term : found.classes[n % found.classes.size()].terms) {
    sum += std::stod(term.constant.decimal) * std::pow(n, term.power.get_d()) *
           std::exp2(real(n) * std::log2(std::stod(term.growth.decimal)) - size);
  }
  return sum * sgn(exact);
}

}  // namespace

TEST_CASE("under rules, terms and distributions are those of all words", "[rules]") {
  plain::Random random(220);
  for (int round = 0; round < 200; ++round) {
    const RuledCase c(random, 2, round % 3 + 1, round % 2 == 1);
    INFO(c.text());
    const long last = 6;
    const plain::Words words(c.set, last);
    std::vector<Rational> totals(last + 1);
    std::vector<Rational> shares(last + 1);
    std::map<Integer, Rational> values;
    for (long n = 0; n <= last; ++n) {
      Rational all = 0;
      for (const auto& [word, weight] : words.by_length[n]) {
        all += weight;
        const auto value = words.value_of(word, c.statistic, c.walk_class, c.heights);
        totals[n] += value.value_or(0) * weight;
        if (value && n == last) values[*value] += weight;
      }
      if (all != 0) shares[n] = totals[n] / all;
    }
    for (const SeriesMethod method : {SeriesMethod::stepping, SeriesMethod::kernel})
      REQUIRE(series(c.set, last, c.for_terms(method)) == totals);
    SeriesOptions options = c.for_terms(SeriesMethod::automatic);
    const ParametricSeries in_letters =
        series(ParametricSteps(to_string(c.set), c.set.rules()), last, options);
    CHECK(in_letters.terms[last].second.at({}) == totals[last]);
    options.probability = true;
    CHECK(series(c.set, last, options) == shares);
    if (c.statistic.empty()) continue;
    const auto found =
        distribution(c.set, c.statistic, last, {c.walk_class, false, c.heights}).values;
    CHECK(std::map(found.begin(), found.end()) == values);
  }
}

TEST_CASE("under rules, the proved equations hold on the terms", "[rules]") {
  plain::Random random(221);
  long proved = 0;
  for (int round = 0; round < 150; ++round) {
    const RuledCase c(random, round % 2 + 1, round % 4 == 0 ? 2 : 1, round % 3 == 2);
    INFO(c.text());
    if (c.statistic == "height" && !c.heights.ceiling) continue;
    const Equation found =
        equation(c.set,
                 {c.walk_class, 1, c.heights, 1, false, 0,
                  c.statistic == "height" && c.heights.no_floor ? "max" : c.statistic},
                 Budget({.max_degree = 12}));
    if (found.status != Status::proved) continue;
    ++proved;
    SeriesOptions options = c.for_terms(SeriesMethod::stepping);
    options.total = found.total;
    const long last =
        40 + highest_degree(Bivariate(found.coefficients.begin(), found.coefficients.end()));
    REQUIRE(is_a_root(found, series(c.set, std::min(last, 70L), options)));
  }
  CHECK(proved > 100);
}

TEST_CASE("under rules, far terms and asymptotics agree with the tables", "[rules]") {
  plain::Random random(222);
  long expansions = 0;
  for (int round = 0; round < 24; ++round) {
    const StepSet set = plain::set_with_rules(random, round % 3 == 0 ? 2 : 1, 1);
    const auto walk_class = static_cast<WalkClass>(round % 4);
    INFO(to_string(set) << " " << to_string(set.rules()) << " " << to_string(walk_class));
    const Budget budget({.max_degree = 6});
    if (equation(set, {walk_class, 1}, budget).status != Status::proved) continue;
    const long n = 420;
    const Rational exact =
        term(set, n, {.walk_class = walk_class, .method = SeriesMethod::stepping});
    CHECK(term(set, n, {.walk_class = walk_class}) == exact);
    const Integer prime = 1'000'003;
    CHECK(term(set, n, {.walk_class = walk_class, .modulus = prime}) ==
          floor_mod(exact.get_num() * inverse_mod(exact.get_den(), prime), prime));
    for (const bool probability : {false, true}) {
      const Asymptotics found =
          asymptotics(set, {.walk_class = walk_class, .terms = 3, .probability = probability});
      CHECK(found.status == Status::proved);
      const ResidueClass& c = found.classes[n % found.classes.size()];
      if (exact == 0) CHECK(c.terms.empty());
      if (c.terms.empty()) continue;
      ++expansions;
      const Rational wanted =
          probability ? exact / term(set, n, {.walk_class = WalkClass::walks}) : exact;
      CHECK(std::abs(value_of_the_expansion(found, n, wanted) - 1) < 0.03);
    }
  }
  CHECK(expansions > 24);
}

TEST_CASE("rules give the known sequences", "[rules]") {
  struct Known {
    std::string steps;
    Rules rules;
    long stride;
    std::vector<Rational> terms;
    WalkClass walk_class = excursions;
  };
  for (const Known& known : std::vector<Known>{
           {motzkin_named, {{"UD"}}, 1, {1, 1, 1, 2, 4, 8, 17, 37, 82, 185, 423}},    // A004148
           {motzkin_named, {{"HH"}}, 1, {1, 1, 1, 3, 5, 11, 25, 55, 129, 303, 721}},  // A104545
           {motzkin_named,
            {.match = "[DH]*U([DH]*U[DH]*U)*[DH]*"},
            1,
            {0, 0, 1, 3, 6, 10, 20, 56, 168, 456, 1137}},                       // A343386
           {"U={1} D={-1}", {{"UDDU"}}, 2, {1, 1, 2, 4, 9, 23, 63, 178, 514}},  // A135307
           {"U={1} D={-1}",
            {{"UDU|DUD"}},
            2,
            {1, 2, 4, 8, 18, 42, 100, 242, 592},
            bridges},                                                               // A078678
           {"N={1} A={1} D={-1}", {{"AA"}}, 2, {1, 2, 7, 31, 154, 820, 4575}},      // A007863
           {"plane((2,1),(1,2),(1,-1))", {}, 3, {1, 2, 10, 66, 498, 4066, 34970}},  // A027307
           {"{1} {-1} {0}@2", {}, 2, {1, 3, 13, 63, 321, 1683}, bridges},           // Delannoy
           {"U={1} D={-1} B={-1,1}", {{"BB"}}, 2, {1, 3, 16, 100, 668, 4625, 32714}}}) {
    INFO(known.steps << " " << to_string(known.rules));
    const StepSet set = parse_steps(known.steps, known.rules);
    const std::vector<Rational> terms =
        series(set, 60 * known.stride, {known.walk_class, known.stride});
    CHECK(std::equal(known.terms.begin(), known.terms.end(), terms.begin()));
    const Equation found = equation(set, {known.walk_class, 0, {}, known.stride});
    CHECK(found.status == Status::proved);
    CHECK(is_a_root(found, terms));
  }
  const auto narayana = distribution(parse_steps("U={1} D={-1}"), "UD", 10, {excursions}).values;
  CHECK(narayana ==
        std::vector<std::pair<Integer, Rational>>{{1, 1}, {2, 10}, {3, 20}, {4, 10}, {5, 1}});
}

TEST_CASE("factors with letters give the equations of their values", "[rules]") {
  for (const auto& [text, rules] : std::vector<std::pair<std::string, Rules>>{
           {"U={1} D={-1}", {.weigh = {"UDU:q"}}},
           {"U={2}:q D={-1} H={0}@2", {{"UU"}}},
           {"U={1} D={-1} B={-1,1}:1/2", {.weigh = {"BB:q"}}}}) {
    for (const WalkClass walk_class : {bridges, meanders, excursions, WalkClass::walks}) {
      INFO(text << " " << to_string(walk_class));
      const ParametricSteps steps(text, rules);
      if (text.find('B') != std::string::npos && walk_class != meanders) continue;
      Bivariate p;
      for (const Multivariate& c : equation(steps, {walk_class}).coefficients) {
        Poly& in_t = p.emplace_back();
        for (const auto& term : c.terms)
          in_t += Poly(Rational(term.coefficient * power(Rational(5, 3), term.exponents[1])))
                      .shifted(term.exponents[0]);
      }
      CHECK(!p.back().is_zero());
      CHECK(evaluate(p, Poly(series(steps.at({{"q", Rational(5, 3)}}), 50, {walk_class})), 50)
                .is_zero());
    }
  }
  const ParametricSeries marked =
      term(ParametricSteps("U={1} D={-1}", {.weigh = {"UDU:q"}}), 8, {excursions});
  CHECK(marked.terms[0].second.at({{"q", 10}}) == 1364);  // A091869: 4 + 6 q + 3 q^2 + q^3
}

TEST_CASE("under rules, samples and simulations have the law of the words", "[rules]") {
  plain::Random random(223);
  for (int round = 0; round < 30; ++round) {
    const StepSet set = plain::set_with_rules(random, 1, 2);
    const auto walk_class = static_cast<WalkClass>(round % 3);
    INFO(to_string(set) << " " << to_string(set.rules()) << " " << to_string(walk_class));
    const long length = 4;
    const long runs = 4000;
    const plain::Words words(set, length);
    std::map<std::string, Rational> inside;
    Rational all = 0;
    Rational kept = 0;
    for (const auto& [word, weight] : words.by_length[length]) {
      all += weight;
      if (words.value_of(word, "", walk_class, {})) kept += inside[word] = weight;
    }
    const auto fits = [&](long hits, const Rational& share) {
      const double p = share.get_d();
      return std::abs(real(hits) - runs * p) <=
             5 * std::sqrt(runs * p * (1 - p)) + (p > 0 && p < 1 ? 3 : 0);
    };
    if (all == 0) continue;
    const Simulation found = simulate(set, length, {runs});
    CHECK(fits(std::array{found.bridges, found.meanders, found.excursions}[round % 3].hits,
               kept / all));
    if (kept == 0) continue;
    std::map<std::string, long> drawn;
    for (const auto& names : sample(set, length, {walk_class, runs}).names)
      ++drawn[std::accumulate(names.begin(), names.end(), std::string())];
    for (const auto& [word, weight] : inside) CHECK(fits(drawn[word], weight / kept));
    CHECK(drawn.size() == inside.size());
  }
  const StepSet set = parse_steps("U={1} D={-1} B={-1,1}@2", {{"BB"}});
  const Samples longer = sample(set, 60, {excursions, 20});
  for (std::size_t i = 0; i < longer.walks.size(); ++i) {
    const std::string word =
        std::accumulate(longer.names[i].begin(), longer.names[i].end(), std::string());
    CHECK(plain::is_in(longer.walks[i], excursions, {}));
    CHECK(word.find("BB") == std::string::npos);
    CHECK(std::ssize(word) + std::ranges::count(word, 'B') == 60);
  }
}

TEST_CASE("named N-steps with the same jumps add their weights", "[rules]") {
  const StepSet named = parse_steps("A={1} B={1}:2 C={-2,1} D={-2,1} E={-1}");
  for (const StepSet& set : {named, parse_steps("A={1} B={1}:2 E={-1} F={-1}")}) {
    for (const WalkClass walk_class : {bridges, meanders, excursions}) {
      CHECK(series(set, 80, {walk_class}) == series(set.plain(), 80, {walk_class}));
      CHECK(equation(set, {walk_class}).coefficients ==
            equation(set.plain(), {walk_class}).coefficients);
      CHECK(asymptotics(set, {walk_class}).classes[0].terms[0].constant.decimal ==
            asymptotics(set.plain(), {walk_class}).classes[0].terms[0].constant.decimal);
    }
    CHECK(lifetime(set).stops.decimal == lifetime(set.plain()).stops.decimal);
  }
}

TEST_CASE("the automaton of the rules is minimal, and broken rules are refused", "[rules]") {
  const auto states = [](const Rules& rules) {
    return build_rule_automaton(parse_steps(motzkin_named, rules)).size();
  };
  CHECK(states({{"UDU"}}) == 3);
  CHECK(states({{"UD", "UDH", "HUD"}}) == 2);
  CHECK(states({.match = "(U|D|H)*.*"}) == 1);
  CHECK(states({.match = ".*U.."}) == 8);
  CHECK(states({{"{1}{-1}"}}) == 2);
  const auto refuses = [&](const Rules& rules, std::string_view words,
                           Error::Kind kind = Error::Kind::input) {
    return plain::refuses(kind, words, [&] { states(rules); });
  };
  CHECK(refuses({{"UXD"}}, "column 2: 'X' is not the name of an N-step; the names are U, D, H"));
  CHECK(refuses({{"U(D"}}, "column 2: this parenthesis is never closed"));
  CHECK(refuses({{"U)"}}, "column 2: this ')' closes nothing"));
  CHECK(refuses({{"U|"}}, "column 3: expected a name"));
  CHECK(refuses({{"U*"}}, "the empty word matches"));
  CHECK(refuses({{"U{2}"}}, "column 2: {2} is not an N-step of the set"));
  CHECK(refuses({.weigh = {"UD"}}, "a pattern and a weight"));
  CHECK(refuses({.weigh = {"UD:-1"}}, "column 4: a weight may not be negative"));
  CHECK(refuses({.match = ".*U" + std::string(30, '.')}, "past the limit of 20000 states",
                Error::Kind::limit));
  const StepSet ruled = parse_steps(motzkin_named, {{"UD"}});
  CHECK(plain::refuses(Error::Kind::input, "lifetime does not go with --avoid",
                       [&] { lifetime(ruled); }));
  CHECK(plain::refuses(Error::Kind::input, "--by-range does not go with",
                       [&] { by_range(ruled, 3); }));
  CHECK(plain::refuses(Error::Kind::input, "--by-type does not go with",
                       [&] { formula(ruled, bridges, true); }));
}

TEST_CASE("names, lengths and steps in the plane are read", "[rules]") {
  for (const auto& [text, read] : std::vector<std::pair<std::string, std::string>>{
           {"U={1} D={-1}:2 B = {-1,1}", "U={1} D={-1}:2 B={-1,1}"},
           {"S = {1},{-1}  # a=b", "{1} {-1}"},
           {"S={U={1},D={-1}}", "U={1} D={-1}"},
           {"S = U={1} D={-1}", "U={1} D={-1}"},
           {"{0}@2:3 {0} up_1={0}", "{0}@2:3 {0} up_1={0}"},
           {"classical(-1,1) H={0}@2", "{-1} {1} H={0}@2"},
           {"dyck H={0}@2", "{-1} {1} {-1,1} H={0}@2"},
           {"plane(U=(2,1),(1,2):3,(1,-1)):2", "U={1}@2:2 {2}:6 {-1}:2"}}) {
    CHECK(to_string(parse_steps(text)) == read);
  }
  for (const auto& refused : std::vector<std::pair<std::string, std::string>>{
           {"(2,1),(1,2),(1,-1)", "write plane((2,1),(1,2),(1,-1))"},
           {"plane((1,0),(0,1),(1,1))", "plane((1,-1),(1,1),(2,0))"},
           {"(1,0),(0,1)", "plane((1,-1),(1,1))"},
           {"{1}@0", "turn the picture"},
           {"U={1} U={2}", "the name U is given to two N-steps"},
           {"{1} U=dyck", "a name needs one N-step"}}) {
    CHECK(plain::refuses(Error::Kind::input, refused.second, [&] { parse_steps(refused.first); }));
  }
  CHECK(parse_named_walk("UUDD", "U={1} D={-1,0}").walk == Walk{{1}, {1}, {-1, 0}, {-1, 0}});
  CHECK(parse_named_walk("U={1} U {-1}").names == std::vector<std::string>{"U", "U", "{-1}"});
  CHECK(plain::refuses(Error::Kind::input, "the name H is given to two N-steps",
                       [] { parse_named_walk("H={0} H={0}@2"); }));
  CHECK(parse_named_walk("w = {1},{-1}").names.empty());
}

}  // namespace nwalk
