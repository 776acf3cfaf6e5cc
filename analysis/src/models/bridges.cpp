// Bridges: by stepping the two sides, or from the kernel form.
#include "bridges/src/bridges.hpp"

#include <algorithm>

#include "algebra/src/asymptotics/sources.hpp"
#include "algebra/src/equations/dependence.hpp"
#include "analysis/src/models/models.hpp"
#include "automaton/src/explore.hpp"
#include "bridges/src/steady_sources.hpp"
#include "bridges/src/whole_side.hpp"

namespace nwalk {
namespace {

/// Up to this length the whole automaton is not even looked for.
constexpr long always_step = 40;

// Seconds for one unit of each kind of work, on the machine of docs/performance.md.
constexpr double seconds_per_move = 2e-8;
constexpr double seconds_per_added_word = 1e-10;
constexpr double seconds_per_fraction_word = 2e-8;  // in the products of the partial fractions
constexpr double seconds_per_gcd_word = 2e-11;      // in their gcds, cubic in the degree
constexpr double seconds_per_window_word = 2e-10;   // in one term of a scheme
constexpr double seconds_per_filter_unit = 1e-10;   // quartic in the period of the filter

/// A few kernels may cancel, so only a bound this many bits past the limit is refused on sight.
constexpr int cancelling_bits = 40;

/// The complete automaton, and the estimates that its two sides give.
class Sides {
 public:
  Sides(TypeTable& table, const ReducedSteps& steps) : table_(table), steps_(steps) {
    for (const Part part : {Part::left, Part::right}) {
      Side side(table, steps, part);
      wholes_.emplace_back(side);
    }
  }

  double stepping_seconds(long last, bool modular) const {
    double seconds = 0;
    for (int side = 0; side < 2; ++side) {
      const Laurent all = kernel(side);
      const double cells = real(span(all)) / real(std::max(period(all), 1L));
      seconds += table_seconds(side, real(last), cells, 4 + (modular ? 0 : words(real(last))));
    }
    return seconds;
  }

  /// The polynomials of the partial fractions, then the windows with their first states.
  double form_seconds(long last, bool modular) const {
    const double n = real(last);
    const double cycle = real(table_.steps().unit() * table_.steps().widest);
    double seconds = seconds_per_filter_unit * std::pow(cycle, 4) * words(64);
    for (int side = 0; side < 2; ++side) {
      const Laurent all = kernel(side);
      const double reach = real(std::max(highest(all), 0L) - std::min(lowest(all), 0L) + 1);
      const double order = real(total_order(wholes_[side].denominator));
      const double kernels = real(wholes_[side].denominator.size());
      const double degree = order * reach + real(table_.steps().unit());
      const double size = 1 + words(order);
      seconds +=
          table_seconds(side, order, reach, size) +
          seconds_per_fraction_word * order * order * degree * size * std::log2(degree + 2) +
          seconds_per_gcd_word * kernels * std::pow(degree, 3) * size +
          seconds_per_window_word * kernels * degree * reach * n * (modular ? 20 : 8 + words(n));
    }
    return seconds;
  }

  /// The bound on the degree if no kernel cancels.
  Integer degree_bound() const {
    Multiplicities kernels = wholes_[0].denominator;
    kernels.insert(wholes_[1].denominator.begin(), wholes_[1].denominator.end());
    Integer bound = 1;
    for (const auto& entry : kernels) bound *= root_choices(entry.first);
    return bound;
  }

  KernelForm form(long end, const Budget& budget, std::optional<int> only = {}) const {
    budget.require_seconds(form_seconds(0, false) / estimate_slack, "the kernel form");
    return bridge_form(table_, steps_, end, budget, only);
  }

 private:
  Laurent kernel(int side) const { return side == 0 ? steps_.min_kernel() : steps_.max_kernel(); }
  /// Of a count at this length.
  double words(double length) const { return length * (log2_of(steps_.total) + 1) / 64; }

  double table_seconds(int side, double length, double cells_per_step, double size) const {
    return real(wholes_[side].edges) * length *
           (seconds_per_move + seconds_per_added_word * length * cells_per_step * size);
  }

  TypeTable& table_;
  const ReducedSteps& steps_;
  std::vector<WholeSide> wholes_;
};

class Bridges : public Model {
 public:
  using Model::Model;

  TermPlan plan(const TermRequest& request) override {
    if (request.method == SeriesMethod::kernel) return schemes();
    // The kernel form takes at least as many steps as the automaton is deep.
    if (request.method == SeriesMethod::automatic &&
        request.last > always_step + std::abs(levels().end) && has_sides(request.last / 2)) {
      const bool modular = request.modulus != 0;
      const double stepping = sides().stepping_seconds(request.last, modular);
      if (sides().form_seconds(request.last, modular) < stepping) return schemes();
      budget().require_seconds(stepping / estimate_slack, "this many terms");
    }
    return [this, request](const TermSink& sink) {
      step_bridges(table(), steps(), levels().end, request.last, request.modulus, sink, budget());
    };
  }

  ClosedForm closed_form(Use use) override {
    if (use == Use::recurrence) require_order(bridge_order_at_least(steps()), budget());
    if (use == Use::equation) {
      require_degree(
          std::max(root_choices(steps().min_kernel()), root_choices(steps().max_kernel())),
          budget(), Elimination::power_sums, true);
      const Integer bound = sides().degree_bound();
      if ((bound >> cancelling_bits) > usual_degree(budget())) require_degree(bound, budget());
    }
    return nwalk::closed_form(form(), budget());
  }

  std::vector<ClosedForm> forms_by_type() override {
    const Sides& all = sides();
    std::vector<ClosedForm> forms;
    for (const int state : triangular_order(table())) {
      forms.push_back(nwalk::closed_form(all.form(levels().end, budget(), state), budget()));
    }
    return forms;
  }

  std::optional<Sequence> schemes_of(const ClosedForm& closed) override {
    return closed.is_radical() ? Model::schemes_of(closed) : schemes();
  }

  Derivation leading_terms(long count) override {
    if (levels().end != 0 && !steps().has_both_signs()) return lower_terms(count, budget());
    return [this, count] {
      const SteadySources steady = steady_sources(steps(), levels(), budget());
      Expansion classes = assemble(steady.sources, count);
      return steady.complete ? classes : left_unfinished(std::move(classes));
    };
  }

  Derivation lower_terms(long count, const Budget& part) override {
    KernelForm whole = Bridges({steps(), levels(), part}).form();
    if (std::ranges::any_of(whole.kernels, [](auto& k) { return root_choices(k.first) > 2; })) {
      return [whole = std::move(whole), count] { return assemble(sources_of(whole), count); };
    }
    return [closed = nwalk::closed_form(whole, part), count] {
      return assemble(sources_of(closed), count);
    };
  }

  bool is_rare() const override {
    return drift(steps().max_kernel()) < 0 || drift(steps().min_kernel()) > 0;
  }

 private:
  TypeTable& table() {
    if (!table_) table_.emplace(Normalized(steps().jumps), budget());
    return *table_;
  }

  /// Completes the automaton, unless it is deeper than this.
  bool has_sides(long max_depth) {
    if (!sides_ && complete(table(), budget(), max_depth)) sides_.emplace(table(), steps());
    return sides_.has_value();
  }

  const Sides& sides() {
    has_sides(std::numeric_limits<long>::max());
    return sides_.value();
  }

  const KernelForm& form() {
    if (!form_) form_ = sides().form(levels().end, budget());
    return *form_;
  }

  Sequence schemes() { return sequence_of(form(), log2_of(steps().total), budget()); }

  std::optional<TypeTable> table_;
  std::optional<Sides> sides_;
  std::optional<KernelForm> form_;
};

}  // namespace

std::unique_ptr<Model> bridge_model(Question question) {
  return std::make_unique<Bridges>(std::move(question));
}

}  // namespace nwalk
