#include "semigroup/src/frobenius/relations.hpp"

#include <algorithm>

#include "algebra/src/linear/lattice.hpp"
#include "base/src/fail.hpp"
#include "base/src/integers.hpp"

namespace nwalk {

Relations::Relations(Generators a, const Budget& budget) : a_(std::move(a)) {
  const long k = std::ssize(a_);
  const double bits = real(bit_length(a_.back()));
  budget.require_seconds(1e-11 * std::pow(real(k), 3) * bits * (bits + 64 * real(k)),
                         "lattice reduction");
  budget.report("lattice reduction");
  // A heavy last column makes the first k - 1 reduced rows relations.
  const Integer heavy = a_.back() * a_.back() << (k + 2);
  IntegerRows rows(a_.size(), Exponents(a_.size() + 1));
  for (long i = 0; i < k; ++i) {
    rows[i][i] = a_[i];
    rows[i][k] = heavy * a_[i];
  }
  for (Exponents& row : lll_reduced(rows)) {
    const Integer value = row[k] / heavy;
    row.pop_back();
    for (long i = 0; i < k; ++i) row[i] = row[i] / rows[i][i] * (value == 0 ? Integer(1) : value);
    if (value == 0) {
      basis_.push_back(std::move(row));
    } else {
      unit_ = std::move(row);
    }
  }
  ensure(std::ssize(basis_) == k - 1, "lattice reduction finds all relations");
}

Exponents Relations::positive() const {
  Integer share = a_.back();
  for (const Exponents& b : basis_) share = std::max<Integer>(share, abs(b[0]) * a_[0] / 8);
  for (;; share *= 2) {
    // Rounding moves a point by at most half the sum of the basis, so this ends.
    Exponents v = solution_near(0, share);
    if (std::all_of(v.begin() + 1, v.end(), [](const Integer& x) { return x > 0; })) return v;
  }
}

Exponents Relations::solution_near(const Integer& target, const Integer& share) const {
  const long k = std::ssize(a_);
  Exponents v = unit_;
  for (Integer& x : v) x *= target;
  IntegerRows square;
  for (const Exponents& b : basis_) square.emplace_back(b.begin() + 1, b.end());
  Exponents way;
  for (long i = 1; i < k; ++i) way.emplace_back(share / a_[i] - v[i]);
  add_combination(v, Rounding(square)(way), basis_);
  return v;
}

}  // namespace nwalk
