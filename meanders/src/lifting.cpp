// Classical meanders and excursions modulo any word. With the large factor V of the kernel, the
// meanders are 1 / V(1), and the excursions 1 / V(0).
#include "kernel/src/forms/lifting.hpp"

#include "algebra/src/polynomials/long_products.hpp"
#include "meanders/src/meanders.hpp"

namespace nwalk {

std::vector<Integer> terms_by_lifting(const Classical& walks, long count, Word modulus,
                                      const Budget& budget) {
  const nmod_t mod = word_modulus(modulus);
  const OverSeries large = lifted_factors(walks.kernel, count, mod, budget).large;
  WordPoly value = large[0];
  for (std::size_t i = 1; i < large.size() && !walks.returns; ++i)
    _nmod_vec_add(value.data(), value.data(), large[i].data(), count, mod);
  const WordPoly terms = series_inverse(value, mod);
  return {terms.begin(), terms.end()};
}

}  // namespace nwalk
