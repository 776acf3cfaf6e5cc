// Weights: exact numbers, or polynomials in the parameter p.
#include "base/src/integers.hpp"
#include "walks/src/scanner.hpp"

namespace nwalk {
namespace {

constexpr int max_weight_nesting = 16;
constexpr long max_weight_bits = 100'000;
constexpr long max_weight_degree = 16;

class WeightParser {
 public:
  WeightParser(Scanner& in, bool parameter) : in_(in), parameter_(parameter) {}

  Poly sum(int depth) {
    if (depth > max_weight_nesting) in_.refuse("a weight is nested too deeply", Error::Kind::limit);
    in_.skip_spaces();
    const bool negative = in_.accept('-');
    if (!negative) in_.accept('+');
    Poly value = negative ? -product(depth) : product(depth);
    // Outside a formula, "{1}:2 -1" is a stray number rather than the weight 1.
    const bool spaced = parameter_ || depth > 0;
    while (true) {
      if (accept_operator('+', spaced)) {
        value = bounded(value + product(depth));
      } else if (accept_operator('-', spaced)) {
        value = bounded(value - product(depth));
      } else {
        return value;
      }
    }
  }

 private:
  bool accept_operator(char c, bool spaced) {
    const std::size_t before = in_.offset();
    if (spaced) in_.skip_spaces();
    if (in_.accept(c)) return true;
    in_.return_to(before);
    return false;
  }

  Poly product(int depth) {
    Poly value = powered(depth);
    while (true) {
      if (accept_operator('/', true)) {
        const std::size_t at = in_.offset();
        const Poly divisor = powered(depth);
        if (divisor.is_zero()) in_.refuse_at(at, "a weight divides by 0");
        if (divisor.degree() > 0) in_.refuse_at(at, "a weight may not divide by p");
        value = bounded(value / divisor);
      } else if (accept_operator('*', true) || in_.peek() == 'p' || in_.peek() == '(') {
        value = bounded(value * powered(depth));
      } else {
        return value;
      }
    }
  }

  Poly powered(int depth) {
    Poly base = atom(depth);
    if (!in_.accept('^')) return base;
    const long count = exponent(base.bits() + bit_length(base.denominator()));
    if (count * base.degree() > max_weight_degree) refuse_size();
    return bounded(power(base, count));
  }

  Poly atom(int depth) {
    in_.skip_spaces();
    if (in_.accept('(')) {
      Poly value = sum(depth + 1);
      if (!accept_operator(')', true)) in_.refuse("expected ')' but found " + in_.found());
      return value;
    }
    if (in_.peek() == 'p' && !is_letter(in_.peek(1))) {
      if (!parameter_) in_.refuse("a weight must be a number; only `tune` takes the parameter p");
      in_.accept('p');
      return Poly::monomial(1);
    }
    if (in_.accept("\\frac{")) {
      const Poly top = sum(depth + 1);
      if (!in_.accept("}{")) in_.refuse("expected '}{' but found " + in_.found());
      const Poly bottom = sum(depth + 1);
      if (bottom.degree() != 0) in_.refuse("a weight must divide by a nonzero number");
      if (!in_.accept('}')) in_.refuse("expected '}' but found " + in_.found());
      return bounded(top / bottom);
    }
    return bounded(decimal());
  }

  Rational decimal() {
    const std::size_t begin = in_.offset();
    std::string digits(in_.take_while(is_digit));
    long tens = 0;
    if (in_.accept('.')) {
      const std::string_view fraction = in_.take_while(is_digit);
      digits += fraction;
      tens = -std::ssize(fraction);
    }
    if (digits.empty()) {
      in_.return_to(begin);
      in_.refuse("expected a weight such as 2, 1/3 or 0.25 but found " + in_.found());
    }
    if (std::ssize(digits) > max_weight_bits) refuse_size();
    if (in_.accept('e') || in_.accept('E')) {
      const bool negative = in_.accept('-');
      if (!negative) in_.accept('+');
      tens += negative ? -exponent(3) : exponent(3);
    }
    return Integer(digits, 10) * power(Rational(10), tens);
  }

  long exponent(long bits_of_base) {
    const auto value = integer_from(in_.take_while(is_digit));
    if (!value) in_.refuse("expected an exponent but found " + in_.found());
    if (*value * bits_of_base > 3 * max_weight_bits) refuse_size();
    return value->get_si();
  }

  Poly bounded(Poly value) const {
    if (value.degree() > max_weight_degree ||
        std::max(value.bits(), bit_length(value.denominator())) > max_weight_bits) {
      refuse_size();
    }
    return value;
  }

  [[noreturn]] void refuse_size() const {
    in_.refuse(fmt::format("a weight is past the limit of {} bits, or of degree {} in p",
                           max_weight_bits, max_weight_degree),
               Error::Kind::limit);
  }

  Scanner& in_;
  bool parameter_;
};

}  // namespace

Poly read_weight(Scanner& in, bool parameter) { return WeightParser(in, parameter).sum(0); }

}  // namespace nwalk
