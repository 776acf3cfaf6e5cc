#include <algorithm>
#include <array>
#include <nwalk/semigroup.hpp>

#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/standing.hpp"
#include "base/src/text.hpp"
#include "semigroup/src/frobenius/solver.hpp"

namespace nwalk {
namespace {

constexpr double seconds_per_gap = 5e-9;
/// Without its digits.
constexpr double bytes_per_integer = 48;
constexpr const char* on_zeros = "zeros are left out, so they add no ways";

}  // namespace

Semigroup::Semigroup(std::vector<Integer> generators, FrobeniusMethod method)
    : generators_(std::move(generators)), method_(method) {
  has_zeros_ = std::erase(generators_, 0) > 0;
  double bytes = 0;
  for (const Integer& generator : generators_)
    bytes += bytes_per_generator + 3 * real(bit_length(generator)) / 8;
  about_to_take(bytes, "the generators");
  if (!std::ranges::is_sorted(generators_)) {
    std::ranges::sort(generators_, [](const Integer& a, const Integer& b) {
      about_to_take(sizeof a,
                    "the generators");  // Nothing is taken, but a long sort must stop too.
      return a < b;
    });
  }
  for (std::size_t i = 1; i < generators_.size(); ++i) {
    if (generators_[i] == generators_[i - 1]) repeats_.push_back(generators_[i]);
  }
  generators_.erase(std::unique(generators_.begin(), generators_.end()), generators_.end());
  if (generators_.empty()) fail_input("there is no positive generator; give some, such as 6 9 20");
  if (generators_[0] < 0) {
    fail_input("the generator {} is negative", in_quotes(generators_[0].get_str()));
  }
  for (auto next = generators_.begin(); next != generators_.end() && gcd_ != 1; ++next)
    gcd_ = ::gcd(gcd_, *next);
  for (const Integer& generator : generators_) {
    about_to_take(bytes / real(generators_.size()), "the generators");
    coprime_.emplace_back(generator / gcd_);
  }
}

void Semigroup::require_coprime(const Budget& budget) const {
  if (gcd_ == 1) return;
  const Integer from = gcd_ * (Solver(coprime_, method_, budget).frobenius() + 1);
  fail_input(
      "the generators have gcd {0}, so the gaps never end and there is no Frobenius number; every "
      "multiple of {0} from {1} on is reached",
      gcd_.get_str(), from.get_str());
}

Integer Semigroup::frobenius(const Budget& budget) const {
  require_coprime(budget);
  return Solver(coprime_, method_, budget).frobenius();
}

Integer Semigroup::genus(const Budget& budget) const {
  require_coprime(budget);
  return Solver(coprime_, method_, budget).genus();
}

Integer Semigroup::gap_sum(const Budget& budget) const {
  require_coprime(budget);
  return Solver(coprime_, method_, budget).gap_sum();
}

std::vector<Integer> Semigroup::pseudo_frobenius(const Budget& budget) const {
  require_coprime(budget);
  return Solver(coprime_, method_, budget).pseudo_frobenius();
}

Integer Semigroup::ways(const Integer& target, const Budget& budget) const {
  if (!repeats_.empty()) {
    budget.add_note(
        "repeated generators were taken as one, so they add no ways; --repeats tells them apart");
  }
  if (has_zeros_) budget.add_note(on_zeros);
  return target % gcd_ == 0 ? denumerant(coprime_, target / gcd_, budget) : 0;
}

Integer Semigroup::ways_with_repeats(const Integer& target, const Budget& budget) const {
  if (has_zeros_) budget.add_note(on_zeros);
  Generators all = coprime_;
  for (const Integer& generator : repeats_) all.emplace_back(generator / gcd_);
  std::ranges::inplace_merge(all, all.begin() + std::ssize(coprime_));
  return target % gcd_ == 0 ? denumerant(std::move(all), target / gcd_, budget) : 0;
}

void Semigroup::for_each_gap(const std::function<void(long)>& visit, const Budget& budget) const {
  require_coprime(budget);
  Solver solver(coprime_, method_, budget);
  const auto require_time_up_to = [&](const Integer& last) {
    if (bit_length(last) > 62) fail_limit("there are more than 2^61 gaps; --genus counts them");
    budget.require_seconds(seconds_per_gap * last.get_d() / 2,
                           "listing the gaps");  // At least half are.
  };
  if (coprime_.size() <= 3) require_time_up_to(frobenius_by_rodseth(coprime_, budget));
  const AperyTable& table = solver.table();
  const Integer last = table.largest() - table.size();
  require_time_up_to(last);
  for (long n = 0, residue = 0, end = last.get_si(); n <= end; ++n) {
    if (n % 65536 == 0) budget.report("gaps", real(n) / real(end + 1));
    if (!table.contains(n, residue)) visit(n);
    if (++residue == table.size()) residue = 0;
  }
}

void Semigroup::for_each_apery(const std::function<void(const Integer&)>& visit,
                               const Budget& budget) const {
  require_coprime(budget);
  Solver solver(coprime_, method_, budget);
  const AperyTable& table = solver.table();
  for (long residue = 0; residue < table.size(); ++residue) {
    if (residue % 65536 == 0) budget.report("Apery set", real(residue) / real(table.size()));
    visit(table[residue]);
  }
}

// In each class modulo the least generator, those that leave the semigroup when the element is
// taken off.
std::vector<Integer> Semigroup::apery_of(const Integer& element, const Budget& budget) const {
  require_coprime(budget);
  Solver solver(coprime_, method_, budget);
  if (element <= 0 || !solver.represent(element)) {
    fail_input("an Apery set is that of a positive element of the semigroup, and {} is not one",
               in_quotes(element.get_str()));
  }
  budget.require_memory(element.get_d() * bytes_per_integer, "this Apery set");
  const AperyTable& table = solver.table();
  budget.require_memory(element.get_d() * (bytes_per_integer + log2_of(table.largest() + 1) / 8),
                        "this Apery set");
  const long modulus = element.get_si();
  std::vector<Integer> least(modulus);
  for (long residue = 0; residue < table.size(); ++residue) {
    if (residue % 65536 == 0) budget.report("Apery set", real(residue) / real(table.size()));
    const Integer end = table[floor_mod(residue - modulus, table.size())] + element;
    for (Integer s = table[residue]; s < end; s += table.size())
      least[mpz_fdiv_ui(s.get_mpz_t(), modulus)] = s;
  }
  return least;
}

std::vector<Integer> Semigroup::minimal_generators(const Budget& budget) const {
  Solver solver(coprime_, method_, budget);
  std::vector<Integer> minimal;
  for (const Integer& generator : coprime_) {
    budget.check();
    // A sum of two or more has a summand that is minimal and at most half of it.
    const auto splits = [&](const Integer& part) {
      return 2 * part <= generator && solver.represent(generator - part).has_value();
    };
    if (std::ranges::none_of(minimal, splits)) minimal.push_back(generator);
  }
  for (Integer& generator : minimal) generator *= gcd_;
  return minimal;
}

std::optional<std::vector<Integer>> Semigroup::represent(const Integer& target,
                                                         const Budget& budget) const {
  if (target % gcd_ != 0) return std::nullopt;
  auto counts = Solver(coprime_, method_, budget).represent(target / gcd_);
  if (!counts) return std::nullopt;
  counts->resize(generators_.size());
  Integer sum = 0;
  for (long i = 0; i < std::ssize(generators_); ++i) sum += (*counts)[i] * generators_[i];
  ensure(sum == target && *std::ranges::min_element(*counts) >= 0, "a witness adds up");
  return counts;
}

FrobeniusMethod parse_frobenius_method(std::string_view name) {
  constexpr std::array<std::string_view, 6> names{"auto",  "formula", "rodseth",
                                                  "sieve", "table",   "lattice"};
  return static_cast<FrobeniusMethod>(index_of_name(name, names, "method"));
}

}  // namespace nwalk
