// The kernel form of one side, a layer at a time.
//
// Let e_s add so many copies of the shape s that it becomes a loop. The part of a layer is
//
//   the sum over j of binomial(n, j) [x^0] p_j(x) K(x)^(n - j),
//
// where K is its kernel. For p_j, take j steps that are not loops from its bottom without leaving
// it, apply 1 - e_s for each exit s, and replace each element by the sum of x^k over its points.
#include <algorithm>

#include "base/src/parallel.hpp"
#include "bridges/src/bridges.hpp"
#include "bridges/src/sum_monoid.hpp"
#include "kernel/src/tables/table.hpp"

namespace nwalk {
namespace {

/// p_j by period: the entry 0 is a Laurent polynomial, and the entry p stands for its terms
/// repeated every p units.
using Positions = std::map<long, Laurent>;

/// One table runs all stages at once, since a table moves all its counts together. Stage 0 takes
/// the steps, stage i has had the first i exits applied, and the last stage holds points.
class LayerTable {
 public:
  LayerTable(const SumMonoid& monoid, const SumMonoid::Layer& layer, const Budget& budget)
      : monoid_(monoid),
        exits_(layer.exits),
        table_(std::max<Integer>(monoid.total_weight(), 2), 0, budget),
        one_(table_.weight_id(1)),
        keys_(exits_.size() + 2) {
    key_of({0, layer.bottom, false});
    for (int s = 0; s < monoid.shape_count(); ++s) {
      auto& terms = weights_.emplace_back();
      for (const auto& [position, weight] : monoid.weight_of(s))
        terms.emplace_back(position, table_.weight_id(weight));
    }
  }

  /// After this many calls of advance(), the last stage holds p_0.
  long latency() const { return std::ssize(exits_) + 1; }

  void advance() {
    for (const Table::Run& run : table_.runs()) {
      const Entry from = entries_[run.key];
      if (from.stage == 0) take_steps(run, from);
      if (from.stage < std::ssize(exits_)) apply_exit(run, from);
      if (from.stage == std::ssize(exits_)) list_points(run, from);
    }
    table_.advance();
  }

  Positions points() const {
    Positions points;
    for (const Table::Run& run : table_.runs()) {
      const Entry& entry = entries_[run.key];
      for (long i = 0; entry.stage == latency() && i < run.cells; ++i) {
        points[entry.element][run.first + i] += (entry.negative ? -1 : 1) * table_.cell(run, i);
      }
    }
    for (auto& entry : points) std::erase_if(entry.second, [](auto& x) { return x.second == 0; });
    std::erase_if(points, [](auto& entry) { return entry.second.empty(); });
    return points;
  }

 private:
  /// What a key of the table stands for. In the last stage, `element` is a period.
  struct Entry {
    long stage = 0;
    int element = 0;
    bool negative = false;
  };

  int key_of(const Entry& entry) {
    std::vector<int>& keys = keys_[entry.stage];
    const std::size_t index = 2L * entry.element + (entry.negative ? 1 : 0);
    if (index >= keys.size()) keys.resize(index + 1, -1);
    if (keys[index] < 0) {
      keys[index] = static_cast<int>(entries_.size());
      entries_.push_back(entry);
    }
    return keys[index];
  }

  void send(const Table::Run& run, const Entry& to, long shift, int weight) {
    table_.move(run, 0, run.cells, key_of(to), run.first + shift, weight);
  }

  void take_steps(const Table::Run& run, const Entry& from) {
    for (const auto& [shape, to] : monoid_.moves_from(from.element)) {
      for (const auto& [position, weight] : weights_[shape]) send(run, {0, to}, position, weight);
    }
  }

  void apply_exit(const Table::Run& run, const Entry& from) {
    const int saturated = monoid_.saturated(from.element, exits_[from.stage]);
    if (saturated == from.element) return;
    send(run, {from.stage + 1, from.element, from.negative}, 0, one_);
    send(run, {from.stage + 1, saturated, !from.negative}, 0, one_);
  }

  /// An end is its periodic set less its gaps. A finite shape counts on the left alone.
  void list_points(const Table::Run& run, const Entry& from) {
    const auto list = [&](const Bits& points, long period, bool negative) {
      for_each_element(points, [&](long k) {
        send(run, {latency(), static_cast<int>(period), negative}, k * monoid_.unit(), one_);
      });
    };
    if (const End* end = monoid_.end(from.element)) {
      list(end->residues, end->period(), from.negative);
      list(end->gaps, 0, !from.negative);
    } else if (!monoid_.on_right()) {
      list(*monoid_.shape(from.element), 0, from.negative);
    }
  }

  const SumMonoid& monoid_;
  const std::vector<int>& exits_;
  Table table_;
  int one_;
  std::vector<std::vector<std::pair<long, int>>> weights_;  ///< By shape: positions and weights.
  std::vector<std::vector<int>> keys_;                      ///< By stage, element and sign.
  std::vector<Entry> entries_;
};

/// The sum over j of binomial(n, j) [x^0] p_j K^(n - j).
KernelForm end_term(const std::vector<Fraction>& p, const Laurent& kernel, const Budget& budget) {
  KernelForm form;
  if (kernel.empty()) {
    std::vector<Rational> terms;
    terms.reserve(p.size());
    for (const Fraction& each : p) terms.push_back(each.expansion(0, 1)[0]);
    form.rational = Poly(terms);
    return form;
  }
  std::vector<Fraction> c;
  Fraction divisor = 1;
  for (const Fraction& each : p) {
    budget.check();
    c.push_back(each / divisor);
    divisor *= to_fraction(kernel);
  }
  // binomial(n, j) is the sum of (-1)^(j - i) binomial(j, i) binomial(n + i, i): a Taylor shift.
  const Poly bottom = common_denominator(c);
  std::vector<Poly> tops;
  tops.reserve(c.size());
  for (const Fraction& each : c) tops.push_back(cleared(each, bottom));
  for (long i = 0; i < std::ssize(c); ++i) {
    budget.check();
    for (long j = std::ssize(c) - 2; j >= i; --j) tops[j] -= tops[j + 1];
    c[i] = {tops[i], bottom};
  }
  form.add(kernel, c);
  return form;
}

/// The series of the sums over j of binomial(n, j) [x^0] h_j K^(n - j), modulo x^cycle - 1. Its
/// poles are the 1 / K(w) for the roots of unity w.
Fraction middle_term(const std::vector<Laurent>& h, const Laurent& kernel, long cycle,
                     const Budget& budget) {
  budget.require_seconds(filter_seconds(cycle), "the root-of-unity filter");
  const Poly bottom = power(filter_denominator(kernel, cycle), std::ssize(h));
  const long length = bottom.degree() + std::ssize(h);
  std::vector<std::map<long, Integer>> reduced(h.size());
  for (long j = 0; j < std::ssize(h); ++j) {
    for (const auto& [position, count] : h[j]) reduced[j][floor_mod(-position, cycle)] += count;
  }
  std::vector<Integer> terms(length);
  const Poly factor = wrapped(kernel, cycle);
  Poly powered = 1;
  for (long m = 0; m < length; ++m) {
    budget.report("root-of-unity filter", real(m) / real(length));
    for (long j = 0; j < std::ssize(h) && m + j < length; ++j) {
      Integer sum = 0;
      for (const auto& [residue, count] : reduced[j]) sum += count * powered.numerator(residue);
      terms[m + j] += binomial(m + j, j) * sum;
    }
    powered *= factor;
    powered = powered.truncated(cycle) + powered.shifted(-cycle);
  }
  return {series_product(Poly(terms), bottom, length), bottom};
}

KernelForm layer_form(const SumMonoid& monoid, const SumMonoid::Layer& layer, long start,
                      const Budget& budget) {
  const bool turned = layer.is_turned;
  LayerTable table(monoid, layer, budget);
  std::vector<Fraction> p(layer.depth + 1);
  std::map<long, std::vector<Laurent>> periodic;  // by cycle, then by j
  for (long j = 1 - table.latency(); j <= layer.depth; ++j) {
    budget.report("layers");
    table.advance();
    for (const auto& [period, points] : table.points()) {
      const long cycle = period * monoid.unit();
      p[j] += to_fraction(points) * Fraction::monomial(start) /
              (cycle == 0 ? Poly(1) : 1 - Poly::monomial(cycle));
      // Turning a periodic set round adds a middle term.
      if (cycle == 0 || (monoid.on_right() && !turned)) continue;
      periodic[cycle].resize(j + 1);
      for (const auto& [position, count] : points) periodic[cycle][j][position + start] = count;
    }
  }
  while (!p.empty() && p.back().is_zero()) p.pop_back();
  for (Fraction& each : p) each = turned ? each.at_reciprocal() : each;
  KernelForm form = end_term(p, turned ? deflated(layer.kernel, -1) : layer.kernel, budget);
  for (const auto& [cycle, h] : periodic)
    form.rational += middle_term(h, layer.kernel, cycle, budget) * (turned ? 1 : -1);
  return form;
}

}  // namespace

KernelForm side_form(const SumMonoid& monoid, long end, const Budget& budget) {
  std::vector<KernelForm> parts(monoid.layers().size());
  parallel_for(std::ssize(parts), [&](long i) {
    parts[i] = layer_form(monoid, monoid.layers()[i], monoid.on_right() ? end : -end, budget);
  });
  KernelForm form;
  for (const KernelForm& part : parts) {
    budget.check();
    form += part;
  }
  return form;
}

}  // namespace nwalk
