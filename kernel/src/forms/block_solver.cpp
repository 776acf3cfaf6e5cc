#include "kernel/src/forms/block_solver.hpp"

#include "base/src/parallel.hpp"

namespace nwalk {
namespace {

template <class P, class W>
class BlockSolver {
  using E = InRootsOf<P, W>;
  using Ring = RootRingOf<P, W>;

 public:
  BlockSolver(const LetterWalk& walk, const Budget& budget)
      : walk_(walk),
        system_(walk, budget),
        narrow_(independent_kernels(system_.kernels)),
        budget_(budget) {
    std::vector<InX<P>> polynomials;
    polynomials.reserve(narrow_.size());
    for (const std::vector<MultiPoly>& kernel : narrow_) polynomials.push_back(in_z(kernel));
    ring_ = std::make_shared<Ring>(polynomials, budget);
    ring_->divides_freely = ring_->has_independent_square_roots();
  }

  BlockSolution<P, W> solve() const {
    const Solution<E> falls = solve_linear(equations(), budget_);
    std::vector<E> values = falls.numerators;
    values.push_back(falls.denominator);
    const E t = inverse(E::z());
    E series = dot(counts(), values, values.size());
    for (long k = 0; k < walk_.delay; ++k) series = series * t;
    for (const auto& [exponent, weight] : walk_.head) {
      E term = scalar(weight) * falls.denominator;
      for (long k = 0; k < exponent; ++k) term = term * t;
      series = series + term;
    }
    std::vector<E> both{series, falls.denominator * (E(Rational(1)) - t * scalar(walk_.ratio))};
    scale_down(both);
    return {ring_, both[0], both[1]};
  }

 private:
  static InX<P> in_z(const std::vector<MultiPoly>& coefficients) {
    if constexpr (std::is_same_v<P, MultiPoly>) {
      return coefficients;
    } else {
      InX<P> result;
      for (const MultiPoly& c : coefficients) result.push_back(c.as_poly(0));
      return result;
    }
  }
  static E scalar(const MultiPoly& p) { return E::scalars(in_z({p}))[0]; }
  static InX<E> in_x(const MultiPoly& p) {
    return E::scalars(in_z(p.coefficients(counter_variable)));
  }

  InX<E> small_factor(const BlockKernel& kernel) const {
    if (!kernel.is_two_sided()) {
      const InX<E> whole = E::scalars(in_z(kernel.in_x));
      return times({inverse(whole.back())}, whole);
    }
    std::vector<MultiPoly> own = kernel.narrow();
    const bool is_mirrored = std::ranges::count(narrow_, own) == 0;
    if (is_mirrored) std::ranges::reverse(own);
    const auto& part = ring_->parts()[std::ranges::find(narrow_, own) - narrow_.begin()];
    const InX<E> narrow =
        is_mirrored ? E::mirrored_factor(*ring_, part) : E::small_factor(*ring_, part);
    InX<E> small(kernel.small + 1);
    for (long i = 0; i < std::ssize(narrow); ++i) small[i * kernel.stride] = narrow[i];
    return small;
  }

  /// Each ends with its right side.
  Rows<E> equations() const {
    const std::vector<BlockSystem::Condition> conditions = independent_conditions(system_, budget_);
    Rows<E> rows(conditions.size(), std::vector<E>(system_.unknowns + 1));
    for (auto first = conditions.begin(); first != conditions.end();) {
      const auto end = std::find_if(first, conditions.end(), [&](const BlockSystem::Condition& c) {
        return c.view != first->view || c.kernel != first->kernel;
      });
      const InX<E> small = small_factor(system_.kernels[first->kernel]);
      parallel_for(system_.unknowns + 1, [&](long k) {
        const MultiPoly& numerator = system_.series[first->view].numerators[k];
        InX<E> left = in_x(k < system_.unknowns ? numerator : -numerator);
        InX<E> digit;
        long taken = 0;
        for (auto condition = first; condition != end; ++condition) {
          for (; taken <= condition->digit; ++taken) {
            budget_.check();
            digit = std::move(left);
            left = divide(digit, small);
          }
          rows[condition - conditions.begin()][k] = digit[condition->power];
        }
      });
      first = end;
    }
    for (std::vector<E>& row : rows) scale_down(row);
    return rows;
  }

  /// What each unknown, and then the rest, adds to the series. A view's series has no pole at 0, so
  /// its coefficients there are those of its counters.
  std::vector<E> counts() const {
    std::vector<E> sums(system_.unknowns + 1);
    for (int v = 0; v < walk_.size(); ++v) {
      const LetterWalk::View& view = walk_.views[v];
      if (view.counted.empty() && view.repeating.empty()) continue;
      BlockSystem::Powers powers = system_.series[v].powers;
      const long zeros = std::exchange(powers[0], 0);
      const InX<E> bottom = in_x(system_.product(powers) * (zeros % 2 == 0 ? 1 : -1));
      const InX<E> by_power = counts_by_power(view, bottom);
      InX<E> cycle(view.repeating.size() + 1);
      cycle.front() = Rational(-1);
      cycle.back() = Rational(1);
      const InX<E> on_cycle =
          view.repeating.empty() ? InX<E>() : inverse_modulo(bottom, cycle, budget_);
      parallel_for(system_.unknowns + 1, [&](long k) {
        budget_.check();
        InX<E> top = in_x(system_.series[v].numerators[k]);
        top.erase(top.begin(), top.begin() + std::min(zeros, std::ssize(top)));
        sums[k] = sums[k] + dot(top, by_power, std::min(top.size(), by_power.size()));
        if (view.repeating.empty()) return;
        const InX<E> by_residue = remainder_of(times(remainder_of(top, cycle), on_cycle), cycle);
        for (std::size_t r = 0; r < by_residue.size(); ++r)
          sums[k] = sums[k] + by_residue[r] * scalar(view.repeating[r]);
      });
    }
    return sums;
  }

  /// What each power of x over `bottom` adds to the counted counters of a view.
  InX<E> counts_by_power(const LetterWalk::View& view, const InX<E>& bottom) const {
    if (view.counted.empty()) return {};
    InX<E> reciprocal{inverse(bottom[0])};
    for (long i = 1; i <= highest(view.counted); ++i) {
      budget_.check();
      E sum;
      for (long j = 1; j <= i && j < std::ssize(bottom); ++j)
        sum = sum - bottom[j] * reciprocal[i - j];
      reciprocal.push_back(sum * reciprocal[0]);
    }
    std::ranges::reverse(reciprocal);
    InX<E> result;
    for (const auto& [counter, weight] : view.counted)
      add_shifted(result, scalar(weight), 0, {reciprocal.end() - counter - 1, reciprocal.end()});
    return result;
  }

  const LetterWalk& walk_;
  BlockSystem system_;
  NarrowKernels narrow_;
  const Budget& budget_;
  std::shared_ptr<Ring> ring_;
};

}  // namespace

template <class P, class W>
BlockSolution<P, W> solve_blocks(const CounterWalkOf<W>& walk, const Budget& budget) {
  if constexpr (std::is_same_v<W, MultiPoly>) {
    return BlockSolver<P, W>(walk, budget).solve();
  } else {
    return BlockSolver<P, W>(in_letters(walk), budget).solve();
  }
}

template BlockSolution<Poly, Integer> solve_blocks(const CounterWalk&, const Budget&);
template BlockSolution<MultiPoly, MultiPoly> solve_blocks(const LetterWalk&, const Budget&);

}  // namespace nwalk
