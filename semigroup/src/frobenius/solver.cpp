#include "semigroup/src/frobenius/solver.hpp"

#include <algorithm>
#include <limits>

#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "semigroup/src/frobenius/groebner.hpp"
#include "semigroup/src/frobenius/seeds.hpp"
#include "semigroup/src/frobenius/sieve.hpp"
#include "semigroup/src/frobenius/staircase.hpp"

namespace nwalk {
namespace {

constexpr double never = std::numeric_limits<double>::infinity();
/// Generators with structure can be easy however many they are, so even a hopeless case gets this.
constexpr double hopeful_seconds = 4;
constexpr double seconds_per_comparison = 2e-9;

/// The Frobenius number of the first coprime generators is below a_0 times the last of them, and
/// generators above that add nothing.
Generators without_huge(Generators a) {
  Integer divisor = 0;
  auto last = a.begin();
  while ((divisor = gcd(divisor, *last)) != 1) ++last;
  a.erase(std::upper_bound(last + 1, a.end(), Integer(a[0] * *last)), a.end());
  return a;
}

/// The Frobenius number is rarely much past the filling point, unless the generators have
/// structure, such as a cluster.
double likely_frobenius(const Generators& a) {
  const double cluster = a.size() > 1 ? 2 * log2_of(a[0]) - log2_of(a.back() - a[0]) : 0;
  return std::exp2(std::max(log2_of_filling_point(a), std::min(cluster, 1000.0)));
}

/// Tries every count of each generator, the largest first; gives up when `nodes` runs out.
bool search(const Generators& a, long index, const Integer& rest, Exponents& counts, long& nodes) {
  if (index == 0) {
    counts[0] = rest / a[0];
    return rest % a[0] == 0;
  }
  for (counts[index] = rest / a[index]; counts[index] >= 0 && --nodes > 0; --counts[index]) {
    if (search(a, index - 1, rest - counts[index] * a[index], counts, nodes)) return true;
  }
  return false;
}

}  // namespace

Solver::Solver(const Generators& a, FrobeniusMethod method, Budget budget)
    : a_(without_huge(a)), method_(method), budget_(std::move(budget)) {
  if (method == FrobeniusMethod::formula && a_.size() > 2) {
    fail_input("the method formula takes at most two generators");
  }
  if (method == FrobeniusMethod::rodseth && a_.size() > 3) {
    fail_input("the method rodseth takes at most three generators");
  }
  if (method == FrobeniusMethod::formula || method == FrobeniusMethod::rodseth) {
    method_ = FrobeniusMethod::automatic;
  }
}

bool Solver::try_sieve(Need need, double give_up) {
  if (need == Need::members || need == Need::table) {
    table_ = AperyTable::by_sieve(a_, give_up, budget_);
    return table_.has_value();
  }
  sieved_totals_ = {};
  Integer reused;
  const std::function<void(long)> add = [&](long element) { sieved_totals_.add(reused = element); };
  sieved_ = sieve(a_, give_up, budget_, need == Need::totals ? add : nullptr);
  return sieved_.has_value();
}

bool Solver::try_lattice(double max_work) {
  if (!relations_) relations_.emplace(a_, budget_);
  basis_ = groebner_basis(a_, *relations_, max_work, budget_).value_or(std::vector<Exponents>());
  return !basis_.empty();
}

/// The table's time is known, and the other two are guesses. So those run with growing allowances,
/// never longer than the table would take. Returns false if that is left to do.
bool Solver::race(Need need) {
  const double k = real(a_.size());
  const double memory = budget_.limits().memory_bytes;
  const double bytes = AperyTable::bytes(a_);
  const double by_table = bytes > memory ? never : bytes / 8 * k * (bytes > 2e6 ? 5e-9 : 2e-9);
  const bool stores = need == Need::members || need == Need::table;
  const double per_integer =
      a_[0] < 2048 ? k * 3e-10 : real(dense_count(a_) + 1) * 5e-12 + (stores ? 2e-10 : 0);
  const double by_sieve = sieve_bytes(a_) + (stores ? bytes : 0) > memory
                              ? never
                              : 1e-4 + likely_frobenius(a_) * per_integer;
  if (need == Need::table) return by_sieve < by_table && try_sieve(need, by_table / per_integer);

  const double by_lattice = 2e-4 + 1e-3 * std::pow(7, std::min(k, 99.0) - 6);
  if (std::min({by_table, by_sieve, by_lattice}) > budget_.limits().seconds && k > 9) {
    if (try_lattice(hopeful_seconds / seconds_per_comparison)) return true;
    fail_limit(
        "no method is likely to finish on {} generators of this size within the time limit; raise "
        "it with --time-limit, or try on with --method lattice",
        a_.size());
  }
  double allowed = 4 * std::min(by_sieve, by_lattice);
  for (bool first = true;; first = false, allowed *= 8) {
    allowed = std::min(allowed, by_table);
    // Structure that slows the sieve often makes the lattice easy, so it gets a short try anyway.
    const bool likely = by_lattice <= allowed && (!first || by_lattice <= by_sieve);
    const bool worth_reducing = likely || allowed / 100 > 1e-4 + 1e-8 * std::pow(k, 4);
    if (worth_reducing && try_lattice(allowed / (likely ? 1 : 100) / seconds_per_comparison))
      return true;
    if (by_sieve <= allowed && try_sieve(need, allowed / per_integer)) return true;
    if (allowed >= by_table) return false;
  }
}

void Solver::solve(Need need) {
  if (table_ || (need != Need::table && !basis_.empty())) return;
  if (method_ == FrobeniusMethod::lattice && need == Need::table) {
    fail_input("the method lattice gives no Apery set or gaps; use sieve or table");
  }
  if (method_ == FrobeniusMethod::sieve) {
    budget_.require_seconds(likely_frobenius(a_) * 1e-12, "the sieve");
    try_sieve(need, never);
    return;
  }
  if (a_.size() > 1 && method_ == FrobeniusMethod::lattice && try_lattice(never)) return;
  if (a_.size() > 1 && method_ == FrobeniusMethod::automatic && race(need)) return;
  table_ = AperyTable::by_round_robin(a_, budget_);
}

Integer Solver::frobenius() {
  if (method_ == FrobeniusMethod::automatic && a_.size() <= 3) {
    return frobenius_by_rodseth(a_, budget_);
  }
  solve(Need::frobenius);
  if (sieved_) return *sieved_;
  return (table_ ? table_->largest() : largest_under_staircase(a_, basis_, budget_)) - a_[0];
}

AperyTotals Solver::totals() {
  solve(Need::totals);
  AperyTotals totals = table_    ? table_->totals()
                       : sieved_ ? sieved_totals_
                                 : totals_under_staircase(a_, basis_, budget_);
  ensure(totals.count == a_[0], "the Apery set has one element for each residue");
  return totals;
}

// The gaps in the class of an element w are w - a_0, w - 2 a_0, ... Counting them gives Selmer's
// formula, and adding them up gives the next.
Integer Solver::genus() { return (totals().sum - a_[0] * (a_[0] - 1) / 2) / a_[0]; }

Integer Solver::gap_sum() {
  const AperyTotals w = totals();
  const Integer& a = a_[0];
  return (6 * w.squares - 6 * a * w.sum + a * (a * a - 1)) / (12 * a);
}

std::vector<Integer> Solver::pseudo_frobenius() {
  solve(Need::members);
  std::vector<Integer> numbers =
      table_ ? table_->maximal(a_, budget_) : maximal_elements(a_, *relations_, basis_, budget_);
  for (Integer& number : numbers) number -= a_[0];
  std::ranges::sort(numbers);
  return numbers;
}

const AperyTable& Solver::table() {
  solve(Need::table);
  return *table_;
}

std::optional<Exponents> Solver::represent(const Integer& target) {
  if (target < 0) return std::nullopt;
  const long k = std::ssize(a_);
  if (method_ == FrobeniusMethod::automatic && !table_ && basis_.empty()) {
    // Two shortcuts for generators that are too many and too large for every method: a target of
    // few summands, and one so large that rounding finds a solution.
    Exponents counts(k);
    long nodes = AperyTable::bytes(a_) < 1e8 ? 2000 : 2'000'000;
    const long usable = std::ranges::upper_bound(a_, target) - a_.begin();
    if (usable < 1000) {
      if (search(a_, std::max(usable - 1, 0L), target, counts, nodes)) return counts;
      if (nodes > 0) return std::nullopt;
    }
    if (AperyTable::bytes(a_) > 1e8 && k > 1 && k <= 100) {
      if (!relations_) relations_.emplace(a_, budget_);
      counts = relations_->solution_near(target, target / k);
      if (*std::ranges::min_element(counts) >= 0) return counts;
    }
  }
  solve(Need::members);
  if (table_) {
    if (!table_->contains(target)) return std::nullopt;
    return table_->witness(a_, target, budget_);
  }
  Exponents counts = relations_->solution_near(target, 0);
  const Exponents positive = relations_->positive();
  Integer times = 0;
  for (long i = 1; i < k; ++i) times = std::max<Integer>(times, -floor_div(counts[i], positive[i]));
  for (long i = 0; i < k; ++i) counts[i] += times * positive[i];
  counts = normal_form(a_, *relations_, basis_, counts, budget_);
  if (counts[0] < 0) return std::nullopt;
  return counts;
}

}  // namespace nwalk
