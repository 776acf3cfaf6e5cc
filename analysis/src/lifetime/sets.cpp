// Between a floor and a ceiling, the reachable sets are a finite Markov chain.
#include <algorithm>

#include "algebra/src/polynomials/multi_poly.hpp"
#include "analysis/src/lifetime/ways.hpp"
#include "base/src/digraph.hpp"
#include "base/src/integers.hpp"
#include "walks/src/follower.hpp"

namespace nwalk {
namespace {

/// The systems are dense, and at this size take minutes.
constexpr long max_sets_of_a_lifetime = 8000;
/// For one system, on the machine of docs/performance.md.
constexpr double seconds_per_cubed_set = 1.5e-10;

using Values = std::vector<Rational>;

/// Numbers the sets from which the walk can stop. The others get -1.
std::vector<long> numbered_mortal_sets(const std::array<FiniteWalk, 3>& walks) {
  const auto& moves = walks[0].moves;
  Digraph sources(moves.size());
  std::vector<int> ends;
  for (int i = 0; i < std::ssize(moves); ++i) {
    for (const auto& move : moves[i]) sources[move.first].push_back(i);
    if (std::ranges::any_of(walks, [&](auto& walk) { return walk.counted[i] != 0; }))
      ends.push_back(i);
  }
  std::vector<long> numbers;
  long next = 0;
  for (const char is_reached : reached_from(ends, sources))
    numbers.push_back(is_reached != 0 ? next++ : -1);
  return numbers;
}

/// Solves (1 - A) x = right, or its transpose, where A has the probabilities of the moves.
Values expected_sums(const FiniteWalk& walk, const std::vector<long>& numbers, const Values& right,
                     bool transposed) {
  const long size = std::ssize(right);
  const Poly column = Poly(right) * walk.growth;
  Owned<fmpz_mat_struct> matrix(fmpz_mat_init, size, size);
  Owned<fmpz_mat_struct> side(fmpz_mat_init, size, 1);
  for (std::size_t from = 0; from < numbers.size(); ++from) {
    const long i = numbers[from];
    if (i < 0) continue;
    fmpz_set_mpz(fmpz_mat_entry(side, i, 0), column.numerator(i).get_mpz_t());
    std::map<long, Integer> row{{i, walk.growth}};
    for (const auto& [to, weight] : walk.moves[from]) row[numbers[to]] -= weight;
    row.erase(-1);
    for (const auto& [j, entry] : row)
      fmpz_set_mpz(fmpz_mat_entry(matrix, transposed ? j : i, transposed ? i : j),
                   entry.get_mpz_t());
  }
  Owned<fmpq_mat_struct> solution(fmpq_mat_init, size, 1);
  const bool is_regular = fmpq_mat_solve_fmpz_mat(solution, matrix, side) != 0;
  Values x;
  for (long i = 0; i < size; ++i)
    x.push_back(to_rational(fmpq_mat_entry(solution, i, 0)) / column.denominator());
  ensure(is_regular, "a chain that can stop from each state has a regular system");
  return x;
}

Rational dot_of(const Values& a, const Values& b) {
  const Poly left(a);
  const Poly right(b);
  Integer sum = 0;
  for (long i = 0; i < std::ssize(a); ++i) sum += left.numerator(i) * right.numerator(i);
  return ratio(sum, left.denominator() * right.denominator());
}

}  // namespace

template <class W>
std::array<FiniteWalkOf<W>, 3> walks_to_the_exits(const Question& question,
                                                  const std::vector<W>& weights, long max_sets) {
  Follower follower(question.steps.jumps, question.levels, question.budget);
  std::vector<Follower::Set> sets{follower.start()};
  std::map<std::pair<long, long>, long> ids{{{sets[0].shape, sets[0].min}, 0}};
  std::array<FiniteWalkOf<W>, 3> walks;
  for (std::size_t i = 0; i < sets.size(); ++i) {
    if (std::ssize(sets) > max_sets)
      fail_limit("the reachable sets between the floor and the ceiling are past the limit of {}",
                 max_sets);
    question.budget.report("reachable sets");
    auto& moves = walks[0].moves.emplace_back();
    for (auto& walk : walks) walk.counted.emplace_back();
    for (long s = 0; s < question.steps.size(); ++s) {
      Follower::Set next = sets[i];
      const Jumps& jumps = question.steps.jumps[s];
      const bool is_below = !question.levels.reflects && follower.max_of(next) + jumps.back() < 0;
      const bool is_above = next.min + jumps.front() > question.levels.ceiling;
      follower.step(next, s);
      if (next.is_empty()) {
        walks[is_below ? falls_below : is_above ? rises_above : splits].counted[i] += weights[s];
        continue;
      }
      const auto [place, added] = ids.try_emplace({next.shape, next.min}, sets.size());
      if (added) sets.push_back(next);
      moves[place->second] += weights[s];
    }
  }
  for (auto& walk : walks) {
    walk.moves = walks[0].moves;
    walk.growth = question.steps.total;
  }
  return walks;
}

template std::array<FiniteWalkOf<MultiPoly>, 3> walks_to_the_exits(const Question&,
                                                                   const std::vector<MultiPoly>&,
                                                                   long);

// With v the expected visits to each set, and h the probabilities of stopping from each, the sums
// of T and of T (T + 1) / 2 over the walks that stop are v h and v (1 - A)^-1 h.
Stopping stopping_on_sets(const Question& question) {
  const auto walks = walks_to_the_exits(question, question.steps.weights, max_sets_of_a_lifetime);
  const std::vector<long> numbers = numbered_mortal_sets(walks);
  if (numbers[0] < 0) return {};
  const long size = std::ranges::max(numbers) + 1;
  question.budget.require_memory(32 * real(size) * real(size), "the linear system");
  question.budget.require_seconds(2 * seconds_per_cubed_set * std::pow(real(size), 3),
                                  "the linear system");
  question.budget.report("linear systems");
  Values first(size);
  first[0] = 1;
  const Values visits = expected_sums(walks[0], numbers, first, true);
  Stopping result;
  Values stops_at_once(size);
  Rational stops = 0;
  for (const Exit exit : {falls_below, rises_above, splits}) {
    Values own(size);
    for (std::size_t set = 0; set < numbers.size(); ++set) {
      if (numbers[set] >= 0)
        stops_at_once[numbers[set]] += own[numbers[set]] =
            ratio(walks[exit].counted[set], walks[0].growth);
    }
    const Rational probability = dot_of(visits, own);
    result.exits[exit] = probability;
    stops += probability;
  }
  const Values chances =
      stops == 1 ? Values(size, 1) : expected_sums(walks[0], numbers, stops_at_once, false);
  question.budget.check();
  const Rational mean = dot_of(visits, chances) / stops;
  const Rational half_rising =
      dot_of(visits, expected_sums(walks[0], numbers, chances, false)) / stops;
  result.mean = mean;
  result.variance = Rational(2 * half_rising - mean - mean * mean);
  return result;
}

}  // namespace nwalk
