// A table of counts, indexed by a key and a position, that is moved forward one step at a time.
//
// The cells of a key lie in dense runs, so that one move adds a whole run with vector code, while
// a table with far-apart positions stays small. An exact count is a row of digits of less than 64
// bits: the spare bits take the carries of many additions, often of several steps. A residue is
// likewise reduced only when its word would overflow.
#pragma once

#include <functional>
#include <map>
#include <nwalk/budget.hpp>
#include <nwalk/numbers.hpp>
#include <span>
#include <vector>

#include "base/src/integers.hpp"

namespace nwalk {

class Table {
 public:
  struct Run {
    int key = 0;
    int cells = 0;
    long first = 0;  ///< The position of its first cell.
    long start = 0;  ///< The index of that cell among all cells.
  };

  /// Starts with the count 1 at key 0, position 0. No weight may exceed `growth`, and after n steps
  /// no count may exceed growth^n. Counts are exact if `modulus` is 0 or does not fit 62 bits, and
  /// else known modulo it.
  Table(const Integer& growth, const Integer& modulus, Budget budget);

  /// The name of a positive weight in move().
  int weight_id(const Integer& weight);

  const std::vector<Run>& runs() const { return runs_; }
  Integer cell(const Run& run, long index) const;
  /// The sum of sign(key, position) * count, for a sign in {-1, 0, 1}.
  Integer signed_sum(const std::function<int(int, long)>& sign) const;

  /// The sum of factor * count, for some cells by their index among all cells.
  Integer combination(std::span<const std::pair<long, int>> cells) const;
  /// The sum over all keys.
  Integer sum_at(long position) const;

  /// Gives each run a new key.
  void rename(const std::function<int(int)>& new_key) {
    for (Run& run : runs_) run.key = new_key(run.key);
  }

  /// In the next table, adds the weight times `cells` cells of `run`, from its cell `index`
  /// on, to the cells of `key` from `position` on.
  void move(const Run& run, long index, long cells, int key, long position, int weight) {
    moves_.push_back({run.start + index, position, key, static_cast<int>(cells), weight});
  }
  /// Adds a count to the present table, as a run of its own. An exact count is not negative.
  void insert(int key, long position, const Integer& count);
  /// Replaces the table by the sum of the moves.
  void advance();

 private:
  struct Move {
    long source = 0;
    long position = 0;
    int key = 0;
    int cells = 0;
    int weight = 0;
  };

  Integer from_digit_sums(const std::vector<__int128>& sums) const;
  void widen_cells();
  void sort_moves();
  std::vector<Run> lay_out();
  Word heaviest_inflow() const;
  void fill(const Run& run, std::span<const Move> moves, Word* target, bool tidy) const;
  void normalize(Word* words, long cells) const;

  Budget budget_;
  Word modulus_ = 0;
  int digit_bits_ = 0;
  Word max_load_ = 0;  ///< The total weight that a cell takes before it must be normalized.
  std::vector<std::vector<Word>> weights_;  ///< In digits.
  std::map<Integer, int> weight_ids_;
  double bits_per_step_ = 0;
  Word load_ = 1;  ///< No word is more than this many times as large as a normalized one.
  long steps_ = 0;
  long digits_ = 1;
  std::vector<Run> runs_{{0, 1, 0, 0}};
  std::vector<Word> words_{1};
  std::vector<Word> next_words_;
  std::vector<Move> moves_;
  std::vector<Move> sorted_;
  std::vector<long> key_ends_;    ///< Where the moves into each key end in `sorted_`.
  std::vector<long> first_move_;  ///< Where the moves into each new run begin.
};

}  // namespace nwalk
