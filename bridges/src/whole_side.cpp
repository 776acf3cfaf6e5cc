#include "bridges/src/whole_side.hpp"

#include <algorithm>
#include <set>

#include "automaton/src/explore.hpp"
#include "bridges/src/bridges.hpp"
#include "kernel/src/tables/table.hpp"

namespace nwalk {
namespace {

std::vector<int> nodes_in_order(Side& side) {
  return triangular_order(0, [&](int node) {
    std::vector<int> targets;
    for (const Side::Edge& edge : side.edges(node)) targets.push_back(edge.to);
    return targets;
  });
}

/// x^first times the polynomial in one run.
Fraction row_of(const Table& table, const Table::Run& run) {
  std::vector<Integer> cells(run.cells);
  for (long i = 0; i < run.cells; ++i) cells[i] = table.cell(run, i);
  return Poly(cells) * Fraction::monomial(run.first);
}

/// The weight of the walks whose -position lies in the periodic set, among nodes of one period.
Fraction filter_of_period(Side& side, long period, const Integer& total, const Budget& budget) {
  const auto wanted = [&](int node) {
    return side.end(node) != nullptr && side.end(node)->period() == period;
  };
  const WholeSide whole(side, wanted);
  const long cycle = period * side.unit();
  budget.require_seconds(filter_seconds(cycle), "the root-of-unity filter");
  Poly bottom = 1;
  for (const auto& [kernel, count] : whole.denominator) {
    budget.check();
    bottom *= power(filter_denominator(kernel, cycle), count);
  }
  const long length = bottom.degree() + total_order(whole.denominator);
  Table table(total, 0, budget);
  std::vector<Integer> terms;
  for (long n = 0; n < length; ++n) {
    budget.report("root-of-unity filter", real(n) / real(length));
    terms.push_back(table.signed_sum([&](int node, long position) {
      const long distance = -position - side.start();
      return wanted(node) && distance % side.unit() == 0 &&
             side.end(node)->in_periodic_set(distance / side.unit());
    }));
    for (const Table::Run& run : table.runs()) {
      for (const Side::Edge& edge : side.edges(run.key)) {
        if (whole.kept[edge.to] == 0) continue;
        const int weight = table.weight_id(edge.weight);
        const long first = floor_mod(run.first + edge.shift, cycle);
        const long fitting = std::min<long>(run.cells, cycle - first);
        table.move(run, 0, fitting, edge.to, first, weight);
        if (fitting < run.cells) table.move(run, fitting, run.cells - fitting, edge.to, 0, weight);
      }
    }
    table.advance();
  }
  return {series_product(Poly(terms), bottom, length), bottom};
}

}  // namespace

WholeSide::WholeSide(Side& side, const std::function<bool(int)>& wanted) {
  const std::vector<int> all = nodes_in_order(side);
  kept.resize(all.size());
  std::map<Laurent, std::vector<char>> holders;
  for (auto node = all.rbegin(); node != all.rend(); ++node) {
    const auto& out = side.edges(*node);
    const bool leads = std::ranges::any_of(out, [&](const auto& e) { return kept[e.to] != 0; });
    if (!leads && !wanted(*node)) continue;
    kept[*node] = 1;
    nodes.push_back(*node);
    Laurent kernel;
    for (const Side::Edge& edge : out) {
      if (edge.to == *node) kernel[edge.shift] = edge.weight;
    }
    holders.try_emplace(kernel, all.size()).first->second[*node] = 1;
  }
  for (const auto& [kernel, holds] : holders) {
    std::vector<long> most(all.size());
    for (const int node : nodes) {
      long later = 0;
      for (const Side::Edge& edge : side.edges(node)) later = std::max(later, most[edge.to]);
      most[node] = later + holds[node];
    }
    denominator[kernel] = most[0];
  }
  std::ranges::reverse(nodes);
}

// The generating function is the sum over nodes of W(x, t) L(x), with L(x) the sum of x^l over the
// node's shape or end. Extra keys of the table collect it one step later: one for the finite parts
// of each L, and one for each period, to be divided by 1 - x^period.
KernelForm end_part(Side& side, const Integer& total, const Budget& budget) {
  const WholeSide whole(side);
  if (whole.nodes.empty()) return {};
  const int collector = static_cast<int>(whole.kept.size());
  const long order = total_order(whole.denominator);
  Table table(total, 0, budget);
  const int one = table.weight_id(1);
  std::vector<Fraction> first(order);
  for (long n = 0; n <= order; ++n) {
    budget.report("first terms in x", real(n) / real(order + 1));
    for (const Table::Run& run : table.runs()) {
      if (run.key >= collector) {
        const long cycle = (run.key - collector) * side.unit();
        first[n - 1] += row_of(table, run) / (cycle == 0 ? Poly(1) : 1 - Poly::monomial(cycle));
        continue;
      }
      const auto collect = [&](long k, long period) {
        const int key = collector + static_cast<int>(period);
        table.move(run, 0, run.cells, key, run.first + k * side.unit(), one);
      };
      if (const Bits* shape = side.shape(run.key)) {
        for_each_element(*shape, [&](long k) { collect(k, 0); });
      } else if (const End* end = side.end(run.key)) {
        const long settled = length_of(end->gaps);
        for (long k = 0; k < settled + end->period(); ++k) {
          if (end->contains(k)) collect(k, k < settled ? 0 : end->period());
        }
      }
      for (const Side::Edge& edge : side.edges(run.key)) {
        if (whole.kept[edge.to] == 0 || n + 1 >= order) continue;
        table.move(run, 0, run.cells, edge.to, run.first + edge.shift,
                   table.weight_id(edge.weight));
      }
    }
    if (n < order) table.advance();
  }
  for (Fraction& term : first) term *= Fraction::monomial(side.start());
  return partial_fractions(first, whole.denominator, budget);
}

Fraction periodic_part(Side& side, const Integer& total, const Budget& budget) {
  std::set<long> periods;
  for (const int node : nodes_in_order(side)) {
    if (const End* end = side.end(node)) periods.insert(end->period());
  }
  Fraction sum;
  for (const long period : periods) sum += filter_of_period(side, period, total, budget);
  return sum;
}

}  // namespace nwalk
