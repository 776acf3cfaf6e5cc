#include "algebra/src/polynomials/fixed_matrix.hpp"

#include <algorithm>
#include <map>

#include "algebra/src/polynomials/long_products.hpp"
#include "algebra/src/polynomials/ntl.hpp"
#include "base/src/integers.hpp"
#include "base/src/parallel.hpp"

namespace nwalk {
namespace {

/// Up to this many terms, an entry is quicker taken term by term.
constexpr long most_terms_of_a_short_entry = 16;
/// Less work than this many products of words is not worth a second thread.
constexpr long least_shared_products = 20'000;
/// For each term of a product of two packed polynomials, and each bit of a sum in it.
constexpr double seconds_per_packed_bit = 4e-9;

long longest_in(const FixedMatrix::Row& row) {
  long length = 0;
  for (const WordPoly& p : row) length = std::max(length, std::ssize(p));
  return length;
}

bool is_short(const WordPoly& entry) {
  return std::ssize(entry) - std::ranges::count(entry, 0) <= most_terms_of_a_short_entry;
}

void for_each_column(long size, long products, const std::function<void(long)>& body) {
  if (products >= least_shared_products) return parallel_for(size, body);
  for (long j = 0; j < size; ++j) body(j);
}

}  // namespace

#ifdef NWALK_HAS_NTL

class FixedMatrix::Transforms {
 public:
  /// A long row is cut into pieces of this many terms, a little more than an entry has.
  static long piece_for(const Shape& shape) { return shape.length + shape.length / 4; }
  static long points_for(const Shape& shape) { return shape.length + piece_for(shape); }
  static long bits_for(const Shape& shape) { return bit_length(Word(points_for(shape) - 1)); }

  /// NTL's primes hold the sums of a product of 2^NTL_FFTMaxRoot terms, and here a whole column is
  /// summed.
  static bool suit(const Shape& shape, nmod_t mod) {
    return shape.length > most_terms_of_a_short_entry && bit_length(mod.n) <= NTL_SP_NBITS &&
           bits_for(shape) + bit_length(Word(shape.size)) <= NTL_FFTMaxRoot;
  }

  static double primes_for(const Shape& shape, nmod_t mod) {
    if (has_own_roots_of_unity(bits_for(shape), mod)) return 1;
    return std::ceil((2 * std::log2(real(mod.n)) + NTL_FFTMaxRoot + NTL_FFTFudge) / NTL_SP_NBITS);
  }

  static double seconds(const Shape& shape, long width, nmod_t mod) {
    constexpr double per_entry = 3e-9;
    constexpr double per_column_and_bit = 3.5e-9;
    const double points = real(width + ceil_div(width, piece_for(shape)) * shape.length);
    return points * primes_for(shape, mod) *
           (per_entry * real(shape.entries) +
            per_column_and_bit * real(shape.size * bits_for(shape)));
  }

  Transforms(const std::vector<Row>& rows, const Shape& shape, nmod_t mod, const Budget& budget)
      : shape_(shape),
        mod_(mod),
        context_(context_for(bits_for(shape), mod)),
        columns_(shape.size) {
    for_each(points_for(shape), budget, [&](long j) {
      for (long i = 0; i < shape.size; ++i) {
        if (rows[i][j].empty()) continue;
        TofftRep_trunc(columns_[j][i], to_ntl(rows[i][j]), bits_for(shape), points_for(shape));
      }
    });
  }

  /// product += row * matrix
  void add_to(Row& product, const Row& row, const Budget& budget) const {
    const long width = longest_in(row);
    const long piece = piece_for(shape_);
    std::vector<NTL::fftRep> values(shape_.size);
    for (long first = 0; first < width; first += piece) {
      const long points = std::min(piece, width - first) + shape_.length - 1;
      for_each(points, budget, [&](long i) {
        const long count = std::min(piece, std::ssize(row[i]) - first);
        if (count <= 0) return;
        const auto terms = std::span(row[i]).subspan(first, count);
        TofftRep_trunc(values[i], to_ntl(terms), bits_for(shape_), points);
      });
      for_each(points, budget, [&](long j) {
        NTL::fftRep sum;
        NTL::fftRep term;
        for (const auto& [i, entry] : columns_[j]) {
          if (std::ssize(row[i]) <= first) continue;
          const bool is_first = sum.len == 0;
          mul(is_first ? sum : term, values[i], entry);
          if (!is_first) add(sum, sum, term);
        }
        if (sum.len == 0) return;
        NTL::zz_pX found;
        FromfftRep(found, sum, 0, points - 1);
        add_shifted(product[j], from_ntl(found, deg(found) + 1), first, mod_);
      });
    }
  }

 private:
  /// NTL keeps the modulus for each thread.
  void for_each(long points, const Budget& budget, const std::function<void(long)>& body) const {
    for_each_column(shape_.size, points * (shape_.entries + shape_.size * bits_for(shape_)),
                    [&](long j) {
                      budget.check();
                      const NTL::zz_pPush scope(context_);
                      body(j);
                    });
  }

  Shape shape_;
  nmod_t mod_;
  NTL::zz_pContext context_;
  std::vector<std::map<long, NTL::fftRep>> columns_;
};

#endif

FixedMatrix::FixedMatrix(std::vector<Row> rows, nmod_t mod, [[maybe_unused]] const Budget& budget)
    : rows_(std::move(rows)), mod_(mod) {
  for (const Row& row : rows_) {
    shape_.length = std::max(shape_.length, longest_in(row));
    shape_.entries += std::ranges::count_if(row, [](const WordPoly& p) { return !p.empty(); });
    is_sparse_ = is_sparse_ && std::ranges::all_of(row, is_short);
  }
  shape_.size = std::ssize(rows_);
#ifdef NWALK_HAS_NTL
  if (!is_sparse_ && Transforms::suit(shape_, mod))
    transforms_ = std::make_shared<const Transforms>(rows_, shape_, mod, budget);
#endif
}

FixedMatrix::Row FixedMatrix::after(const Row& row, const Budget& budget) const {
  Row product(row.size());
#ifdef NWALK_HAS_NTL
  if (transforms_) {
    transforms_->add_to(product, row, budget);
    return product;
  }
#endif
  for_each_column(shape_.size, longest_in(row) * shape_.entries, [&](long j) {
    WordPoly& sum = product[j];
    for (long i = 0; i < shape_.size; ++i) {
      const WordPoly& entry = rows_[i][j];
      if (entry.empty() || row[i].empty()) continue;
      const long length = std::ssize(row[i]) + std::ssize(entry) - 1;
      if (is_sparse_) {
        sum.resize(std::max(std::ssize(sum), length));
        add_product(sum, entry, row[i], mod_);
      } else {
        budget.check();
        add_shifted(sum, series_product(row[i], entry, length, mod_), 0, mod_);
      }
    }
    while (!sum.empty() && sum.back() == 0) sum.pop_back();
  });
  return product;
}

double FixedMatrix::seconds(const Shape& shape, long width, nmod_t mod) {
#ifdef NWALK_HAS_NTL
  if (Transforms::suit(shape, mod)) return Transforms::seconds(shape, width, mod);
#endif
  const double bits = 2 * std::log2(real(mod.n)) + std::log2(real(shape.length));
  return seconds_per_packed_bit * bits * real(shape.entries) * real(width + shape.length);
}

double FixedMatrix::bytes(const Shape& shape, [[maybe_unused]] nmod_t mod) {
  double words = real(shape.length);
#ifdef NWALK_HAS_NTL
  if (Transforms::suit(shape, mod))
    words += real(Transforms::points_for(shape)) * Transforms::primes_for(shape, mod);
#endif
  return sizeof(ulong) * words * real(shape.entries) + sizeof(WordPoly) * std::pow(shape.size, 2);
}

}  // namespace nwalk
