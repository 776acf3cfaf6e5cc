#include "kernel/src/forms/root_quotient.hpp"

#include <atomic>

#include "base/src/integers.hpp"
#include "base/src/parallel.hpp"
#include "kernel/src/forms/block_solver.hpp"
#include "kernel/src/forms/counter_solver.hpp"
#include "sequences/src/equations/holonomic.hpp"

namespace nwalk {
namespace {

using Parts = std::vector<const RootRing::Part*>;

CounterSolver<InRoots>::Result solve_in(const RootRing& ring, const CounterWalk& walk) {
  std::map<Laurent, InX<InRoots>> small_factors;
  for (const RootRing::Part& part : ring.parts()) {
    small_factors[part.kernel] = InRoots::small_factor(ring, part);
  }
  for (const RootRing::Part& part : ring.parts()) {
    if (walk.is_folded && !small_factors.contains(deflated(part.kernel, -1)))
      small_factors[deflated(part.kernel, -1)] = InRoots::mirrored_factor(ring, part);
  }
  return CounterSolver<InRoots>(walk, InRoots::z(), small_factors, ring.budget()).solve();
}

Parts parts_needed(const RootRing& ring, const std::vector<InRoots>& elements) {
  Parts parts;
  for (const RootRing::Part& part : ring.parts()) {
    if (std::ranges::any_of(elements, [&](auto& a) { return a.depends_on(part); })) {
      parts.push_back(&part);
    }
  }
  std::ranges::stable_sort(parts, {}, &RootRing::Part::size);
  return parts;
}

/// The coordinate of the monomial 1.
Poly scalar_of(const InRoots& a) { return a.coordinates().contains(0) ? a.coordinates().at(0) : 0; }

/// The entries have polynomials with integer coefficients as their coordinates.
InRoots determinant(const Rows<InRoots>& m, bool of_scalars, const Budget& budget) {
  if (!of_scalars) return characteristic_polynomial(m, budget).back();
  Owned<fmpz_poly_mat_struct> matrix(fmpz_poly_mat_init, std::ssize(m), std::ssize(m));
  for (long i = 0; i < std::ssize(m); ++i) {
    for (long j = 0; j < std::ssize(m); ++j) {
      fmpq_poly_get_numerator(fmpz_poly_mat_entry(matrix, i, j), scalar_of(m[i][j]).raw());
    }
  }
  FmpzPoly result;
  fmpz_poly_mat_det_fflu(result, matrix);
  return {nullptr, {{0, Poly(result)}}};
}

/// Multiplication by an element on all monomials of these parts.
Rows<InRoots> full_matrix(const RootRing& ring, const Parts& parts, const InRoots& a) {
  std::vector<long> basis{0};
  for (const RootRing::Part* part : parts) {
    const std::vector<long> before = basis;
    for (long digit = 1; digit < part->size(); ++digit) {
      for (const long index : before) basis.push_back(index + digit * part->place);
    }
  }
  Rows<InRoots> rows;
  for (const long index : basis) {
    RootRing::Coordinates image = ring.product(a.coordinates(), {{index, 1}});
    std::vector<InRoots>& row = rows.emplace_back();
    for (const long other : basis) row.push_back({nullptr, {{0, image[other]}}});
  }
  return rows;
}

/// For each element the product of its conjugates, with `reduce` only up to a factor that all
/// share. Conjugates that are 0 for every element are left out. The coordinates have integer
/// coefficients.
std::vector<Poly> norms(const RootRing& ring, const std::vector<InRoots>& elements, bool reduce) {
  const Budget& budget = ring.budget();
  const Parts parts = parts_needed(ring, elements);
  const long count = std::ssize(elements);
  std::vector<InRoots> level = elements;
  for (const RootRing::Part* part : parts) {
    const double before = budget.elapsed_seconds();
    std::atomic<long> done = 0;
    parallel_for(count, [&](long i) {
      budget.report("norm", real(done.load()) / real(count));
      if (part == parts.back() && done >= thread_count())
        budget.expect((budget.elapsed_seconds() - before) * real(count - done) / real(done.load()));
      const InRoots own(&ring, level[i].coordinates());
      level[i] = determinant(own.matrix_on(*part), part == parts.back(), budget);
      ++done;
    });
    if (reduce) scale_down(level);
  }
  const auto all_vanish = [&] {
    return std::ranges::all_of(level, [](const InRoots& a) { return is_zero(a); });
  };
  if (all_vanish()) {  // The last nonzero coefficient is the product of the nonzero eigenvalues.
    Rows<InRoots> polynomials(count);
    parallel_for(count, [&](long i) {
      polynomials[i] = characteristic_polynomial(full_matrix(ring, parts, elements[i]), budget);
    });
    for (long k = std::ssize(polynomials[0]) - 1; all_vanish(); --k) {
      for (long i = 0; i < count; ++i) level[i] = polynomials[i][k];
    }
  }
  std::vector<Poly> result(count);
  std::ranges::transform(level, result.begin(), scalar_of);
  return result;
}

/// The polynomial in y with these values at first, first + 1, ..., by Newton's differences.
Bivariate through_values(std::vector<Poly> c, long first) {
  const long degree = std::ssize(c) - 1;
  for (long j = 1; j <= degree; ++j) {
    for (long i = degree; i >= j; --i) c[i] = (c[i] - c[i - 1]) * Rational(1, j);
  }
  for (long j = degree - 1; j >= 0; --j) {
    for (long i = j; i < degree; ++i) c[i] -= c[i + 1] * (first + j);
  }
  while (c.back().is_zero()) c.pop_back();
  return c;
}

/// d/dz of each monomial. From f = S L follows dS/dz = (df/dz) / L modulo S.
std::vector<InRoots> monomial_derivatives(const RootRing& ring) {
  std::vector<InRoots> result(1);
  for (const RootRing::Part& part : ring.parts()) {
    const InX<InRoots> small = InRoots::small_factor(ring, part);
    const long count = std::ssize(small) - 1;
    InX<InRoots> p = InRoots::scalars(part.polynomial);
    InX<Poly> in_z;
    for (const Poly& coefficient : part.polynomial) in_z.push_back(coefficient.derivative());
    const InX<InRoots> speed = remainder_of(
        times(InRoots::scalars(in_z), inverse_modulo(divide(p, small), small, ring.budget())),
        small);
    for (long index = part.place; index < part.place * part.size(); ++index) {
      const auto [parent, i] = part.parents[part.digit(index)];
      const long rest = index % part.place + parent * part.place;
      const Poly step = -part.polynomial.back();
      result.push_back(result[rest] * InRoots(&ring, {{(i + 1) * part.place, 1}}) +
                       InRoots(&ring, {{rest, power(step, i + 1)}}) * speed[count - 1 - i] +
                       InRoots(&ring, {{rest, step.derivative() * (i + 1)}}, step) *
                           InRoots(&ring, {{(i + 1) * part.place, 1}}));
    }
  }
  return result;
}

}  // namespace

Parts RootQuotient::parts() const { return parts_needed(*ring, {numerator, denominator}); }

long RootQuotient::degree() const {
  long product = 1;
  for (const RootRing::Part* part : parts()) product *= part->size();
  return product;
}

RootQuotient root_quotient(const CounterWalk& walk, const Budget& budget) {
  if (walk.has_cycles) {
    auto solved = solve_blocks<Poly, Integer>(walk, budget);
    return {std::move(solved.ring), std::move(solved.numerator), std::move(solved.denominator)};
  }
  const auto ring = std::make_shared<const RootRing>(independent_kernels(walk), budget);
  const auto solved = solve_in(*ring, walk);
  std::vector<InRoots> both{solved.numerator, solved.denominator};
  scale_down(both);
  return {ring, both[0], both[1]};
}

Poly singular_points(const CounterWalk& walk, const Budget& budget) {
  const RootRing ring(independent_kernels(walk), budget);
  Poly product = 1;
  for (const InRoots& factor : solve_in(ring, walk).factors) {
    std::vector<InRoots> rest{factor};
    product *= scalar_of(scale_down(rest));
    product *= norms(ring, rest, false)[0];
  }
  return product;
}

Poly norm_of_denominator(const RootQuotient& quotient) {
  return norms(*quotient.ring, {quotient.denominator}, false)[0];
}

Radical as_radical(const RootQuotient& quotient) {
  const auto value = [&](const InRoots& a) {
    Radical sum;
    for (const auto& [index, coordinate] : a.coordinates()) {
      Radical term = Fraction(coordinate).at_reciprocal();
      for (const RootRing::Part& part : quotient.ring->parts()) {
        if (part.digit(index) == 0) continue;
        const Radical root =
            Radical::sqrt(part.discriminant().reversed()) * Fraction::monomial(-part.order());
        term = term * (Fraction(part.centre()).at_reciprocal() - root) * Fraction(Rational(1, 2));
      }
      sum += term;
    }
    return sum;
  };
  return value(quotient.numerator) / value(quotient.denominator);
}

Bivariate annihilator(const RootQuotient& quotient) {
  const long degree = quotient.degree();
  const long first = -degree / 2;
  std::vector<InRoots> at_points;
  for (long y = first; y <= first + degree; ++y) {
    at_points.push_back(quotient.denominator * Rational(y) - quotient.numerator);
  }
  Bivariate p = through_values(norms(*quotient.ring, at_points, true), first);
  const long highest = highest_degree(p);
  for (Poly& in_z : p) in_z = in_z.reversed().shifted(highest - in_z.degree());
  return p;
}

std::optional<std::vector<Poly>> operator_in_ring(const RootQuotient& quotient,
                                                  const Budget& budget) {
  const RootRing& ring = *quotient.ring;
  const std::optional<InRoots> reciprocal = inverse_if_any(quotient.denominator);
  if (!reciprocal) return std::nullopt;
  const auto in_t = [&](const InRoots& a, const Fraction& factor) {
    Row row(ring.dimension());
    for (const auto& [index, top] : a.coordinates())
      row[index] = Fraction(top, a.denominator()).at_reciprocal() * factor;
    return row;
  };
  std::vector<Row> speeds;  // d/dt = -z^2 d/dz
  for (const InRoots& speed : monomial_derivatives(ring))
    speeds.push_back(in_t(speed, -Fraction::monomial(-2)));
  return operator_in_basis(in_t(quotient.numerator * *reciprocal, 1), speeds, budget);
}

}  // namespace nwalk
