// Formulas with letters, brought from z back to t.
#include "analysis/src/models/model.hpp"
#include "analysis/src/parameters/letters.hpp"
#include "base/src/fail.hpp"
#include "base/src/integers.hpp"

namespace nwalk {
namespace {

/// Exponents of either sign.
using LaurentTerms = std::map<MultiPoly::Exponents, Rational>;

/// p * z^z_power * x^shift[0] y^shift[1], in t.
LaurentTerms in_t(const MultiPoly& p, long z_power, const LetterSeries& series,
                  std::array<long, 2> shift = {}) {
  LaurentTerms terms;
  p.for_each_term([&](MultiPoly::Exponents exponents, const Rational& value) {
    const long k = exponents[variable_t] + z_power;
    exponents.resize(MultiPoly::max_variables);
    exponents[variable_t] = -k;
    exponents[variable_x] += k * series.scale[0] + shift[0];
    exponents[variable_y] += k * series.scale[1] + shift[1];
    terms[exponents] = value;
  });
  return terms;
}

class FormulaWithLetters {
 public:
  FormulaWithLetters(const ParametricSteps& steps, const FormulaOptions& options, bool by_range,
                     const Budget& budget)
      : series_(letter_series(
            {steps, options.walk_class, options.heights, budget, {.by_range = by_range}})),
        parts_(series_.quotient.parts()),
        names_(steps.parameters(), by_range ? "txy" : "t"),
        result_{.walk_class = options.walk_class,
                .by_range = by_range,
                .parameters = steps.parameters(),
                .heights = options.heights,
                .stride = options.stride} {}

  ParametricFormula run() {
    define_symbols();
    const LetterQuotient& quotient = series_.quotient;
    const MultiPoly& bottom = quotient.numerator.denominator();
    add_side(quotient.numerator, 1, result_.numerator);
    add_side(quotient.denominator, bottom, result_.denominator);
    export_sides();
    if (quotient.denominator.is_scalar()) name_the_condition(polys_.back());
    for (Multivariate& radicand : result_.radicands) deflate(radicand, result_.stride);
    if (result_.stride > 1 && !result_.kernels.empty())
      fail_input(
          "with letters or by range, a stride needs a formula in square roots; leave out --stride, "
          "or ask with numbers and not by range");
    return result_;
  }

 private:
  struct Entry {
    ParametricFormula::Side* side;
    std::vector<long> powers;
  };

  void define_symbols() {
    for (const LetterRing::Part* part : parts_) {
      if (series_.quotient.is_quadratic()) {
        result_.radicands.push_back(
            names_(in_t(part->discriminant(), -2 * part->order(), series_)));
        continue;
      }
      auto& kernel = result_.kernels.emplace_back();
      for (const auto& [j, weight] : part->kernel_in_z()) {
        kernel[j] = names_(
            in_t(weight, 1 - part->order(), series_, {-series_.scale[0], -series_.scale[1]}));
      }
    }
  }

  /// The square root of a discriminant is a power of z times that of the radicand.
  void add_side(const InLetters& value, const MultiPoly& factor, ParametricFormula::Side& side) {
    const bool quadratic = series_.quotient.is_quadratic();
    for (const auto& [index, coordinate] :
         quadratic ? in_square_roots(value) : value.coordinates()) {
      Entry& entry = entries_.emplace_back(Entry{&side, {}});
      MultiPoly& p = polys_.emplace_back(coordinate * factor);
      for (const LetterRing::Part* part : parts_) {
        long roots = 0;  // in the next symmetric function
        for (const long exponent : part->monomials[part->digit(index)]) {
          entry.powers.push_back(exponent);
          p *= power(quadratic ? MultiPoly::monomial(part->order()) : part->polynomial.back(),
                     ++roots * exponent);
        }
      }
    }
  }

  /// Without a common factor, and without negative exponents.
  void export_sides() {
    polys_ = primitive(polys_);
    std::vector<LaurentTerms> all;
    std::array<long, 3> least{};
    least.fill(std::numeric_limits<long>::max());
    for (std::size_t i = 0; i < polys_.size(); ++i) {
      const bool on_top = entries_[i].side == &result_.numerator;
      all.push_back(in_t(polys_[i], 0, series_, on_top ? series_.shift : std::array<long, 2>{}));
      for (const auto& term : all.back()) {
        for (int v = 0; v < 3; ++v) least[v] = std::min(least[v], term.first[v]);
      }
    }
    for (std::size_t i = 0; i < all.size(); ++i) {
      Multivariate p = names_(all[i]);
      for (Multivariate::Term& term : p.terms) {
        for (int v = 0; v < (result_.by_range ? 3 : 1); ++v) term.exponents[v] -= least[v];
      }
      deflate(p, result_.stride);
      (*entries_[i].side)[entries_[i].powers] = std::move(p);
    }
  }

  /// The first coefficient of the denominator in t.
  void name_the_condition(const MultiPoly& bottom) {
    result_.nonzero.emplace();
    for (const auto& factor : factors(bottom.coefficients(variable_t).back())) {
      const std::vector<MultiPoly> in_x = factor.first.coefficients(variable_x);
      const auto is_number = [](const MultiPoly& c) { return c.degree() == 0; };
      const auto never_vanishes = [&](const MultiPoly& c) {
        return std::ranges::any_of(c.coefficients(variable_y), is_number);
      };
      if (std::ranges::none_of(in_x, never_vanishes))
        result_.nonzero->push_back(names_(factor.first));
    }
  }

  LetterSeries series_;
  std::vector<const LetterRing::Part*> parts_;
  Names names_;
  ParametricFormula result_;
  std::vector<Entry> entries_;
  std::vector<MultiPoly> polys_;
};

ParametricFormula formula_of(const ParametricSteps& steps, const FormulaOptions& options,
                             bool by_range, const Budget& budget) {
  check_stride(options.stride);
  refuse_with_letters(options.offset, options.total);
  if (options.by_type) {
    fail_input("--by-type needs weights that are numbers, and no --by-range{}",
               steps.parameters().empty() ? "" : "; one has the letter " + steps.parameters()[0]);
  }
  return FormulaWithLetters(steps, options, by_range, budget).run();
}

}  // namespace

ParametricFormula formula(const ParametricSteps& steps, const FormulaOptions& options,
                          const Budget& budget) {
  return formula_of(steps, options, false, budget);
}

ParametricFormula formula_by_range(const ParametricSteps& steps, const FormulaOptions& options,
                                   const Budget& budget) {
  return formula_of(steps, options, true, budget);
}

}  // namespace nwalk
