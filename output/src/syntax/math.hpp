// Formulas as trees, printed in the syntax of each system.
#pragma once

#include <nwalk/write.hpp>

#include "algebra/src/polynomials/fraction.hpp"

namespace nwalk {

struct Math {
  enum class Kind { number, name, verbatim, negative, sum, product, quotient, power, root, call };

  Kind kind = Kind::number;
  std::string text = "0";     ///< Digits, a name such as "t", "W12" or "pi", or finished output.
  std::vector<Math> parts{};  ///< The operands; the name of a call is its text.

  bool is(std::string_view digits) const { return kind == Kind::number && text == digits; }
};

// These leave out zeros and ones, and bring signs to the front.
Math number(const Rational& value);
Math decimal(const std::string& digits);
Math name(std::string text);
Math call(std::string function, std::vector<Math> arguments);
Math square_root(Math radicand);
Math power(Math base, Math exponent);
Math operator-(Math a);
Math operator+(Math a, Math b);
Math operator*(Math a, Math b);
Math operator/(Math a, Math b);
inline Math operator-(Math a, Math b) { return std::move(a) + -std::move(b); }

enum class Order { rising, falling };
Math polynomial(const Poly& p, const std::string& variable, Order order = Order::rising);

/// A constant, a power of the variable, and irreducible factors. A polynomial in x^s is factored as
/// such, so that 1 - 9 t^2 stays whole.
Math factored(const Poly& p, const std::string& variable, Order order = Order::rising);
Math factored(const Fraction& f, const std::string& variable);

/// On one line. Text and JSON use + - * / ^ and sqrt.
std::string printed(const Math& math, Format format);

/// Without the <math> element.
std::string mathml(const Math& math);

/// About how many characters it takes.
long width_of(const Math& math);

/// A LaTeX formula as a paragraph that can break.
std::string latex_paragraph(std::string formula);
/// A displayed formula, or that paragraph if it is too long for a line.
std::string latex_display(const std::string& formula);

}  // namespace nwalk
