// A square matrix of polynomials modulo a word, made ready for many products with rows. Each entry
// is transformed once, so a product costs two transforms for each column, and not three for each
// entry.
#pragma once

#include <memory>

#include "algebra/src/polynomials/word_poly.hpp"

namespace nwalk {

class FixedMatrix {
 public:
  /// An empty polynomial is 0.
  using Row = std::vector<WordPoly>;

  /// What the cost depends on.
  struct Shape {
    long size = 0;
    long entries = 0;  ///< Those that are not 0.
    long length = 0;   ///< Of the longest.
  };

  FixedMatrix(std::vector<Row> rows, nmod_t mod, const Budget& budget);

  const std::vector<Row>& rows() const { return rows_; }

  /// row * matrix
  Row after(const Row& row, const Budget& budget) const;

  /// About how long that takes for polynomials of `width` terms, on one core of the machine of
  /// docs/performance.md.
  static double seconds(const Shape& shape, long width, nmod_t mod);
  static double bytes(const Shape& shape, nmod_t mod);

 private:
  class Transforms;

  std::vector<Row> rows_;
  nmod_t mod_;
  Shape shape_;
  bool is_sparse_ = true;                         ///< Whether each entry has few terms.
  std::shared_ptr<const Transforms> transforms_;  ///< None if it is sparse, or without NTL.
};

}  // namespace nwalk
