// What all models do alike.
#include "analysis/src/models/model.hpp"

#include <algorithm>

#include "base/src/integers.hpp"
#include "base/src/pace.hpp"
#include "sequences/src/equations/sections.hpp"
#include "sequences/src/terms/scheme_matrix.hpp"

namespace nwalk {
namespace {

/// Binary splitting pays off once the length is this many times the size of each matrix.
constexpr long lengths_per_matrix_row = 50;

/// Elimination in the schemes gives a low order, at the price of a degree that grows with its
/// square. Past this order, the differential equation gives a longer recurrence that is far
/// smaller.
constexpr long max_eliminated_order = 28;
/// Shorter strides are not worth timing.
constexpr long least_timed_stride = 4;

void carry_out(const TermPlan& plan, const TermRequest& request, const TermSink& sink,
               const Budget& budget) {
  if (const auto* schemes = std::get_if<Sequence>(&plan)) {
    return unroll(*schemes, request.last, request.modulus, sink, budget);
  }
  std::get<1>(plan)(sink);
}

}  // namespace

Integer Model::last_count(const TermRequest& request) {
  const TermPlan chosen = plan(request);
  const auto is_small = [&](const Scheme& scheme) {
    return lengths_per_matrix_row * std::ssize(scheme.state) < request.last;
  };
  if (const auto* sequence = std::get_if<Sequence>(&chosen);
      sequence != nullptr && std::ranges::all_of(sequence->schemes, is_small)) {
    return far_term(*sequence, request.last, request.modulus, budget());
  }
  Integer last;
  const auto keep_last = [&](std::vector<Integer>& block) {
    if (!block.empty()) last = std::move(block.back());
  };
  carry_out(chosen, request, keep_last, budget());
  return last;
}

Poly Model::first_counts(long how_many) {
  std::vector<Integer> terms;
  if (how_many > 0) send_counts(*this, {how_many - 1}, appending_to(terms));
  return Poly(terms);
}

std::optional<Sequence> Model::schemes_of(const ClosedForm& form) {
  if (!form.is_radical()) return std::nullopt;
  return sequence_of(form.radical, log2_of(steps().total));
}

void send_counts(Model& model, const TermRequest& request, const TermSink& sink) {
  carry_out(model.plan(request), request, sink, model.budget());
}

void check_stride(long stride, long offset) {
  if (offset < 0) fail_input("the offset may not be negative");
  if (offset > max_modulus) fail_limit("the offset is past the limit of {}", max_modulus);
  if (stride < 1) fail_input("the stride must be at least 1");
  if (stride > max_modulus) fail_limit("the stride is past the limit of {}", max_modulus);
}

void note_on_the_stride(const Question& question, long stride, long offset) {
  const Lengths lengths = question.lengths();
  const long shared = std::gcd(stride, lengths.modulus);
  if ((lengths.residue - offset) % shared == 0) return;
  question.budget.add_note(fmt::format(
      "every term is 0, since these N-walks have only lengths {} modulo {}; use --offset {}",
      lengths.residue, lengths.modulus, lengths.residue % stride));
}

SeriesSource series_of(Model& model, long stride, long offset) {
  return [&model, stride, offset](long length) {
    const long how_many = length > 0 ? (length - 1) * stride + offset + 1 : 0;
    return model.first_counts(how_many).shifted(-offset).deflated(stride);
  };
}

Bivariate minimal_polynomial(Model& model, const ClosedForm& form) {
  return vanishing_factor(annihilator(form, model.budget()), series_of(model), model.budget());
}

DifferentialOperator differential_operator(Model& model, const ClosedForm& form) {
  if (form.quotient) {
    if (auto found = operator_in_ring(*form.quotient, model.budget())) return std::move(*found);
  }
  if (!form.product && !form.quotient) return operator_of(form, model.budget());
  const Bivariate p = compressed(minimal_polynomial(model, form), model.lengths());
  return stretched(operator_of(p, model.budget()), model.lengths());
}

LinearRecurrence linear_recurrence(Model& model, const ClosedForm& form, long stride,
                                   bool low_order) {
  const Budget& budget = model.budget();
  if (form.is_radical() && form.radical.degree() == 1) {
    return recurrence_of(form.radical.rational_part().deflated(stride));
  }
  if (const std::optional<Sequence> schemes = model.schemes_of(form);
      schemes && order_bound(*schemes, budget) <= budget.limits().max_order &&
      (low_order || order_bound(*schemes, budget) <= max_eliminated_order)) {
    forecast(stride, least_timed_stride, "the recurrence with this stride", budget,
             [&](long shorter, const Budget& part) { recurrence_of(*schemes, shorter, part); });
    return recurrence_of(*schemes, stride, budget);
  }
  return recurrence_of(
      section_of(differential_operator(model, form), model.lengths(), stride, budget),
      series_of(model, stride), budget);
}

Sequence sequence_of(Model& model, const ClosedForm& form) {
  if (std::optional<Sequence> schemes = model.schemes_of(form)) return std::move(*schemes);
  return sequence_of(linear_recurrence(model, form), series_of(model),
                     log2_of(model.steps().total));
}

}  // namespace nwalk
