// Classical meanders and excursions: by a table, by Spitzer's identity, by lifting, or from the
// closed form.
#include <algorithm>

#include "analysis/src/models/counter.hpp"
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

/// Past this, finding all roots of the kernel takes longer than anyone waits for a second term.
constexpr long max_span_for_lower_terms = 400;

// Seconds for one unit of each kind of work, on the machine of docs/performance.md.
constexpr double seconds_per_row = 1e-6;
constexpr double seconds_per_table_word = 2e-10;
constexpr double seconds_to_start_spitzer = 1e-3;
constexpr double seconds_to_build_a_product = 1e-5;  // of the window of the kernel's powers
constexpr double seconds_per_product = 1e-7;
constexpr double seconds_per_product_and_prime = 2e-9;
constexpr double seconds_per_exponential_term = 2e-6;
constexpr double seconds_per_lifted_bit = 3e-8;  // in a product of series

/// At any heights.
class ClassicalWalks : public CounterModel {
 public:
  ClassicalWalks(Question question, Classical walks)
      : CounterModel(std::move(question)), walks_(std::move(walks)) {}

  TermPlan plan(const TermRequest& request) override {
    const bool few = request.method == SeriesMethod::automatic && request.last <= few_terms;
    if (few || request.method == SeriesMethod::stepping) return stepping_plan(question(), request);
    return CounterModel::plan(request);
  }

  Derivation leading_terms(long count) override {
    if (!walks_.is_far()) return [this, count] { return expansion_of(walks_, count, budget()); };
    return [this, count] {
      if (is_rare()) return Expansion{{{}, Ending::unfinished}};
      Expansion limit = expansion_of(walks_, 1, budget());
      if (count > 1 && limit[0].end == Ending::enough) limit[0].end = Ending::unfinished;
      return limit;
    };
  }

  Derivation lower_terms(long count, const Budget& part) override {
    if (!walks_.is_far() || span(walks_.kernel) > max_span_for_lower_terms ||
        std::abs(walks_.start) > max_distance_in_a_form)
      return nullptr;
    return [this, count, part] { return expansion_of(walks_, std::max(count, 2L), part); };
  }

  bool is_rare() const override {
    if (!walks_.returns && is_two_sided(walks_.kernel)) return drift(walks_.kernel) <= 0;
    return drift(walks_.kernel) < 0 || (walks_.returns && drift(walks_.kernel) > 0);
  }

 protected:
  const Classical& walks() const { return walks_; }

 private:
  CounterWalk build_walk(const Budget& budget) const override {
    return counter_walk(walks_, budget);
  }

  Classical walks_;
};

/// From the floor, and for excursions to the floor, there are a product formula and Spitzer's
/// identity.
class PlainClassicalWalks : public ClassicalWalks {
 public:
  using ClassicalWalks::ClassicalWalks;

  TermPlan plan(const TermRequest& request) override {
    const auto by_table = stepping_plan(question(), request);
    if (request.method == SeriesMethod::stepping) return by_table;
    const bool forced = request.method == SeriesMethod::kernel;
    const double stepping = stepping_seconds(request);
    if (const auto lifting = lifting_seconds(request); lifting && (forced || *lifting < stepping)) {
      budget().require_seconds(*lifting / estimate_slack, "this many terms");
      return [this, request](const TermSink& sink) {
        std::vector<Integer> terms =
            terms_by_lifting(walks(), request.last + 1, request.modulus.get_ui(), budget());
        sink(terms);
      };
    }
    if (forced && request.only_last) return sequence_of(*this, closed_form(Use::formula));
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
    if (how_many > few_terms) return Poly(by_spitzer({how_many - 1}));
    std::vector<Integer> terms;
    if (how_many > 0) stepping_plan(question(), {how_many - 1})(appending_to(terms));
    return Poly(terms);
  }

  ClosedForm closed_form(Use /*use*/) override { return nwalk::closed_form(walks(), budget()); }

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
    return terms_by_spitzer(walks(), request.last + 1, request.modulus, budget());
  }

  double stepping_seconds(const TermRequest& request) const {
    const Laurent& k = walks().kernel;
    const double n = real(request.last);
    const double height = is_two_sided(k) ? real(-lowest(k)) * real(highest(k)) / real(span(k)) : 0;
    const double cells =
        std::min(n * height / real(std::max(period(k), 1L)) / 2, std::pow(n, real(k.size()) - 1));
    const double words = request.modulus != 0 ? 2 : 1 + n * log2_of(value_at_one(k)) / 100;
    return n * (seconds_per_row + cells * words * real(k.size() + 4) * seconds_per_table_word);
  }

  /// Only for a modulus at which the other ways would need exact terms. Square roots have their
  /// own.
  std::optional<double> lifting_seconds(const TermRequest& request) const {
    const Laurent& k = walks().kernel;
    if (request.modulus == 0 || !request.modulus.fits_ulong_p() || !is_two_sided(k) ||
        span(k) == 2 || spitzer_primes(walks(), request.last + 1, request.modulus) == 1) {
      return std::nullopt;
    }
    const double products = real(-lowest(k)) * real(span(k) - 2 * lowest(k));
    const double seconds = seconds_per_lifted_bit * products * real(request.last) *
                           real(bit_length(request.modulus) + 10);
    return seconds < spitzer_seconds(request) ? std::optional(seconds) : std::nullopt;
  }

  double spitzer_seconds(const TermRequest& request) const {
    const double primes = real(spitzer_primes(walks(), request.last + 1, request.modulus));
    const double products = real(span(walks().kernel) + 1) * real(walks().kernel.size());
    const double each = primes * seconds_per_exponential_term +
                        products * (seconds_per_product + primes * seconds_per_product_and_prime);
    return seconds_to_start_spitzer + seconds_to_build_a_product * products +
           real(request.last) * each;
  }
};

}  // namespace

std::unique_ptr<Model> classical_model(Question question, Classical walks) {
  if (walks.is_plain())
    return std::make_unique<PlainClassicalWalks>(std::move(question), std::move(walks));
  return std::make_unique<ClassicalWalks>(std::move(question), std::move(walks));
}

}  // namespace nwalk
