// The choice of a method for the asymptotics of each class.
#include <algorithm>

#include "algebra/src/asymptotics/extrapolate.hpp"
#include "algebra/src/asymptotics/sources.hpp"
#include "analysis/src/asymptotics.hpp"
#include "analysis/src/constants.hpp"
#include "analysis/src/generating.hpp"
#include "base/src/fail.hpp"
#include "base/src/text.hpp"
#include "bridges/src/bridges.hpp"
#include "bridges/src/steady_sources.hpp"

namespace nwalk {
namespace {

using Ending = ClassExpansion::End;

bool look_alike(const ResidueClass& a, const ResidueClass& b) {
  const auto same = [](const Constant& x, const Constant& y) {
    return x.decimal == y.decimal && x.minimal_polynomial == y.minimal_polynomial &&
           x.error == y.error;
  };
  return a.exact == b.exact && a.note == b.note &&
         std::ranges::equal(a.terms, b.terms,
                            [&](const AsymptoticTerm& x, const AsymptoticTerm& y) {
                              return same(x.constant, y.constant) && same(x.growth, y.growth) &&
                                     x.power == y.power;
                            });
}

/// Keeps the least modulus that tells the classes apart.
void merge_classes(std::vector<ResidueClass>& classes) {
  const long size = std::ssize(classes);
  for (long modulus = 1; modulus < size; ++modulus) {
    if (size % modulus == 0 &&
        std::equal(classes.begin() + modulus, classes.end(), classes.begin(), look_alike)) {
      return classes.resize(modulus);
    }
  }
}

class Expander {
 public:
  Expander(const StepSet& steps, const AsymptoticOptions& options, const Budget& budget)
      : f_(steps, options.walk_class, budget), options_(options), budget_(budget) {
    result_.probability = options.probability;
  }

  Asymptotics run(bool may_guess) {
    if (options_.walk_class == WalkClass::bridges) {
      bridges();
    } else if (const std::optional<ClosedForm> form = f_.closed_form()) {
      const Fraction factor = form->radical.rational_part();
      expand(budget_, [&] {
        return assemble(
            form->product ? sources_of(factor, *form->product) : sources_of(form->radical),
            options_.terms);
      });
    } else if (!may_guess || !from_a_guess()) {
      from_terms();
    }
    return result_;
  }

 private:
  void bridges() {
    bool enough = false;
    expand(budget_, [&] {
      const SteadySources steady = steady_sources(f_.steps(), budget_);
      Expansion classes = assemble(steady.sources, options_.terms);
      for (ClassExpansion& c : classes) {
        if (c.end == Ending::exact && !c.terms.empty() && !steady.complete)
          c = {c.terms, Ending::undecided};
      }
      enough = std::ranges::none_of(classes, [](auto& c) { return c.end == Ending::undecided; });
      return classes;
    });
    if (enough) return;
    const std::vector<ResidueClass> leading = result_.classes;
    const Budget part = budget_.within(options_.seconds_for_lower_terms);
    const std::string stopped = limit_hit_by([&] {
      const KernelForm form = bridge_form(f_.steps(), part);
      const bool quadratic =
          std::ranges::all_of(form.kernels, [](auto& k) { return root_choices(k.first) <= 2; });
      const Radical radical = quadratic ? closed_form(form, part).radical : Radical();
      expand(part, [&] {
        return assemble(quadratic ? sources_of(radical) : sources_of(form), options_.terms);
      });
    });
    budget_.check();
    const auto is_blank = [](const ResidueClass& c) { return c.terms.empty() && !c.exact; };
    if (stopped.empty() && std::ranges::none_of(result_.classes, is_blank)) return;
    result_.classes = leading;
    for (ResidueClass& c : result_.classes) {
      if (c.note.empty() || stopped.empty()) continue;
      c.note = fmt::format(
          "the next terms are exponentially smaller and need the whole automaton: {}{}", stopped,
          stopped.find("--") == std::string::npos ? " (--part-limit gives more time)" : "");
    }
  }

  bool from_a_guess() {
    const Guess guess = f_.guess(options_.guess_terms);
    if (guess.equation.empty()) return false;
    result_.status = Status::guessed;
    result_.spare_terms = guess.spare_terms;
    const std::vector<Integer> known = f_.counts(80);
    const auto series = [&](long length) { return Poly(known).truncated(length); };
    expand(budget_, [&] {
      return assemble(sources_of(guess.equation, series, f_.steps().total), options_.terms, true);
    });
    return true;
  }

  /// The growth and the power are those of the Dyck theorem: each of min and max costs nothing if
  /// it drifts outwards, n^(-1/2) if it has no drift, and its kernel's saddle with n^(-3/2)
  /// otherwise. The fit then tests them.
  void from_terms() {
    std::vector<Integer> terms = f_.affordable_counts(options_.guess_terms);
    result_.status = Status::numerical;
    result_.terms_used = std::ssize(terms);
    if (std::ssize(terms) < f_.telling_length()) terms.clear();
    const Laurent low = f_.steps().min_kernel();
    const Laurent high = deflated(f_.steps().max_kernel(), -1);
    const Laurent& kernel = drift(low) >= drift(high) ? low : high;
    const int sign = sgn(drift(kernel));
    const long modulus = sign < 0 ? f_.steps().spacing() : period(kernel);
    if (modulus > max_modulus)
      fail_limit("the period of the terms is past the limit of {}", max_modulus);
    expand(budget_, [&] {
      const Number growth = evaluate(kernel, sign > 0 ? saddle_point(kernel) : 1);
      return extrapolate(terms, growth, sign < 0 ? Rational(0) : Rational(-1 - 2 * sign, 2),
                         modulus, f_.steps().spacing(), options_.terms);
    });
  }

  void expand(const Budget& budget, const std::function<Expansion()>& work) {
    const long precision =
        192 + 4 * options_.digits + 16 * options_.terms + 4 * bit_length(f_.steps().total);
    with_enough_precision(result_.status == Status::guessed ? 2 * precision : precision, budget,
                          [&] {
                            std::vector<ResidueClass> classes;
                            for (const ClassExpansion& c : work()) {
                              classes.push_back(shown(c));
                              classes.back().residue = std::ssize(classes) - 1;
                            }
                            merge_classes(classes);
                            result_.classes = std::move(classes);
                          });
  }

  ResidueClass shown(const ClassExpansion& c) const {
    const bool numerical = result_.status == Status::numerical;
    const Rational factor = options_.probability ? Rational(1, f_.steps().total) : f_.steps().unit;
    ResidueClass result{0, {}, c.end == Ending::exact};
    for (const Piece& piece : c.terms) {
      result.terms.push_back(
          {numerical ? estimated_constant(piece.constant.ball(), options_.digits)
                     : exact_constant(piece.constant, piece.over_root_pi, options_.digits),
           exact_constant(piece.growth * factor, false, options_.digits), piece.power});
    }
    const auto next_size = [&] { return decimal_text(c.next_size.centre() * factor, 8); };
    if (c.end == Ending::oscillating) {
      result.note = fmt::format(
          "the next term, of size about {}^n, oscillates with no period up to {}, so it is not of "
          "the form constant * growth^n * n^power",
          next_size(), max_phase_order);
    } else if (c.end == Ending::undecided && numerical) {
      result.note = c.terms.empty() ? "the terms do not settle on the form constant * growth^n * "
                                      "n^power; --guess-terms takes more of them"
                                    : "the terms at hand do not determine a further one";
    } else if (c.end == Ending::undecided) {
      result.note =
          c.next_size.contains_zero()
              ? "the next terms are exponentially smaller, and were not derived"
              : fmt::format("the next coefficient of {}^n could not be told from 0", next_size());
    }
    if (options_.probability && (result.exact || !c.terms.empty())) {
      const bool stays = !c.terms.empty() && c.terms[0].power == 0 &&
                         c.terms[0].growth.rational() == Rational(f_.steps().total);
      result.limit = stays ? result.terms[0].constant : exact_constant(0, false, 1);
    }
    return result;
  }

  Generating f_;
  const AsymptoticOptions& options_;
  const Budget& budget_;
  Asymptotics result_;
};

}  // namespace

Asymptotics expand(const StepSet& steps, const AsymptoticOptions& options, bool may_guess,
                   const Budget& budget) {
  if (options.terms < 1 || options.digits < 1)
    fail_input("there must be at least one term and one digit");
  if (options.terms > 50) fail_limit("the number of terms is past the limit of 50");
  if (options.digits > 100'000) fail_limit("the number of digits is past the limit of 100000");
  return Expander(steps, options, budget).run(may_guess);
}

Asymptotics asymptotics(const StepSet& steps, const AsymptoticOptions& options,
                        const Budget& budget) {
  return expand(steps, options, true, budget);
}

}  // namespace nwalk
