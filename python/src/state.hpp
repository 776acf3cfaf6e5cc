// The state of an answer as nested tuples of numbers and strings. Equality, hashes, copies and
// pickles all go by it.
//
// A struct is the tuple of its fields in order. Public structs only gain fields at their end, and a
// field that a stored tuple lacks keeps its default. So a pickle loads in every later release.
#pragma once

#include <tuple>

#include "python/src/casters.hpp"

namespace nwalk::python {

template <class T, class... Others>
constexpr bool is_one_of = (std::is_same_v<std::remove_const_t<T>, Others> || ...);

template <class T, template <class...> class Template>
constexpr bool is_a = false;
template <template <class...> class Template, class... Parts>
constexpr bool is_a<Template<Parts...>, Template> = true;
template <template <class...> class Template, class... Parts>
constexpr bool is_a<const Template<Parts...>, Template> = true;

/// References to all fields. A struct that gains one no longer compiles here until it is moved
/// down.
template <class T>
auto fields_of(T& value) {
  if constexpr (is_one_of<T, Steady, EndSemigroup, FirstTerms, RationalFunction, RadicalTerm,
                          SmallRootTerm, Multivariate, View::Cut, CounterSystem::Move,
                          Multivariate::Term, ParametricLifetime::Quotient> ||
                is_a<T, Quick> || is_a<T, std::pair>) {
    auto& [a, b] = value;
    return std::tie(a, b);
  } else if constexpr (is_one_of<T, Type, Placed, Views, Rules, AsymptoticTerm, Progression,
                                 SimulationOptions, CounterSystem::Term, CounterSystem::Landing,
                                 Network::Function, Network::Attribute, Feasibility::Point,
                                 Feasibility::Solution, ParametricLifetime,
                                 ParametricLifetime::Regime>) {
    auto& [a, b, c] = value;
    return std::tie(a, b, c);
  } else if constexpr (is_one_of<T, Automaton, Step, SmallRootQuotient, RuleAutomaton,
                                 RuleAutomaton::Transition, TunedInterval, TunedPoint, Estimate,
                                 ParametricLimit::Regime>) {
    auto& [a, b, c, d] = value;
    return std::tie(a, b, c, d);
  } else if constexpr (is_one_of<T, Expression, Surd, Constant, ResidueClass, ParametricEquation,
                                 ParametricLimit, Simulation, Network::Node, Route::Hop>) {
    auto& [a, b, c, d, e] = value;
    return std::tie(a, b, c, d, e);
  } else if constexpr (is_one_of<T, Network, Network::Link, Heights, SeriesValue>) {
    auto& [a, b, c, d, e, f] = value;
    return std::tie(a, b, c, d, e, f);
  } else if constexpr (is_one_of<T, View, CounterSystem, Route, Lifetime>) {
    auto& [a, b, c, d, e, f, g] = value;
    return std::tie(a, b, c, d, e, f, g);
  } else if constexpr (is_one_of<T, Tuning, Distribution, WalkResult>) {
    auto& [a, b, c, d, e, f, g, h] = value;
    return std::tie(a, b, c, d, e, f, g, h);
  } else if constexpr (is_one_of<T, Formula, Equation, Asymptotics, ParametricFormula>) {
    auto& [a, b, c, d, e, f, g, h, i, j] = value;
    return std::tie(a, b, c, d, e, f, g, h, i, j);
  } else if constexpr (is_one_of<T, Analysis, DifferentialEquation>) {
    auto& [a, b, c, d, e, f, g, h, i, j, k] = value;
    return std::tie(a, b, c, d, e, f, g, h, i, j, k);
  } else if constexpr (is_one_of<T, Recurrence>) {
    auto& [a, b, c, d, e, f, g, h, i, j, k, l] = value;
    return std::tie(a, b, c, d, e, f, g, h, i, j, k, l);
  } else if constexpr (is_one_of<T, Feasibility>) {
    auto& [a, b, c, d, e, f, g, h, i, j, k, l, m, n, o] = value;
    return std::tie(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o);
  }
}

/// A value to load a state into. A StepSet cannot be empty.
template <class T>
T blank() {
  const std::vector<Step> one_step{{{0}}};
  if constexpr (is_one_of<T, Automaton>) {
    return {StepSet(one_step), 0, {}, {}};
  } else if constexpr (is_one_of<T, Views>) {
    return {StepSet(one_step), {}, {}};
  } else if constexpr (is_one_of<T, Analysis, RuleAutomaton>) {
    return {StepSet(one_step)};
  } else {
    return {};
  }
}

template <class T>
constexpr bool is_scalar = std::is_arithmetic_v<T> || is_one_of<T, std::string, Integer, Rational>;

template <class T>
pybind11::object state_of(const T& value) {
  if constexpr (is_scalar<T>) {
    return pybind11::cast(value);
  } else if constexpr (std::is_enum_v<T>) {
    return pybind11::int_(static_cast<int>(value));
  } else if constexpr (is_a<T, std::optional>) {
    return value ? state_of(*value) : pybind11::none();
  } else if constexpr (is_one_of<T, StepSet>) {
    // With rules, it is None, the N-steps and the rules.
    if (value.rules() == Rules()) return state_of(value.steps());
    return pybind11::make_tuple(pybind11::none(), state_of(value.all_steps()),
                                state_of(value.rules()));
  } else {
    pybind11::list items;
    if constexpr (is_one_of<T, Reach>) {
      for (long length = 0; length < value.size(); ++length) items.append(state_of(value[length]));
    } else if constexpr (std::ranges::range<T>) {
      for (const auto& item : value) items.append(state_of(item));
    } else {
      std::apply([&](const auto&... field) { (items.append(state_of(field)), ...); },
                 fields_of(value));
    }
    return pybind11::tuple(items);
  }
}

template <class T>
T from_state(pybind11::handle state);

template <class T>
void load(T& value, pybind11::handle state) {
  if constexpr (is_scalar<T>) {
    value = state.cast<T>();
  } else if constexpr (std::is_enum_v<T>) {
    value = static_cast<T>(state.cast<int>());
  } else if constexpr (is_a<T, std::optional>) {
    if (!state.is_none()) value = from_state<typename T::value_type>(state);
  } else if constexpr (is_one_of<T, StepSet>) {
    const auto items = state.cast<pybind11::tuple>();
    value = !items.empty() && items[0].is_none()
                ? StepSet(from_state<std::vector<Step>>(items[1]), from_state<Rules>(items[2]))
                : StepSet(from_state<std::vector<Step>>(state));
  } else if constexpr (is_one_of<T, Reach>) {
    for (const auto set : state) value.push_back(from_state<std::vector<Progression>>(set));
  } else if constexpr (is_a<T, std::vector>) {
    for (const auto item : state) value.push_back(from_state<typename T::value_type>(item));
  } else if constexpr (is_a<T, std::map>) {
    using Entry = std::pair<typename T::key_type, typename T::mapped_type>;
    for (const auto item : state) value.insert(from_state<Entry>(item));
  } else {
    const auto items = state.cast<pybind11::tuple>();
    if (items.size() > std::tuple_size_v<decltype(fields_of(value))>) {
      throw Error(Error::Kind::input, "this answer was stored by a later release of nwalk");
    }
    std::size_t next = 0;
    const auto take = [&](auto& field) {
      if (next < items.size()) load(field, items[next++]);
    };
    std::apply([&](auto&... field) { (take(field), ...); }, fields_of(value));
  }
}

template <class T>
T from_state(pybind11::handle state) {
  T value = blank<T>();
  load(value, state);
  return value;
}

}  // namespace nwalk::python
