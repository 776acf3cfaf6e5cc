// The Apery set as a table: for each residue of the least generator, the least sum in that class.
#pragma once

#include <optional>

#include "semigroup/src/frobenius/generators.hpp"

namespace nwalk {

class AperyTable {
 public:
  /// The memory of a table.
  static double bytes(const Generators& a);

  /// Round robin (Boecker and Liptak): each generator in turn goes once around each of its cycles.
  static AperyTable by_round_robin(const Generators& a, const Budget& budget);
  /// Nothing if the sieve gives up.
  static std::optional<AperyTable> by_sieve(const Generators& a, double give_up,
                                            const Budget& budget);

  long size() const { return size_; }
  Integer operator[](long residue) const {
    return wide_.empty() ? Integer(narrow_[residue]) : wide_[residue];
  }
  /// For n >= 0 in the given class.
  bool contains(long n, long residue) const {
    return wide_.empty() ? static_cast<unsigned long>(n) >= narrow_[residue] : n >= wide_[residue];
  }
  bool contains(const Integer& n) const;
  Integer largest() const;
  AperyTotals totals() const;
  /// The elements that every generator takes out of the set.
  std::vector<Integer> maximal(const Generators& a, const Budget& budget) const;

  /// How often to take each generator for a member.
  std::vector<Integer> witness(const Generators& a, Integer member, const Budget& budget) const;

 private:
  AperyTable(const Generators& a, const Budget& budget);

  long size_ = 0;
  std::vector<unsigned long> narrow_;  ///< One of the two is empty.
  std::vector<Integer> wide_;
};

}  // namespace nwalk
