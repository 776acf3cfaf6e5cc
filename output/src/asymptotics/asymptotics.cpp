// The output of `asymptotics`.
#include "output/src/asymptotics/asymptotics.hpp"

#include <algorithm>

#include "output/src/formulas/expression.hpp"

namespace nwalk {
namespace {

constexpr long max_closed_width = 70;
constexpr std::size_t max_polynomial_shown = 300;

/// The closed form, as a numerator and a denominator.
std::pair<Math, Math> surd_math(const Constant& constant) {
  const Surd& s = *constant.surd;
  const Integer common = lcm(s.rational.get_den(), s.multiple.get_den());
  Math top =
      number(s.rational * common) + number(s.multiple * common) * square_root(number(s.radicand));
  Math bottom = number(common);
  if (s.index > 1) {
    const Math base = top / std::exchange(bottom, number(1));
    top = s.index == 2 ? square_root(base) : power(base, number(Rational(1, s.index)));
  }
  if (constant.pi_power < 0) bottom = bottom * square_root(name("pi"));
  if (constant.pi_power > 0) top = top * square_root(name("pi"));
  return {number(s.sign) * top, bottom};
}

std::string polynomial_text(const Constant& constant, Format format) {
  return printed(polynomial(Poly(constant.minimal_polynomial), "x", Order::falling), format);
}

bool has_short_form(const Constant& constant) {
  if (!constant.surd) return false;
  const auto [top, bottom] = surd_math(constant);
  return width_of(top) + width_of(bottom) <= max_closed_width;
}

std::vector<std::string> remarks(const ResidueClass& c) {
  std::vector<std::string> lines;
  for (const AsymptoticTerm& term : c.terms) {
    for (const std::string& text : {remark_on(term.constant), remark_on(term.growth)}) {
      if (!text.empty() && std::ranges::find(lines, text) == lines.end()) lines.push_back(text);
    }
  }
  if (!c.note.empty()) lines.push_back(c.note);
  return lines;
}

void write_text(std::ostream& out, const Asymptotics& asymptotics) {
  const std::string left = asymptotics.mean ? "mean" : asymptotics.probability ? "P(n)" : "a(n)";
  for (const ResidueClass& c : asymptotics.classes) {
    const std::string heading = class_text(asymptotics, c);
    const std::string indent = heading.empty() ? "" : "  ";
    if (!heading.empty()) out << heading << ":\n";
    const std::string exact = printed(expansion_math(c, true), Format::text);
    const std::string rounded = printed(expansion_math(c, false), Format::text);
    if (c.exact || !c.terms.empty()) {
      out << indent << left << (c.exact ? " = " : " ~ ") << exact
          << (c.exact ? "   (for large n)\n" : "\n");
    }
    if (rounded != exact) out << indent << "     ~ " << rounded << '\n';
    if (c.limit) out << indent << "limit " << constant_text(*c.limit) << '\n';
    for (const std::string& line : remarks(c)) out << indent << line << '\n';
  }
}

void write_latex(std::ostream& out, const Asymptotics& asymptotics) {
  for (const ResidueClass& c : asymptotics.classes) {
    std::string text =
        fmt::format("{}(n) {} {}",
                    asymptotics.mean          ? 'm'
                    : asymptotics.probability ? 'P'
                                              : 'a',
                    c.exact ? "=" : "\\sim", printed(expansion_math(c, true), Format::latex));
    if (c.limit) text += " \\to " + printed(constant_math(*c.limit, true), Format::latex);
    if (asymptotics.classes.size() > 1) {
      text +=
          fmt::format(R"( \quad (n \equiv {} \bmod {}))", c.residue, asymptotics.classes.size());
    }
    if (c.exact || !c.terms.empty()) out << latex_display(text);
    for (const std::string& line : remarks(c)) out << comment(Format::latex, line);
  }
}

void write_for_system(std::ostream& out, const Asymptotics& asymptotics, Format format) {
  out << comment(format, "The entries are the expansions for n = 0, 1, ... modulo the modulus.");
  for (const ResidueClass& c : asymptotics.classes) {
    for (const std::string& line : remarks(c)) out << comment(format, line);
  }
  const std::string entries = joined(asymptotics.classes, ", ", [&](const ResidueClass& c) {
    return printed(expansion_math(c, true), format);
  });
  // GP has no symbolic n^(1/2), so there it is a function.
  out << (format == Format::gp ? "" : variables(format, "n"))
      << assignment(format, "modulus", text_of(std::ssize(asymptotics.classes)))
      << assignment(format, format == Format::gp ? "expansions(n)" : "expansions",
                    fmt::format("{}{}{}", list_opener(format), entries, list_closer(format)));
}

}  // namespace

void add_constant(Json& json, const std::string& key, const Constant& constant) {
  json[key] = constant.decimal;
  if (const auto exact = exact_text(constant)) json[key + "_exact"] = *exact;
  if (!constant.minimal_polynomial.empty())
    json[key + "_polynomial"] = polynomial_text(constant, Format::json);
  if (!constant.minimal_polynomial.empty() && key == "constant")
    json["pi_power"] = json_of(constant.pi_power);
}

std::string remark_on(const Constant& constant) {
  if (constant.minimal_polynomial.empty() || has_short_form(constant)) return "";
  const std::string text = polynomial_text(constant, Format::text);
  return fmt::format(
      "{} is {} of {}", constant.decimal,
      constant.pi_power < 0   ? "x/sqrt(pi), for a root x"
      : constant.pi_power > 0 ? "x*sqrt(pi), for a root x"
                              : "a root",
      text.size() <= max_polynomial_shown
          ? text
          : fmt::format("degree {} (see --format json)", constant.minimal_polynomial.size() - 1));
}

std::string constant_text(const Constant& constant) {
  const std::string exact = printed(constant_math(constant, true), Format::text);
  return exact == constant.decimal ? exact : exact + " = " + constant.decimal;
}

std::optional<std::string> exact_text(const Constant& constant) {
  if (!constant.surd) return std::nullopt;
  const auto [top, bottom] = surd_math(constant);
  return printed(top / bottom, Format::json);
}

Math constant_math(const Constant& constant, bool exact) {
  if (!exact || !has_short_form(constant)) return decimal(constant.decimal);
  const auto [top, bottom] = surd_math(constant);
  return top / bottom;
}

Math expansion_math(const ResidueClass& residue_class, bool exact) {
  Math sum;
  for (const AsymptoticTerm& term : residue_class.terms) {
    Math growth = power(constant_math(term.growth, exact), name("n"));
    // As in the paper, 8^(n/2) rather than (2 sqrt(2))^n.
    if (const auto& s = term.growth.surd;
        exact && has_short_form(term.growth) && (s->rational == 0 || s->index > 1)) {
      const bool squared = s->rational == 0;
      Constant base = term.growth;
      base.surd = squared ? Surd{1, s->multiple * s->multiple * s->radicand, 0}
                          : Surd{1, s->rational, s->multiple, s->radicand};
      const auto [top, bottom] = surd_math(base);
      growth = power(top / bottom, name("n") / number(s->index * (squared ? 2 : 1)));
    }
    sum = std::move(sum) +
          constant_math(term.constant, exact) * growth * power(name("n"), number(term.power));
  }
  return sum;
}

std::string class_text(const Asymptotics& asymptotics, const ResidueClass& residue_class) {
  const std::size_t modulus = asymptotics.classes.size();
  if (modulus <= 2) return modulus == 1 ? "" : residue_class.residue == 0 ? "n even" : "n odd";
  return fmt::format("n = {} mod {}", residue_class.residue, modulus);
}

Json json_of(const Asymptotics& asymptotics) {
  Json json{{"modulus", asymptotics.classes.size()}};
  for (const ResidueClass& c : asymptotics.classes) {
    Json entry{{"residue", c.residue}, {"terms", Json::array()}, {"exact", c.exact}};
    for (const AsymptoticTerm& term : c.terms) {
      Json& item = entry["terms"].emplace_back();
      add_constant(item, "constant", term.constant);
      add_constant(item, "growth", term.growth);
      item["power"] = json_of(term.power);
    }
    if (c.limit) add_constant(entry, "limit", *c.limit);
    if (!c.note.empty()) entry["note"] = c.note;
    json["classes"].push_back(entry);
  }
  json["status"] = to_string(asymptotics.status);
  if (asymptotics.status == Status::guessed) json["spare_terms"] = asymptotics.spare_terms;
  if (asymptotics.mean) json["mean"] = true;
  return with_question(json, asymptotics);
}

void write(std::ostream& out, const Asymptotics& asymptotics, Format format) {
  require_format(format, "asymptotics", formats_of_mathematics());
  switch (format) {
    case Format::json: out << json_of(asymptotics).dump() << '\n'; return;
    case Format::text: write_text(out, asymptotics); break;
    case Format::latex: write_latex(out, asymptotics); break;
    default: write_for_system(out, asymptotics, format);
  }
  out << status_line(format, to_string(asymptotics.status));
}

}  // namespace nwalk
