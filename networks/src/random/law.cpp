#include "networks/src/random/law.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "base/src/fail.hpp"
#include "walks/src/random.hpp"

namespace nwalk::routing {

Law::Law(const std::vector<Jumps>& jumps) : table{{usual_protocol(0)}}, protocols{0} {
  std::map<long, int> functions;
  for (const Jumps& step : jumps) {
    steps.emplace_back();
    for (const long jump : step) {
      if (std::abs(jump) > max_layers)
        fail_limit("in a network, the jump {} is past the limit of {} in size", jump, max_layers);
      const auto [known, added] = functions.try_emplace(jump, functions.size());
      const Kind kind = jump == 0  ? Kind::convert
                        : jump > 0 ? Kind::encapsulate
                                   : Kind::decapsulate;
      if (added)
        table.functions.push_back({kind, std::vector<int>(1 + std::max(std::abs(jump), 1L))});
      steps.back().push_back(known->second);
    }
  }
  rewrites = rewrites_of(table);
}

Law::Law(long protocol_count) {
  if (protocol_count < 1) fail_input("--protocols must be at least 1");
  if (protocol_count > max_drawn_protocols)
    fail_limit("--protocols is past the limit of {}", max_drawn_protocols);
  for (int protocol = 0; protocol < protocol_count; ++protocol) {
    protocols.push_back(protocol);
    table.protocols.push_back(usual_protocol(protocol));
  }
  for (const Kind kind : {Kind::convert, Kind::encapsulate, Kind::decapsulate}) {
    for (const int first : protocols) {
      for (const int second : protocols) table.functions.push_back({kind, {first, second}});
    }
  }
  rewrites = rewrites_of(table);
}

Draw::Draw(const Graph& graph, const Law& law)
    : scene{graph, static_cast<int>(law.protocols.size()), law.rewrites,
            [this](int node, int /*link*/) { return functions(node); }},
      law_(law),
      drawn_for_(graph.size()),
      functions_(law.steps.empty() ? graph.size() : 0) {}

void Draw::set(const Odds& odds) {
  Odds shares = odds;
  if (!law_.steps.empty()) std::partial_sum(odds.begin(), odds.end(), shares.begin());
  const Rational whole = law_.steps.empty() ? 1 : shares.back();
  bounds_.clear();
  for (const Rational& share : shares)
    bounds_.push_back(Integer(share / whole * (Integer(1) << 63)).get_ui());
}

void Draw::start(Word state) {
  state_ = state;
  ++network_;
}

// The first number of a run's stream is for its pair of nodes.
std::span<const int> Draw::functions(int node) {
  const auto uniform = [&](long place) { return random_at(state_, 1 + place) >> 1; };
  if (!law_.steps.empty())
    return law_.steps[std::ranges::upper_bound(bounds_, uniform(node)) - bounds_.begin()];
  std::vector<int>& own = functions_[node];
  if (std::exchange(drawn_for_[node], network_) == network_) return own;
  const long all = std::ssize(law_.rewrites);
  own.resize(all);
  long kept = 0;
  for (int function = 0; function < all; ++function) {
    own[kept] = function;
    const Word bound = bounds_[static_cast<int>(law_.table.functions[function].kind)];
    kept += uniform(node * all + function) < bound ? 1 : 0;
  }
  own.resize(kept);
  return own;
}

long Pairs::count(const Graph& graph) const {
  const long nodes = graph.size();
  return ends[forward] && ends[backward]   ? 1
         : ends[forward] || ends[backward] ? nodes - 1
                                           : nodes * (nodes - 1);
}

Trip Pairs::trip(long number, const Graph& graph, const Law& law) const {
  const long others = std::max(graph.size() - 1, 1);
  const Direction first = ends[forward] || !ends[backward] ? forward : backward;
  Trip result{{}, {law.protocols, law.protocols}, max_stack};
  result.ends[first] = ends[first].value_or(number / others);
  const long other = number % others;
  result.ends[1 - first] = ends[1 - first].value_or(other + (other >= result.ends[first] ? 1 : 0));
  return result;
}

Trip Pairs::random_trip(Word state, const Graph& graph, const Law& law) const {
  return trip(RandomStream(state).below(count(graph)), graph, law);
}

}  // namespace nwalk::routing
