// Bridges: by stepping the two sides, or from the kernel form.
#include "bridges/src/bridges.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "algebra/src/linear/dependence.hpp"
#include "analysis/src/models/models.hpp"
#include "automaton/src/explore.hpp"
#include "base/src/parallel.hpp"
#include "bridges/src/steady_sources.hpp"
#include "bridges/src/sum_monoid.hpp"
#include "kernel/src/singularities/sources.hpp"

namespace nwalk {
namespace {

/// Up to this length the whole automaton is not even looked for.
constexpr long always_step = 5;

// Seconds for one unit of each kind of work, on the machine of docs/performance.md.
constexpr double seconds_per_move = 2e-8;
constexpr double seconds_per_added_word = 1e-10;
constexpr double seconds_per_fraction_word = 2e-8;  // in the products and gcds of a layer
constexpr double seconds_per_window_word = 2e-9;    // in one term of a scheme
constexpr double seconds_per_layer = 2e-4;

/// A few kernels may cancel, so only a bound this many bits past the limit is refused on sight.
constexpr int cancelling_bits = 40;

/// The monoids of the two sides, and the estimates that they give.
class Sides {
 public:
  Sides(TypeTable& table, const ReducedSteps& steps, long end, const Budget& budget)
      : steps_(steps), end_(end), cycle_(table.steps().unit() * table.steps().widest) {
    parallel_for(2, [&](long side) { monoids_.at(side).emplace(table, steps, side == 1, budget); });
  }

  double stepping_seconds(long last, bool modular) const {
    const double n = real(last);
    double seconds = 0;
    for (const auto& monoid : monoids_) {
      const Laurent all = monoid->on_right() ? steps_.max_kernel() : steps_.min_kernel();
      const double cells = n * real(span(all)) / real(std::max(period(all), 1L));
      seconds +=
          real(monoid->element_count() * steps_.size()) * n *
          (seconds_per_move + seconds_per_added_word * cells * (4 + (modular ? 0 : words(n))));
    }
    return seconds;
  }

  /// The table of each layer, its polynomials, and then its window.
  double form_seconds(long last, bool modular) const {
    const double n = real(last);
    const double reach = real(std::max(highest(steps_.max_kernel()), 0L) -
                              std::min(lowest(steps_.min_kernel()), 0L) + 1);
    double seconds = estimate_slack * filter_seconds(cycle_) * words(64);
    for (const auto& monoid : monoids_) {
      for (const SumMonoid::Layer& layer : monoid->layers()) {
        const double depth = real(layer.depth + 1);
        const double width = depth * reach + real(std::abs(end_) + monoid->unit());
        const double size = 1 + words(depth);
        seconds += seconds_per_layer +
                   real(layer.moves) * (seconds_per_move + seconds_per_added_word * width * size) +
                   seconds_per_fraction_word * depth * width * size * (depth + width / 8) +
                   seconds_per_window_word * width * (reach + depth) * n *
                       (modular ? 4 : 8 + words(n) / 4);
      }
    }
    return seconds;
  }

  /// The bound on the degree if no kernel cancels.
  Integer degree_bound() const {
    std::set<Laurent> kernels;
    for (const auto& monoid : monoids_) {
      for (const SumMonoid::Layer& layer : monoid->layers()) {
        if (!layer.is_turned) kernels.insert(layer.kernel);
      }
    }
    Integer bound = 1;
    for (const Laurent& kernel : kernels) bound *= root_choices(kernel);
    return bound;
  }

  KernelForm form(const Budget& budget) const {
    budget.require_seconds(form_seconds(0, false) / estimate_slack, "the kernel form");
    std::array<KernelForm, 2> parts;
    parallel_for(2,
                 [&](long side) { parts.at(side) = side_form(*monoids_.at(side), end_, budget); });
    return parts[0] += parts[1];
  }

 private:
  /// Of a count at this length.
  double words(double length) const { return length * (log2_of(steps_.total) + 1) / 64; }

  const ReducedSteps& steps_;
  long end_;
  long cycle_;  ///< The longest period that an end can have.
  std::array<std::optional<SumMonoid>, 2> monoids_;
};

bool is_quadratic(const KernelForm& form) {
  return std::ranges::all_of(form.kernels, [](auto& k) { return root_choices(k.first) <= 2; });
}

class Bridges : public Model {
 public:
  using Model::Model;

  TermPlan plan(const TermRequest& request) override {
    if (request.method == SeriesMethod::kernel) return schemes();
    // Stepping meets every element that is this many steps away, so looking for them costs no more.
    if (request.method == SeriesMethod::automatic && request.last > always_step &&
        has_sides(request.last)) {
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
    TypeTable folded(Normalized(steps().jumps), budget());
    complete(folded, budget());
    std::vector<ClosedForm> forms;
    for (const int state : triangular_order(folded)) {
      const KernelForm part = form_of_state(folded, steps(), levels().end, state, budget());
      forms.push_back(nwalk::closed_form(part, budget()));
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
    KernelForm whole = Bridges(question().under(part)).form();
    if (!is_quadratic(whole)) {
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

  /// Finds the monoids, unless they are deeper than this.
  bool has_sides(long max_depth) {
    if (!sides_ && find_elements(table(), budget(), max_depth)) {
      sides_.emplace(table(), steps(), levels().end, budget());
    }
    return sides_.has_value();
  }

  const Sides& sides() {
    has_sides(std::numeric_limits<long>::max());
    return sides_.value();
  }

  const KernelForm& form() {
    if (!form_) form_ = sides().form(budget());
    return *form_;
  }

  Sequence schemes() {
    Sequence sequence = sequence_of(form(), log2_of(steps().total), budget());
    sequence.modulo_prime_power = [this](const PrimePower& q, long count, const Budget& part) {
      std::optional<WordPoly> terms;
      if (lowest(steps().min_kernel()) >= -1 && highest(steps().max_kernel()) <= 1) {
        terms = terms_modulo(nwalk::closed_form(form(), part).radical, q, count, part);
      }
      return terms ? terms : terms_modulo(form(), q, count, part);
    };
    return sequence;
  }

  std::optional<TypeTable> table_;
  std::optional<Sides> sides_;
  std::optional<KernelForm> form_;
};

}  // namespace

std::unique_ptr<Model> bridge_model(Question question) {
  return std::make_unique<Bridges>(std::move(question));
}

}  // namespace nwalk
