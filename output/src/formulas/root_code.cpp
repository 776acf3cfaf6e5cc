#include "output/src/formulas/root_code.hpp"

#include "output/src/syntax/format.hpp"

namespace nwalk {
namespace {

// The polynomial S of the small roots is u^c at t = 0, and adding the remainder of u^c (1 - t K)
// modulo S makes one more power of t right.
constexpr std::string_view symmetric_in_gp =
    R"(\\ The elementary symmetric functions of the small roots of K, as series to O(t^N).
symmetric(K, N) = {
  my(c = -valuation(K, u), v = varhigher("v"), P = v^c - t * subst(K * u^c, u, v), S = v^c);
  for (i = 1, N, S += lift((P % S) * Mod(1, t^N)));
  vector(c, i, (-1)^i * polcoef(S, c - i, v) + O(t^N));
}
atroots(top, bottom, kernels, symbols) = {
  my(wanted = default(seriesprecision), N = wanted, values, b, f = O(t));
  while (serprec(f, t) < wanted,
    values = concat([symmetric(K, N) | K <- kernels]);
    b = substvec(bottom, symbols, values);
    if (b != 0, f = substvec(top, symbols, values) / b + O(t^wanted));
    N *= 2);
  f;
}
)";

constexpr std::string_view factor_in_sage =
    R"(# The monic polynomial of the small roots of K: the roots of t*K = 1 that vanish at t = 0.
def small_factor(K, t):
    T, N = t.parent(), t.parent().default_prec()
    v = T['v'].gen()
    c = -int(K.expand().low_degree(u))
    P = v^c - sum(T.base_ring()(a) * t^(int(i) + 1) * v^(int(j) + c)
                  for w, j in K.expand().coefficients(u) for a, i in w.coefficients(SR.var('t')))
    S = v^c
    for i in range(N):
        S += (P % S).map_coefficients(lambda s: T(s.truncate(N)))
    return [S[i].add_bigoh(N) for i in range(c)]

)";

constexpr std::string_view symmetric_in_sage = R"(def symmetric(K, t):
    return [(-1)^i * s for i, s in enumerate(reversed(small_factor(K, t)), 1)]

)";

constexpr std::string_view over_roots_in_sage =
    R"(# The small roots are the eigenvalues of the companion matrix.
def over_roots(K, R, t, product):
    S = small_factor(K, t)
    C = matrix(t.parent(), len(S), lambda i, j: -S[i] if j == len(S) - 1 else int(i == j + 1))
    top, bottom = (sum(w * C^i for i, w in enumerate(QQ['u'](side))) for side in R.numerator_denominator())
    return (top.det() if product else (top * bottom.adjugate()).trace()) / bottom.det()

)";

std::string_view over_roots_code(Format format) {
  switch (format) {
    case Format::gp:
      return R"(\\ The small roots are u(z) at the c roots z of z^c = k*t, so sums over them are exact series.
smallsum(K, R, logarithm = 0) = {
  my(c = -valuation(K, 'u), k = subst(K * 'u^c, 'u, 0), N = default(seriesprecision) + 1,
     M = c * N + 2 * abs(valuation(R, 'u)) + 2,
     s = subst(R, 'u, serreverse('u / (K * 'u^c / k + O('u^M))^(1/c))));
  if (logarithm, s = log(s / 'u^valuation(s, 'u)));
  c * sum(i = ceil(min(valuation(s, 'u), 0) / c), N - 1, polcoef(s, c * i, 'u) * (k * 't)^i, O('t^N));
}
smallprod(K, R) = {
  my(c = -valuation(K, 'u), k = subst(K * 'u^c, 'u, 0));
  (-(-1)^c * k * 't)^valuation(R, 'u) * exp(smallsum(K, R, 1));
}
)";
    case Format::maple:
      return R"(# For a number t inside the disc of convergence, the small roots are the c of least size.
smallRoots := (K, c, t) ->
  sort([fsolve(expand(u^c*(1 - t*K)), u, complex)], (a, b) -> abs(a) <= abs(b))[1 .. c];
)";
    case Format::mathematica:
      return R"((* For a number t inside the disc of convergence, the small roots are the c of least size. *)
smallRoots[k_, c_, t_] := Take[SortBy[
  u /. NSolve[Expand[u^c*(1 - Rationalize[t, 0]*k)] == 0, u, WorkingPrecision -> 50], Abs], c];
)";
    default: return "";
  }
}

}  // namespace

std::string root_code(Format format, bool symmetric) {
  if (format == Format::sage) {
    return std::string(factor_in_sage).append(symmetric ? symmetric_in_sage : over_roots_in_sage);
  }
  return std::string(format == Format::gp && symmetric ? symmetric_in_gp : over_roots_code(format));
}

std::string quotient_in_gp(const std::string& label, const Math& top, const Math& bottom,
                           const std::vector<RootDefinition>& definitions) {
  const auto symbols = [&](const char* separator) {
    return joined(definitions, separator, [&](auto& d) { return joined(d.symbols, separator); });
  };
  const std::string kernels =
      joined(definitions, ", ", [](auto& d) { return "K" + text_of(d.index); });
  return variables(Format::gp, symbols(" ")) +
         assignment(Format::gp, "top", printed(top, Format::gp)) +
         assignment(Format::gp, "bottom", printed(bottom, Format::gp)) +
         assignment(Format::gp, label,
                    fmt::format("atroots(top, bottom, [{}], [{}])", kernels, symbols(", ")));
}

std::string at_small_roots(const std::string& value, const std::vector<RootDefinition>& definitions,
                           Format format) {
  std::vector<std::string> values;
  for (const RootDefinition& d : definitions) {
    // A kernel with t must stand in the function, where t has its value.
    const std::string kernel = d.has_t() ? printed(d.kernel, format) : "K" + text_of(d.index);
    for (long i = 1; i <= d.roots; ++i) {
      values.push_back(
          format == Format::maple
              ? fmt::format(
                    "{} = (-1)^{}*coeff(expand(mul(u - r, r in smallRoots({}, {}, t))), u, {})",
                    d.symbols[i - 1], i, kernel, d.roots, d.roots - i)
              : fmt::format("{} = SymmetricPolynomial[{}, smallRoots[{}, {}, t]]", d.symbols[i - 1],
                            i, kernel, d.roots));
    }
  }
  return format == Format::maple ? fmt::format("eval({}, [{}])", value, joined(values, ", "))
                                 : fmt::format("With[{{{}}}, {}]", joined(values, ", "), value);
}

std::string function_of_t(const std::string& label, const std::string& value, Format format) {
  return format == Format::maple
             ? assignment(format, label, "t -> " + value)
             : fmt::format("Clear[{0}];\n{0}[t_?NumericQ] := {1};\n", label, value);
}

std::string_view sage_series_code() {
  return R"(# value(t) as an exact power series to O(t^N). Divisions can cost precision.
def as_series(value, N, field=QQ):
    M = N + 4
    while True:
        T = PowerSeriesRing(field, 't', default_prec=M)
        try:
            f = T.fraction_field()(value(T.gen()))
            if f.prec() >= N:
                return PowerSeriesRing(field, 't')([f[i] for i in range(N)], N)
        except ZeroDivisionError:
            pass
        M *= 2

)";
}

}  // namespace nwalk
