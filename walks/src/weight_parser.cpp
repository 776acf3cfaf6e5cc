// Weights: exact numbers, or polynomials in letters.
#include <algorithm>

#include "base/src/integers.hpp"
#include "walks/src/parser.hpp"
#include "walks/src/scanner.hpp"

namespace nwalk {
namespace {

constexpr int max_weight_nesting = 16;
constexpr long max_weight_bits = 100'000;
constexpr long max_weight_degree = 16;
constexpr std::size_t max_name_length = 20;
constexpr long max_weight_terms = 1000;
/// These stand for other things in the answers, or in a number.
constexpr std::string_view reserved_letters = "entuxy";

class WeightParser {
 public:
  WeightParser(Scanner& in, Letters* letters) : in_(in), letters_(letters) {}

  MultiPoly sum(int depth) {
    if (depth > max_weight_nesting) in_.refuse("a weight is nested too deeply", Error::Kind::limit);
    in_.skip_spaces();
    const bool negative = in_.accept('-');
    if (!negative) in_.accept('+');
    MultiPoly value = negative ? -product(depth) : product(depth);
    // Outside a formula, "{1}:2 -1" is a stray number rather than the weight 1.
    const bool spaced = letters_ != nullptr || depth > 0;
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

  bool accept_times() {
    const std::size_t before = in_.offset();
    in_.skip_spaces();
    if (in_.accept('*') || in_.accept("\\cdot") || in_.accept("\\times")) return true;
    // LaTeX needs no sign between factors, as in p^{2} q, but a space may also end the weight.
    if (letters_ != nullptr && in_.offset() > before && is_letter(in_.peek()) &&
        !is_letter(in_.peek(1)) && !at_a_name())
      return true;
    in_.return_to(before);
    return false;
  }

  /// That of the next N-step, as in "U={1}:2 D={-1}".
  bool at_a_name() const {
    std::size_t ahead = 0;
    while (is_in_a_name(in_.peek(ahead))) ++ahead;
    while (in_.peek(ahead) == ' ') ++ahead;
    return in_.peek(ahead) == '=';
  }

  /// A word of four letters or more is the name of the next set.
  bool at_letters() const {
    return is_letter(in_.peek()) &&
           !(is_letter(in_.peek(1)) && is_letter(in_.peek(2)) && is_letter(in_.peek(3)));
  }

  MultiPoly parameter() {
    const std::size_t begin = in_.offset();
    std::string name(in_.take_while(is_letter));
    const bool is_one = name.size() == 1 && name[0] >= 'a';
    const bool has_index = in_.accept('_');
    const bool in_braces = has_index && in_.accept('{');
    const std::string_view index_text = in_.take_while(is_digit);
    if (has_index && (index_text.empty() || (in_braces && !in_.accept('}')))) {
      in_.refuse_at(begin, "the index of a parameter is digits alone, as in p1, p_1 or p_{12}");
    }
    name += index_text;
    if (!is_one || name.size() > max_name_length ||
        (name.size() == 1 && reserved_letters.find(name) != std::string_view::npos)) {
      in_.refuse_at(begin, in_quotes(name) +
                               " is not a weight. A parameter is one lower-case letter and any "
                               "digits, except e, n, t, u, x and y alone; write a product as a*b");
    }
    if (letters_ == nullptr) {
      in_.refuse_at(
          begin,
          fmt::format("the weights must be numbers here, but one has the letter {}; letters are "
                      "for series, formula, equation, asymptotics --probability and tune",
                      name));
    }
    const long index = std::ranges::find(*letters_, name) - letters_->begin();
    if (index == max_letters) {
      in_.refuse_at(begin, fmt::format("the letters are past the limit of {}", max_letters),
                    Error::Kind::limit);
    }
    if (index == std::ssize(*letters_)) letters_->push_back(name);
    return MultiPoly::monomial(1, first_letter + static_cast<int>(index));
  }

  MultiPoly product(int depth) {
    MultiPoly value = powered(depth);
    while (true) {
      if (accept_operator('/', true)) {
        const std::size_t at = in_.offset();
        const MultiPoly divisor = powered(depth);
        if (divisor.is_zero()) in_.refuse_at(at, "a weight divides by 0");
        if (divisor.degree() > 0) in_.refuse_at(at, "a weight may not divide by a letter");
        value = bounded(value / divisor);
      } else if (accept_times() || at_letters() || in_.peek() == '(' ||
                 in_.rest().starts_with("\\left(")) {
        value = bounded(value * powered(depth));
      } else {
        return value;
      }
    }
  }

  MultiPoly powered(int depth) {
    MultiPoly base = atom(depth);
    if (!in_.accept('^') && !in_.accept("**")) return base;
    const bool in_braces = in_.accept('{');
    const bool inverts = in_braces && in_.accept('-');
    const long count = exponent(base.bits() + 1);
    if (in_braces && !in_.accept('}')) in_.refuse("expected '}' but found " + in_.found());
    if (inverts && base.degree() != 0) in_.refuse("a weight must divide by a nonzero number");
    if (inverts) base = MultiPoly(1) / base;
    if (count * base.degree() > max_weight_degree) refuse_size();
    if (base.degree() < 1) return bounded(power(base, count));
    MultiPoly value = 1;
    for (long k = 0; k < count; ++k) value = bounded(value * base);
    return value;
  }

  MultiPoly atom(int depth) {
    in_.skip_spaces();
    if (in_.accept('(') || in_.accept("\\left(")) {
      MultiPoly value = sum(depth + 1);
      in_.skip_spaces();
      in_.accept("\\right");
      if (!accept_operator(')', true)) in_.refuse("expected ')' but found " + in_.found());
      return value;
    }
    if (is_letter(in_.peek())) return parameter();
    if (in_.accept("\\frac{") || in_.accept("\\tfrac{") || in_.accept("\\dfrac{")) {
      const MultiPoly top = sum(depth + 1);
      if (!in_.accept("}{")) in_.refuse("expected '}{' but found " + in_.found());
      const MultiPoly bottom = sum(depth + 1);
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
    if (in_.accept('%') || in_.accept("\\%")) tens -= 2;
    return Integer(digits, 10) * power(Rational(10), tens);
  }

  long exponent(long bits_of_base) {
    const auto value = integer_from(in_.take_while(is_digit));
    if (!value) in_.refuse("expected an exponent but found " + in_.found());
    if (*value * bits_of_base > 3 * max_weight_bits) refuse_size();
    return value->get_si();
  }

  MultiPoly bounded(MultiPoly value) const {
    if (value.degree() > max_weight_degree || value.size() > max_weight_terms ||
        value.bits() > max_weight_bits) {
      refuse_size();
    }
    return value;
  }

  [[noreturn]] void refuse_size() const {
    in_.refuse(
        fmt::format(
            "a weight is past the limit of {} bits, or of degree {} and {} terms in its letters",
            max_weight_bits, max_weight_degree, max_weight_terms),
        Error::Kind::limit);
  }

  Scanner& in_;
  Letters* letters_;
};

}  // namespace

MultiPoly read_weight(Scanner& in, Letters* letters) { return WeightParser(in, letters).sum(0); }

std::optional<Rational> number_from(std::string_view text) {
  Scanner in(text);
  try {
    Rational value = read_weight(in, nullptr).leading();
    in.skip_spaces();
    if (in.at_end()) return value;
  } catch (const Error& error) {
    if (error.kind() != Error::Kind::input) throw;
  }
  return std::nullopt;
}

}  // namespace nwalk
