// Random networks: the probability of a feasible route, the parameter that gives a chosen one, and
// the networks themselves. The graph is a Network, of which the functions play no part.
#pragma once

#include <nwalk/parameters.hpp>
#include <nwalk/route.hpp>
#include <nwalk/simulate.hpp>

namespace nwalk {

/// How each node draws its functions. Give `steps` or `protocols`.
struct Draws {
  /// An N-step set, which may have letters. There is one protocol, and +2 encapsulates twice.
  std::string steps{};
  /// K, at most 26: a node has each of the 3 K^2 functions with the probability p,
  long protocols = 0;
  std::optional<Rational> p{};
  /// or for one kind, with this one.
  std::optional<Rational> convert{};
  std::optional<Rational> encapsulate{};
  std::optional<Rational> decapsulate{};
};

enum class FeasibilityMethod {
  automatic,  ///< Exact on a directed path, and up to 2^24 draws of the nodes that matter.
  exact,
  simulation,
};

/// Reads "auto", "exact" or "simulation".
FeasibilityMethod parse_feasibility_method(std::string_view name);

struct FeasibilityOptions {
  Draws draws{};
  std::optional<std::string> from{};  ///< An end that is not given is any other node, at random.
  std::optional<std::string> to{};
  std::optional<long> max_stack{};
  /// The probability to solve for, by p or by the one letter in the steps.
  std::optional<Rational> target{};
  FeasibilityMethod method = FeasibilityMethod::automatic;
  long runs = 10'000;      ///< At most 10^9.
  std::uint64_t seed = 1;  ///< It fixes the result, on any number of threads.
};

/// The probability is exact if the status is proved, and else an estimate. With a target, there are
/// solutions or a reason instead.
struct Feasibility {
  /// One of the two is given.
  struct Point {
    Rational p = 0;
    std::optional<Rational> probability{};
    std::optional<Estimate> estimate{};
  };

  /// The true value lies from `low` to `high`: surely if proved, and else with 95% confidence.
  struct Solution {
    Rational value = 0;
    Rational low = 0;
    Rational high = 0;
  };

  Status status = Status::proved;
  std::optional<std::string> from{};  ///< The ids of the ends that were given.
  std::optional<std::string> to{};
  std::optional<long> max_stack{};
  long runs = 0;  ///< 0 without a simulation.
  std::uint64_t seed = 1;

  std::optional<Rational> probability{};
  std::optional<Estimate> estimate{};
  /// With letters, or without p: the probability as a quotient in lowest terms.
  std::optional<Multivariate> numerator{};
  std::optional<Multivariate> denominator{};
  /// Without p: at 0, 1/50, ..., 1.
  std::vector<Point> curve{};

  std::optional<Rational> target{};
  std::string parameter{};
  std::vector<Solution> solutions{};  ///< Increasing. For p there is at most one.
  std::string reason{};               ///< Why there is none.
};

Feasibility feasibility(const Network& graph, const FeasibilityOptions& options,
                        const Budget& budget = {});

struct GenerateOptions {
  /// With a target, the networks are drawn at the first solution.
  FeasibilityOptions question{};
  long count = 1;
  /// Keep only networks with a route between the ends. Those that are not given are drawn with the
  /// network, and recorded in it.
  bool feasible = false;
};

/// The graph with drawn functions, and with attributes nwalk_... that say how it was made. The k-th
/// network does not depend on the count.
std::vector<Network> generate(const Network& graph, const GenerateOptions& options,
                              const Budget& budget = {});
/// The same, without keeping them.
void for_each_network(const Network& graph, const GenerateOptions& options,
                      const std::function<void(const Network&)>& visit, const Budget& budget = {});

}  // namespace nwalk
