// From a model's expansion to the terms that are shown.
#include <algorithm>
#include <array>

#include "analysis/src/models/by_equation.hpp"
#include "analysis/src/question/constants.hpp"
#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/text.hpp"

namespace nwalk {
namespace {

class Expander {
 public:
  Expander(const StepSet& steps, const AsymptoticOptions& options, const Budget& budget)
      : model_(model_of(steps, options.walk_class, options.heights, budget,
                        {.statistic = options.total, .is_for_a_limit = true})),
        total_weight_(steps.total_weight()),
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
    } else if (options_.probability && steps.has_rules()) {
      expand_the_share(steps);
    } else if (!expand(model_->leading_terms(wanted_terms()), budget_)) {
      const Budget part = budget_.within(options_.seconds_for_lower_terms);
      add_lower_terms(part);
      if (!is_general()) try_the_equation(steps, part);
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
  /// Whether the model works from the equation anyway.
  bool is_general() const {
    return model_->question().statistic || model_->question().rules || options_.heights.reflect;
  }

  /// For a class itself, a whole power of n comes from a simple pole that stands alone. Totals and
  /// rules have poles of any order, also at branch points.
  std::string next_terms(const ResidueClass& c) const {
    if (c.terms.empty()) return "the leading terms ";
    const bool after_a_pole = c.terms.back().power == 0 && !is_general();
    return after_a_pole ? "the next terms are exponentially smaller and " : "the next terms ";
  }

  const char* what_lower_terms_need() const {
    if (is_general()) return "further singularities";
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
    expand_the_quotient(*model_of(steps, options_.walk_class, heights, budget_));
  }

  /// Under rules, the weight of all N-walks is no power.
  void expand_the_share(const StepSet& steps) {
    expand_the_quotient(*model_of(steps, WalkClass::walks, {}, budget_));
  }

  void expand_the_quotient(Model& whole) {
    const std::array derivations{model_->leading_terms(options_.mean ? 1 : wanted_terms()),
                                 whole.leading_terms(1)};
    const Rational unit = model_->steps().unit / whole.steps().unit;
    with_enough_precision(first_precision(), budget_, [&] {
      Expansion all = derivations[0]();
      for (ClassExpansion& c : all) {  // Smaller growths would only tell classes apart.
        const auto smaller = std::ranges::find_if(c.terms, [&](const Piece& p) {
          return !p.growth.ball().overlaps(c.terms[0].growth.ball());
        });
        if (smaller != c.terms.end()) c = {{c.terms.begin(), smaller}, Ending::exact};
      }
      const Expansion totals = strided(all, options_.stride, options_.offset);
      const Expansion counts = strided(derivations[1](), options_.stride, options_.offset);
      result_.classes.clear();
      for (std::size_t r = 0; r < std::lcm(totals.size(), counts.size()); ++r) {
        result_.classes.push_back(
            quotient_of(totals[r % totals.size()], counts[r % counts.size()], unit));
        result_.classes.back().residue = static_cast<long>(r);
      }
    });
    if (whole.spare_terms()) result_.status = Status::guessed;
    result_.spare_terms = whole.spare_terms().value_or(0);
  }

  /// Over a simple pole, all terms with the first growth stay right. Else only the first does.
  ResidueClass quotient_of(const ClassExpansion& total, const ClassExpansion& count,
                           const Rational& unit) const {
    if (count.terms.empty() && count.end == Ending::exact) {
      return {.note = options_.mean
                          ? "the class has no long N-walks of these lengths, so there is no mean"
                          : "no long N-walk has these lengths, so there is no probability"};
    }
    if (total.terms.empty() && total.end == Ending::exact) return shown(total);
    if (count.terms.empty() || total.terms.empty())
      return {.note = "the leading terms oscillate with no period, or were not derived"};
    const Piece& bottom = count.terms[0];
    const Number first_growth = total.terms[0].growth * power(unit, options_.stride);
    const Number growth = are_equal(first_growth, bottom.growth) ? 1 : first_growth / bottom.growth;
    ResidueClass result;
    for (const Piece& top : total.terms) {
      const bool is_first = result.terms.empty();
      if ((!is_first && bottom.power != 0) || std::ssize(result.terms) == options_.terms) break;
      const Rational pi_power =
          ratio((bottom.over_root_pi ? 1 : 0) - (top.over_root_pi ? 1 : 0), 2);
      result.terms.push_back(
          {constant_times_pi(top.constant * power(unit, options_.offset) / bottom.constant,
                             pi_power, options_.digits),
           exact_constant(growth, false, options_.digits), top.power - bottom.power});
    }
    if (options_.mean) return result;
    if (std::ssize(result.terms) < options_.terms)
      result.note = "the next terms of this quotient were not derived";
    if (options_.total.empty()) {
      const bool stays = growth.rational() == 1 && result.terms[0].power == 0;
      result.limit = stays ? result.terms[0].constant : exact_constant(0, false, 1);
    }
    return result;
  }

  /// If they do not come within their time, the leading terms stay, with the reason.
  void add_lower_terms(const Budget& part) {
    const std::vector<ResidueClass> leading = result_.classes;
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

  /// Where terms are still missing. Those that are there keep their exact constants.
  void try_the_equation(const StepSet& steps, const Budget& part) {
    const auto is_short = [&](const ResidueClass& c) {
      return !c.exact && std::ssize(c.terms) < options_.terms;
    };
    if (std::ranges::none_of(result_.classes, is_short)) return;
    std::vector<ResidueClass> known = result_.classes;
    limit_hit_by([&] {
      const auto own = model_of(steps, options_.walk_class, options_.heights, part);
      if (const Derivation found = derivation_by_equation(*own, wanted_terms()))
        expand(found, part);
    });
    budget_.check();
    const std::vector<ResidueClass> found = std::exchange(result_.classes, {});
    bool gains = false;
    for (std::size_t r = 0; r < std::lcm(known.size(), found.size()); ++r) {
      const ResidueClass& old = known[r % known.size()];
      const ResidueClass& fresh = found[r % found.size()];
      const bool is_longer = fresh.terms.size() > old.terms.size();
      ResidueClass& c = result_.classes.emplace_back(is_longer ? fresh : old);
      c.residue = static_cast<long>(r);
      std::ranges::copy(old.terms, c.terms.begin());
      if (old.limit) c.limit = old.limit;
      gains = gains || is_longer;
    }
    if (!gains) result_.classes = std::move(known);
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
    const Rational unit = options_.probability ? Rational(model_->steps().unit / total_weight_)
                                               : model_->steps().unit;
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
  Rational total_weight_;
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
