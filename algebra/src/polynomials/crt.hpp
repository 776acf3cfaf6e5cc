// Chinese remaindering over a fixed list of word-sized primes.
#pragma once

#include <vector>

#include "algebra/src/polynomials/flint.hpp"

namespace nwalk {

class Crt {
 public:
  explicit Crt(std::vector<ulong> primes)
      : primes_(std::move(primes)), tree_(fmpz_comb_init, primes_.data(), std::ssize(primes_)) {}

  long size() const { return std::ssize(primes_); }

  /// Scratch space, one for each thread.
  class Worker {
   public:
    explicit Worker(const Crt& crt) : tree_(crt.tree_), scratch_(fmpz_comb_temp_init, tree_) {}

    /// The integer of least size with these residues.
    Integer combine(const ulong* residues) {
      Fmpz result;
      fmpz_multi_CRT_ui(result, residues, tree_, scratch_, 1);
      return to_integer(result);
    }

    void split(const Integer& value, ulong* residues) {
      fmpz_multi_mod_ui(residues, Fmpz(value), tree_, scratch_);
    }

   private:
    const fmpz_comb_struct* tree_;
    Owned<fmpz_comb_temp_struct> scratch_;
  };

 private:
  std::vector<ulong> primes_;
  Owned<fmpz_comb_struct> tree_;
};

}  // namespace nwalk
