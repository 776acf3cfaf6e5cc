#include "output/src/formulas/counter_system.hpp"

#include <algorithm>

#include "output/src/formulas/expression.hpp"
#include "output/src/syntax/format.hpp"

namespace nwalk {
namespace {

Math in_x(const CounterSystem::Term& term) {
  return number(term.weight) * power(name("x"), number(term.power));
}

Math series_name(long index) { return name(fmt::format("W{}", index + 1)); }

/// The right side of the equation of each W.
std::vector<Math> right_sides(const CounterSystem& system) {
  const std::size_t size = system.depths.size();
  std::vector<long> first_unknown{0};
  for (const long depth : system.depths) first_unknown.push_back(first_unknown.back() + depth);
  const auto unknown = [&](int i, long k) {
    return name(fmt::format("Y{}", first_unknown[i] + k));
  };
  std::vector<std::map<int, Math>> moves(size);
  for (const auto& [from, to] : system.moves) {
    moves[to.series][from] = std::move(moves[to.series][from]) + in_x(to);
  }
  std::vector<Math> sides(size);
  for (int i = 0; i < std::ssize(sides); ++i) {
    for (auto& [from, sum] : moves[i]) sides[i] = std::move(sides[i]) + sum * series_name(from);
    for (long k = 1; k <= system.depths[i]; ++k) {
      sides[i] = std::move(sides[i]) - in_x({i, -k, 1}) * unknown(i, k);
    }
  }
  for (const auto& [from, depth, to] : system.landings) {
    sides[to.series] = std::move(sides[to.series]) + in_x(to) * unknown(from, depth);
  }
  for (Math& side : sides) side = name("t") * std::move(side);
  for (const auto& term : system.start) sides[term.series] = in_x(term) + sides[term.series];
  return sides;
}

/// Each takes the lists a step forward, with all powers of x raised by `depth`.
std::string_view expansion_code(Format format) {
  switch (format) {
    case Format::gp:
      return R"(countedseries(N) = {
  my(W = vector(size), A, f = O('t^N));
  foreach (start, s, W[s[1]] += s[3] * 'x^s[2]);
  for (n = 0, N - 1,
    foreach (counted, c, f += c[3] * polcoef(W[c[1]], c[2], 'x) * 't^n);
    A = vector(size, i, Pol(0, 'x));
    foreach (moves, m, A[m[2]] += m[4] * 'x^(m[3] + depth) * W[m[1]]);
    W = [a \ 'x^depth | a <- A];
    foreach (landings, l, W[l[3]] += l[5] * 'x^l[4] * polcoef(A[l[1]], depth - l[2], 'x)));
  f;
}
)";
    case Format::sage:
      return R"(def countedseries(N):
    x = polygen(QQ, 'x')
    W, terms = [0 * x] * (size + 1), []
    for i, j, w in start:
        W[i] += w * x^j
    for n in range(N):
        terms.append(sum(w * W[i][j] for i, j, w in counted))
        A = [0 * x] * (size + 1)
        for i, to, j, w in moves:
            A[to] += w * x^(j + depth) * W[i]
        W = [a.shift(-depth) for a in A]
        for i, k, to, j, w in landings:
            W[to] += w * x^j * A[i][depth - k]
    return PowerSeriesRing(QQ, 't')(terms, N)
)";
    case Format::maple:
      return R"(countedseries := proc(N) local W, A, f, n, i, r, x;
  W := Vector(size); f := 0;
  for r in start do W[r[1]] := W[r[1]] + r[3]*x^r[2] end do;
  for n from 0 to N - 1 do
    f := f + add(r[3]*coeff(W[r[1]], x, r[2]), r in counted)*t^n;
    A := Vector(size);
    for r in moves do A[r[2]] := A[r[2]] + expand(r[4]*x^(r[3] + depth)*W[r[1]]) end do;
    for i to size do W[i] := expand(quo(A[i], x^depth, x)) end do;
    for r in landings do W[r[3]] := W[r[3]] + r[5]*x^r[4]*coeff(A[r[1]], x, depth - r[2]) end do
  end do;
  f
end proc:
)";
    default:
      return R"(countedseries[count_] := Module[{w = ConstantArray[0, size], a, f = O[t]^count, x},
  Do[w[[r[[1]]]] += r[[3]]*x^r[[2]], {r, start}];
  Do[f += Sum[r[[3]]*Coefficient[w[[r[[1]]]], x, r[[2]]], {r, counted}]*t^n;
    a = ConstantArray[0, size];
    Do[a[[r[[2]]]] += Expand[r[[4]]*x^(r[[3]] + depth)*w[[r[[1]]]]], {r, moves}];
    w = Map[PolynomialQuotient[#, x^depth, x] &, a];
    Do[w[[r[[3]]]] += r[[5]]*x^r[[4]]*Coefficient[a[[r[[1]]]], x, depth - r[[2]]], {r, landings}],
    {n, 0, count - 1}];
  f];
)";
  }
}

}  // namespace

std::vector<std::string> system_equations(const CounterSystem& system, Format format) {
  std::vector<std::string> equations;
  for (const Math& side : right_sides(system)) {
    equations.push_back(printed(series_name(std::ssize(equations)), format) + " = " +
                        printed(side, format));
  }
  return equations;
}

Math system_math(const CounterSystem& system, Format format) {
  Math sum;
  for (const auto& [series, exponent, weight] : system.counted) {
    const std::string w = printed(series_name(series), format);
    const std::string coefficient =
        format == Format::json    ? fmt::format("coeff({}, x, {})", w, exponent)
        : format == Format::latex ? fmt::format("[x^{{{}}}] {}", exponent, w)
                                  : fmt::format("[x^{}]{}", exponent, w);
    sum = std::move(sum) + number(weight) * Math{Math::Kind::verbatim, coefficient};
  }
  if (!is_for_reading(format))
    sum = call("countedseries", {name(format == Format::mathematica ? "terms" : "N")});
  return factored(imported(system.offset), "t") + factored(imported(system.factor), "t") * sum;
}

void write_system_code(std::ostream& out, const CounterSystem& system, Format format) {
  const auto list = [&](const std::string& label, std::string_view meaning, const auto& rows,
                        auto entries) {
    const auto bracketed = [&](const std::string& inner) {
      return fmt::format("{}{}{}", list_opener(format), inner, list_closer(format));
    };
    out << comment(format, meaning)
        << assignment(
               format, label,
               bracketed(joined(rows, ", ", [&](auto& row) { return bracketed(entries(row)); })));
  };
  const auto term = [](const CounterSystem::Term& t) {
    return fmt::format("{}, {}, {}", t.series + 1, t.power, text_of(t.weight));
  };
  out << assignment(format, "size", text_of(std::ssize(system.depths)))
      << assignment(format, "depth", text_of(std::ranges::max(system.depths)));
  list("start", "i, j, w: at t = 0, W_i has the term w*x^j.", system.start, term);
  list("moves",
       "h, i, j, w: A_i has the term w*x^j*W_h. W_i gets t times its part without negative powers.",
       system.moves,
       [&](auto& move) { return fmt::format("{}, {}", move.from + 1, term(move.to)); });
  list("landings", "h, k, i, j, w: W_i also gets t*w*x^j times the coefficient of x^-k in A_h.",
       system.landings, [&](auto& landing) {
         return fmt::format("{}, {}, {}", landing.from + 1, landing.depth, term(landing.to));
       });
  list("counted", "i, j, w: countedseries(N) has w times the coefficient of x^j in W_i.",
       system.counted, term);
  out << expansion_code(format);
}

}  // namespace nwalk
