#include <array>

#include "analysis/src/models/model.hpp"
#include "analysis/src/terms.hpp"
#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/pace.hpp"
#include "base/src/parallel.hpp"
#include "base/src/text.hpp"
#include "meanders/src/reach_table.hpp"

namespace nwalk {
namespace {

constexpr long max_digits = 100'000;
/// From one term to the next, what cancels seldom shrinks by more powers of the denominator.
constexpr long spare_powers = 4;

/// Of a Rational with the least blocks that malloc gives its two parts.
constexpr double least_bytes_per_term = sizeof(Rational) + 64;

double bytes_of_digits(const Rational& term) {
  return real(bit_length(term.get_num()) + bit_length(term.get_den())) / 8;
}

/// A class that has an N-walk longer than this has infinitely many.
long longest_in_a_finite_class(const Heights& heights) {
  long length = 2;
  for (const auto& [name, height] : named(heights)) length += std::abs(height.value_or(0));
  return length;
}

std::unique_ptr<Model> model_for_terms(const StepSet& steps, long length,
                                       const SeriesOptions& options, const Budget& budget) {
  if (options.probability) note_on_the_default_floor(options.heights, options.walk_class, budget);
  return model_of(steps, options.walk_class, options.heights, budget,
                  {.last = length, .statistic = options.total});
}

}  // namespace

SeriesMethod parse_series_method(std::string_view name) {
  constexpr std::array<std::string_view, 3> names{"auto", "stepping", "kernel"};
  return static_cast<SeriesMethod>(index_of_name(name, names, "method"));
}

Scaling::Scaling(const Question& question, long length, const SeriesOptions& options)
    : factor_(options.probability ? Rational(1, question.steps.total) : question.steps.unit),
      modulus_(options.modulus),
      digits_(options.digits),
      bits_per_step_(log2_of(question.steps.total * factor_.get_num() * factor_.get_den())),
      question_(question) {
  const Budget& budget = question.budget;
  if (options.probability && question.rules) {
    factor_ = 1;
    words_.emplace(*question.rules, weights_of_moves(question, question.steps.weights),
                   [modulus = modulus_](Integer& sum) {
                     if (modulus != 0) sum %= modulus;
                   });
  }
  if (length < 0) fail_input("the length may not be negative");
  if (length > max_length) fail_limit("the length is past the limit of 10^9");
  if (options.stride < 1) fail_input("the stride must be at least 1");
  if (options.offset < 0) fail_input("the offset may not be negative");
  if (digits_ < 0) fail_input("there must be at least one digit");
  if (digits_ > max_digits) fail_limit("the number of digits is past the limit of {}", max_digits);
  if (digits_ != 0 && modulus_ != 0) fail_input("residues are exact, so --mod takes no --digits");
  if (modulus_ == 0) {
    if (bits(length) > 0x1p35) fail_limit("a term would be past the limit of 10^10 digits");
    budget.require_memory(bits(length), "one term and its digits");
    return;
  }
  if (modulus_ < 2) fail_input("the modulus must be at least 2");
  const Integer inverse = inverse_mod(factor_.get_den(), modulus_);
  if (inverse == 0) {
    fail_input(
        "the terms have denominators that divide powers of {}, which has no inverse modulo {}",
        factor_.get_den().get_str(), modulus_.get_str());
  }
  factor_ = factor_.get_num() * inverse;
}

double Scaling::bits(long length) const {
  return modulus_ == 0 ? bits_per_step_ * real(length) : log2_of(modulus_);
}

void Scaling::prepare(long first, long last) {
  totals_.clear();
  for (long n = first; words_ && n <= last; ++n) totals_[n] = words_->at(n, question_.budget);
}

// Where there is no word, the probability is taken as 0. A residue cannot tell that.
Rational Scaling::share_of_the_words(const Integer& count, long length) const {
  const Integer& total = totals_.at(length);
  if (modulus_ != 0) {
    const Integer inverse = inverse_mod(total, modulus_);
    if (inverse == 0) {
      fail_input("the weight of all N-walks of length {} has no inverse modulo {}", length,
                 modulus_.get_str());
    }
    return floor_mod(count * inverse, modulus_);
  }
  if (count == 0) return 0;
  return digits_ == 0 ? ratio(count, total)
                      : rational_from_decimal(decimal_text(Rational(count, total), digits_));
}

// A whole gcd costs several times the printing. So a little less than the last common factor is
// tried by one division, and the rest is looked for in small powers of the denominator.
void Scaling::cancel(Integer& count, long length, Cancelled& last) const {
  const Integer& base = factor_.get_den();
  last.bottom *= power(base, length - std::exchange(last.length, length));
  for (long k = spare_powers;; k *= 4) {
    const Integer spare = gcd(last.common, power(base, std::min(k, length)));
    last.common /= spare;
    last.bottom *= spare;
    Integer quotient;
    Integer rest;
    mpz_tdiv_qr(quotient.get_mpz_t(), rest.get_mpz_t(), count.get_mpz_t(), last.common.get_mpz_t());
    if (rest != 0) continue;
    count.swap(quotient);
    break;
  }
  for (long k = 2 * spare_powers;; k *= 2) {
    const Integer found = gcd(count, gcd(last.bottom, power(base, std::min(k, length))));
    if (found == 1) return;
    count /= found;
    last.bottom /= found;
    last.common *= found;
  }
}

Rational Scaling::operator()(Integer count, long length) const {
  Cancelled none;
  return (*this)(std::move(count), length, none);
}

Rational Scaling::operator()(Integer count, long length, Cancelled& last) const {
  if (words_) return share_of_the_words(count, length);
  if (modulus_ != 0) {
    if (factor_ != 1) count *= power_mod(factor_.get_num(), length, modulus_);
    return floor_mod(count, modulus_);
  }
  Rational term;
  if (count == 0) return term;
  if (digits_ != 0) {  // Rounding needs no lowest terms.
    const Rational whole(count * power(factor_.get_num(), length),
                         power(factor_.get_den(), length));
    return rational_from_decimal(decimal_text(whole, digits_));
  }
  if (factor_.get_den() != 1) {
    cancel(count, length, last);
    term.get_den() = last.bottom;
  }
  if (factor_.get_num() != 1) count *= power(factor_.get_num(), length);
  term.get_num().swap(count);
  return term;
}

void for_each_block(const StepSet& steps, long length, const SeriesOptions& options,
                    const std::function<void(std::vector<Term>&)>& visit, const Budget& budget) {
  const auto model = model_for_terms(steps, length, options, budget);
  Scaling scaled(model->question(), length, options);
  if (length < options.offset)
    fail_input("the offset {} is past the last length, {}", options.offset, length);
  note_on_the_stride(model->question(), options.stride, options.offset);
  if (options.modulus == 0) require_exact_terms(length, log2_of(model->steps().total), budget);
  // Here the pace includes the work of `visit`, such as printing.
  Pace pace(budget, length, length / 2, {options.modulus == 0 ? 1.0 : 0.0});
  long next = 0;
  std::vector<Scaling::Cancelled> cancelled(thread_count());
  const auto sink = [&](std::vector<Integer>& counts) {
    const long first = std::exchange(next, next + std::ssize(counts));
    // Small counts can become long terms, so these may have to go in several blocks.
    const long block = terms_at_a_time(scaled.bits(next), budget);
    for (long n = first; n < next;) {
      std::vector<Term> terms;
      for (; n < next && std::ssize(terms) < block; ++n) {
        if (n >= options.offset && (n - options.offset) % options.stride == 0)
          terms.push_back({n, 0});
      }
      if (!terms.empty()) scaled.prepare(terms.front().length, terms.back().length);
      const long parts = std::ssize(terms) < 64 ? 1 : std::ssize(cancelled);
      parallel_for(parts, [&](long part) {
        for (long i = std::ssize(terms) * part / parts; i < std::ssize(terms) * (part + 1) / parts;
             ++i) {
          terms[i].value =
              scaled(std::move(counts[terms[i].length - first]), terms[i].length, cancelled[part]);
        }
      });
      visit(terms);
    }
    pace.check(next);
  };
  send_counts(
      *model,
      {length - (length - options.offset) % options.stride, options.modulus, options.method}, sink);
}

void for_each_term(const StepSet& steps, long length, const SeriesOptions& options,
                   const std::function<void(long, const Rational&)>& visit, const Budget& budget) {
  const auto each = [&](const std::vector<Term>& terms) {
    for (const Term& term : terms) visit(term.length, term.value);
  };
  for_each_block(steps, length, options, each, budget);
}

std::vector<Rational> series(const StepSet& steps, long length, const SeriesOptions& options,
                             const Budget& budget) {
  std::vector<Rational> result;
  double digit_bytes = 0;
  const auto keep = [&](std::vector<Term>& terms) {
    if (terms.empty()) return;
    const long count = (length - options.offset) / options.stride + 1;
    for (const Term& term : terms) digit_bytes += bytes_of_digits(term.value);
    // The terms of an infinite class do not shrink, so the rest are on average as long as these.
    const bool goes_on = !steps.has_rules() && std::ranges::any_of(terms, [&](const Term& term) {
      return term.value != 0 && term.length > longest_in_a_finite_class(options.heights);
    });
    const double share = goes_on ? real(result.size() + terms.size()) / real(count) : 1;
    budget.require_memory(least_bytes_per_term * real(count) + digit_bytes / share,
                          "the list of terms");
    result.reserve(count);  // A vector of Rational that grows copies every term.
    for (Term& term : terms) result.push_back(std::move(term.value));
  };
  for_each_block(steps, length, options, keep, budget);
  return result;
}

Rational term(const StepSet& steps, long length, const SeriesOptions& options,
              const Budget& budget) {
  const auto model = model_for_terms(steps, length, options, budget);
  Scaling scaled(model->question(), length, options);
  scaled.prepare(length, length);
  return scaled(model->last_count({length, options.modulus, options.method, true}), length);
}

std::vector<RangeWeight> by_range(const StepSet& steps, long length, const SeriesOptions& options,
                                  const Budget& budget) {
  const Question question(steps, options.walk_class, options.heights, budget,
                          {.by_range = true, .statistic = options.total});
  const ReducedSteps& reduced = question.steps;
  const Levels& levels = question.levels;
  const Scaling scaled(question, length, options);
  if (levels.end_is_missed) return {};
  const Integer farthest = std::max(-lowest(reduced.min_kernel()), highest(reduced.max_kernel()));
  if (!Integer(farthest * reduced.scale * length + 2 * max_height).fits_slong_p()) {
    fail_limit("a reachable point would pass the limit of 2^63");
  }
  Pace pace(budget, length, length, growth_of_sets(reduced, levels, options.modulus == 0 ? 1 : 0));
  ReachTable table(reduced, levels, std::nullopt, options.modulus, budget);
  for (long n = 0; n < length; ++n) {
    pace.at(n);
    table.advance();
  }
  std::map<std::pair<long, long>, Integer> counts;
  table.for_each_set([&](const ReachTable::Summary& set, const Integer& weight) {
    if (levels.returns && !set.reaches_the_end) return;
    counts[std::minmax(
        {question.height_of(set.min).get_si(), question.height_of(set.max).get_si()})] += weight;
  });
  std::vector<RangeWeight> result;
  result.reserve(counts.size());
  for (auto& [range, count] : counts) {
    budget.check();
    Rational weight = scaled(std::move(count), length);
    if (weight != 0) result.push_back({range.first, range.second, std::move(weight)});
  }
  return result;
}

}  // namespace nwalk
