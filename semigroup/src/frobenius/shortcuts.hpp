// Shortcuts for Buchberger's algorithm on a skewed lattice.
//
// If the first j vectors of a reduced basis are far shorter than the rest, the algorithm walks from
// a long relation v through v + (their lattice) in astronomically many short steps. It turns or
// stops only where entries change sign. So the points of that coset where j entries are nearly 0
// are offered at once. They are relations like any other, and cannot change the result. Reducing
// one long exponent vector walks in the same way, towards the best such vertex of its coset.
#pragma once

#include <set>

#include "algebra/src/linear/lattice.hpp"
#include "semigroup/src/frobenius/relations.hpp"

namespace nwalk {

class Shortcuts {
 public:
  Shortcuts(const Generators& a, const std::vector<Exponents>& basis);

  bool exist() const { return !levels_.empty(); }
  /// Those of the cosets of v that were not met before.
  std::vector<Exponents> new_from(const Exponents& v);

  /// Moves m, which is nonnegative after its first entry, to a better such vector if it finds one.
  bool improve(Exponents& m) const;

 private:
  /// Entries to make nearly 0.
  struct Choice {
    std::vector<long> entries;
    Rounding rounding;
  };
  struct Level {
    std::vector<Choice> choices;
    Exponents margin;  ///< More than rounding can take from each entry.
    std::set<Exponents> cosets;
  };

  Exponents vertex(Exponents v, const Choice& choice, const Exponents& margin) const;

  std::vector<Exponents> basis_;
  std::vector<Level> levels_;
};

}  // namespace nwalk
