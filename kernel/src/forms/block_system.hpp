// The series of the views of a walk with cycles, in terms of its falls: the first half of the
// vectorial kernel method of Asinowski, Bacher, Banderier and Gittenberger. docs/methods/rules.md
// has the proof.
//
// With z = 1/t, the matrix M(x) of the moves, and an unknown y for each view and depth of a fall,
//
//   W (z - M) = z start + the sum of y (where it lands - x^-depth).
//
// So W is linear in the y, over the rational functions in z and x. The y are the only ones for
// which W has no pole at x = 0, or at a small root of det(z - M).
#pragma once

#include "kernel/src/tables/counter_walk.hpp"

namespace nwalk {

/// The variable x of a MultiPoly. Variable 0 is z, and the others are letters.
constexpr int counter_variable = 1;

/// An irreducible factor of a block's determinant: -z^d x^small, plus lower powers of z.
struct BlockKernel {
  explicit BlockKernel(const MultiPoly& factor);

  std::vector<MultiPoly> in_x;  ///< Its coefficients, the constant first.
  long small = 0;               ///< The number of its roots that vanish at t = 0.
  long stride = 1;              ///< The gcd of its exponents.

  bool is_two_sided() const { return small > 0 && small + 1 < std::ssize(in_x); }
  /// With x for x^stride.
  std::vector<MultiPoly> narrow() const;
};

/// The narrow forms of the two-sided kernels, with only one of each pair of mirror images.
using NarrowKernels = std::vector<std::vector<MultiPoly>>;
NarrowKernels independent_kernels(const std::vector<BlockKernel>& kernels);
NarrowKernels block_kernels(const LetterWalk& walk, const Budget& budget);

/// The ways to choose their small roots, which bound the degree of the series.
Integer dimension_of(const NarrowKernels& kernels);

struct BlockSystem {
  /// The exponent of each kernel.
  using Powers = std::map<int, long>;

  struct Series {
    std::vector<MultiPoly> numerators;  ///< Of the factor of each unknown, and then of the rest.
    Powers powers;                      ///< The denominator.
    Powers inherited;                   ///< Its part that comes from earlier blocks.
  };

  /// A coefficient of a digit, where the numerator of a view is written in the base S, for the
  /// polynomial S of the small roots of a kernel. It is 0 for the true y.
  struct Condition {
    int view = 0;
    int kernel = 0;
    long digit = 0;
    long power = 0;
  };

  BlockSystem(const LetterWalk& walk, const Budget& budget);

  std::vector<BlockKernel> kernels;  ///< The first is x itself.
  std::vector<Series> series;        ///< By view.
  long unknowns = 0;

  MultiPoly product(const Powers& powers) const;
};

/// As many conditions as there are unknowns, which are proved to be independent. Those without
/// roots are preferred. Conditions on one digit come together.
std::vector<BlockSystem::Condition> independent_conditions(const BlockSystem& system,
                                                           const Budget& budget);

}  // namespace nwalk
