// The generating function F(t) of a class: closed form, minimal polynomial, recurrence and
// differential equation. docs/methods.md says why `proved` is a proof.
#pragma once

#include <map>
#include <nwalk/automaton.hpp>
#include <optional>

namespace nwalk {

enum class Status {
  proved,
  guessed,    ///< Rests on an equation that fits the first terms, with some to spare.
  numerical,  ///< An estimate.
  unknown,    ///< A search found nothing.
};

std::string to_string(Status status);

/// The coefficients, the constant first; the last is not zero.
using Polynomial = std::vector<Rational>;

struct RationalFunction {
  Polynomial numerator;
  Polynomial denominator;
};

/// factor(t) sqrt(radicand(t)). The radicand and its root are 1 at t = 0.
struct RadicalTerm {
  RationalFunction factor;
  Polynomial radicand;
};

/// function(u) at the small roots of t K(u) = 1: those that vanish at t = 0. Their number is minus
/// the least exponent of K.
struct SmallRootTerm {
  std::map<long, Rational> kernel;
  RationalFunction function;
};

/// The sum over the terms of coefficient(t) * E1^powers[0] * E2^powers[1] * ...
using RootPolynomial = std::map<std::vector<long>, Polynomial>;

/// A quotient of polynomials in t and in E1, E2, ...: the elementary symmetric functions of the
/// small roots of the first kernel, from their sum to their product, then those of the next.
struct SmallRootQuotient {
  std::vector<std::map<long, Rational>> kernels;
  RootPolynomial numerator;
  RootPolynomial denominator;
  /// In place of `kernels`, where rules make their coefficients polynomials in t. The small roots
  /// of one with the least exponent -c are the c roots of u^c (1 - t K) that vanish at t = 0.
  std::vector<std::map<long, Polynomial>> kernels_in_t{};
};

/// A linear system for series W_i(x, t) and Y_(i,k)(t), with indices i from 0:
///
///   W_i = start_i(x) + t (A_i - the sum of Y_(i,k) x^-k + what lands on W_i),
///
/// where A_i is the sum of weight * x^shift * W_from over the moves to i, and Y_(i,k) = [x^-k] A_i.
/// F is offset(t) + factor(t) * the sum of weight * [x^power] W_series over `counted`.
struct CounterSystem {
  struct Term {
    int series = 0;
    long power = 0;
    Rational weight;
  };
  /// Adds weight * x^power * W_from to A_series.
  struct Move {
    int from = 0;
    Term to;
  };
  /// Lands weight * x^power * Y_(from,depth) on W_series.
  struct Landing {
    int from = 0;
    long depth = 0;
    Term to;
  };

  std::vector<long> depths;  ///< For each W_i, the largest k.
  std::vector<Term> start;
  std::vector<Move> moves;
  std::vector<Landing> landings;
  std::vector<Term> counted;
  RationalFunction offset;
  RationalFunction factor;
};

/// (the radical terms + the sums over small roots), times the product over small roots if there is
/// one. General excursions may have a quotient or a system instead, and then nothing else.
struct Expression {
  std::vector<RadicalTerm> radicals;
  std::vector<SmallRootTerm> sums;
  std::optional<SmallRootTerm> product;
  std::optional<SmallRootQuotient> quotient{};
  std::optional<CounterSystem> system{};
};

/// Always proved.
struct Formula {
  WalkClass walk_class = WalkClass::bridges;
  Expression expression;
  /// Given with `by_type`, and for all walks, whose W(x, y; t) are read off its grammar.
  std::optional<Automaton> automaton{};
  std::vector<Expression> by_type{};  ///< The bridges that end in each state.
  Heights heights{};
  long stride = 1;
  /// If it is not 1, the expressions are series A(t) of the a(n) at all lengths, and F has every
  /// `sifted`-th of their coefficients. Else they are the series of the a(stride * n) themselves.
  long sifted = 1;
  bool sifts_only_zeros = false;  ///< Whether A(t) = t^offset F(t^sifted).
  long offset = 0;
  std::string total{};
};

/// For any set and class.
Formula formula(const StepSet& steps, WalkClass walk_class = WalkClass::bridges,
                bool by_type = false, const Budget& budget = {});

struct FormulaOptions {
  WalkClass walk_class = WalkClass::bridges;
  bool by_type = false;
  Heights heights{};
  /// Answer for the sequence a(offset), a(offset + stride), ... Both are at most 10,000.
  long stride = 1;
  long offset = 0;
  std::string total{};  ///< As in SeriesOptions.
};

Formula formula(const StepSet& steps, const FormulaOptions& options, const Budget& budget = {});

struct AlgebraicOptions {
  WalkClass walk_class = WalkClass::bridges;
  /// For excursions past the limit on the degree, the terms that a guess must fit. 0 stands for
  /// 400, more if a jump is very long, and fewer if they would take minutes.
  long guess_terms = 0;
  Heights heights{};
  long stride = 1;  ///< As in FormulaOptions.
  /// For a recurrence or a differential equation: the lowest order that can be found, at any size.
  bool least_order = false;
  long offset = 0;  ///< As in FormulaOptions, like the next.
  std::string total{};
};

/// The sum of coefficients[k](t) F^k is 0. It is irreducible, with coprime integer coefficients.
struct Equation {
  Status status = Status::unknown;
  std::vector<Polynomial> coefficients{};  ///< Empty if the status is unknown.
  std::vector<Rational> initial{};         ///< No other root starts with these terms.
  long spare_terms = 0;                    ///< Of a guess.
  /// If unknown: F has no equation of degree d + 1 or less in F and ruled_out[d] or less in t.
  std::vector<long> ruled_out{};
  /// If guessed or unknown: the Limits::max_degree that a proof needs.
  Integer degree_bound = 0;
  Heights heights{};
  long stride = 1;
  long offset = 0;
  std::string total{};
};

/// Refuses, before it starts, a degree bound past Limits::max_degree, or without that one that
/// would pass the limits on time and memory. General excursions get a guess there.
Equation equation(const StepSet& steps, const AlgebraicOptions& options = {},
                  const Budget& budget = {});

/// For all n >= from, the sum of coefficients[i](n) a(n - i) is 0 and coefficients[0](n) is not.
/// `from` is at least the order, which need not be the least possible.
struct Recurrence {
  Status status = Status::unknown;
  std::vector<Polynomial> coefficients{};
  long from = 0;
  std::vector<Rational> initial{};  ///< a(0) ... a(from - 1)
  long spare_terms = 0;
  std::vector<long> ruled_out{};  ///< As in Equation, like the next.
  Integer degree_bound = 0;
  Heights heights{};
  long stride = 1;
  bool least = false;  ///< Whether no lower order is possible. False if that is not known.
  long offset = 0;
  std::string total{};
};

Recurrence recurrence(const StepSet& steps, const AlgebraicOptions& options = {},
                      const Budget& budget = {});

/// The sum of coefficients[k](t) times the k-th derivative of F is 0.
struct DifferentialEquation {
  Status status = Status::unknown;
  std::vector<Polynomial> coefficients{};
  std::vector<Rational> initial{};  ///< No other power series solution starts with these terms.
  long spare_terms = 0;
  std::vector<long> ruled_out{};  ///< As in Equation, like the next.
  Integer degree_bound = 0;
  Heights heights{};
  long stride = 1;
  bool least = false;  ///< As in Recurrence.
  long offset = 0;
  std::string total{};
};

DifferentialEquation differential_equation(const StepSet& steps,
                                           const AlgebraicOptions& options = {},
                                           const Budget& budget = {});

}  // namespace nwalk
