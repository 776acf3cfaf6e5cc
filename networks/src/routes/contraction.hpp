// Whether a machine has a route, with no regard to costs: docs/methods/networks.md.
//
// Round h knows, as level edges, all that can be done with a stack of h protocols. It merges the
// places that reach each other, keeps what each reaches as a bitset, and adds the tunnels around
// those paths as new level edges. The buffers are kept, since a simulation asks thousands of times.
#pragma once

#include "base/src/integers.hpp"
#include "networks/src/routes/machine.hpp"

namespace nwalk::routing {

class Contraction {
 public:
  bool has_route(const Machine& machine, long max_stack, const Budget& budget);

 private:
  struct Edge {
    int from = 0;
    int to = 0;
  };

  /// Edges of one kind and symbol. After index(), those from p are to[first[p] ... first[p + 1]).
  struct Edges {
    std::vector<Edge> list;
    std::vector<int> first;
    std::vector<int> to;

    void index(int places);
    std::span<const int> operator[](int place) const {
      return {to.data() + first[place], to.data() + first[place + 1]};
    }
  };

  Edges& level() { return edges_[0]; }
  Edges& pushes(int symbol) { return edges_[1 + 2 * symbol]; }
  Edges& pops(int symbol) { return edges_[2 + 2 * symbol]; }

  /// Numbers the strong components so that each level edge leads to a number that is not higher.
  int find_components();
  /// Makes each component a place, and drops those that cannot be passed through.
  void merge(int components);
  /// For each place, whether level edges lead from it to `goal`.
  void mark_what_reaches(int goal);
  /// Whether one was new.
  bool add_tunnels(const Budget& budget);
  void add_tunnels_into(int first_column, int symbol, int hub);

  int symbols_ = 0;
  int places_ = 0;
  int source_ = 0;
  int target_ = 0;
  std::vector<Edges> edges_;
  std::vector<int> sizes_;  ///< How many of the machine's places each place stands for.

  std::vector<int> component_;
  std::vector<int> low_;
  std::vector<int> next_edge_;
  std::vector<int> open_;
  std::vector<int> path_;
  std::vector<int> marks_;

  /// For one block of columns: what each place reaches, and where it then gets by one pop.
  long words_ = 0;
  std::vector<Word> reach_;
  std::vector<Word> exits_;
  std::vector<Edge> hub_exits_;
};

}  // namespace nwalk::routing
