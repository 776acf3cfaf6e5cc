#include "networks/src/random/trials.hpp"

#include <atomic>
#include <numeric>

#include "base/src/parallel.hpp"
#include "walks/src/random.hpp"

namespace nwalk::routing {

Trials::Trials(const Graph& graph, const Law& law, const Pairs& pairs, Word seed,
               const Budget& budget)
    : graph_(graph), law_(law), pairs_(pairs), seed_(seed), budget_(budget) {
  for (int i = 0; i < thread_count(); ++i)
    workers_.push_back(std::make_unique<Worker>(graph, law, budget));
}

std::vector<char> Trials::outcomes(const Odds& odds, const std::vector<long>& runs) {
  std::vector<char> found(runs.size());
  std::atomic<long> next = 0;
  parallel_for(std::min(std::ssize(workers_), std::ssize(runs)), [&](long w) {
    Worker& worker = *workers_[w];
    worker.draw.set(odds);
    for (long i = 0; (i = next++) < std::ssize(runs);) {
      if (i % 16 == 0) budget_.report("runs", real(i) / real(runs.size()));
      const Word state = state_of_run(seed_, runs[i]);
      worker.draw.start(state);
      found[i] = worker.decider.has_route(pairs_.random_trip(state, graph_, law_)) ? 1 : 0;
    }
  });
  return found;
}

long Trials::hits(const Odds& odds, long runs) {
  std::vector<long> all(runs);
  std::iota(all.begin(), all.end(), 0);
  return std::ranges::count(outcomes(odds, all), 1);
}

Thresholds::Thresholds(Trials& trials, long runs, std::function<Odds(const Rational&)> odds_at)
    : trials_(trials), odds_at_(std::move(odds_at)), brackets_(runs, {-1, grid + 1}) {}

long Thresholds::hits_among(long p, long runs) {
  std::vector<long> open;
  for (long run = 0; run < runs; ++run) {
    if (brackets_[run].first < p && p < brackets_[run].second) open.push_back(run);
  }
  const std::vector<char> found = trials_.outcomes(odds_at_(ratio(p, grid)), open);
  for (std::size_t i = 0; i < open.size(); ++i) {
    auto& [without, with] = brackets_[open[i]];
    (found[i] != 0 ? with : without) = static_cast<int>(p);
  }
  return std::count_if(brackets_.begin(), brackets_.begin() + runs,
                       [&](const auto& bracket) { return bracket.second <= p; });
}

long Thresholds::hits(long p) { return hits_[p] = hits_among(p, std::ssize(brackets_)); }

long Thresholds::kth(long k) {
  long below = -1;
  long above = grid + 1;
  for (const auto& [p, count] : hits_) {
    if (count < k) below = p;
    if (count >= k) above = std::min(above, p);
  }
  while (above - below > 1) {
    const long middle = (below + above) / 2;
    (hits(middle) >= k ? above : below) = middle;
  }
  return above;
}

void Thresholds::approach(double quantile) {
  const long few = std::ssize(brackets_) / 25;
  const double margin = 2.5 * std::sqrt(real(few) * quantile * (1 - quantile));
  // The split that leaves fewer runs for the other comes first.
  for (const double side : {quantile < 0.5 ? 1 : -1, quantile < 0.5 ? -1 : 1}) {
    long below = 0;
    long above = grid;
    while (few > 0 && above - below > std::max(above / 256, 1L)) {
      const long middle = (below + above) / 2;
      (real(hits_among(middle, few)) >= quantile * real(few) + side * margin ? above : below) =
          middle;
    }
    hits(side < 0 ? below : above);
  }
}

// The number of values below the quantile is binomial. Each tail that is left out has at most 2.5%.
std::pair<long, long> enclosing_ranks(double quantile, long runs) {
  const auto in_the_tail = [&](double q) {
    if (q <= 0 || q >= 1) return q <= 0 ? 0 : runs;
    const double n = real(runs);
    double sum = 0;
    for (long k = 0;; ++k) {
      sum += std::exp(std::lgamma(n + 1) - std::lgamma(real(k) + 1) - std::lgamma(n - real(k) + 1) +
                      real(k) * std::log(q) + (n - real(k)) * std::log1p(-q));
      if (sum > 0.025) return k;
    }
  };
  return {in_the_tail(quantile), runs + 1 - in_the_tail(1 - quantile)};
}

}  // namespace nwalk::routing
