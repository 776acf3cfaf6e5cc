// The printed forms of the answers; docs/formats.md describes them. Each function throws Error,
// before it writes anything, for a format that it does not have.
#pragma once

#include <iosfwd>
#include <nwalk/analyze.hpp>
#include <nwalk/distribution.hpp>
#include <nwalk/feasibility.hpp>
#include <nwalk/lifetime.hpp>
#include <nwalk/parameters.hpp>
#include <nwalk/sample.hpp>
#include <nwalk/semigroup.hpp>
#include <nwalk/series.hpp>
#include <nwalk/simulate.hpp>
#include <nwalk/views.hpp>
#include <nwalk/walk.hpp>

namespace nwalk {

enum class Format {
  text,
  json,
  csv,
  bfile,
  dot,
  svg,
  latex,
  sage,
  maple,
  mathematica,
  gp,
  // Of networks. `table` is the link table.
  graphml,
  gml,
  table,
  mntg
};

Format parse_format(std::string_view name);
std::string to_string(Format format);

/// text, latex, sage, maple, mathematica, gp: the polynomial alone, with no line end.
void write(std::ostream& out, const Multivariate& polynomial, Format format);

/// text, json
void write(std::ostream& out, const Analysis& analysis, Format format);

struct AutomatonStyle {
  /// A picture of more states than this is a summary.
  long max_drawn = 16;
  /// Run find_fault() first, and say so; a fault is an Error.
  bool verify = false;
};

/// text, json, latex, dot, svg (which runs Graphviz)
void write(std::ostream& out, const Automaton& automaton, Format format,
           const AutomatonStyle& style = {}, const Budget& budget = {});
void write(std::ostream& out, const Views& views, Format format, const AutomatonStyle& style = {},
           const Budget& budget = {});
void write(std::ostream& out, const RuleAutomaton& automaton, Format format,
           const Budget& budget = {});

/// text, json, csv, bfile, latex, sage, maple, mathematica, gp. Writes the terms as they come.
void write_series(std::ostream& out, const StepSet& steps, long length,
                  const SeriesOptions& options, Format format, const Budget& budget = {});

/// a(length) alone, in the same formats.
void write_term(std::ostream& out, const StepSet& steps, long length, const SeriesOptions& options,
                Format format, const Budget& budget = {});

/// by_range(): text, json, csv; and as a polynomial in x and y: latex, sage, maple, mathematica, gp
void write_ranges(std::ostream& out, const StepSet& steps, long length,
                  const SeriesOptions& options, Format format, const Budget& budget = {});
/// The same for a table that is known, with exact weights alone.
void write(std::ostream& out, const std::vector<RangeWeight>& table, Format format);
/// The JSON also repeats the heights.
void write(std::ostream& out, const std::vector<RangeWeight>& table, Format format,
           const Heights& heights);

/// text, json, latex, sage, maple, mathematica, gp
void write(std::ostream& out, const Formula& formula, Format format);
void write(std::ostream& out, const Equation& equation, Format format);
void write(std::ostream& out, const Recurrence& recurrence, Format format);
void write(std::ostream& out, const DifferentialEquation& equation, Format format);
void write(std::ostream& out, const Asymptotics& asymptotics, Format format);
void write(std::ostream& out, const SeriesValue& value, Format format);
void write(std::ostream& out, const ParametricFormula& formula, Format format);
void write(std::ostream& out, const ParametricEquation& equation, Format format);
void write(std::ostream& out, const ParametricLimit& limit, Format format);
/// Those, and csv.
void write(std::ostream& out, const ParametricSeries& series, Format format);
void write(std::ostream& out, const ParametricRanges& table, Format format);

/// text, json, svg
void write(std::ostream& out, const WalkResult& result, Format format);

/// text, json
void write(std::ostream& out, const Simulation& simulation, Format format);
void write(std::ostream& out, const Samples& samples, Format format);
void write(std::ostream& out, const Tuning& tuning, Format format);
void write(std::ostream& out, const Lifetime& lifetime, Format format);
void write(std::ostream& out, const ParametricLifetime& lifetime, Format format);

/// text, json, csv, svg
void write(std::ostream& out, const Distribution& distribution, Format format);

/// text, json, csv, dot, svg (which runs Graphviz)
void write(std::ostream& out, const Route& route, Format format, const Budget& budget = {});
/// routes(): text, json, csv. Writes them as they come.
void write_routes(std::ostream& out, const Network& network, const RouteOptions& options,
                  Format format, const Budget& budget = {});
/// text, json, csv; and svg for a curve
void write(std::ostream& out, const Feasibility& feasibility, Format format);
/// graphml, gml, dot, json, table, mntg. Refuses a network that the format cannot hold.
void write(std::ostream& out, const Network& network, Format format, const Budget& budget = {});

struct ReportOptions {
  long length = 100;   ///< Of the plots.
  long runs = 20'000;  ///< For each simulated length.
  double seconds_per_part = 10;
  Heights heights{};  ///< Each class takes those that it has a use for.
};

/// One HTML page that loads nothing. A part that hits a limit says so, and the rest still appears.
void write_report(std::ostream& out, const StepSet& steps, const ReportOptions& options = {},
                  const Budget& budget = {});

/// What to say of a semigroup. If nothing is chosen, its Frobenius number.
struct SemigroupQuestions {
  bool apery = false;
  bool gaps = false;
  bool genus = false;
  bool minimal = false;
  std::optional<Integer> represent{};
  std::optional<Integer> apery_of{};  ///< In place of `apery`.
  bool pseudo_frobenius = false;
  bool gap_sum = false;
  std::optional<Integer> ways{};
  bool repeats = false;  ///< Whether the ways tell equal generators apart.
};

/// text, json
void write(std::ostream& out, const Semigroup& semigroup, const SemigroupQuestions& questions,
           Format format, const Budget& budget = {});

}  // namespace nwalk
