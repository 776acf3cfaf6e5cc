#include "output/src/report/html.hpp"

#include <fmt/format.h>

#include "base/src/text.hpp"

namespace nwalk {
namespace {

constexpr std::string_view style = R"(
body { font: 16px/1.5 Georgia, "Times New Roman", serif; color: #1a1a1a; background: white;
       max-width: 60rem; margin: 2rem auto; padding: 0 1rem; }
h1 { font-size: 1.7rem; margin-bottom: .2rem; }
h2 { font-size: 1.3rem; margin-top: 2.2rem; border-bottom: 1px solid #ccc; }
h3 { font-size: 1.02rem; margin: 1.2rem 0 .3rem; }
p { margin: .4rem 0; overflow-wrap: anywhere; }
table { border-collapse: collapse; margin: .5rem 0; }
th, td { padding: .15rem .9rem .15rem 0; text-align: left; vertical-align: top; }
th { border-bottom: 1px solid #999; }
td svg { vertical-align: middle; }
.numbers td, .numbers th { text-align: right; font-family: "Times New Roman", serif; }
.scroll, .formula, pre { overflow-x: auto; }
.picture svg { max-width: 100%; height: auto; }
.formula { margin: .3rem 0 .3rem 1rem; padding: .3rem 0; line-height: 2; overflow-y: hidden; }
math { margin: .25rem 0; font-size: 1.05rem; font-family: "Latin Modern Math", "STIX Two Math", "Cambria Math", "DejaVu Math TeX Gyre", math; }
pre, code { font-size: .85rem; }
summary { cursor: pointer; color: #1f5fa8; }
.note { color: #555; font-size: .92rem; }
.left-out { color: #555; border-left: 3px solid #bbb; padding-left: .6rem; }
.badge { font: .78rem sans-serif; padding: .1rem .45rem; border-radius: .6rem; margin-left: .5rem; }
.proved { background: #dcefdc; color: #14521a; }
.guessed, .numerical, .unknown { background: #fdeccd; color: #6b4200; }
.a { color: #1f5fa8; } .c { color: #c4541a; }
)";

/// Browsers do not break lines inside <math>, so each sign outside all other elements starts a new
/// one.
std::string breakable(std::string_view formula) {
  constexpr std::string_view opening = R"(<math displaystyle="true">)";
  std::string html(opening);
  int depth = 0;
  for (; !formula.empty(); formula.remove_prefix(1)) {
    if (depth == 0 && formula.starts_with(R"(<mo form="infix">)"))
      html.append("</math>").append(opening);
    if (formula.starts_with("</") || formula.starts_with("/>")) {
      --depth;
    } else if (formula[0] == '<') {
      ++depth;
    }
    html += formula[0];
  }
  return html + "</math>";
}

}  // namespace

std::string html_page(std::string_view title, std::string_view body) {
  return fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
      "<link rel=\"icon\" "
      "href=\"data:,\">\n<title>{}</title>\n<style>{}</style>\n</head>\n<body>\n{}</body>\n</"
      "html>\n",
      xml_escaped(title), style, body);
}

std::string element(std::string_view tag, std::string_view inner, std::string_view css_class) {
  const bool in_line = tag == "span" || tag == "code" || tag == "i";
  return fmt::format("<{0}{2}>{1}</{0}>{3}", tag, inner,
                     css_class.empty() ? "" : fmt::format(" class=\"{}\"", css_class),
                     in_line ? "" : "\n");
}

std::string table_row(const std::vector<std::string>& cells, std::string_view tag) {
  return element("tr",
                 joined(cells, "", [&](const std::string& cell) { return element(tag, cell); }));
}

std::string folded(std::string_view summary, std::string_view inner) {
  return element("details", element("summary", xml_escaped(summary)).append(inner));
}

std::string formula_html(const Math& left, std::string_view relation, const Math& right) {
  const std::string formula =
      fmt::format(R"({}<mo form="infix">{}</mo>{})", mathml(left), relation, mathml(right));
  return element("div", breakable(formula), "formula");
}

std::string badge(Status status, std::string_view text) {
  return element("span", xml_escaped(text), "badge " + to_string(status));
}

std::string left_out(std::string_view reason) {
  return element("p", "Left out: " + xml_escaped(reason) + ".", "left-out");
}

}  // namespace nwalk
