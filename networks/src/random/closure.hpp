// What each place of a very small machine reaches, as a row of bits. Going through all draws asks
// this millions of times, of machines that differ in a few moves.
#pragma once

#include <bit>
#include <boost/dynamic_bitset.hpp>

#include "base/src/integers.hpp"
#include "networks/src/routes/machine.hpp"

namespace nwalk::routing {

/// What is used of boost::dynamic_bitset, for up to 64 bits.
struct WordRow {
  static constexpr std::size_t npos = 64;

  explicit WordRow(std::size_t /*size*/) {}
  bool test(std::size_t i) const { return (bits >> i & 1) != 0; }
  void set(std::size_t i) { bits |= Word{1} << i; }
  void reset() { bits = 0; }
  std::size_t find_first() const { return std::countr_zero(bits); }
  std::size_t find_next(std::size_t i) const { return std::countr_zero(bits & ~Word{1} << i); }
  void operator|=(WordRow other) { bits |= other.bits; }
  void operator-=(WordRow other) { bits &= ~other.bits; }

  Word bits = 0;
};

template <class Row>
class Closure {
 public:
  using Rows = std::vector<Row>;

  Closure(int places, int protocols)
      : places_(places), protocols_(protocols), exits_(no_rows(1)), tunnels_(no_rows(1)) {}

  /// For moves: a row for each place, kind and symbol.
  Rows no_moves() const { return no_rows(1 + 2 * protocols_); }
  std::size_t row_of(const Move& move) const {
    return (move.kind + 2 * move.symbol) * places_ + move.from;
  }

  Rows identity() const {
    Rows reach = no_rows(1);
    for (int place = 0; place < places_; ++place) reach[place].set(place);
    return reach;
  }

  /// `reach` is the identity, or without a bound on the stack the closure of some of the moves.
  void close(Rows& reach, const Rows& moves, long max_stack) {
    add_edges(reach, moves.data());
    for (long height = 1; height < max_stack; ++height) {
      for (Row& row : tunnels_) row.reset();
      for (int symbol = 0; symbol < protocols_; ++symbol) {
        for (Row& row : exits_) row.reset();
        add_product(exits_, reach.data(), &moves[(Move::pop + 2 * symbol) * places_]);
        add_product(tunnels_, &moves[(Move::push + 2 * symbol) * places_], exits_.data());
      }
      if (!add_edges(reach, tunnels_.data())) return;
    }
  }

 private:
  Rows no_rows(int tables) const { return Rows(tables * places_, Row(places_)); }

  /// Of Boolean matrices.
  void add_product(Rows& sum, const Row* left, const Row* right) const {
    for (int p = 0; p < places_; ++p) {
      for (auto q = left[p].find_first(); q != Row::npos; q = left[p].find_next(q))
        sum[p] |= right[q];
    }
  }

  /// Keeps `reach` transitive. Returns whether it grew.
  bool add_edges(Rows& reach, const Row* edges) const {
    bool has_grown = false;
    for (int p = 0; p < places_; ++p) {
      Row fresh = edges[p];
      fresh -= reach[p];
      if (fresh.find_first() == Row::npos) continue;
      Row gained(places_);
      for (auto q = fresh.find_first(); q != Row::npos; q = fresh.find_next(q)) gained |= reach[q];
      for (Row& row : reach) {
        if (row.test(p)) row |= gained;
      }
      has_grown = true;
    }
    return has_grown;
  }

  int places_;
  int protocols_;
  Rows exits_;
  Rows tunnels_;
};

}  // namespace nwalk::routing
