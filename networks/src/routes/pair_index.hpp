// Numbers the pairs of integers that a search meets. It is a table with open addressing, since a
// simulation fills and clears it millions of times, and must not allocate for each pair.
#pragma once

#include <vector>

#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/standing.hpp"

namespace nwalk::routing {

class PairIndex {
 public:
  void clear() {
    cells_.assign(first_size, {});
    count_ = 0;
  }

  /// 0, 1, ... in the order in which pairs first come.
  int operator()(int a, int b) {
    if (2 * count_ >= std::ssize(cells_)) grow();
    Cell& cell = cell_of(a, b);
    if (cell.index < 0) cell = {a, b, static_cast<int>(count_++)};
    return cell.index;
  }

 private:
  struct Cell {
    int a = 0;
    int b = 0;
    int index = -1;
  };

  Cell& cell_of(int a, int b) {
    const Word key = static_cast<Word>(a) << 32 | static_cast<unsigned>(b);
    for (Word at = (key ^ key >> 29) * 0x9E3779B97F4A7C15 >> 32;; ++at) {
      Cell& cell = cells_[at & (cells_.size() - 1)];
      if (cell.index < 0 || (cell.a == a && cell.b == b)) return cell;
    }
  }

  void grow() {
    if (count_ >= 1L << 30) fail_limit("the search is past the limit of 2^30 states");
    about_to_take(real(2 * sizeof(Cell) * cells_.size()), "the search");
    std::vector<Cell> old(2 * cells_.size());
    old.swap(cells_);
    for (const Cell& cell : old) {
      if (cell.index >= 0) cell_of(cell.a, cell.b) = cell;
    }
  }

  static constexpr long first_size = 256;
  std::vector<Cell> cells_ = std::vector<Cell>(first_size);
  long count_ = 0;
};

}  // namespace nwalk::routing
