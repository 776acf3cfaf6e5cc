#include "semigroup/src/frobenius/shortcuts.hpp"

#include <algorithm>

#include "base/src/integers.hpp"

namespace nwalk {
namespace {

constexpr long least_skew = 32;
constexpr long max_choices = 5000;

}  // namespace

Shortcuts::Shortcuts(const Generators& a, const std::vector<Exponents>& basis) : basis_(basis) {
  const long k = std::ssize(a);
  Integer longest = 0;
  for (long rank = 0; rank < std::ssize(basis); ++rank) {
    Integer length = 0;
    for (long i = 0; i < k; ++i) length += abs(basis[rank][i]) * a[i];
    if (rank > 0 && length > least_skew * longest && binomial(k, rank) <= max_choices) {
      Level& level = levels_.emplace_back();
      level.margin.resize(k);
      for (long i = 0; i < k; ++i) {
        for (long j = 0; j < rank; ++j) level.margin[i] += abs(basis[j][i]);
        level.margin[i] = (level.margin[i] + 1) / 2;
      }
      std::vector<char> chosen(k);
      std::fill_n(chosen.begin(), rank, 1);
      do {
        std::vector<long> entries;
        IntegerRows square(rank);
        for (long i = 0; i < k; ++i) {
          if (chosen[i] == 0) continue;
          entries.push_back(i);
          for (long j = 0; j < rank; ++j) square[j].push_back(basis[j][i]);
        }
        if (const Rounding rounding(square); rounding.exists()) {
          level.choices.push_back({entries, rounding});
        }
      } while (std::prev_permutation(chosen.begin(), chosen.end()));
    }
    longest = std::max(longest, length);
  }
}

Exponents Shortcuts::vertex(Exponents v, const Choice& choice, const Exponents& margin) const {
  Exponents way;
  for (const long i : choice.entries) way.emplace_back(margin[i] - v[i]);
  add_combination(v, choice.rounding(way), basis_);
  return v;
}

std::vector<Exponents> Shortcuts::new_from(const Exponents& v) {
  const Exponents none(v.size());
  std::vector<Exponents> found;
  for (Level& level : levels_) {
    // A vertex depends on the coset alone, so the first one names it.
    if (!level.cosets.insert(vertex(v, level.choices[0], none)).second) continue;
    for (const Choice& choice : level.choices) found.push_back(vertex(v, choice, none));
  }
  return found;
}

bool Shortcuts::improve(Exponents& m) const {
  bool improved = false;
  for (auto level = levels_.rbegin(); level != levels_.rend(); ++level) {
    for (const Choice& choice : level->choices) {
      if (choice.entries[0] == 0) continue;
      Exponents other = vertex(m, choice, level->margin);
      if (other <= m || *std::min_element(other.begin() + 1, other.end()) < 0) continue;
      m = std::move(other);
      improved = true;
    }
  }
  return improved;
}

}  // namespace nwalk
