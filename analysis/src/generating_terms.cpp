// The choice of a method for the terms of each class.
#include <algorithm>

#include "algebra/src/terms/scheme_matrix.hpp"
#include "analysis/src/generating.hpp"
#include "base/src/fail.hpp"
#include "bridges/src/bridges.hpp"
#include "meanders/src/meanders.hpp"

namespace nwalk {
namespace {

/// Up to this length, tables are quicker than deriving anything.
constexpr long few_terms = 60;
/// The recurrence of classical walks is quick up to this degree, and past it the other methods are
/// better even for far terms.
constexpr long quick_degree = 10;

}  // namespace

Sequence Generating::sequence() const {
  const double bits = log2_of(steps_.total);
  if (walk_class_ == WalkClass::bridges)
    return sequence_of(bridge_form(steps_, budget_), bits, budget_);
  const std::optional<ClosedForm> form = closed_form();
  if (!form) {
    fail_input("the kernel method solves excursions of classical, Dyck and Motzkin sets only");
  }
  if (form->is_radical()) return sequence_of(form->radical, bits);
  return sequence_of(recurrence_of(differential_operator(*form), series(), budget_), series(),
                     bits);
}

/// For the classes other than bridges.
std::optional<Sequence> Generating::sequence_if_cheaper(long last) const {
  if (walk_class_ == WalkClass::walks) return sequence();
  if (last <= few_terms) return std::nullopt;
  const std::optional<ClosedForm> form = closed_form();
  if (!form) return std::nullopt;
  if (form->is_radical()) return sequence_of(form->radical, log2_of(steps_.total));
  if (last < 1500 || degree_bound(*form) > quick_degree) return std::nullopt;
  // The user's limits on degree and order are about answers, and this is only a means.
  std::optional<Sequence> found;
  limit_hit_by([&] { found = sequence(); });
  return found;
}

void Generating::count(long last, const Integer& modulus, SeriesMethod method,
                       const TermSink& sink) const {
  std::optional<Sequence> schemes;
  if (walk_class_ == WalkClass::bridges && method != SeriesMethod::kernel) {
    TypeTable table(Normalized(steps_.jumps), budget_);
    if (method == SeriesMethod::automatic) {
      schemes = bridge_sequence_if_cheaper(table, steps_, last, modulus != 0, budget_);
    }
    if (!schemes) return step_bridges(table, steps_, last, modulus, sink, budget_);
  } else if (walk_class_ == WalkClass::bridges || walk_class_ == WalkClass::walks) {
    schemes = sequence();
  } else if (method != SeriesMethod::stepping) {
    const std::optional<Classical> classical = as_classical(steps_, walk_class_);
    const double by_table = classical ? stepping_cost(*classical, last, modulus != 0) : 0;
    const bool forced = method == SeriesMethod::kernel;
    if (forced && !classical) {
      schemes = sequence();
    } else if (!classical || by_table > 0.01) {
      schemes = sequence_if_cheaper(last);
    }
    if (!schemes && classical && (forced || spitzer_cost(*classical, last, modulus) < by_table)) {
      std::vector<Integer> terms = terms_by_spitzer(*classical, last + 1, modulus, budget_);
      return sink(terms);
    }
    if (!schemes) budget_.require_seconds(by_table / 30, "this many terms");
  }
  if (schemes) return unroll(*schemes, last, modulus, sink, budget_);
  step_cut_walks(steps_, walk_class_, last, modulus, sink, budget_);
}

Integer Generating::count_at(long length, const Integer& modulus, SeriesMethod method) const {
  if (walk_class_ == WalkClass::walks) {
    return modulus == 0 ? power(steps_.total, length) : power_mod(steps_.total, length, modulus);
  }
  Integer last;
  const auto keep_last = [&](std::vector<Integer>& block) {
    if (!block.empty()) last = std::move(block.back());
  };
  std::optional<Sequence> schemes;
  if (method == SeriesMethod::kernel) {
    schemes = sequence();
  } else if (method == SeriesMethod::automatic && walk_class_ == WalkClass::bridges) {
    TypeTable table(Normalized(steps_.jumps), budget_);
    schemes = bridge_sequence_if_cheaper(table, steps_, length, modulus != 0, budget_);
    if (!schemes) {
      step_bridges(table, steps_, length, modulus, keep_last, budget_);
      return last;
    }
  } else if (method == SeriesMethod::automatic) {
    schemes = sequence_if_cheaper(length);
  }
  // Matrices pay off once the way is much longer than they are large.
  const auto is_small = [&](const Scheme& s) { return 50 * std::ssize(s.state) < length; };
  if (schemes && std::ranges::all_of(schemes->schemes, is_small)) {
    return far_term(*schemes, length, modulus, budget_);
  }
  if (schemes) {
    unroll(*schemes, length, modulus, keep_last, budget_);
  } else {
    count(length, modulus, method, keep_last);
  }
  return last;
}

std::vector<Integer> Generating::counts(long how_many, const Integer& modulus) const {
  std::vector<Integer> terms;
  if (how_many == 0) return terms;
  count(how_many - 1, modulus, SeriesMethod::automatic, appending_to(terms));
  return terms;
}

SeriesSource Generating::series() const {
  return [this](long length) {
    // The schemes of classical walks start from these terms, so they cannot supply them.
    const auto classical =
        walk_class_ == WalkClass::meanders || walk_class_ == WalkClass::excursions
            ? as_classical(steps_, walk_class_)
            : std::nullopt;
    if (classical && length > few_terms)
      return Poly(terms_by_spitzer(*classical, length, 0, budget_));
    return Poly(counts(length));
  };
}

}  // namespace nwalk
