#include "kernel/src/forms/block_system.hpp"

#include <algorithm>

#include "algebra/src/linear/over_a_ring.hpp"
#include "base/src/integers.hpp"
#include "base/src/parallel.hpp"

namespace nwalk {
namespace {

/// Past this many views in a block, its determinant takes minutes.
constexpr long max_views_in_a_block = 2000;

MultiPoly x_to(long exponent) { return MultiPoly::monomial(exponent, counter_variable); }

MultiPoly from_coefficients(const std::vector<MultiPoly>& in_x) {
  MultiPoly sum;
  for (long j = 0; j < std::ssize(in_x); ++j) sum += in_x[j] * x_to(j);
  return sum;
}

long depth_of(const LetterWalk& walk, int view) { return std::ssize(walk.views[view].landings); }

/// x^depth times the moves.
MultiPoly moves_between(const LetterWalk& walk, int from, int to) {
  MultiPoly sum;
  const auto moves = walk.views[from].moves.find(to);
  if (moves == walk.views[from].moves.end()) return sum;
  for (const auto& [shift, weight] : moves->second)
    sum += weight * x_to(shift + depth_of(walk, to));
  return sum;
}

/// Row j is the equation of view j, times x^depth.
Rows<MultiPoly> matrix_of(const LetterWalk& walk, const std::vector<int>& block) {
  if (std::ssize(block) > max_views_in_a_block)
    fail_limit("the rules tie {} views together, past the limit of {}", block.size(),
               max_views_in_a_block);
  Rows<MultiPoly> rows;
  for (const int to : block) {
    std::vector<MultiPoly>& row = rows.emplace_back();
    for (const int from : block) row.push_back(-moves_between(walk, from, to));
    row[rows.size() - 1] += MultiPoly::monomial(1) * x_to(depth_of(walk, to));
  }
  return rows;
}

/// Bareiss's elimination. It returns the determinant, and leaves that times the solutions in the
/// columns past the square. No pivot is 0, since each starts with a power of z.
MultiPoly eliminate(Rows<MultiPoly>& rows, const Budget& budget) {
  const long size = std::ssize(rows);
  const long width = std::ssize(rows[0]);
  // A row without an entry under the pivot would only be rescaled, so that is put off.
  std::vector<MultiPoly> divisors(size, 1);
  MultiPoly pivot = 1;
  for (long k = 0; k < size; ++k) {
    for (long j = k; j < width && divisors[k] != pivot; ++j)
      rows[k][j] = rows[k][j] * pivot / divisors[k];
    pivot = rows[k][k];
    parallel_for(size - k - 1, [&](long below) {
      std::vector<MultiPoly>& row = rows[k + 1 + below];
      if (row[k].is_zero()) return;
      for (long j = k + 1; j < width; ++j) {
        if (row[j].is_zero() && rows[k][j].is_zero()) continue;
        budget.report("the determinant of the rules", real(k) / real(size));
        row[j] = (row[j] * pivot - row[k] * rows[k][j]) / divisors[k + 1 + below];
      }
      divisors[k + 1 + below] = pivot;
    });
  }
  parallel_for(width - size, [&](long side) {
    for (long k = size - 2; k >= 0; --k) {
      budget.check();
      MultiPoly sum = rows[k][size + side] * pivot;
      for (long j = k + 1; j < size; ++j) sum -= rows[k][j] * rows[j][size + side];
      rows[k][size + side] = sum / rows[k][k];
    }
  });
  return pivot;
}

/// The exponents of the kernels in a determinant. Adds the new ones.
BlockSystem::Powers factored(const MultiPoly& determinant, std::vector<BlockKernel>& kernels) {
  BlockSystem::Powers powers;
  for (const auto& [factor, exponent] : factors(determinant)) {
    const BlockKernel kernel(factor);
    const long id = std::ranges::find(kernels, kernel.in_x, &BlockKernel::in_x) - kernels.begin();
    if (id == std::ssize(kernels)) kernels.push_back(kernel);
    powers[static_cast<int>(id)] = exponent;
  }
  return powers;
}

/// For each view, x^depth times what each unknown brings to it, and then the start.
Rows<MultiPoly> sources_by_view(const LetterWalk& walk, long unknowns) {
  Rows<MultiPoly> sources(walk.size(), std::vector<MultiPoly>(unknowns + 1));
  const auto add = [&](const LetterWalk::Places& places, long unknown, const MultiPoly& factor) {
    for (const auto& [place, weight] : places)
      sources[place.first][unknown] +=
          weight * factor * x_to(place.second + depth_of(walk, place.first));
  };
  add(walk.start, unknowns, MultiPoly::monomial(1));
  long unknown = 0;
  for (int v = 0; v < walk.size(); ++v) {
    for (long k = 1; k <= depth_of(walk, v); ++k, ++unknown) {
      add(walk.views[v].landings[k - 1], unknown, 1);
      sources[v][unknown] -= x_to(depth_of(walk, v) - k);
    }
  }
  return sources;
}

}  // namespace

BlockKernel::BlockKernel(const MultiPoly& factor)
    : in_x((factor * Rational(-1 / factor.leading())).coefficients(counter_variable)),
      small(factor.coefficients(0).back().degree(counter_variable)),
      stride(0) {
  for (long j = 0; j < std::ssize(in_x); ++j)
    stride = in_x[j].is_zero() ? stride : std::gcd(stride, j);
  stride = std::max(stride, 1L);
}

std::vector<MultiPoly> BlockKernel::narrow() const {
  std::vector<MultiPoly> kept;
  for (long j = 0; j < std::ssize(in_x); j += stride) kept.push_back(in_x[j]);
  return kept;
}

NarrowKernels independent_kernels(const std::vector<BlockKernel>& kernels) {
  NarrowKernels found;
  for (const BlockKernel& kernel : kernels) {
    const std::vector<MultiPoly> own = kernel.narrow();
    const std::vector mirrored(own.rbegin(), own.rend());
    if (kernel.is_two_sided() &&
        std::ranges::count(found, own) + std::ranges::count(found, mirrored) == 0)
      found.push_back(own);
  }
  return found;
}

NarrowKernels block_kernels(const LetterWalk& walk, const Budget& budget) {
  std::vector<BlockKernel> kernels;
  for (const std::vector<int>& block : blocks_of(walk)) {
    Rows<MultiPoly> rows = matrix_of(walk, block);
    factored(eliminate(rows, budget), kernels);
  }
  return independent_kernels(kernels);
}

Integer dimension_of(const NarrowKernels& kernels) {
  Integer dimension = 1;
  for (const std::vector<MultiPoly>& in_x : kernels)
    dimension *= binomial(std::ssize(in_x) - 1, BlockKernel(from_coefficients(in_x)).small);
  return dimension;
}

BlockSystem::BlockSystem(const LetterWalk& walk, const Budget& budget)
    : kernels{BlockKernel(x_to(1))}, series(walk.size()) {
  for (int v = 0; v < walk.size(); ++v) unknowns += depth_of(walk, v);
  budget.require_memory(100 * real(unknowns) * real(walk.size()), "the falls of the views");
  const Rows<MultiPoly> sources = sources_by_view(walk, unknowns);
  for (const std::vector<int>& block : blocks_of(walk)) {
    std::vector<int> earlier;
    Powers inherited;
    for (int from = 0; from < walk.size(); ++from) {
      const auto moves_to = [&](int to) { return walk.views[from].moves.contains(to); };
      if (series[from].numerators.empty() || std::ranges::none_of(block, moves_to)) continue;
      earlier.push_back(from);
      for (const auto& [kernel, exponent] : series[from].powers)
        inherited[kernel] = std::max(inherited[kernel], exponent);
    }
    const MultiPoly common = product(inherited);
    Rows<MultiPoly> rows = matrix_of(walk, block);
    for (std::size_t j = 0; j < block.size(); ++j) {
      for (const MultiPoly& source : sources[block[j]]) rows[j].push_back(source * common);
      for (const int from : earlier) {
        if (!walk.views[from].moves.contains(block[j])) continue;
        budget.check();
        const MultiPoly factor =
            common / product(series[from].powers) * moves_between(walk, from, block[j]);
        for (long k = 0; k <= unknowns; ++k)
          rows[j][block.size() + k] += series[from].numerators[k] * factor;
      }
    }
    const MultiPoly determinant = eliminate(rows, budget);
    Powers powers = factored(determinant, kernels);
    const MultiPoly sign = product(powers) / determinant;
    for (const auto& [kernel, exponent] : inherited) powers[kernel] += exponent;
    for (std::size_t j = 0; j < block.size(); ++j) {
      Series& own = series[block[j]] = {{}, powers, inherited};
      for (long k = 0; k <= unknowns; ++k)
        own.numerators.push_back(rows[j][block.size() + k] * sign);
    }
  }
}

MultiPoly BlockSystem::product(const Powers& powers) const {
  MultiPoly result = 1;
  for (const auto& [kernel, exponent] : powers)
    result *= power(from_coefficients(kernels[kernel].in_x), exponent);
  return result;
}

}  // namespace nwalk
