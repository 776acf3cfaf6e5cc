// Numerical semigroups: the sums of some positive integers.
#pragma once

#include <functional>
#include <nwalk/budget.hpp>
#include <nwalk/numbers.hpp>
#include <optional>
#include <string_view>
#include <vector>

namespace nwalk {

/// Every method is exact; they differ in time and memory. With k generators, the least a:
enum class FrobeniusMethod {
  automatic,
  formula,  ///< k <= 2.
  rodseth,  ///< k <= 3, of any size: continued fractions.
  sieve,    ///< k bit operations for each integer up to the answer; a bit of memory for each up to
            ///< the largest generator.
  table,    ///< k a operations and a words: round robin on the residues modulo a.
  lattice,  ///< Any size, in a time that grows quickly with k: a Groebner basis.
};

/// Reads "auto", or the name of another method.
FrobeniusMethod parse_frobenius_method(std::string_view name);

class Semigroup {
 public:
  /// Order and zeros do not matter, nor repeats but for ways_with_repeats(). Throws Error for a
  /// negative number, or if none is positive.
  explicit Semigroup(std::vector<Integer> generators,
                     FrobeniusMethod method = FrobeniusMethod::automatic);

  /// Positive and increasing.
  const std::vector<Integer>& generators() const { return generators_; }
  const Integer& gcd() const { return gcd_; }

  /// The generators that are not sums of others.
  std::vector<Integer> minimal_generators(const Budget& budget = {}) const;
  /// How often to take each of generators() to get `target`; nothing if it is not a sum of them.
  std::optional<std::vector<Integer>> represent(const Integer& target,
                                                const Budget& budget = {}) const;
  /// The number of ways to write `target` as a sum of generators(), without regard to order. Up to
  /// three generators may have any size. With more, the time is about their sum times the square of
  /// the digits of the target, or else the number of choices for all but three, if that is less.
  Integer ways(const Integer& target, const Budget& budget = {}) const;
  /// The same, where a generator that was given several times is that many different summands.
  Integer ways_with_repeats(const Integer& target, const Budget& budget = {}) const;

  // The rest throw Error unless gcd() is 1.

  /// The largest integer that is not a sum of generators; -1 if 1 is a generator.
  Integer frobenius(const Budget& budget = {}) const;
  /// The number of gaps.
  Integer genus(const Budget& budget = {}) const;
  /// Their sum, without listing them.
  Integer gap_sum(const Budget& budget = {}) const;
  /// The integers outside the semigroup that every generator takes into it, increasing. The last is
  /// the Frobenius number.
  std::vector<Integer> pseudo_frobenius(const Budget& budget = {}) const;
  /// The positive integers that are not sums, in order.
  void for_each_gap(const std::function<void(long)>& visit, const Budget& budget = {}) const;
  /// The Apery set: the least element in each residue class 0, 1, ... of the least generator.
  void for_each_apery(const std::function<void(const Integer&)>& visit,
                      const Budget& budget = {}) const;
  /// The least element in each residue class modulo a positive element, by residue.
  std::vector<Integer> apery_of(const Integer& element, const Budget& budget = {}) const;

 private:
  void require_coprime(const Budget& budget) const;

  std::vector<Integer> generators_;
  FrobeniusMethod method_;
  Integer gcd_;
  std::vector<Integer> coprime_;  ///< The generators divided by their gcd.
  std::vector<Integer> repeats_;  ///< Each further copy of a generator.
  bool has_zeros_ = false;
};

/// Reads integers between spaces, commas, semicolons, lines and brackets, also as `7^6` or `6..11`.
/// `#` starts a comment, and a column may have a heading.
std::vector<Integer> parse_generators(std::string_view text);

/// Where the text has a second likely reading, how it is read and how to write the other.
std::vector<std::string> notes_on_generators(std::string_view text);

}  // namespace nwalk
