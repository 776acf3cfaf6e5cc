#include "output/src/answers/small_roots.hpp"

#include "output/src/syntax/format.hpp"

namespace nwalk {
namespace {

// The polynomial S of the small roots is u^c at t = 0, and adding the remainder of u^c (1 - t K)
// modulo S makes one more power of t right.
constexpr std::string_view symmetric_in_gp =
    R"(\\ The elementary symmetric functions of the small roots of K, as series to O(t^N).
symmetric(K, N) = {
  my(c = -valuation(K, 'u), v = varhigher("v"), P = v^c - 't * subst(K * 'u^c, 'u, v), S = v^c);
  for (i = 1, N, S += lift((P % S) * Mod(1, 't^N)));
  vector(c, i, (-1)^i * polcoef(S, c - i, v) + O('t^N));
}
atroots(top, bottom, kernels, symbols) = {
  my(wanted = default(seriesprecision), N = wanted, values, b, f = O('t));
  while (serprec(f, 't) < wanted,
    values = concat([symmetric(K, N) | K <- kernels]);
    b = substvec(bottom, symbols, values);
    if (b != 0, f = substvec(top, symbols, values) / b + O('t^wanted));
    N *= 2);
  f;
}
)";

constexpr std::string_view symmetric_in_sage =
    R"(# The elementary symmetric functions of the small roots of K, as series to O(t^N).
def symmetric(K, N):
    T = PowerSeriesRing(QQ, 't')
    v = T['v'].gen()
    c = -int(K.low_degree(u))
    P = v^c - T.gen() * sum(QQ(w) * v^(int(j) + c) for w, j in K.coefficients(u))
    S = v^c
    for i in range(N):
        S += (P % S).map_coefficients(lambda s: T(s.truncate(N)))
    return [(-1)^i * S[c - i].add_bigoh(N) for i in range(1, c + 1)]

def at_roots(top, bottom, kernels, symbols, wanted=20):
    ring = PolynomialRing(QQ, [t] + symbols)
    N = wanted
    while True:
        values = [e for K in kernels for e in symmetric(K, N)]
        a, b = (ring(side)([values[0].parent().gen().add_bigoh(N)] + values) for side in (top, bottom))
        if b != 0 and (a / b).prec() >= wanted:
            return values[0].parent()(a / b).add_bigoh(wanted)
        N *= 2

)";

}  // namespace

std::string_view small_roots_code(Format format) {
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
    case Format::sage:
      return R"(# For a number t inside the disc of convergence, the small roots are the c of least size.
def small_roots(K, c, t):
    roots = (u^c * (1 - t*K)).expand().roots(u, ring=ComplexField(200), multiplicities=False)
    return sorted(roots, key=abs)[:c]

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

std::string quotient_code(const Math& quotient, const std::vector<RootDefinition>& definitions,
                          Format format) {
  std::vector<std::string> kernels;
  std::vector<std::string> symbols;
  std::vector<std::string> values;
  for (const RootDefinition& d : definitions) {
    kernels.push_back(fmt::format("K{}", d.index));
    for (long i = 1; i <= d.roots; ++i) {
      const std::string& symbol = symbols.emplace_back(d.symbols[i - 1]);
      values.push_back(
          format == Format::maple
              ? fmt::format(
                    "{} = (-1)^{}*coeff(expand(mul(u - r, r in smallRoots(K{}, {}, t))), u, {})",
                    symbol, i, d.index, d.roots, d.roots - i)
              : fmt::format("{} = SymmetricPolynomial[{}, smallRoots[K{}, {}, t]]", symbol, i,
                            d.index, d.roots));
    }
  }
  if (format == Format::maple || format == Format::mathematica) {
    return std::string(small_roots_code(format)) +
           (format == Format::maple ? fmt::format("F := t -> eval({}, [{}]);\n",
                                                  printed(quotient, format), joined(values, ", "))
                                    : fmt::format("F[t_?NumericQ] := With[{{{}}}, {}];\n",
                                                  joined(values, ", "), printed(quotient, format)));
  }
  const bool negative = quotient.kind == Math::Kind::negative;
  const Math& size = negative ? quotient.parts[0] : quotient;
  const bool divides = size.kind == Math::Kind::quotient;
  const Math top = divides ? size.parts[0] : size;
  return variables(format, joined(symbols, " ")) +
         std::string(format == Format::gp ? symmetric_in_gp : symmetric_in_sage) +
         assignment(format, "top", printed(negative ? -top : top, format)) +
         assignment(format, "bottom", divides ? printed(size.parts[1], format) : "1") +
         assignment(format, "F",
                    fmt::format("{}(top, bottom, [{}], [{}])",
                                format == Format::gp ? "atroots" : "at_roots",
                                joined(kernels, ", "), joined(symbols, ", ")));
}

}  // namespace nwalk
