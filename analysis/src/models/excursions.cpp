// General excursions: solved within {-1, 0, 1}, and else guessed or extrapolated.
#include <algorithm>

#include "algebra/src/asymptotics/extrapolate.hpp"
#include "algebra/src/asymptotics/sources.hpp"
#include "analysis/src/models/models.hpp"
#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "excursions/src/motzkin.hpp"

namespace nwalk {
namespace {

class Excursions : public Model {
 public:
  using Model::Model;

  TermPlan plan(const TermRequest& request) override {
    if (request.method == SeriesMethod::kernel && !is_solved()) {
      fail_input("the kernel method solves excursions of classical, Dyck and Motzkin sets only");
    }
    if (request.method == SeriesMethod::kernel ||
        (request.method == SeriesMethod::automatic && request.last > few_terms && is_solved())) {
      return sequence_of(*this, closed_form(Use::formula));
    }
    return [this, request](const TermSink& sink) {
      step_cut_walks(steps(), WalkClass::excursions, request.last, request.modulus, sink, budget());
    };
  }

  ClosedForm closed_form(Use /*use*/) override {
    if (is_solved()) return {motzkin_excursions(steps())};
    fail_input(
        "a closed form of the excursions is known for classical, Dyck and Motzkin sets only; "
        "`nwalk equation` looks for an equation");
  }

  std::optional<Guess> guess_instead(long max_terms) override {
    return is_solved() ? std::nullopt : std::optional(guess(max_terms));
  }

  Derivation leading_terms(const AsymptoticOptions& options, bool may_guess) override {
    const long count = options.terms;
    if (is_solved()) {
      return {[radical = motzkin_excursions(steps()), count] {
        return assemble(sources_of(radical), count);
      }};
    }
    const Guess found = may_guess ? guess(options.guess_terms) : Guess();
    if (found.equation.empty()) return from_terms(options);
    return {[this, found, count, known = first_counts(80)] {
              const auto series = [&](long length) { return known.truncated(length); };
              return assemble(sources_of(found.equation, series, steps().total), count, true);
            },
            Status::guessed, found.spare_terms};
  }

  bool is_rare() const override {
    return drift(steps().max_kernel()) < 0 || drift(steps().min_kernel()) > 0;
  }

 private:
  bool is_solved() const {
    return lowest(steps().min_kernel()) >= -1 && highest(steps().max_kernel()) <= 1;
  }

  /// The growth and the power are those of the Dyck theorem: each of min and max costs nothing if
  /// it drifts outwards, n^(-1/2) if it has no drift, and its kernel's saddle with n^(-3/2)
  /// otherwise. The fit then tests them.
  Derivation from_terms(const AsymptoticOptions& options) const {
    std::vector<Integer> terms = affordable_counts(options.guess_terms);
    const long used = std::ssize(terms);
    if (used < telling_length()) terms.clear();
    const Laurent low = steps().min_kernel();
    const Laurent high = deflated(steps().max_kernel(), -1);
    const Laurent& kernel = drift(low) >= drift(high) ? low : high;
    const int sign = sgn(drift(kernel));
    const long modulus = sign < 0 ? steps().spacing() : period(kernel);
    if (modulus > max_modulus)
      fail_limit("the period of the terms is past the limit of {}", max_modulus);
    return {[=, this, count = options.terms] {
              const Number growth = evaluate(kernel, sign > 0 ? saddle_point(kernel) : 1);
              return extrapolate(terms, growth, sign < 0 ? Rational(0) : Rational(-1 - 2 * sign, 2),
                                 modulus, steps().spacing(), count);
            },
            Status::numerical, 0, used};
  }

  // The deepest fall can first be used after enough of the highest rises, and the other way round.
  long telling_length() const {
    const long fall = -lowest(steps().min_kernel());
    const long rise = highest(steps().max_kernel());
    return 3 * (ceil_div(std::max(fall, rise), std::min(fall, rise)) + 1);
  }

  void with_more_terms(long max_terms, const std::function<bool(long, double&)>& round) const {
    constexpr long usual_terms = 400;
    constexpr double last_round_work = 1e9;  // The next would be about five times as much.
    if (max_terms > 100'000) fail_limit("--guess-terms is past the limit of 100000");
    // Only lengths that are multiples of the spacing can end at 0, so count those.
    const long spacing = std::min(steps().spacing(), 1000L);
    const long most = max_terms == 0
                          ? std::max(usual_terms, std::min(2 * telling_length(), 5000L) / spacing)
                          : max_terms;
    for (long terms = std::min(24L, most);; terms = std::min(most, terms + terms / 2)) {
      double work = 0;
      if (round((terms - 1) * spacing + 1, work) || terms == most) return;
      if (max_terms == 0 && work > last_round_work) return;
    }
  }

  std::vector<Integer> table_counts(long how_many, const Integer& modulus, double& work) const {
    std::vector<Integer> terms;
    work += step_cut_walks(steps(), WalkClass::excursions, how_many - 1, modulus,
                           appending_to(terms), budget());
    return terms;
  }

  Guess guess(long max_terms) const {
    Guess found;
    with_more_terms(max_terms, [&](long length, double& work) {
      const auto terms = [&](long how_many, const Integer& modulus) {
        return table_counts(how_many, modulus, work);
      };
      found = guess_equation(terms, length, budget());
      if (length < telling_length() + least_spare_terms) found.equation.clear();
      return !found.equation.empty();
    });
    return found;
  }

  std::vector<Integer> affordable_counts(long max_terms) const {
    std::vector<Integer> terms;
    if (double work = 0; max_terms != 0)
      return table_counts((max_terms - 1) * steps().spacing() + 1, 0, work);
    with_more_terms(0, [&](long length, double& work) {
      terms = table_counts(length, 0, work);
      return false;
    });
    return terms;
  }
};

}  // namespace

std::unique_ptr<Model> excursion_model(ReducedSteps steps, const Budget& budget) {
  return std::make_unique<Excursions>(std::move(steps), budget);
}

}  // namespace nwalk
