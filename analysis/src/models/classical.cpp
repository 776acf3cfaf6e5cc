// Classical meanders and excursions: by a table, by Spitzer's identity, or from the closed form.
#include <algorithm>

#include "algebra/src/asymptotics/sources.hpp"
#include "analysis/src/models/models.hpp"
#include "base/src/fail.hpp"
#include "base/src/integers.hpp"

namespace nwalk {
namespace {

/// A table that takes less than this is not worth deriving anything.
constexpr double trivial_seconds = 0.01;
/// The recurrence is quick up to this degree, and past it the other methods are better even for
/// far terms. It pays off from the given length on.
constexpr long quick_degree = 10;
constexpr long least_length_for_recurrence = 1500;

// Seconds for one unit of each kind of work, on the machine of docs/performance.md.
constexpr double seconds_per_row = 1e-6;
constexpr double seconds_per_table_word = 2e-10;
constexpr double seconds_to_start_spitzer = 1e-3;
constexpr double seconds_to_build_a_product = 1e-5;  // of the window of the kernel's powers
constexpr double seconds_per_product = 1e-7;
constexpr double seconds_per_product_and_prime = 2e-9;
constexpr double seconds_per_exponential_term = 2e-6;

class ClassicalWalks : public Model {
 public:
  ClassicalWalks(ReducedSteps steps, Classical walks, const Budget& budget)
      : Model(std::move(steps), budget), walks_(std::move(walks)) {}

  TermPlan plan(const TermRequest& request) override {
    const auto by_table = [this, request](const TermSink& sink) {
      step_cut_walks(steps(), walks_.returns ? WalkClass::excursions : WalkClass::meanders,
                     request.last, request.modulus, sink, budget());
    };
    if (request.method == SeriesMethod::stepping) return by_table;
    const bool forced = request.method == SeriesMethod::kernel;
    if (forced && request.only_last) return sequence_of(*this, closed_form(Use::formula));
    const double stepping = table_seconds(request);
    if (stepping > trivial_seconds || request.only_last) {
      if (auto schemes = schemes_if_quick(request.last)) return std::move(*schemes);
    }
    if (forced || spitzer_seconds(request) < stepping) {
      return [this, request](const TermSink& sink) {
        std::vector<Integer> terms = by_spitzer(request);
        sink(terms);
      };
    }
    budget().require_seconds(stepping / estimate_slack, "this many terms");
    return by_table;
  }

  Poly first_counts(long how_many) override {
    return how_many > few_terms ? Poly(by_spitzer({how_many - 1})) : Model::first_counts(how_many);
  }

  ClosedForm closed_form(Use /*use*/) override { return nwalk::closed_form(walks_, budget()); }

  Derivation leading_terms(long count) override {
    return [form = closed_form(Use::formula), count] { return assemble(sources_of(form), count); };
  }

  bool is_rare() const override {
    return drift(walks_.kernel) < 0 || (walks_.returns && drift(walks_.kernel) > 0);
  }

 private:
  std::optional<Sequence> schemes_if_quick(long last) {
    if (last <= few_terms) return std::nullopt;
    const ClosedForm form = closed_form(Use::formula);
    if (form.is_radical()) return schemes_of(form);
    if (last < least_length_for_recurrence || degree_bound(form) > quick_degree) return {};
    // The user's limits on degree and order are about answers, and this is only a means.
    std::optional<Sequence> found;
    limit_hit_by([&] { found = sequence_of(*this, form); });
    return found;
  }

  std::vector<Integer> by_spitzer(const TermRequest& request) const {
    budget().require_seconds(spitzer_seconds(request) / estimate_slack, "this many terms");
    return terms_by_spitzer(walks_, request.last + 1, request.modulus, budget());
  }

  double table_seconds(const TermRequest& request) const {
    const Laurent& k = walks_.kernel;
    const double n = real(request.last);
    const double height = is_two_sided(k) ? real(-lowest(k)) * real(highest(k)) / real(span(k)) : 0;
    const double cells =
        std::min(n * height / real(std::max(period(k), 1L)) / 2, std::pow(n, real(k.size()) - 1));
    const double words = request.modulus != 0 ? 2 : 1 + n * log2_of(value_at_one(k)) / 100;
    return n * (seconds_per_row + cells * words * real(k.size() + 4) * seconds_per_table_word);
  }

  double spitzer_seconds(const TermRequest& request) const {
    const double primes = real(spitzer_primes(walks_, request.last + 1, request.modulus));
    const double products = real(span(walks_.kernel) + 1) * real(walks_.kernel.size());
    const double each = primes * seconds_per_exponential_term +
                        products * (seconds_per_product + primes * seconds_per_product_and_prime);
    return seconds_to_start_spitzer + seconds_to_build_a_product * products +
           real(request.last) * each;
  }

  Classical walks_;
};

}  // namespace

std::unique_ptr<Model> classical_model(ReducedSteps steps, Classical walks, const Budget& budget) {
  return std::make_unique<ClassicalWalks>(std::move(steps), std::move(walks), budget);
}

}  // namespace nwalk
