// Buchberger's algorithm on lattice vectors, lowest degree first.
//
// With a_0 set to 1, the binomial of a positive relation makes every variable a unit. So that
// relation and a basis generate the whole lattice ideal, and no saturation is needed.
#include "semigroup/src/frobenius/groebner.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <queue>
#include <span>

#include "base/src/integers.hpp"
#include "semigroup/src/frobenius/reducer.hpp"
#include "semigroup/src/frobenius/staircase.hpp"

namespace nwalk {
namespace {

/// Orders vectors by the sum of a_i x_i over their positive entries, roughly. The order only
/// decides what is tried first. Each result is a finite double at any size of the numbers.
class RoughDegree {
 public:
  explicit RoughDegree(const Generators& a) {
    for (const Integer& generator : a) logarithms_.push_back(log2_of(generator));
    const double largest = std::ranges::max(logarithms_);
    for (const double logarithm : logarithms_) shares_.push_back(std::exp2(logarithm - largest));
  }

  /// The sum over the largest generator.
  double operator()(std::span<const long> x) const {
    double sum = 0;
    for (std::size_t i = 1; i < x.size(); ++i) sum += shares_[i] * real(std::max(x[i], 0L));
    return sum;
  }

  /// log2 of the sum plus 1.
  double operator()(std::span<const Integer> x) const {
    double sum = 1;
    double scale = 0;  // The sum so far is sum * 2^scale.
    for (std::size_t i = 1; i < x.size(); ++i) {
      if (x[i] <= 0) continue;
      const double term = logarithms_[i] + log2_of(x[i]);
      sum = term > scale ? sum * std::exp2(scale - term) + 1 : sum + std::exp2(term - scale);
      scale = std::max(scale, term);
    }
    return scale + std::log2(sum);
  }

 private:
  std::vector<double> logarithms_;
  std::vector<double> shares_;
};

template <class Entry>
class Buchberger {
  using Vector = std::vector<Entry>;

 public:
  Buchberger(const Generators& a, const Relations& relations, bool may_leap, double max_work,
             const Budget& budget)
      : shortcuts_(a, relations.basis()),
        reducer_(converted(relations.basis()), may_leap ? &shortcuts_ : nullptr, max_work, budget),
        budget_(budget),
        degree_(a) {}

  std::vector<Exponents> complete(const std::vector<Exponents>& start) {
    for (Vector& v : converted(start)) propose(std::move(v));
    while (!pending_.empty()) {
      const Pair pair = pending_.top();
      pending_.pop();
      resolve(pair);
    }
    std::vector<Exponents> basis;
    for (const Vector& v : reducer_.relations()) basis.emplace_back(v.begin(), v.end());
    return basis;
  }

  bool leapt() const { return reducer_.leapt(); }

 private:
  static constexpr long none = -1;

  /// Two relations, or one that waits to enter the basis.
  struct Pair {
    double degree = 0;
    long first = 0;
    long second = none;

    bool operator<(const Pair& other) const { return degree > other.degree; }
  };

  /// The degree of an excess, and its index.
  using Partner = std::pair<double, long>;

  /// False for the zero vector.
  static bool orient(Vector& v) {
    const auto lead = std::ranges::find_if(v, [](const Entry& x) { return x != 0; });
    if (lead == v.end()) return false;
    if (*lead > 0) {
      for (Entry& x : v) x = -x;
    }
    return true;
  }

  static std::vector<Vector> converted(const std::vector<Exponents>& relations) {
    std::vector<Vector> result;
    std::ranges::transform(relations, std::back_inserter(result), Reducer<Entry>::converted);
    return result;
  }

  void propose(Vector v) {
    if (!orient(v)) return;
    all_.push_back(std::move(v));
    enqueue(std::ssize(all_) - 1, none);
  }

  void head_lcm(long first, long second, Vector& out) const {
    out = all_[first];
    for (std::size_t i = 0; i < out.size(); ++i) {
      if (second != none && all_[second][i] > out[i]) out[i] = all_[second][i];
      if (out[i] < 0) out[i] = 0;
    }
  }

  void enqueue(long first, long second) {
    head_lcm(first, second, left_);
    pending_.push({degree_(left_), first, second});
  }

  void resolve(const Pair& pair) {
    head_lcm(pair.first, pair.second, left_);
    right_ = left_;
    Reducer<Entry>::subtract(left_, 1, all_[pair.first]);
    if (pair.second != none) Reducer<Entry>::subtract(right_, 1, all_[pair.second]);
    reducer_.reduce(left_);
    reducer_.reduce(right_);
    Reducer<Entry>::subtract(left_, 1, right_);
    if (orient(left_)) insert(left_);
  }

  void insert(Vector v) {
    budget_.require_states(std::ssize(all_));
    budget_.report("Groebner basis");
    const long id = std::ssize(all_);
    all_.push_back(v);
    for (long i = std::ssize(active_) - 1; i >= 0; --i) {
      if (!Reducer<Entry>::divides(v, all_[active_[i]])) continue;
      enqueue(id, active_[i]);
      active_[i] = active_.back();
      active_.pop_back();
      reducer_.remove(i);
    }
    add_pairs(id);
    active_.push_back(id);
    if (shortcuts_.exist()) {
      const std::vector<Exponents> found = shortcuts_.new_from({v.begin(), v.end()});
      for (Vector& shortcut : converted(found)) propose(std::move(shortcut));
      reducer_.spend(1e4 * real(found.size() + 1));
    }
    reducer_.add(std::move(v));
  }

  /// Only the partners whose lcm with the new head is minimal are needed (Gebauer and Moeller), and
  /// of those only the ones whose head shares a variable with it.
  void add_pairs(long id) {
    const Vector& v = all_[id];
    const long size = std::ssize(v);
    // What each head has beyond the new one. The lcm is minimal where that is.
    excess_.resize(active_.size() * size);
    partners_.clear();
    reducer_.any_divisor(reach_of(v), [&](long p) {
      const Vector& other = reducer_.relations()[p];
      Entry* x = &excess_[p * size];
      for (long i = 1; i < size; ++i) {
        x[i] = other[i];
        if (v[i] > 0) x[i] -= v[i];
        if constexpr (std::is_same_v<Entry, long>) {
          x[i] &= ~(x[i] >> 63);  // with no branch to mispredict
        } else if (x[i] < 0) {
          x[i] = 0;
        }
      }
      partners_.emplace_back(degree_(std::span<const Entry>(x, size)), p);
      return false;
    });
    // The lowest one that is left is minimal, and mostly rules out many.
    while (!partners_.empty()) {
      reducer_.spend(real(partners_.size()) * (std::is_same_v<Entry, long> ? 3 : 4 * real(size)));
      const long lowest = std::ranges::min_element(partners_, {}, &Partner::first)->second;
      std::size_t kept = 0;
      for (const Partner& p : partners_) {
        partners_[kept] = p;
        kept += is_within(&excess_[lowest * size], &excess_[p.second * size], size) ? 0 : 1;
      }
      partners_.resize(kept);
      const long other = active_[lowest];
      const auto apart = [](const Entry& x, const Entry& y) { return x <= 0 || y <= 0; };
      if (!std::equal(v.begin(), v.end(), all_[other].begin(), apart)) enqueue(id, other);
    }
  }

  /// On each axis, the least head that is beyond v on that axis alone. It rules out all past it.
  Vector reach_of(const Vector& v) {
    highest_.resize(v.size());
    Vector reach = highest_;
    Vector ray = v;
    for (std::size_t i = 1; i < v.size(); ++i) {
      ray[i] = highest_[i];
      reducer_.any_divisor(ray, [&](long p) {
        if (const Entry& x = reducer_.relations()[p][i]; x < reach[i]) reach[i] = x;
        return false;
      });
      ray[i] = v[i];
      if (v[i] > reach[i]) reach[i] = v[i];
      if (v[i] > highest_[i]) highest_[i] = v[i];
    }
    return reach;
  }

  static bool is_within(const Entry* low, const Entry* high, long size) {
    if constexpr (std::is_same_v<Entry, long>) {
      long signs = 0;
      for (long i = 0; i < size; ++i) signs |= high[i] - low[i];
      return signs >= 0;
    } else {
      return std::equal(low, low + size, high, std::less_equal());
    }
  }

  Shortcuts shortcuts_;
  Reducer<Entry> reducer_;
  const Budget& budget_;
  RoughDegree degree_;
  std::vector<Vector> all_;
  std::vector<long> active_;  ///< The indices in all_ of the reducer's relations.
  std::priority_queue<Pair> pending_;
  Vector highest_;  ///< Of all heads so far, on each axis.
  Vector excess_;   ///< A vector for each active relation.
  std::vector<Partner> partners_;
  Vector left_;
  Vector right_;
};

/// Division by a complete basis.
class Division {
 public:
  Division(const Generators& a, const Relations& relations, const std::vector<Exponents>& basis,
           const Budget& budget)
      : shortcuts_(a, relations.basis()),
        reducer_(basis, &shortcuts_, std::numeric_limits<double>::infinity(), budget) {
    for (const Exponents& v : basis) reducer_.add(v);
  }
  Division(const Division&) = delete;
  Division& operator=(const Division&) = delete;

  Exponents remainder(Exponents m) {
    reducer_.reduce(m);
    return m;
  }

 private:
  Shortcuts shortcuts_;
  Reducer<Integer> reducer_;
};

/// A leap may pass over a relation that the basis still lacks. The basis is complete exactly when
/// it leaves one vector for each residue of a_0; if not, the run is repeated without leaps.
template <class Entry>
std::vector<Exponents> certain_basis(const Generators& a, const Relations& relations,
                                     double max_work, const Budget& budget) {
  std::vector<Exponents> basis = relations.basis();
  basis.push_back(relations.positive());
  Buchberger<Entry> leaping(a, relations, true, max_work, budget);
  std::vector<Exponents> found = leaping.complete(basis);
  if (!leaping.leapt() ||
      (is_bounded(found) && totals_under_staircase(a, found, budget).count == a[0])) {
    return found;
  }
  basis.insert(basis.end(), found.begin(), found.end());
  return Buchberger<Entry>(a, relations, false, max_work, budget).complete(basis);
}

}  // namespace

std::optional<std::vector<Exponents>> groebner_basis(const Generators& a,
                                                     const Relations& relations, double max_work,
                                                     const Budget& budget) {
  try {
    try {
      return certain_basis<long>(a, relations, max_work, budget);
    } catch (const Overflow&) {
      return certain_basis<Integer>(a, relations, max_work, budget);
    }
  } catch (const OutOfWork&) {
    return std::nullopt;
  }
}

// Such an element is an outer corner. One step further on, it is divided by a head, but leaves the
// Apery set only if its best vector takes a_0. That is sure if every relation brings in a_0.
std::vector<Integer> maximal_elements(const Generators& a, const Relations& relations,
                                      const std::vector<Exponents>& basis, const Budget& budget) {
  const bool is_sure = std::ranges::all_of(basis, [](const Exponents& v) { return v[0] != 0; });
  Division division(a, relations, basis, budget);
  std::vector<Integer> elements;
  const auto visit = [&](const Exponents& corner) {
    budget.check();
    for (std::size_t i = 1; i < a.size() && !is_sure; ++i) {
      Exponents further = corner;
      ++further[i];
      if (division.remainder(std::move(further))[0] == 0) return;
    }
    elements.push_back(std::inner_product(a.begin(), a.end(), corner.begin(), Integer(0)));
  };
  for_each_corner(a, basis, visit, budget);
  return elements;
}

Exponents normal_form(const Generators& a, const Relations& relations,
                      const std::vector<Exponents>& basis, Exponents m, const Budget& budget) {
  return Division(a, relations, basis, budget).remainder(std::move(m));
}

}  // namespace nwalk
