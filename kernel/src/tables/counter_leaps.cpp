// The weights on the places are a row of polynomials in x, one for each view, and away from the
// floor a move multiplies that row by a matrix M(x). To make T moves, the row is cut at the horizon
// of T. What is above can neither land nor be counted on the way, so it leaps: one product with
// M^T. What is below has about T counters, and makes T/2 moves twice, in the same way.
#include "kernel/src/tables/counter_leaps.hpp"

#include <algorithm>
#include <boost/dynamic_bitset.hpp>

#include "algebra/src/polynomials/fixed_matrix.hpp"
#include "base/src/integers.hpp"
#include "base/src/parallel.hpp"

namespace nwalk {
namespace {

/// Up to 2^this many moves, the counters below the horizon are quicker moved one by one.
constexpr long plain_level = 3;
/// For one term of one move: for each counter, and to begin with.
constexpr double seconds_per_plain_cell = 1.6e-9;
constexpr double seconds_per_plain_term = 3e-8;
/// Only the long products are shared, so more cores add little more than this to the speed.
constexpr double gain_of_a_second_core = 0.4;

using Weights = FixedMatrix::Row;

Horizon widest_horizon(const CounterWalk& walk) {
  Horizon widest;
  for (const Horizon& own : horizons_of(walk))
    widest = {std::max(widest.slack, own.slack), std::max(widest.fall, own.fall)};
  return widest;
}

/// M^T = x^lowest * matrix
struct Leap {
  long lowest = 0;
  FixedMatrix matrix;
};

Leap leap_from(std::vector<Weights> rows, long lowest, nmod_t mod, const Budget& budget) {
  std::optional<long> zeros;
  for (const Weights& row : rows) {
    for (const WordPoly& p : row) {
      const long own = std::ranges::find_if(p, [](ulong x) { return x != 0; }) - p.begin();
      if (own < std::ssize(p)) zeros = std::min(zeros.value_or(own), own);
    }
  }
  for (Weights& row : rows) {
    for (WordPoly& p : row)
      p.erase(p.begin(), p.begin() + std::min(std::ssize(p), zeros.value_or(std::ssize(p))));
  }
  return {zeros ? lowest + *zeros : 0, FixedMatrix(std::move(rows), mod, budget)};
}

Leap one_move(const CounterWalk& walk, nmod_t mod, const Budget& budget) {
  long least = 0;
  for (const CounterWalk::View& view : walk.views) {
    for (const auto& move : view.moves) least = std::min(least, lowest(move.second));
  }
  std::vector<Weights> rows(walk.size(), Weights(walk.size()));
  for (int v = 0; v < walk.size(); ++v) {
    for (const auto& [to, shifts] : walk.views[v].moves) {
      rows[v][to].resize(highest(shifts) - least + 1);
      for (const auto& [shift, weight] : shifts)
        rows[v][to][shift - least] = residue_of(weight, mod);
    }
  }
  return leap_from(std::move(rows), least, mod, budget);
}

Leap twice(const Leap& leap, nmod_t mod, const Budget& budget) {
  std::vector<Weights> rows;
  for (const Weights& row : leap.matrix.rows()) rows.push_back(leap.matrix.after(row, budget));
  return leap_from(std::move(rows), 2 * leap.lowest, mod, budget);
}

class Leaper {
 public:
  Leaper(const CounterWalk& walk, long top_level, nmod_t mod, const Budget& budget)
      : walk_(with_weights<ulong>(walk, [&](const Integer& w) { return residue_of(w, mod); })),
        horizon_(widest_horizon(walk)),
        mod_(mod),
        budget_(budget),
        leaps_{one_move(walk, mod, budget)} {
    while (std::ssize(leaps_) <= top_level) leaps_.push_back(twice(leaps_.back(), mod, budget));
  }

  /// The weight that is counted after 0 ... `moves` moves, and a few more.
  WordPoly counts(long moves) && {
    wanted_ = round_up(moves);
    Weights weights(walk_.size());
    for (const auto& [place, weight] : walk_.start) {
      if (place.second <= horizon_.after(wanted_)) put(weights, place, weight);
    }
    count(weights);
    for (long left = wanted_; left > 0;) {
      const long level = std::min<long>(std::ssize(leaps_), bit_length(Word(left))) - 1;
      cut_off(weights, horizon_.after(left) + 1);
      advance(weights, level);
      left -= 1L << level;
    }
    return std::move(counts_);
  }

 private:
  static long round_up(long moves) { return ceil_div(moves, 1L << plain_level) << plain_level; }

  /// Removes the counters from `first` on, and returns them.
  static Weights cut_off(Weights& weights, long first) {
    Weights high(weights.size());
    for (std::size_t v = 0; v < weights.size(); ++v) {
      if (std::ssize(weights[v]) <= first) continue;
      high[v].assign(weights[v].begin() + first, weights[v].end());
      weights[v].resize(first);
    }
    return high;
  }

  /// Makes 2^level moves.
  void advance(Weights& weights, long level) {
    const Leap& leap = leaps_[level];
    const long cut = horizon_.after(1L << level) + 1;
    const Weights leapt = leap.matrix.after(cut_off(weights, cut), budget_);
    if (level > plain_level) {
      advance(weights, level - 1);
      advance(weights, level - 1);
    } else {
      for (long k = 0; k < 1L << level; ++k) move_once(weights);
      budget_.report("terms", real(std::ssize(counts_) - 1) / real(wanted_));
    }
    for (int v = 0; v < walk_.size(); ++v)
      add_shifted(weights[v], leapt[v], cut + leap.lowest, mod_);
  }

  void move_once(Weights& weights) {
    const long lowest = leaps_[0].lowest;
    const Weights moved = leaps_[0].matrix.after(weights, budget_);
    for (int v = 0; v < walk_.size(); ++v) {
      const long fallen = std::clamp(-lowest, 0L, std::ssize(moved[v]));
      weights[v].assign(std::max(lowest, 0L), 0);
      weights[v].insert(weights[v].end(), moved[v].begin() + fallen, moved[v].end());
    }
    for (int v = 0; v < walk_.size(); ++v) {
      for (long i = 0; i < std::min(-lowest, std::ssize(moved[v])); ++i) {
        if (moved[v][i] == 0) continue;
        for (const auto& [place, weight] : walk_.views[v].landings[-lowest - i - 1])
          put(weights, place, nmod_mul(weight, moved[v][i], mod_));
      }
    }
    count(weights);
  }

  void put(Weights& weights, const std::pair<int, long>& place, ulong weight) const {
    WordPoly& row = weights[place.first];
    row.resize(std::max(std::ssize(row), place.second + 1));
    row[place.second] = nmod_add(row[place.second], weight, mod_);
  }

  void count(const Weights& weights) {
    ulong sum = 0;
    for (int v = 0; v < walk_.size(); ++v) {
      for (const auto& [counter, weight] : walk_.views[v].counted) {
        if (counter >= std::ssize(weights[v])) break;
        sum = nmod_add(sum, nmod_mul(weight, weights[v][counter], mod_), mod_);
      }
    }
    counts_.push_back(sum);
  }

  CounterWalkOf<ulong> walk_;
  Horizon horizon_;
  nmod_t mod_;
  const Budget& budget_;
  std::vector<Leap> leaps_;  ///< Entry k makes 2^k moves.
  WordPoly counts_;
  long wanted_ = 0;
};

/// What the cost of the leaps depends on.
struct LeapSizes {
  explicit LeapSizes(const CounterWalk& walk) : horizon(widest_horizon(walk)) {
    std::vector reached(walk.size(), boost::dynamic_bitset<>(walk.size()));
    for (int v = walk.size() - 1; v >= 0; --v) {
      const CounterWalk::View& view = walk.views[v];
      for (const auto& [to, shifts] : view.moves) {
        reached[v] |= reached[to];
        reached[v].set(to);
        terms += real(shifts.size());
        if (to == v) rise = std::max(rise, highest(shifts));
        jump = std::max(jump, highest(shifts));
      }
      for (const CounterWalk::Places& places : view.landings) {
        for (const auto& place : places) jump = std::max(jump, place.first.second);
      }
      entries += static_cast<long>(reached[v].count());
    }
    for (const auto& place : walk.start) start = std::max(start, place.first.second);
  }

  Horizon horizon;
  long rise = 0;     ///< Of a loop.
  long jump = 0;     ///< The highest of any move or landing.
  long start = 0;    ///< The highest counter.
  long entries = 0;  ///< Of a high power of M.
  double terms = 0;  ///< Of M.
};

}  // namespace

std::optional<Leaps> quickest_leaps(const CounterWalk& walk, long last, Word modulus,
                                    const Budget& budget) {
  const double memory = budget.limits().memory_bytes;
  const nmod_t mod = word_modulus(modulus);
  if (FixedMatrix::bytes({walk.size(), 0, 1}, mod) > memory) return std::nullopt;
  const LeapSizes sizes(walk);
  const long spread = sizes.rise + sizes.horizon.fall;
  // The counters that matter rise from the start, and fall towards the end.
  const long middle =
      std::min(sizes.start + sizes.jump + last * sizes.rise / 2, sizes.horizon.after(last / 2)) + 1;
  const long near = sizes.horizon.slack + sizes.jump + 1;
  double below =
      real(last) * sizes.terms *
      (seconds_per_plain_term + seconds_per_plain_cell * real(near + (spread << plain_level)));
  double bytes = 64 * real(last) + 6 * sizeof(ulong) * real(walk.size()) * real(middle + near);
  std::optional<Leaps> best;
  for (long level = plain_level; level == plain_level || last >> level > 0; ++level) {
    const FixedMatrix::Shape shape{walk.size(), sizes.entries, (spread << level) + sizes.jump + 1};
    if ((bytes += FixedMatrix::bytes(shape, mod)) > memory / 2) break;
    const double leaps = real(last) / real(1L << level);
    // A row of the square of a triangular matrix meets a third of the entries.
    below += real(walk.size()) / 3 * FixedMatrix::seconds(shape, shape.length, mod) / 2;
    const double seconds = (below + leaps * FixedMatrix::seconds(shape, middle / 2 + 1, mod)) /
                           (thread_count() > 1 ? 1 + gain_of_a_second_core : 1);
    if (!best || seconds < best->seconds) best = {level, seconds};
    below += leaps * FixedMatrix::seconds(shape, shape.length * 3 / 4 + 1, mod);
  }
  return best;
}

std::vector<Integer> terms_by_leaps(const CounterWalk& walk, long last, Word modulus,
                                    const Leaps& leaps, const Budget& budget) {
  const nmod_t mod = word_modulus(modulus);
  WordPoly terms = Leaper(walk, std::max(leaps.level, plain_level), mod, budget)
                       .counts(std::max(last - walk.delay, 0L));
  terms.insert(terms.begin(), std::min(walk.delay, last + 1), 0);
  terms.resize(last + 1);
  for (const auto& [n, weight] : walk.head) {
    if (n >= 0 && n <= last) terms[n] = nmod_add(terms[n], residue_of(weight, mod), mod);
  }
  divide(terms, {1, residue_of(-walk.ratio, mod)}, mod, budget);
  return {terms.begin(), terms.end()};
}

}  // namespace nwalk
