// Terms that are polynomials, by a table over the parts of the reachable sets.
#include "analysis/src/models/model.hpp"
#include "analysis/src/models/parts.hpp"
#include "analysis/src/parameters/letters.hpp"
#include "analysis/src/question/set_graph.hpp"
#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/pace.hpp"
#include "base/src/parallel.hpp"
#include "meanders/src/reach_table.hpp"
#include "walks/src/follower.hpp"

namespace nwalk {
namespace {

/// A count has more terms at each step, and each of them more digits.
constexpr double count_degree = 2;

/// By the kind and the position of a part.
using LetterTable = std::map<std::pair<long, long>, MultiPoly>;

/// `after(place, s, list)` adds what a part becomes by the N-step s.
template <class After>
LetterTable advanced(const LetterTable& table, const LetterQuestion& question, After after) {
  std::map<std::pair<long, long>, std::map<const MultiPoly*, MultiPoly>> inflow;
  std::vector<Placed> list;
  for (const auto& [place, count] : table) {
    for (long s = 0; s < question.steps.size() && !count.is_zero(); ++s) {
      list.clear();
      after(Placed{static_cast<int>(place.first), place.second}, s, list);
      for (const Placed& to : list)
        inflow[{to.view, to.position}][&count] += to.sign * question.weights[s];
    }
  }
  LetterTable next;
  std::vector<LetterTable::value_type*> cells;
  cells.reserve(inflow.size());
  for (const auto& entry : inflow) cells.push_back(&*next.try_emplace(entry.first).first);
  parallel_ranges(std::ssize(cells), 4, [&](long begin, long end) {
    for (long i = begin; i < end; ++i) {
      question.budget.check();
      for (const auto& [count, weight] : inflow.at(cells[i]->first))
        cells[i]->second += *count * weight;
    }
  });
  return next;
}

/// The table has about `last` cells of at least `last` terms, each of about `last` bits.
void check_length(long last, const Budget& budget) {
  if (last < 0) fail_input("the length may not be negative");
  if (last > max_length) fail_limit("the length is past the limit of 10^9");
  budget.require_memory(std::pow(real(last), 3) / 64, "this many terms with letters");
}

/// The probability and the residue, if they are asked for.
MultiPoly finished(MultiPoly count, long length, const LetterQuestion& question,
                   const SeriesOptions& options) {
  if (options.probability && question.rules) {
    const MultiPoly total =
        WordWeights<MultiPoly>(*question.rules, question.rules->weights, [](MultiPoly&) {
        }).at(length, question.budget);
    if (total.degree() > 0) {
      fail_input(
          "for probabilities with letters, the words under the rules must weigh a number in all, "
          "but those of length {} do not",
          length);
    }
    count = total.is_zero() ? total : count / total;
  } else if (options.probability) {
    count *= power(question.total().leading(), -length);
  }
  if (options.modulus == 0) return count;
  std::vector<std::pair<MultiPoly::Exponents, Rational>> residues;
  count.for_each_term([&](const MultiPoly::Exponents& exponents, const Rational& value) {
    Integer residue;
    if (mpz_invert(residue.get_mpz_t(), value.get_den_mpz_t(), options.modulus.get_mpz_t()) == 0) {
      fail_input("the modulus must be coprime to the denominators of the weights");
    }
    residue *= value.get_num();
    mpz_mod(residue.get_mpz_t(), residue.get_mpz_t(), options.modulus.get_mpz_t());
    residues.emplace_back(exponents, residue);
  });
  return MultiPoly(residues);
}

LetterQuestion question_for(const ParametricSteps& steps, const SeriesOptions& options,
                            const Budget& budget, bool by_range) {
  if (options.stride < 1) fail_input("the stride must be at least 1");
  if (options.modulus < 0 || options.modulus == 1) fail_input("the modulus must be at least 2");
  if (options.digits != 0) {
    fail_input("--digits needs weights that are numbers, but they have the letters {}",
               joined(steps.parameters(), ", "));
  }
  LetterQuestion question(steps, options.walk_class, options.heights, budget,
                          {.by_range = by_range, .statistic = options.total});
  if (options.offset < 0) fail_input("the offset may not be negative");
  if (const MultiPoly total = question.total();
      options.probability && (total.degree() != 0 || total.leading() < 0)) {
    fail_input(
        "for probabilities in {}, the weights must add up to a positive number, as in '{{-1}}:a "
        "{{1}}:b {{-1,1}}:1-a-b'",
        joined(steps.parameters(), ", "));
  }
  return question;
}

ParametricSeries kept_terms(const ParametricSteps& steps, long first, long length,
                            const SeriesOptions& options, const Budget& budget) {
  const LetterQuestion question = question_for(steps, options, budget, false);
  const std::vector<MultiPoly> all = letter_terms(question, length);
  ParametricSeries result{length, options, steps.parameters()};
  const Names names(steps.parameters());
  if (first < length) note_on_the_stride(question, options.stride, first);
  for (long n = first; n <= length; n += std::min(options.stride, length + 1)) {
    result.terms.emplace_back(n, names(finished(all[n], n, question, options)));
  }
  return result;
}

}  // namespace

std::vector<MultiPoly> letter_terms(LetterQuestion question, long last) {
  check_length(last, question.budget);
  const Levels& levels = question.levels = question.up_to(last).levels;
  std::vector<MultiPoly> terms(last + 1);
  if (question.kind() == Question::Kind::none) return terms;
  if (question.statistic || question.rules) {
    terms.clear();
    step_set_graph<MultiPoly>(
        question, question.weights, last, [](MultiPoly&) {},
        [&](MultiPoly& term) { terms.push_back(term); });
    return terms;
  }
  if (!levels.returns || levels.start == levels.end) terms[0] = 1;
  const std::unique_ptr<Parts> parts = parts_for(question.steps, levels, last, question.budget);
  LetterTable table;
  for (const Placed& part : parts->start()) table[{part.view, part.position}] += part.sign;
  const auto end = [&](const Placed& from, long s, std::vector<Placed>& into) {
    if (const int share = parts->ends_by(from, s); share != 0) into.push_back({0, 0, share});
  };
  const auto go_on = [&](const Placed& from, long s, std::vector<Placed>& into) {
    parts->add_after(from, s, into);
  };
  Pace pace(question.budget, last, last, growth_of_sets(question.steps, levels, count_degree));
  for (long n = 1; n <= last; ++n) {
    pace.at(n - 1);
    terms[n] = advanced(table, question, end)[{0, 0}];
    if (n < last) table = advanced(table, question, go_on);
  }
  return terms;
}

ParametricSeries series(const ParametricSteps& steps, long length, const SeriesOptions& options,
                        const Budget& budget) {
  return kept_terms(steps, options.offset, length, options, budget);
}

ParametricSeries term(const ParametricSteps& steps, long length, const SeriesOptions& options,
                      const Budget& budget) {
  return kept_terms(steps, length, length, options, budget);
}

ParametricRanges by_range(const ParametricSteps& steps, long length, const SeriesOptions& options,
                          const Budget& budget) {
  const LetterQuestion question = question_for(steps, options, budget, true);
  check_length(length, budget);
  const Levels& levels = question.levels;
  Follower follower(question.steps.jumps, levels, budget);
  const auto go_on = [&](const Placed& from, long s, std::vector<Placed>& into) {
    Follower::Set set{from.view, from.position};
    follower.step(set, s);
    if (!set.is_empty()) into.push_back({static_cast<int>(set.shape), set.min});
  };
  LetterTable table{{{follower.start().shape, follower.start().min}, 1}};
  Pace pace(budget, length, length, growth_of_sets(question.steps, levels, count_degree));
  for (long n = 0; n < length; ++n) {
    pace.at(n);
    table = advanced(table, question, go_on);
  }
  const auto height = [&](long level) {
    const Integer value = question.height_of(level);
    if (!value.fits_slong_p()) fail_limit("a reachable point would pass the limit of 2^63");
    return value.get_si();
  };
  LetterTable by_ends;
  for (const auto& [place, count] : table) {
    const Follower::Set set{place.first, place.second};
    if (levels.returns && (levels.end_is_missed || !follower.holds(set, levels.end))) continue;
    by_ends[std::minmax({height(set.min), height(follower.max_of(set))})] += count;
  }
  ParametricRanges result{steps.parameters(), {}, options.heights};
  for (const auto& [ends, count] : by_ends) {
    const MultiPoly weight = finished(count, length, question, options);
    if (!weight.is_zero()) result.weights[ends] = Names(steps.parameters())(weight);
  }
  return result;
}

}  // namespace nwalk
