// The lattice of relations: the integer vectors v with v . a = 0.
#pragma once

#include "semigroup/src/frobenius/generators.hpp"

namespace nwalk {

/// One integer for each generator.
using Exponents = std::vector<Integer>;

class Relations {
 public:
  /// An LLL-reduced basis for the norm of (a_i v_i). There are at least two generators.
  Relations(Generators a, const Budget& budget);

  const std::vector<Exponents>& basis() const { return basis_; }

  /// A short relation that is positive apart from its first entry.
  Exponents positive() const;

  /// A solution of v . a = target, of any signs, near the one with all a_i v_i equal to `share`
  /// from the second on.
  Exponents solution_near(const Integer& target, const Integer& share) const;

 private:
  Generators a_;
  std::vector<Exponents> basis_;
  Exponents unit_;  ///< unit . a = 1
};

}  // namespace nwalk
