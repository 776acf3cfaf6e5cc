// Asymptotic expansions, put together from the contributions of poles, branch points and saddles.
#pragma once

#include <string>

#include "algebra/src/numbers/local_series.hpp"
#include "sequences/src/terms/lengths.hpp"

namespace nwalk {

/// constant * growth^n * n^power, over sqrt(pi) if `over_root_pi`.
struct Piece {
  Number constant;
  Number growth;
  Rational power;
  bool over_root_pi = false;
  Lengths lengths{};
};

/// What one singularity adds: its pieces, and O(|growth|^n n^power) for each of `tails`.
struct Contribution {
  struct Tail {
    Rational power;
    Lengths lengths;
    std::string cause{};  ///< Why it was not expanded further, if more orders would not help.
  };
  std::vector<Piece> pieces{};
  std::vector<Tail> tails{};
};

/// A contribution that is worked out only if the expansion gets down to its size.
struct Source {
  Ball size;
  /// With about `orders` powers of n.
  std::function<Contribution(long orders)> expand;
};

/// The terms on one residue class, largest first, with real constants and positive growth.
struct ClassExpansion {
  enum class End {
    enough,       ///< There are as many terms as were asked for.
    exact,        ///< There are no others: from some length on, the sum is exact.
    oscillating,  ///< The next has a phase that is not periodic.
    undecided,    ///< The next was computed, and could not be told from 0.
    unfinished,   ///< The next was not derived.
  };
  std::vector<Piece> terms{};
  End end = End::exact;
  Ball next_size{};     ///< The growth of what follows, if it ends early; 0 if not known.
  std::string cause{};  ///< Why it is unfinished, where the size is known.

  bool is_cut_short() const { return end == End::undecided || end == End::unfinished; }
};

using Ending = ClassExpansion::End;

/// One for each residue modulo their number.
using Expansion = std::vector<ClassExpansion>;

constexpr long max_modulus = 10'000;
/// Refuses a period past that.
void require_modulus(long modulus);
/// A pole whose phase has no order up to this is taken to oscillate.
constexpr long max_phase_order = 240;

/// Up to `count` terms in each class. Cancellation between sources is decided exactly.
Expansion assemble(std::vector<Source> sources, long count);

/// The expansion of a(stride * k + offset) in k. Classes are merged where they are proved to agree.
Expansion strided(const Expansion& classes, long stride, long offset = 0);

/// For sources that leave out exponentially smaller ones: a class with terms is then not exact.
Expansion left_unfinished(Expansion classes);

/// Adds the coefficients of s(Z) at t = 1 / growth, where Z^ramification = 1 - growth t.
/// Nonnegative whole powers of 1 - growth t add nothing, so they need not be right.
void transfer(const LocalSeries& s, long ramification, const Number& growth, Lengths lengths,
              Contribution& into);

/// Whether x is the chosen one among x, w x, w^2 x, ..., for w = exp(2 pi i / order).
bool leads_its_orbit(const Ball& x, long order);

}  // namespace nwalk
