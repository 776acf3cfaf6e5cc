// From a model's expansion to the terms that are shown.
#include <algorithm>

#include "analysis/src/constants.hpp"
#include "analysis/src/models/model.hpp"
#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/text.hpp"

namespace nwalk {
namespace {

/// A term with a whole power of n comes from a pole, and a half power has others beside it.
std::string next_terms(const ResidueClass& c) {
  const bool after_a_pole = c.terms.empty() || c.terms.back().power.get_den() == 1;
  return after_a_pole ? "the next terms are exponentially smaller and " : "the next terms ";
}

class Expander {
 public:
  Expander(const StepSet& steps, const AsymptoticOptions& options, const Budget& budget)
      : model_(model_of(steps, options.walk_class, options.heights, budget)),
        options_(options),
        budget_(budget) {
    result_.probability = options.probability;
    result_.heights = options.heights;
    result_.stride = options.stride;
  }

  Asymptotics run() {
    if (!expand(model_->leading_terms(options_.terms), budget_)) add_lower_terms();
    return result_;
  }

 private:
  /// If they do not come within their time, the leading terms stay, with the reason.
  void add_lower_terms() {
    const std::vector<ResidueClass> leading = result_.classes;
    const Budget part = budget_.within(options_.seconds_for_lower_terms);
    const std::string stopped = limit_hit_by([&] {
      if (const auto lower = model_->lower_terms(options_.terms, part)) expand(lower, part);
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
          "{}need the whole automaton: {}{}", next_terms(c), stopped,
          stopped.find("--") == std::string::npos ? " (--part-limit gives more time)" : "");
    }
  }

  /// Whether every class is decided.
  bool expand(const Derivation& derivation, const Budget& budget) {
    const long precision =
        192 + 4 * options_.digits + 16 * options_.terms + 4 * bit_length(model_->steps().total);
    bool decided = false;
    with_enough_precision(precision, budget, [&] {
      const Expansion found = strided(derivation(), options_.stride);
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
    const Rational factor =
        options_.probability ? Rational(1 / total) : power(model_->steps().unit, options_.stride);
    ResidueClass result{0, {}, c.end == Ending::exact};
    for (const Piece& piece : c.terms) {
      result.terms.push_back({exact_constant(piece.constant, piece.over_root_pi, options_.digits),
                              exact_constant(piece.growth * factor, false, options_.digits),
                              piece.power});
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
    if (options_.probability && (result.exact || !c.terms.empty())) {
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
  check_stride(options.stride);
  if (options.terms > 50) fail_limit("the number of terms is past the limit of 50");
  if (options.digits > 100'000) fail_limit("the number of digits is past the limit of 100000");
  return Expander(steps, options, budget).run();
}

}  // namespace nwalk
