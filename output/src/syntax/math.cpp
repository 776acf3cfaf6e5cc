// Building formulas.
#include "output/src/syntax/math.hpp"

#include <algorithm>

namespace nwalk {
namespace {

using Kind = Math::Kind;

/// Factoring is for the eye, so it is not worth a wait.
constexpr long max_factored_degree = 300;
/// Nobody reads the factors of longer coefficients.
constexpr long max_factored_bits = 1000;

Math flattened(Kind kind, Math a, Math b) {
  Math result = a.kind == kind ? std::move(a) : Math{kind, "", {std::move(a)}};
  if (b.kind == kind) {
    std::ranges::move(b.parts, std::back_inserter(result.parts));
  } else {
    result.parts.push_back(std::move(b));
  }
  return result;
}

Math signless(Math a) { return a.kind == Kind::negative ? std::move(a.parts[0]) : std::move(a); }

bool signs_differ(const Math& a, const Math& b) {
  return (a.kind == Kind::negative) != (b.kind == Kind::negative);
}

}  // namespace

Math number(const Rational& value) {
  return decimal(value.get_num().get_str()) / decimal(value.get_den().get_str());
}

Math decimal(const std::string& digits) {
  return digits.starts_with('-') ? -Math{Kind::number, digits.substr(1)}
                                 : Math{Kind::number, digits};
}

Math name(std::string text) { return {Kind::name, std::move(text)}; }

Math call(std::string function, std::vector<Math> arguments) {
  return {Kind::call, std::move(function), std::move(arguments)};
}

Math square_root(Math radicand) {
  return radicand.is("1") ? radicand : Math{Kind::root, "", {std::move(radicand)}};
}

Math power(Math base, Math exponent) {
  if (exponent.is("0") || base.is("1")) return number(1);
  return exponent.is("1") ? base : Math{Kind::power, "", {std::move(base), std::move(exponent)}};
}

Math operator-(Math a) {
  if (a.is("0") || a.kind == Kind::negative) return signless(std::move(a));
  Math result{Kind::negative, ""};
  result.parts.push_back(std::move(a));
  return result;
}

Math operator+(Math a, Math b) {
  if (a.is("0")) return b;
  if (b.is("0")) return a;
  return flattened(Kind::sum, std::move(a), std::move(b));
}

Math operator*(Math a, Math b) {
  if (a.is("0") || b.is("1")) return a;
  if (b.is("0") || a.is("1")) return b;
  if (a.kind != Kind::negative && b.kind != Kind::negative) {
    return flattened(Kind::product, std::move(a), std::move(b));
  }
  const bool negative = signs_differ(a, b);
  Math size = signless(std::move(a)) * signless(std::move(b));
  return negative ? -std::move(size) : size;
}

Math operator/(Math a, Math b) {
  if (a.is("0") || b.is("1")) return a;
  if (a.kind != Kind::negative && b.kind != Kind::negative) {
    return {Kind::quotient, "", {std::move(a), std::move(b)}};
  }
  const bool negative = signs_differ(a, b);
  Math size = signless(std::move(a)) / signless(std::move(b));
  return negative ? -std::move(size) : size;
}

Math polynomial(const Poly& p, const std::string& variable, Order order) {
  Math sum;
  for (long i = 0; i <= p.degree(); ++i) {
    const long k = order == Order::rising ? i : p.degree() - i;
    sum = std::move(sum) + number(p[k]) * power(name(variable), number(k));
  }
  return sum;
}

Math factored(const Poly& p, const std::string& variable, Order order) {
  if (p.degree() < 1) return number(p[0]);
  const Poly rest = p.shifted(-p.valuation());
  const long stride = std::max(rest.stride(), 1L);
  const Poly narrow = rest.deflated(stride);
  Rational constant = rest[0];
  Math product = power(name(variable), number(p.valuation()));
  for (Factor& factor : narrow.degree() <= max_factored_degree && narrow.bits() <= max_factored_bits
                            ? factors(narrow)
                            : std::vector<Factor>{{narrow.primitive(), 1}}) {
    if (order == Order::rising && factor.base[0] < 0) factor.base = -factor.base;
    for (long k = 0; k < factor.exponent; ++k) constant /= factor.base[0];
    product = std::move(product) * power(polynomial(factor.base.inflated(stride), variable, order),
                                         number(factor.exponent));
  }
  return number(constant) * std::move(product);
}

Math factored(const Fraction& f, const std::string& variable) {
  return factored(f.numerator(), variable) / factored(f.denominator(), variable);
}

long width_of(const Math& math) {
  long width = std::ssize(math.text) + std::ssize(math.parts);
  for (const Math& part : math.parts) width += width_of(part);
  return width;
}

}  // namespace nwalk
