// The choice of a method for one semigroup, and the answers that each method gives.
#pragma once

#include <nwalk/semigroup.hpp>

#include "semigroup/src/frobenius/apery.hpp"
#include "semigroup/src/frobenius/relations.hpp"

namespace nwalk {

class Solver {
 public:
  Solver(const Generators& a, FrobeniusMethod method, Budget budget);

  Integer frobenius();
  Integer genus();
  Integer gap_sum();
  std::vector<Integer> pseudo_frobenius();
  const AperyTable& table();
  /// The counts of the first generators; the others are not needed.
  std::optional<Exponents> represent(const Integer& target);

 private:
  enum class Need { frobenius, totals, members, table };

  AperyTotals totals();
  void solve(Need need);
  bool race(Need need);
  bool try_sieve(Need need, double give_up);
  bool try_lattice(double max_work);

  Generators a_;  ///< Without those that are plainly not needed.
  FrobeniusMethod method_;
  Budget budget_;
  // What solve() leaves: one of the three.
  std::optional<long> sieved_;
  AperyTotals sieved_totals_;
  std::optional<AperyTable> table_;
  std::vector<Exponents> basis_;
  std::optional<Relations> relations_;
};

}  // namespace nwalk
