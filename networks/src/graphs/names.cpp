// Finding a node by what a user calls it.
#include <algorithm>
#include <numeric>
#include <set>

#include "base/src/fail.hpp"
#include "base/src/text.hpp"
#include "networks/src/graphs/network.hpp"

namespace nwalk {
namespace {

/// Levenshtein's distance between the beginnings of two names, whatever their case. A name that
/// holds the wanted one is as near as one that differs by a letter.
long name_distance(std::string_view wanted, std::string_view name) {
  constexpr std::size_t compared = 32;
  const std::string a = lower_case(wanted.substr(0, compared));
  const std::string b = lower_case(name.substr(0, compared));
  if (a != b && a.size() > 2 && b.find(a) != std::string::npos) return 1;
  std::vector<long> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char c : a) {
    long diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const long changed = diagonal + (c == b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({changed, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

std::string nearest_names(const Network& network, std::string_view wanted) {
  constexpr std::size_t shown = 3;
  std::set<std::pair<long, std::string_view>> best;
  for (const Network::Node& node : network.nodes) {
    for (const std::string* name : {&node.id, &node.label}) {
      if (!name->empty()) best.emplace(name_distance(wanted, *name), *name);
      if (best.size() > shown) best.erase(std::prev(best.end()));
    }
  }
  return joined(best, ", ", [](const auto& entry) { return in_quotes(entry.second); });
}

}  // namespace

int Network::node_named(std::string_view name) const {
  constexpr std::size_t most_ids_shown = 30;
  std::vector<int> labelled;
  for (int v = 0; v < std::ssize(nodes); ++v) {
    if (nodes[v].id == name) return v;
    if (!name.empty() && nodes[v].label == name) labelled.push_back(v);
  }
  if (labelled.size() == 1) return labelled[0];
  if (nodes.empty()) fail_input("the network has no nodes");
  if (labelled.empty()) {
    fail_input("no node is called {}; the nearest names are {}", in_quotes(name),
               nearest_names(*this, name));
  }
  const std::size_t count = labelled.size();
  labelled.resize(std::min(count, most_ids_shown));
  fail_input("{} nodes have the label {}; name one by its id: {}{}", count, in_quotes(name),
             joined(labelled, ", ", [&](int v) { return in_quotes(nodes[v].id); }),
             count > most_ids_shown ? ", ..." : "");
}

}  // namespace nwalk
