// The views as text, JSON and LaTeX.
#include "automaton/src/picture.hpp"
#include "base/src/fail.hpp"
#include "excursions/src/views_picture.hpp"
#include "output/src/structure/automaton.hpp"
#include "output/src/syntax/json.hpp"

namespace nwalk {
namespace {

constexpr std::string_view views_verified =
    "verified: every N-walk of every length has the views of its set cut at 0";

/// Writes each line as text, or as a paragraph of LaTeX.
class ViewLines {
 public:
  ViewLines(std::ostream& out, const Views& views, bool latex)
      : out_(out), views_(views), latex_(latex) {}

  void write(const Budget& budget) {
    std::map<View::Kind, long> sizes;
    for (const View& view : views_.views) ++sizes[view.kind];
    out_ << (latex_ ? "{\\raggedright\n" : "")
         << fmt::format("{} on {}: {}\n", counted(views_.size(), "view"),
                        counted(views_.steps.size(), "N-step"),
                        joined(sizes, ", ", [](const auto& entry) {
                          return text_of(entry.second) + " " + to_string(entry.first);
                        }));
    heading("views (a right view is read down from the maximum, the others up from the minimum)");
    for (int i = 0; i < views_.size(); ++i) describe(i);
    heading("start");
    line(sum(views_.start));
    heading("steps");
    for (int i = 0; i < views_.size(); ++i) {
      budget.check();
      for (const auto& [targets, steps] : steps_by_target(views_.views[i])) {
        line(label(i) + arrow() + joined(targets, " + ", [&](int to) { return label(to); }) +
             word(" on ") + joined(steps, latex_ ? ",\\allowbreak\n" : " ", [&](int s) {
               const Jumps& jumps = views_.steps.steps()[s].jumps;
               return latex_ ? latex_set(jumps) : to_string(jumps);
             }));
      }
    }
    heading("cuts (a minus sign marks a correction)");
    for (int i = 0; i < views_.size(); ++i) {
      for (const View::Cut& cut : views_.views[i].cuts) {
        line(sum({{i, cut.position}}) + arrow() + sum(cut.result));
      }
    }
    out_ << (latex_ ? "\\par}\n" : "");
  }

 private:
  void heading(std::string_view text) {
    out_ << (latex_ ? "\\par\\medskip\\noindent " : "\n") << text << '\n';
  }
  void line(const std::string& text) {
    out_ << (latex_ ? "\\par\\noindent\\hangindent=3em $" + text + "$\n" : "  " + text + "\n");
  }
  std::string word(const std::string& text) const { return latex_ ? "\\mbox{" + text + "}" : text; }
  std::string arrow() const { return latex_ ? " \\to " : " -> "; }
  std::string label(int view) const {
    return latex_ ? fmt::format("V_{{{}}}", view + 1) : fmt::format("V{}", view + 1);
  }

  void describe(int i) {
    const View& view = views_.views[i];
    const std::string points = latex_ ? "\\{" + distances_text(view, "\\dots") + "\\}"
                                      : "{" + distances_text(view, "...") + "}";
    line(label(i) + word(": " + to_string(view.kind) + " ") + points +
         (view.kind == View::Kind::right ? word(", depth ") + text_of(view.depth) : ""));
  }

  std::string sum(const std::vector<Placed>& list) const {
    std::string text;
    for (const Placed& placed : list) {
      text += placed.sign < 0 ? (text.empty() ? "-" : " - ") : text.empty() ? "" : " + ";
      text += fmt::format("{}({})", label(placed.view), placed.position);
    }
    return text.empty() ? "0" : text;
  }

  std::ostream& out_;
  const Views& views_;
  bool latex_;
};

Json placed_json(const std::vector<Placed>& list) {
  Json json = Json::array();
  for (const Placed& placed : list) {
    json.push_back(
        {{"view", placed.view + 1}, {"position", placed.position}, {"sign", placed.sign}});
  }
  return json;
}

void write_json(std::ostream& out, const Views& views, bool checked, const Budget& budget) {
  Json head{{"steps", json_of(views.steps)}, {"start", placed_json(views.start)}};
  if (checked) head["verified"] = true;
  out << left_open(head) << ",\"views\":[";
  for (int i = 0; i < views.size(); ++i) {
    budget.check();
    const View& view = views.views[i];
    Json json{{"id", i + 1},           {"kind", to_string(view.kind)},
              {"points", view.points}, {"repeating", view.repeating},
              {"period", view.period}, {"depth", view.depth},
              {"next", Json::array()}, {"cuts", Json::array()}};
    for (const std::vector<Placed>& next : view.next) json["next"].push_back(placed_json(next));
    for (const View::Cut& cut : view.cuts) {
      json["cuts"].push_back({{"position", cut.position}, {"result", placed_json(cut.result)}});
    }
    out << (i > 0 ? "," : "") << json.dump();
  }
  out << "]}\n";
}

}  // namespace

void write(std::ostream& out, const Views& views, Format format, const AutomatonStyle& style,
           const Budget& budget) {
  require_format(format, "automaton",
                 {Format::text, Format::json, Format::latex, Format::dot, Format::svg});
  if (style.verify) {
    const std::string fault = find_fault(views, budget);
    ensure(fault.empty(), fault);
  }
  switch (format) {
    case Format::json: return write_json(out, views, style.verify, budget);
    case Format::dot: out << dot_of(views, style.max_drawn); break;
    case Format::svg: out << svg_of_dot(dot_of(views, style.max_drawn), budget); break;
    default: ViewLines(out, views, format == Format::latex).write(budget);
  }
  if (style.verify) out << verified_line(format, views_verified);
}

}  // namespace nwalk
