#include "algebra/src/linear/lattice.hpp"

#include "algebra/src/polynomials/flint.hpp"
#include "base/src/integers.hpp"

namespace nwalk {
namespace {

struct IntegerMatrix : Owned<fmpz_mat_struct> {
  explicit IntegerMatrix(const IntegerRows& rows)
      : Owned(fmpz_mat_init, std::ssize(rows), std::ssize(rows[0])) {
    for (long i = 0; i < fmpz_mat_nrows(*this); ++i) {
      for (long j = 0; j < fmpz_mat_ncols(*this); ++j) {
        fmpz_set_mpz(fmpz_mat_entry(*this, i, j), rows[i][j].get_mpz_t());
      }
    }
  }

  IntegerRows rows() const {
    IntegerRows result(fmpz_mat_nrows(*this));
    for (long i = 0; i < fmpz_mat_nrows(*this); ++i) {
      for (long j = 0; j < fmpz_mat_ncols(*this); ++j) {
        result[i].push_back(to_integer(fmpz_mat_entry(*this, i, j)));
      }
    }
    return result;
  }
};

}  // namespace

IntegerRows lll_reduced(const IntegerRows& rows) {
  IntegerMatrix matrix(rows);
  fmpz_lll_t parameters;
  fmpz_lll_context_init_default(parameters);
  fmpz_lll(matrix, nullptr, parameters);
  return matrix.rows();
}

Rounding::Rounding(const IntegerRows& basis) {
  IntegerMatrix inverse(basis);
  Fmpz denominator;
  if (fmpz_mat_inv(inverse, denominator, IntegerMatrix(basis)) == 0) return;
  inverse_ = inverse.rows();
  denominator_ = to_integer(denominator);
}

std::vector<Integer> Rounding::operator()(const std::vector<Integer>& point) const {
  std::vector<Integer> coordinates(point.size());
  add_combination(coordinates, point, inverse_);
  for (Integer& x : coordinates) x = floor_div(2 * x + denominator_, 2 * denominator_);
  return coordinates;
}

void add_combination(std::vector<Integer>& point, const std::vector<Integer>& steps,
                     const IntegerRows& rows) {
  for (std::size_t j = 0; j < steps.size(); ++j) {
    for (std::size_t i = 0; i < point.size(); ++i) {
      mpz_addmul(point[i].get_mpz_t(), steps[j].get_mpz_t(), rows[j][i].get_mpz_t());
    }
  }
}

}  // namespace nwalk
