// From a model's expansion to the terms that are shown.
#include <algorithm>
#include <array>

#include "analysis/src/models/model.hpp"
#include "analysis/src/question/constants.hpp"
#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/text.hpp"

namespace nwalk {
namespace {

/// A term with a whole power of n comes from a pole, and a half power has others beside it.
std::string next_terms(const ResidueClass& c) {
  if (c.terms.empty()) return "the leading terms ";
  const bool after_a_pole = c.terms.back().power.get_den() == 1;
  return after_a_pole ? "the next terms are exponentially smaller and " : "the next terms ";
}

class Expander {
 public:
  Expander(const StepSet& steps, const AsymptoticOptions& options, const Budget& budget)
      : model_(model_of(steps, options.walk_class, options.heights, budget,
                        {.statistic = statistic_named(options.total), .is_for_a_limit = true})),
        options_(options),
        budget_(budget) {
    result_.probability = options.probability;
    result_.heights = options.heights;
    result_.stride = options.stride;
    result_.offset = options.offset;
    result_.total = options.total;
    result_.mean = options.mean;
    note_on_the_stride(model_->question(), options.stride, options.offset);
    if (options.probability) note_on_the_default_floor(options.heights, options.walk_class, budget);
  }

  Asymptotics run(const StepSet& steps) {
    if (options_.mean) {
      expand_the_mean(steps);
    } else if (!expand(model_->leading_terms(wanted_terms()), budget_)) {
      add_lower_terms();
    }
    const ResidueClass& first = result_.classes[0];
    if (first.terms.empty() && !first.exact && !first.limit &&
        model_->question().kind() == Question::Kind::meanders && model_->is_rare()) {
      fail_limit(
          "with jumps or a start this large, there is only the limit; ask with --probability");
    }
    if (const std::optional<long> spare = model_->spare_terms()) {
      result_.status = Status::guessed;
      result_.spare_terms = *spare;
    }
    return result_;
  }

 private:
  const char* what_lower_terms_need() const {
    if (!options_.total.empty() || options_.heights.reflect) return "further singularities";
    return model_->question().kind() == Question::Kind::meanders ? "all roots of the kernel"
                                                                 : "the whole automaton";
  }

  /// An offset may cancel a term.
  long wanted_terms() const {
    return options_.terms + (options_.offset != 0 && options_.terms > 1 ? 1 : 0);
  }

  long first_precision() const {
    return 192 + 4 * options_.digits + 16 * options_.terms + 4 * bit_length(model_->steps().total);
  }

  /// The quotient of the leading terms of the total and of the class.
  void expand_the_mean(const StepSet& steps) {
    Heights heights = options_.heights;
    if (options_.walk_class == WalkClass::walks) heights.start.reset();
    const auto whole = model_of(steps, options_.walk_class, heights, budget_);
    const std::array derivations{model_->leading_terms(1), whole->leading_terms(1)};
    with_enough_precision(first_precision(), budget_, [&] {
      const Expansion totals = strided(derivations[0](), options_.stride, options_.offset);
      const Expansion counts = strided(derivations[1](), options_.stride, options_.offset);
      result_.classes.clear();
      for (std::size_t r = 0; r < std::lcm(totals.size(), counts.size()); ++r) {
        result_.classes.push_back(mean_of(totals[r % totals.size()], counts[r % counts.size()]));
        result_.classes.back().residue = static_cast<long>(r);
      }
    });
  }

  ResidueClass mean_of(const ClassExpansion& total, const ClassExpansion& count) const {
    if (count.terms.empty() && count.end == Ending::exact)
      return {.note = "the class has no long N-walks of these lengths, so there is no mean"};
    if (count.terms.empty() || total.terms.empty())
      return shown(count.terms.empty() ? count : total);
    const Piece& top = total.terms[0];
    const Piece& bottom = count.terms[0];
    const Rational pi_power = ratio((bottom.over_root_pi ? 1 : 0) - (top.over_root_pi ? 1 : 0), 2);
    const Number growth =
        are_surely_equal(top.growth, bottom.growth) ? 1 : top.growth / bottom.growth;
    return {0,
            {{constant_times_pi(top.constant / bottom.constant, pi_power, options_.digits),
              exact_constant(growth, false, options_.digits), top.power - bottom.power}}};
  }

  /// If they do not come within their time, the leading terms stay, with the reason.
  void add_lower_terms() {
    const std::vector<ResidueClass> leading = result_.classes;
    const Budget part = budget_.within(options_.seconds_for_lower_terms);
    const std::string stopped = limit_hit_by([&] {
      if (const auto lower = model_->lower_terms(wanted_terms(), part)) expand(lower, part);
    });
    budget_.check();
    const auto is_blank = [](const ResidueClass& c) { return c.terms.empty() && !c.exact; };
    const auto blank = std::ranges::find_if(result_.classes, is_blank);
    if (stopped.empty() && blank == result_.classes.end()) return;
    const std::string cause = stopped.empty() ? blank->note : "";
    result_.classes = leading;
    for (ResidueClass& c : result_.classes) {
      if (!c.note.empty() && !cause.empty()) c.note = cause;
      if (c.note.empty() || stopped.empty()) continue;
      c.note = fmt::format(
          "{}need {}: {}{}", next_terms(c), what_lower_terms_need(), stopped,
          stopped.find("--") == std::string::npos ? " (--part-limit gives more time)" : "");
    }
  }

  /// Whether every class is decided.
  bool expand(const Derivation& derivation, const Budget& budget) {
    bool decided = false;
    with_enough_precision(first_precision(), budget, [&] {
      Expansion found = strided(derivation(), options_.stride, options_.offset);
      for (ClassExpansion& c : found) {
        if (std::ssize(c.terms) > options_.terms ||
            (options_.offset != 0 && std::ssize(c.terms) == options_.terms &&
             c.end != Ending::exact))
          c = {{c.terms.begin(), c.terms.begin() + options_.terms}, Ending::enough};
      }
      decided = std::ranges::none_of(found, &ClassExpansion::is_cut_short);
      std::vector<ResidueClass> classes;
      for (const ClassExpansion& c : found) {
        classes.push_back(shown(c));
        classes.back().residue = std::ssize(classes) - 1;
      }
      result_.classes = std::move(classes);
    });
    return decided;
  }

  ResidueClass shown(const ClassExpansion& c) const {
    const Rational total = power(model_->steps().total, options_.stride);
    const Rational unit =
        options_.probability ? ratio(1, model_->steps().total) : model_->steps().unit;
    const Rational factor = power(unit, options_.stride);
    ResidueClass result{0, {}, c.end == Ending::exact};
    for (const Piece& piece : c.terms) {
      result.terms.push_back(
          {exact_constant(options_.offset == 0 ? piece.constant
                                               : piece.constant * power(unit, options_.offset),
                          piece.over_root_pi, options_.digits),
           exact_constant(piece.growth * factor, false, options_.digits), piece.power});
    }
    const auto next_size = [&] { return decimal_text(c.next_size.centre() * factor, 8); };
    if (c.end == Ending::oscillating) {
      result.note = fmt::format(
          "the next term, of size about {}^n, oscillates with no period up to {}, so it is not of "
          "the form constant * growth^n * n^power",
          next_size(), max_phase_order);
    } else if (c.end == Ending::undecided) {
      result.note =
          fmt::format("the next coefficient of {}^n could not be told from 0", next_size());
    } else if (c.end == Ending::unfinished) {
      result.note = c.cause.empty() ? next_terms(result) + "were not derived"
                                    : fmt::format("further terms with {}^n were not derived: {}",
                                                  next_size(), c.cause);
    }
    const bool is_known = result.exact || !c.terms.empty() || model_->is_rare();
    if (options_.probability && options_.total.empty() && is_known) {
      const bool stays =
          !c.terms.empty() && c.terms[0].power == 0 && c.terms[0].growth.rational() == total;
      result.limit = stays ? result.terms[0].constant : exact_constant(0, false, 1);
    }
    return result;
  }

  std::unique_ptr<Model> model_;
  const AsymptoticOptions& options_;
  const Budget& budget_;
  Asymptotics result_;
};

}  // namespace

Asymptotics asymptotics(const StepSet& steps, const AsymptoticOptions& options,
                        const Budget& budget) {
  if (options.terms < 1 || options.digits < 1)
    fail_input("there must be at least one term and one digit");
  check_stride(options.stride, options.offset);
  if (options.mean && options.total.empty())
    fail_input("--mean needs --total, which names the statistic");
  if (options.mean && options.probability)
    fail_input("--mean is over the class, so it takes no --probability");
  if (options.terms > 50) fail_limit("the number of terms is past the limit of 50");
  check_digits(options.digits);
  return Expander(steps, options, budget).run(steps);
}

}  // namespace nwalk
