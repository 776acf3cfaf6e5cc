#include "sequences/src/terms/scheme_matrix.hpp"

namespace nwalk {
namespace {

/// Adds to `marked` all that can be reached from it along `leads(from, to)`.
template <class Leads>
void close_under(std::vector<char>& marked, Leads leads) {
  std::vector<std::size_t> open;
  for (std::size_t i = 0; i < marked.size(); ++i) {
    if (marked[i] != 0) open.push_back(i);
  }
  while (!open.empty()) {
    const std::size_t from = open.back();
    open.pop_back();
    for (std::size_t to = 0; to < marked.size(); ++to) {
      if (marked[to] != 0 || !leads(from, to)) continue;
      marked[to] = 1;
      open.push_back(to);
    }
  }
}

}  // namespace

SchemeMatrix::SchemeMatrix(const Scheme& scheme, const Budget& budget) {
  const std::size_t size = scheme.state.size();
  std::vector<Row> slots(size, Row(size));
  for (std::size_t i = 0; i < size; ++i) slots[i][i] = 1;
  for (const Scheme::Line& line : scheme.lines) {
    Row sum(size);
    for (const Scheme::Term& term : line.terms) {
      budget.check();
      const Fraction factor(term.coefficient, line.divisor);
      for (std::size_t j = 0; j < size; ++j) sum[j] += factor * slots[term.slot][j];
    }
    slots.push_back(std::move(sum));
  }
  const auto feeds = [&](std::size_t j, std::size_t i) {
    return !slots[scheme.next[i]][j].is_zero();
  };
  std::vector<char> live(size);
  std::vector<char> seen(size);
  for (std::size_t i = 0; i < size; ++i) {
    live[i] = scheme.state[i] != 0 ? 1 : 0;
    seen[i] = slots[scheme.output][i].is_zero() ? 0 : 1;
  }
  close_under(live, feeds);
  close_under(seen, [&](std::size_t i, std::size_t j) { return feeds(j, i); });
  std::vector<std::size_t> kept;
  for (std::size_t i = 0; i < size; ++i) {
    if (live[i] != 0 && seen[i] != 0) kept.push_back(i);
  }
  for (const std::size_t i : kept) {
    state.push_back(scheme.state[i]);
    output.push_back(slots[scheme.output][i]);
    Row& row = matrix.emplace_back();
    for (const std::size_t j : kept) row.push_back(slots[scheme.next[i]][j]);
  }
}

}  // namespace nwalk
