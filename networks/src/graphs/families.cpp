// Graphs by name. Their nodes are 0, 1, ...
#include <algorithm>
#include <cmath>

#include "base/src/standing.hpp"
#include "networks/src/graphs/network.hpp"
#include "walks/src/parser.hpp"
#include "walks/src/random.hpp"

namespace nwalk::routing {
namespace {

/// Keeps the stream of a random graph apart from those of the runs on it.
constexpr Word graph_stream = Word{3} << 62;

class Families {
 public:
  Families(const GraphOptions& options, const Budget& budget)
      : directed_(options.directed),
        random_(state_of_run(options.seed, graph_stream)),
        budget_(budget) {}

  Network graph;

  void path(long n) {
    start(real(n), real(n));
    for (long v = 1; v < n; ++v) link(v - 1, v);
  }

  void cycle(long n) {
    if (n < (directed_ ? 2 : 3)) fail_input("a cycle has at least {} nodes", directed_ ? 2 : 3);
    path(n);
    link(n - 1, 0);
  }

  /// Row by row.
  void grid(long rows, long columns) {
    start(real(rows) * real(columns), 2 * real(rows) * real(columns));
    for (long v = 0; v < rows * columns; ++v) {
      if ((v + 1) % columns != 0) link(v, v + 1);
      if (v + columns < rows * columns) link(v, v + columns);
    }
  }

  /// Each pair, or each ordered pair, has a link with probability p. The pairs between two links
  /// are skipped at once (Batagelj and Brandes).
  void erdos_renyi(long n, const Rational& p) {
    if (p < 0 || p > 1) fail_input("in erdos-renyi(N,P), P lies between 0 and 1");
    start(real(n), real(n) * real(n - 1) * p.get_d() / (directed_ ? 1 : 2));
    if (p.get_d() == 0) return;
    const auto gap = [&] {
      const double uniform = std::ldexp(real(random_.next() >> 11) + 0.5, -53);
      return static_cast<long>(std::min(std::log(uniform) / std::log1p(-p.get_d()), 1e15));
    };
    long next = gap();
    for (long u = 0; u < n; ++u) {
      const long partners = directed_ ? n - 1 : n - 1 - u;
      for (; next < partners; next += 1 + gap())
        link(u, directed_ ? next + (next >= u ? 1 : 0) : u + 1 + next);
      next -= partners;
    }
  }

  /// After a star on m + 1 nodes, each node links to m earlier ones, drawn by their degrees.
  void barabasi_albert(long n, long m) {
    if (m >= n) fail_input("in barabasi-albert(N,M), M is less than N");
    start(real(n), real(m) * real(n - m));
    for (long v = 1; v <= m; ++v) link(v, 0);
    std::vector<long> last_chosen_by(n);
    for (long v = m + 1; v < n; ++v) {
      const long earlier = std::ssize(graph.links);
      while (std::ssize(graph.links) < earlier + m) {
        const long end = random_.below(2 * earlier);
        const int u = end % 2 == 0 ? graph.links[end / 2].from : graph.links[end / 2].to;
        if (std::exchange(last_chosen_by[u], v) != v) link(v, u);
      }
    }
  }

 private:
  void start(double nodes, double links) {
    require_size(nodes, links);
    budget_.require_memory(nodes * sizeof(Network::Node) + links * link_bytes, "the graph");
    graph.nodes.resize(static_cast<long>(nodes));
    for (std::size_t v = 0; v < graph.nodes.size(); ++v) graph.nodes[v].id = std::to_string(v);
    graph.links.reserve(static_cast<long>(1.01 * links) + 1);
  }

  void link(long from, long to) {
    about_to_take(link_bytes, "the graph");
    graph.links.push_back({static_cast<int>(from), static_cast<int>(to), 1, directed_});
  }

  /// With the two numbers of its cost.
  static constexpr double link_bytes = sizeof(Network::Link) + 64;
  bool directed_;
  RandomStream random_;
  const Budget& budget_;
};

}  // namespace

std::optional<Network> family(std::string_view text, const GraphOptions& options,
                              const Budget& budget) {
  const std::string plain = plain_text(trimmed(text));
  const std::size_t opener = plain.find('(');
  if (opener == std::string::npos || !plain.ends_with(')')) return std::nullopt;
  std::string name = lower_case(trimmed(plain.substr(0, opener)));
  std::ranges::replace(name, '_', '-');
  const auto arguments =
      split(std::string_view(plain).substr(opener + 1, plain.size() - opener - 2), ", ");
  const auto is = [&](std::string_view form) {
    if (!form.starts_with(name + "(")) return false;
    if (std::ssize(arguments) != 1 + std::ranges::count(form, ','))
      fail_input("{} should have the form {}", in_quotes(text), form);
    return true;
  };
  const auto size = [&](int i) {
    const std::optional<Integer> n = power_from(arguments[i]);
    if (!n || *n < 1)
      fail_input("in {}, {} is not a positive integer", in_quotes(text), in_quotes(arguments[i]));
    return *n > max_nodes ? max_nodes + 1 : n->get_si();
  };
  Families families(options, budget);
  if (is("path(N)")) {
    families.path(size(0));
  } else if (is("cycle(N)")) {
    families.cycle(size(0));
  } else if (is("grid(M,N)")) {
    families.grid(size(0), size(1));
  } else if (is("erdos-renyi(N,P)")) {
    const std::optional<Rational> p = number_from(arguments[1]);
    if (!p) fail_input("in {}, {} is not a number", in_quotes(text), in_quotes(arguments[1]));
    families.erdos_renyi(size(0), *p);
  } else if (is("barabasi-albert(N,M)")) {
    families.barabasi_albert(size(0), size(1));
  } else {
    return std::nullopt;
  }
  return std::move(families.graph);
}

}  // namespace nwalk::routing
