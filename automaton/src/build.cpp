#include <nwalk/automaton.hpp>

#include "automaton/src/explore.hpp"
#include "semigroup/src/types/steady.hpp"
#include "walks/src/parser.hpp"
#include "walks/src/reduced.hpp"

namespace nwalk {

Automaton build_automaton(const StepSet& steps, const Budget& budget) {
  refuse_rules(steps, "the automaton of the types");
  TypeTable table(Normalized(jumps_of(steps)), budget);
  complete(table, budget);
  const std::vector<int> order = triangular_order(table);
  std::vector<int> number(table.size());
  for (int i = 0; i < std::ssize(order); ++i) number[order[i]] = i;
  budget.require_memory(real(order.size()) * real(steps.size()) * sizeof(int), "the automaton");
  Automaton automaton{steps, table.steps().gcd, {}, {}};
  automaton.transitions.reserve(order.size() * steps.size());
  for (const int id : order) {
    budget.check();
    automaton.types.push_back(table.type(id));
    for (const int shape : table.steps().shape_of) {
      automaton.transitions.push_back(number[table.next(id, shape)]);
    }
  }
  return automaton;
}

Steady steady_type(const StepSet& steps, const Budget& budget) {
  const Normalized shapes(jumps_of(steps));
  if (shapes.gcd == 0) return {{{0}, {}, {}}, 0};
  const End left = end_of(left_semigroup(shapes), budget);
  const End right = end_of(right_semigroup(shapes), budget);
  return {type_of(left, right, shapes.gcd), copies_to_steady(shapes, left, right, budget)};
}

}  // namespace nwalk
