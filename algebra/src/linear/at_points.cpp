#include "algebra/src/linear/at_points.hpp"

#include <algorithm>

#include "algebra/src/linear/vector_loops.hpp"

namespace nwalk {
namespace {

/// An entry is taken at this many points in a row, while its differences are in the first cache.
constexpr long points_per_block = 32;

/// For each entry, its value at the point and its differences there, so that additions give its
/// next values. The k-th difference of x f is (x + k) times that of f, plus k times the one before.
std::vector<WordPoly> differences_of(const PolySystem& system, ulong point, nmod_t mod) {
  std::vector<WordPoly> entries;
  long length = 1;
  for (const auto& equation : system) {
    for (const Poly& entry : equation)
      length = std::max(length, std::ssize(entries.emplace_back(reduced(entry, mod))));
  }
  std::vector<WordPoly> of_powers(length, WordPoly(length));  // by k, and then by the power of x
  of_powers[0][0] = 1;
  for (long k = 0; k < length; ++k) {
    for (long j = std::max(k, 1L); j < length; ++j) {
      of_powers[k][j] = nmod_add(nmod_mul(point + k, of_powers[k][j - 1], mod),
                                 k == 0 ? 0 : nmod_mul(k, of_powers[k - 1][j - 1], mod), mod);
    }
  }
  for (WordPoly& entry : entries) {
    if (entry.empty()) entry = {0};
    for (long k = 0; k < std::ssize(entry); ++k)
      entry[k] = dot_product(&entry[k], &of_powers[k][k], std::ssize(entry) - k, mod);
  }
  return entries;
}

/// The solution with a last unknown of 1, from the echelon form of a system, and in place of that 1
/// the product of the diagonal. Empty if that is 0. Montgomery's trick inverts the diagonal with
/// one inverse.
WordPoly back_substituted(const nmod_mat_struct* echelon, long order, nmod_t mod) {
  WordPoly before{1};
  for (long i = 0; i < order; ++i)
    before.push_back(nmod_mul(before[i], nmod_mat_entry(echelon, i, i), mod));
  if (before[order] == 0) return {};
  ulong inverse = nmod_inv(before[order], mod);
  WordPoly x(order + 1, 1);
  for (long i = order - 1; i >= 0; --i) {
    const ulong* row = &nmod_mat_entry(echelon, i, i);
    const ulong known = dot_product(row + 1, &x[i + 1], order - i, mod);
    x[i] = nmod_neg(nmod_mul(known, nmod_mul(inverse, before[i], mod), mod), mod);
    inverse = nmod_mul(inverse, row[0], mod);
  }
  x[order] = before[order];
  return x;
}

}  // namespace

std::vector<WordPoly> solve_at_points(const PolySystem& system, long count, nmod_t mod,
                                      const Budget& budget) {
  const long order = std::ssize(system);
  std::vector<WordPoly> entries = differences_of(system, first_point, mod);
  std::vector<WordPoly> block(points_per_block, WordPoly(entries.size()));
  std::vector<WordPoly> values(order + 1, WordPoly(count));
  Owned<nmod_mat_struct> matrix(nmod_mat_init, order, order + 1, mod.n);
  std::vector<slong> permutation(order);
  for (long i = 0; i < count; ++i) {
    budget.check();
    for (long e = 0; i % points_per_block == 0 && e < std::ssize(entries); ++e) {
      for (WordPoly& at_point : block) {
        at_point[e] = entries[e].front();
        add_next(entries[e].data(), std::ssize(entries[e]), mod.n);
      }
    }
    for (long row = 0; row < order; ++row) {
      std::copy_n(&block[i % points_per_block][row * (order + 1)], order + 1,
                  &nmod_mat_entry(matrix, row, 0));
    }
    if (nmod_mat_lu(permutation.data(), matrix, 0) < order) return {};
    const WordPoly x = back_substituted(matrix, order, mod);
    if (x.empty()) return {};
    for (long k = 0; k <= order; ++k) values[k][i] = x[k];
  }
  return values;
}

}  // namespace nwalk
