// The series of a walk with one counter, by the kernel method, over any ring that holds z = 1/t and
// the small factor of each kernel. See over_a_ring.hpp for what a ring needs.
//
// For a kernel K with a pole of order c at 0, x^c (z - K(x)) = S(x) L(x), where the monic S has the
// small roots and L the others. Let W(x) be the series of a view by its counter, and first let the
// walks that fall below 0 be lost. Then
//
//   (z - K) W = (what arrives from the source and from earlier views) - Y(x),
//
// where Y holds the falls: the powers x^-1 ... x^-depth. W has no pole at 0 or at a small root, so
// the right side is divisible by x^-c S, and that determines Y. What is left has only L's in its
// denominator, which are coprime to every S. So a kernel may recur along a path.
//
// That gives, for one unit that arrives at a place, its count and what lands where. The value of a
// place is its count plus the values of those landings: a linear system.
#pragma once

#include <functional>

#include "algebra/src/linear/over_a_ring.hpp"
#include "base/src/digraph.hpp"
#include "base/src/integers.hpp"
#include "kernel/src/tables/counter_walk.hpp"

namespace nwalk {

/// A weight as an element of the ring.
template <class E>
E lifted(const Integer& weight) {
  return Rational(weight);
}
template <class E>
E lifted(const MultiPoly& weight) {
  return {nullptr, {{0, weight}}};
}

/// x^c (z - K(x))
template <class W, class E>
InX<E> shifted_kernel(const LaurentOf<W>& kernel, const E& z) {
  const long small = kernel.empty() ? 0 : std::max(0L, -lowest(kernel));
  InX<E> p(small + (kernel.empty() ? 0 : std::max(0L, highest(kernel))) + 1);
  p[small] = z;
  for (const auto& [j, weight] : kernel) p[small + j] = p[small + j] - lifted<E>(weight);
  return p;
}

template <class E, class W = Integer>
class CounterSolver {
 public:
  using Walk = CounterWalkOf<W>;

  /// F = numerator / denominator. The determinant of the linear system is, up to sign, the product
  /// of `factors`.
  struct Result {
    E numerator;
    E denominator;
    std::vector<E> factors;
  };

  /// `small_factors` has an entry for each of kernels_with_roots().
  CounterSolver(const Walk& walk, E z, const std::map<LaurentOf<W>, InX<E>>& small_factors,
                const Budget& budget)
      : walk_(walk), z_(std::move(z)), budget_(budget), views_(walk.size()) {
    std::map<LaurentOf<W>, int> ids;
    for (int v = 0; v < walk.size(); ++v) {
      const auto [place, added] = ids.try_emplace(walk.kernel(v), ids.size());
      if (added) kernels_.push_back(factored(place->first, small_factors));
      prepare(v, place->second);
    }
  }

  Result solve() {
    for (const auto& place : walk_.start) id_of(place.first);
    for (const auto& view : walk_.views) {
      for (const auto& landing : view.landings) {
        for (const auto& place : landing) id_of(place.first);
      }
    }
    for (std::size_t i = 0; i < places_.size(); ++i) {
      budget_.report("kernel method", real(i) / real(places_.size()));
      follow(places_[i]);
    }
    // values[i] / values.back() is the value of place i.
    std::vector<E> values(places_.size() + 1);
    values.back() = Rational(1);
    Result result;
    for (const std::vector<int>& block : blocks()) solve_block(block, values, result.factors);
    E series;
    for (const auto& [place, weight] : walk_.start) {
      series = series + values[id_of(place)] * lifted<E>(weight);
    }
    // A unit that arrives has made a move, so it weighs t.
    const E t = inverse(z_);
    series = series * z_;
    for (long k = 0; k < walk_.delay; ++k) series = series * t;
    E head;
    for (const auto& [exponent, weight] : walk_.head) {
      E term = lifted<E>(weight);
      for (long k = 0; k < exponent; ++k) term = term * t;
      head = head + term;
    }
    result.numerator = series + head * values.back();
    result.denominator = values.back() * (E(Rational(1)) - t * lifted<E>(walk_.ratio));
    return result;
  }

 private:
  struct Factors {
    InX<E> small;
    InX<E> large;
  };
  /// The exponent of each kernel's L.
  using Powers = std::map<int, long>;

  struct Prepared {
    int kernel = 0;
    Powers powers;               ///< Of the denominator of what arrives, and at last of W.
    InX<E> denominator;          ///< Of what arrives.
    InX<E> divisor;              ///< x^(depth - c) S
    InX<E> reciprocal;           ///< Of the denominator, modulo the divisor.
    std::vector<E> counts;       ///< What each power of x in the numerator of W adds to the count.
    InX<E> cycle;                ///< x^p - mark, for a repeating count.
    InX<E> reciprocal_on_cycle;  ///< Of the denominator of W.
    /// For each earlier view, x^depth * its moves here * what its denominator lacks.
    std::vector<std::pair<int, InX<E>>> inflow;
  };

  struct Place {
    int view = 0;
    long counter = 0;
    E count{};
    std::map<int, E> lands{};  ///< By place.
  };

  Factors factored(const LaurentOf<W>& kernel,
                   const std::map<LaurentOf<W>, InX<E>>& small_factors) const {
    InX<E> p = shifted_kernel(kernel, z_);
    if (kernel.empty() || lowest(kernel) >= 0) return {{Rational(1)}, p};
    if (highest(kernel) <= 0) return {times({inverse(p.back())}, p), {p.back()}};
    const long stride = exponent_gcd(kernel);
    const InX<E>& narrow = small_factors.at(deflated(kernel, stride));
    InX<E> small(1 - lowest(kernel));
    for (long i = 0; i < std::ssize(narrow); ++i) small[i * stride] = narrow[i];
    return {small, divide(p, small)};
  }

  /// The product of the L's, or of what `each` makes of them, modulo `modulus` if it is not empty.
  InX<E> product(const Powers& powers, const std::function<InX<E>(int)>& each,
                 const InX<E>& modulus = {}) const {
    InX<E> result{Rational(1)};
    for (const auto& [kernel, exponent] : powers) {
      for (long k = 0; k < exponent; ++k) {
        budget_.check();
        result = times(result, each(kernel));
        if (!modulus.empty()) divide(result, modulus);
      }
    }
    return result;
  }

  InX<E> product(const Powers& powers) const {
    return product(powers, [&](int kernel) { return kernels_[kernel].large; });
  }

  /// 1 / product(powers) modulo x^zeros S, where S is that of `kernel`, or 1 for -1.
  InX<E> reciprocal(const Powers& powers, int kernel, long zeros) {
    const InX<E> modulus = divisor(kernel, zeros);
    const auto each = [&](int other) {
      const auto [place, added] = inverses_.try_emplace({other, kernel, zeros});
      if (added) place->second = inverse_modulo(kernels_[other].large, modulus, budget_);
      return place->second;
    };
    return product(powers, each, modulus);
  }

  InX<E> divisor(int kernel, long zeros) const {
    InX<E> result = kernel < 0 ? InX<E>{Rational(1)} : kernels_[kernel].small;
    result.insert(result.begin(), zeros, E());
    return result;
  }

  /// The earlier views are prepared.
  void prepare(int v, int kernel) {
    Prepared& own = views_[v];
    const auto& view = walk_.views[v];
    const long depth = std::ssize(view.landings);
    own.kernel = kernel;
    for (const auto& entry : own.inflow) {
      for (const auto& [other, exponent] : views_[entry.first].powers) {
        own.powers[other] = std::max(own.powers[other], exponent);
      }
    }
    for (auto& [from, factor] : own.inflow) {
      Powers lacking = own.powers;
      for (const auto& [other, exponent] : views_[from].powers) lacking[other] -= exponent;
      const InX<E> cofactor = product(lacking);
      for (const auto& [shift, weight] : walk_.views[from].moves.at(v)) {
        add_shifted(factor, lifted<E>(weight), depth + shift, cofactor);
      }
    }
    const long zeros = depth + 1 - std::ssize(kernels_[kernel].small);
    own.denominator = product(own.powers);
    own.divisor = divisor(kernel, zeros);
    own.reciprocal = reciprocal(own.powers, kernel, zeros);
    ++own.powers[kernel];
    if (!view.counted.empty()) {
      InX<E> series = reciprocal(own.powers, -1, highest(view.counted) + 1);
      std::ranges::reverse(series);
      for (const auto& [counter, weight] : view.counted) {
        add_shifted(own.counts, lifted<E>(weight), 0, {series.end() - counter - 1, series.end()});
      }
    }
    if (!view.repeating.empty()) {
      own.cycle.resize(view.repeating.size() + 1);
      own.cycle.front() = E() - lifted<E>(walk_.mark);
      own.cycle.back() = Rational(1);
      const auto each = [&](int other) {
        return inverse_modulo(kernels_[other].large, own.cycle, budget_);
      };
      own.reciprocal_on_cycle = product(own.powers, each, own.cycle);
    }
    for (const auto& move : view.moves) {
      if (move.first != v) views_[move.first].inflow.emplace_back(v, InX<E>());
    }
  }

  int id_of(const std::pair<int, long>& place) {
    const auto [known, added] = place_ids_.try_emplace(place, places_.size());
    if (added) places_.push_back({place.first, place.second});
    return known->second;
  }

  /// Finds the count and the landings of one unit that arrives at the place.
  void follow(Place& source) {
    std::vector<InX<E>> numerators(walk_.size());
    for (int v = source.view; v < walk_.size(); ++v) {
      const Prepared& own = views_[v];
      const auto& landings = walk_.views[v].landings;
      const long depth = std::ssize(landings);
      InX<E> arriving;
      if (v == source.view) {
        add_shifted(arriving, E(Rational(1)), depth + source.counter, own.denominator);
      }
      for (const auto& [from, factor] : own.inflow) {
        for (long i = 0; i < std::ssize(factor); ++i) {
          add_shifted(arriving, factor[i], i, numerators[from]);
        }
      }
      if (arriving.empty()) continue;
      budget_.check();
      const InX<E> falls =
          remainder_of(times(remainder_of(arriving, own.divisor), own.reciprocal), own.divisor);
      for (long i = 0; i < depth; ++i) {
        if (is_zero(falls[i])) continue;
        add_shifted(arriving, E() - falls[i], i, own.denominator);
        for (const auto& [place, weight] : landings[depth - 1 - i]) {
          E& entry = source.lands[place_ids_.at(place)];
          entry = entry + falls[i] * lifted<E>(weight);
        }
      }
      numerators[v] = divide(arriving, own.divisor);
      source.count = source.count + dot(numerators[v], own.counts,
                                        std::min(numerators[v].size(), own.counts.size()));
      if (own.cycle.empty()) continue;
      const InX<E> by_residue =
          remainder_of(times(numerators[v], own.reciprocal_on_cycle), own.cycle);
      for (std::size_t r = 0; r < by_residue.size(); ++r) {
        source.count = source.count + by_residue[r] * lifted<E>(walk_.views[v].repeating[r]);
      }
    }
  }

  /// The places that land on each other, each block after those that it lands on.
  Rows<int> blocks() const {
    Digraph graph(places_.size());
    for (std::size_t from = 0; from < places_.size(); ++from) {
      for (const auto& to : places_[from].lands) graph[from].push_back(to.first);
    }
    return strong_components(graph, ComponentOrder::sinks_first, budget_);
  }

  void solve_block(const std::vector<int>& block, std::vector<E>& values,
                   std::vector<E>& factors) const {
    budget_.report("linear system");
    Rows<E> rows;
    for (const int from : block) {
      std::vector<E>& row = rows.emplace_back(block.size() + 1);
      row[rows.size() - 1] = Rational(1);
      row.back() = places_[from].count * values.back();
      for (const auto& [to, weight] : places_[from].lands) {
        const auto column = std::ranges::find(block, to) - block.begin();
        row[column] =
            column < std::ssize(block) ? row[column] - weight : row[column] + weight * values[to];
      }
    }
    Solution<E> solution = solve_linear(std::move(rows), budget_);
    for (E& value : values) value = value * solution.denominator;
    for (std::size_t i = 0; i < block.size(); ++i) {
      values[block[i]] = std::move(solution.numerators[i]);
    }
    scale_down(values);
    factors.push_back(solution.denominator * solution.unit);
  }

  const Walk& walk_;
  E z_;
  const Budget& budget_;
  std::vector<Factors> kernels_;
  std::vector<Prepared> views_;
  std::map<std::tuple<int, int, long>, InX<E>> inverses_;
  std::vector<Place> places_;
  std::map<std::pair<int, long>, int> place_ids_;
};

}  // namespace nwalk
