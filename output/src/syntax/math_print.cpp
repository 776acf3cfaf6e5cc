// Printing formulas. The rules for parentheses are shared; a Syntax supplies the spelling.
#include <fmt/format.h>

#include <algorithm>

#include "base/src/text.hpp"
#include "output/src/syntax/format.hpp"
#include "output/src/syntax/math.hpp"

namespace nwalk {
namespace {

using Kind = Math::Kind;
using Text = const std::string&;

/// A wider fraction or root is written on the line, where it can break.
constexpr long max_stacked_width = 130;

/// The parsers of Python and GP recurse on each + of a sum.
constexpr std::size_t max_chained_terms = 200;

class Syntax {
 public:
  virtual ~Syntax() = default;

  std::string print(const Math& m) const {
    switch (m.kind) {
      case Kind::number: return digits(m.text);
      case Kind::name: return symbol(m.text);
      case Kind::verbatim: return m.text;
      case Kind::negative: return sign('-', true) + inside(m.parts[0], {Kind::sum});
      case Kind::sum: return sum_of(m);
      case Kind::product: return factors_of(m);
      case Kind::quotient:
        if (stacks(m)) return stacked(print(m.parts[0]), print(m.parts[1]));
        return inside(m.parts[0], {Kind::sum}) + slash() +
               inside(m.parts[1], {Kind::sum, Kind::product, Kind::quotient});
      case Kind::power: {
        const Math& base = m.parts[0];
        const bool bare = base.kind == Kind::name ||
                          (base.kind == Kind::number && base.text.find('e') == std::string::npos);
        return raised(bare ? print(base) : wrapped(base), m.parts[1]);
      }
      case Kind::root: return root(m.parts[0]);
      default:
        return applied(m.text,
                       joined(m.parts, sign(',', false), [&](auto& x) { return print(x); }));
    }
  }

 protected:
  virtual std::string digits(Text text) const = 0;
  virtual std::string symbol(Text text) const = 0;
  /// One of + - / , and '*', which is `tight` unless a number follows.
  virtual std::string sign(char c, bool tight) const = 0;
  virtual std::string wrapped(const Math& m) const = 0;
  /// That of a fraction on the line.
  virtual std::string slash() const { return sign('/', true); }
  /// Between two factors.
  virtual std::string place_to_break(Text /*before*/, Text /*after*/) const { return ""; }
  virtual std::string sum_of(const Math& m) const { return terms(m); }
  virtual bool stacks(const Math& m) const { return width_of(m) <= max_stacked_width; }
  virtual std::string stacked(Text top, Text bottom) const = 0;
  virtual std::string raised(Text base, const Math& exponent) const = 0;
  virtual std::string root(const Math& radicand) const = 0;
  virtual std::string applied(Text function, Text arguments) const = 0;

  std::string inside(const Math& m, std::initializer_list<Kind> loose) const {
    return std::ranges::find(loose, m.kind) != loose.end() ? wrapped(m) : print(m);
  }

  /// An exponent, with its fraction on the line.
  std::string flat(const Math& m) const {
    if (m.kind == Kind::negative) return sign('-', true) + flat(m.parts[0]);
    return m.kind == Kind::quotient ? print(m.parts[0]) + sign('/', true) + print(m.parts[1])
                                    : print(m);
  }

  std::string terms(const Math& m) const {
    std::string text = print(m.parts[0]);
    for (auto part = m.parts.begin() + 1; part != m.parts.end(); ++part) {
      text += part->kind == Kind::negative ? sign('-', false) + inside(part->parts[0], {Kind::sum})
                                           : sign('+', false) + print(*part);
    }
    return text;
  }

 private:
  std::string factors_of(const Math& m) const {
    std::string text;
    for (const Math& part : m.parts) {
      const Math& lead = part.kind == Kind::power ? part.parts[0] : part;
      const std::string factor = inside(part, {Kind::sum});
      if (!text.empty()) {
        text += sign('*', lead.kind != Kind::number && part.kind != Kind::quotient) +
                place_to_break(text, factor);
      }
      text += factor;
    }
    return text;
  }
};

/// The letters of a name such as W12, and its index.
std::pair<std::string, std::string> split_name(Text text) {
  const std::size_t end = std::min(text.find_first_of("0123456789"), text.size());
  return {text.substr(0, end), text.substr(end)};
}

class Linear : public Syntax {
 public:
  explicit Linear(Format format) : format_(format) {}

 private:
  std::string digits(Text text) const override {
    const std::size_t e = text.find('e');
    if (format_ == Format::sage) return literal_for_sage(text);
    if (e == std::string::npos || format_ != Format::mathematica) return text;
    return text.substr(0, e) + "*^" + text.substr(e + 1);
  }
  std::string symbol(Text text) const override {
    const bool capital =
        format_ == Format::maple || format_ == Format::mathematica || format_ == Format::gp;
    return text == "pi" && capital ? "Pi" : text;
  }
  std::string sign(char c, bool tight) const override {
    return c == ',' ? ", " : tight || c == '*' ? std::string(1, c) : fmt::format(" {} ", c);
  }
  std::string wrapped(const Math& m) const override { return "(" + print(m) + ")"; }
  std::string sum_of(const Math& m) const override {
    if (m.parts.size() <= max_chained_terms || (format_ != Format::sage && format_ != Format::gp))
      return terms(m);
    return fmt::format("{}([{}])", format_ == Format::gp ? "vecsum" : "sum",
                       joined(m.parts, ", ", [&](auto& x) { return print(x); }));
  }
  bool stacks(const Math& /*m*/) const override { return false; }
  std::string stacked(Text top, Text bottom) const override { return top + "/" + bottom; }
  std::string raised(Text base, const Math& exponent) const override {
    const bool bare = exponent.kind == Kind::number || exponent.kind == Kind::name;
    return base + "^" + (bare ? print(exponent) : wrapped(exponent));
  }
  std::string root(const Math& radicand) const override {
    return applied(format_ == Format::mathematica ? "Sqrt" : "sqrt", print(radicand));
  }
  std::string applied(Text function, Text arguments) const override {
    return function +
           (format_ == Format::mathematica ? "[" + arguments + "]" : "(" + arguments + ")");
  }

  Format format_;
};

/// The line of LaTeX's article class at 10 pt is 345 pt wide. What cannot break stays below this,
/// which leaves room for the error of the estimate.
constexpr double max_unbroken_points = 240;
constexpr double max_displayed_points = 325;
/// A long number can break after this many digits.
constexpr std::size_t digits_in_a_piece = 24;

/// About the width of the LaTeX that this file writes, in points, up to the brace that closes it.
double points_of(std::string_view& latex, bool small = false) {
  double width = 0;
  const auto group = [&](bool inner) {
    latex.remove_prefix(1);
    return points_of(latex, inner);
  };
  while (!latex.empty()) {
    const char c = latex[0];
    latex.remove_prefix(1);
    if (c == '}') break;
    if (c == '\\') {
      const std::string_view word(latex.begin(), std::ranges::find_if_not(latex, is_letter));
      latex.remove_prefix(std::max<std::size_t>(word.size(), 1));
      if (word == "frac") {
        const double top = group(small);
        width += 2.4 + std::max(top, group(small));
      } else if (word != "allowbreak" && word != "mbox") {
        width += word.empty() || word == "left" || word == "right" ? 3.5 : word == "pi" ? 6 : 15;
      }
    } else if (c == '{' || ((c == '^' || c == '_') && latex.starts_with('{'))) {
      width += c == '{' ? points_of(latex, small) : 0.5 + group(true);
    } else if (c == '+' || c == '-' || c == '=' || c == '>') {
      width += small ? 6.3 : 13;
    } else if (c != ' ') {
      width += (small ? 0.82 : 1) * (!is_letter(c) ? 5 : c == 't' ? 3.7 : c >= 'a' ? 6 : 9);
    }
  }
  return width;
}

bool fits(std::string_view latex, double points) {
  return latex.size() < 2000 && points_of(latex) <= points;
}

class Latex : public Syntax {
  bool stacks(const Math& m) const override {
    if (!Syntax::stacks(m)) return false;
    const auto is_short = [&](const Math& part) { return fits(print(part), max_unbroken_points); };
    return m.kind == Kind::quotient ? std::ranges::all_of(m.parts, is_short) : is_short(m);
  }
  std::string slash() const override { return "/\\allowbreak "; }
  std::string place_to_break(Text before, Text after) const override {
    return fits(before + after, max_unbroken_points) ? "" : "\\allowbreak ";
  }
  std::string digits(Text text) const override {
    const std::size_t e = text.find('e');
    if (e != std::string::npos)
      return digits(text.substr(0, e)) + " \\cdot 10^{" + text.substr(e + 1) + "}";
    std::string broken;
    for (std::size_t i = 0; i < text.size(); i += digits_in_a_piece)
      broken += (i > 0 ? "\\allowbreak " : "") + text.substr(i, digits_in_a_piece);
    return broken;
  }
  std::string symbol(Text text) const override {
    const auto [letters, index] = split_name(text);
    return text == "pi" ? "\\pi" : index.empty() ? text : letters + "_{" + index + "}";
  }
  std::string sign(char c, bool tight) const override {
    if (c == '*') return tight ? " " : " \\cdot ";
    return c == ',' ? ", " : tight ? std::string(1, c) : fmt::format(" {} ", c);
  }
  std::string wrapped(const Math& m) const override {
    const std::string text = print(m);
    const bool tall = text.find("\\frac") != std::string::npos && fits(text, max_unbroken_points);
    return tall ? "\\left(" + text + "\\right)" : "(" + text + ")";
  }
  std::string stacked(Text top, Text bottom) const override {
    return "\\frac{" + top + "}{" + bottom + "}";
  }
  std::string raised(Text base, const Math& exponent) const override {
    return base + "^{" + flat(exponent) + "}";
  }
  std::string root(const Math& radicand) const override {
    return stacks(radicand) ? "\\sqrt{" + print(radicand) + "}" : wrapped(radicand) + "^{1/2}";
  }
  std::string applied(Text function, Text arguments) const override {
    return symbol(function) + "(" + arguments + ")";
  }
};

class MathMl : public Syntax {
  static std::string row(Text text) { return "<mrow>" + text + "</mrow>"; }

  std::string digits(Text text) const override {
    const std::size_t e = text.find('e');
    if (e == std::string::npos) return "<mn>" + text + "</mn>";
    return print(decimal(text.substr(0, e)) * power(number(10), decimal(text.substr(e + 1))));
  }
  std::string symbol(Text text) const override {
    const auto [letters, index] = split_name(text);
    const std::string stem = "<mi>" + (text == "pi" ? "π" : letters) + "</mi>";
    return index.empty() ? stem : "<msub>" + stem + digits(index) + "</msub>";
  }
  std::string sign(char c, bool tight) const override {
    if (c == '*') return tight ? R"(<mspace width="0.1em"/>)" : "<mo>·</mo>";
    const std::string spelled = c == '-' ? "−" : std::string(1, c);
    return (tight ? R"(<mo lspace="0" rspace="0">)" : R"(<mo form="infix">)") + spelled + "</mo>";
  }
  std::string wrapped(const Math& m) const override {
    const std::string text = print(m);
    if (text.find("<mfrac>") != std::string::npos && stacks(m))
      return row("<mo>(</mo>" + text + "<mo>)</mo>");
    return fence('(') + text + fence(')');
  }
  static std::string fence(char c) { return fmt::format(R"(<mo stretchy="false">{}</mo>)", c); }
  std::string stacked(Text top, Text bottom) const override {
    return "<mfrac>" + row(top) + row(bottom) + "</mfrac>";
  }
  std::string raised(Text base, const Math& exponent) const override {
    const bool one_letter = base.starts_with("<mi>") && base.find("<mi>", 1) == std::string::npos;
    return "<msup>" + (one_letter ? base : row(base)) + row(flat(exponent)) + "</msup>";
  }
  std::string root(const Math& radicand) const override {
    return "<msqrt>" + print(radicand) + "</msqrt>";
  }
  std::string applied(Text function, Text arguments) const override {
    return symbol(function) + fence('(') + arguments + fence(')');
  }
};

}  // namespace

std::string printed(const Math& math, Format format) {
  return format == Format::latex ? Latex().print(math) : Linear(format).print(math);
}

std::string mathml(const Math& math) { return MathMl().print(math); }

std::string latex_paragraph(std::string formula) {
  // TeX reads lines of limited length.
  for (std::size_t at = 90; (at = formula.find(' ', at)) != std::string::npos; at += 90)
    formula[at] = '\n';
  return "\\begin{flushleft}$\\displaystyle " + formula + "$\\end{flushleft}\n";
}

std::string latex_display(const std::string& formula) {
  return fits(formula, max_displayed_points) ? "\\[ " + formula + " \\]\n"
                                             : latex_paragraph(formula);
}

}  // namespace nwalk
