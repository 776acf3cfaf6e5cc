// The terms of any walk with one counter, by a row of integers for each view.
#include "base/src/integers.hpp"
#include "base/src/pace.hpp"
#include "base/src/parallel.hpp"
#include "kernel/src/tables/counter_walk.hpp"

namespace nwalk {
namespace {

/// Entry i is for the counter i - depth, where the depth is that of the view's landings.
using SignedRows = std::vector<std::vector<Integer>>;

void add_places(SignedRows& rows, const CounterWalk& walk, const CounterWalk::Places& places,
                const Integer& factor) {
  for (const auto& [place, weight] : places) {
    const std::size_t index = place.second + walk.views[place.first].landings.size();
    std::vector<Integer>& row = rows[place.first];
    row.resize(std::max(row.size(), index + 1));
    row[index] += factor * weight;
  }
}

Integer counted_in(const SignedRows& rows, const CounterWalk& walk) {
  Integer sum = 0;
  for (int v = 0; v < walk.size(); ++v) {
    const CounterWalk::View& view = walk.views[v];
    const long depth = std::ssize(view.landings);
    for (const auto& [counter, weight] : view.counted) {
      if (depth + counter < std::ssize(rows[v])) sum += weight * rows[v][depth + counter];
    }
    for (long i = depth; !view.repeating.empty() && i < std::ssize(rows[v]); ++i)
      sum += view.repeating[(i - depth) % view.repeating.size()] * rows[v][i];
  }
  return sum;
}

/// Fills the row of one view, before the landings.
void move_into(std::vector<Integer>& row, int to, const std::vector<int>& sources,
               const SignedRows& rows, const CounterWalk& walk) {
  for (Integer& cell : row) cell = 0;
  for (const int from : sources) {
    const long depth = std::ssize(walk.views[from].landings);
    for (const auto& [shift, weight] : walk.views[from].moves.at(to)) {
      const long ahead = shift - depth + std::ssize(walk.views[to].landings);
      row.resize(std::max(std::ssize(row), std::ssize(rows[from]) + ahead));
      for (long i = depth; i < std::ssize(rows[from]); ++i) {
        if (rows[from][i] != 0)
          mpz_addmul(row[i + ahead].get_mpz_t(), rows[from][i].get_mpz_t(), weight.get_mpz_t());
      }
    }
  }
}

}  // namespace

void step_signed_walk(const CounterWalk& walk, long last, const Integer& modulus,
                      const TermSink& sink, const Budget& budget) {
  SignedRows rows(walk.size());
  SignedRows next(walk.size());
  add_places(rows, walk, walk.start, 1);
  std::vector<std::vector<int>> sources(walk.size());
  for (int v = 0; v < walk.size(); ++v) {
    for (const auto& move : walk.views[v].moves) sources[move.first].push_back(v);
  }
  Pace pace(budget, last, last, {modulus == 0 ? 2.0 : 1.0});
  Integer term = 0;
  for (long n = 0; n <= last; ++n) {
    pace.at(n);
    term *= walk.ratio;
    if (walk.head.contains(n)) term += walk.head.at(n);
    if (n >= walk.delay) term += counted_in(rows, walk);
    if (modulus != 0) term = floor_mod(term, modulus);
    std::vector<Integer> block{term};
    sink(block);
    if (n < walk.delay) continue;
    parallel_for(walk.size(), [&](long v) {
      move_into(next[v], static_cast<int>(v), sources[v], rows, walk);
      for (Integer& cell : next[v]) {
        if (modulus != 0) cell %= modulus;
      }
    });
    for (int v = 0; v < walk.size(); ++v) {
      const auto& landings = walk.views[v].landings;
      for (std::size_t i = 0; i < std::min(landings.size(), next[v].size()); ++i)
        add_places(next, walk, landings[landings.size() - 1 - i], Integer(next[v][i]));
    }
    rows.swap(next);
  }
}

}  // namespace nwalk
