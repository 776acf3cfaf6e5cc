#include "analysis/src/tuning/stretch.hpp"

#include <algorithm>
#include <list>
#include <numeric>

#include "algebra/src/polynomials/bivariate.hpp"
#include "base/src/integers.hpp"

namespace nwalk {
namespace {

constexpr int refining_rounds = 16;

/// A simple fraction within `slack` of the given share of the way from a to b.
Rational on_the_way(const Rational& a, const Rational& b, const Rational& share,
                    const Rational& slack) {
  const Rational one = a + (b - a) * (share - slack);
  const Rational other = a + (b - a) * (share + slack);
  return simplest_between(std::min(one, other), std::max(one, other));
}

}  // namespace

Stretch::Stretch(const Family& family, const Curve& curve, const Gap& gap)
    : family_(family),
      curve_(curve),
      reciprocal_(abs(gap.sample()) > 1),
      has_exact_ends_((!gap.low || gap.low->is_rational()) &&
                      (!gap.high || gap.high->is_rational())),
      weights_(family.weights) {
  const auto q_at = [&](const std::optional<RealPoint>& end) -> Rational {
    return !end ? Rational(0) : reciprocal_ ? Rational(1 / end->value()) : end->value();
  };
  from_ = q_at(gap.low);
  to_ = q_at(gap.high);
  for (Poly& w : weights_) {
    if (reciprocal_) w = w.reversed().shifted(highest_degree(family.weights) - w.degree());
  }
  weights_ = primitive(weights_);
}

Probe Stretch::at(const Rational& q) const {
  Probe probe{q, 0, {}};
  const TuneOptions& o = family_.options;
  if (o.length && !curve_.candidates()) {  // These weights also serve at the ends.
    probe.value = family_.probability(weights_, q);
    probe.side = sgn(probe.value - o.target);
  } else {
    probe.value = curve_.value(p_of(probe));
    probe.side = curve_.side(p_of(probe));
  }
  return probe;
}

Probe Stretch::between(const Probe& a, const Probe& b) const {
  return at(on_the_way(a.q, b.q, Rational(1, 2), Rational(1, 8)));
}

std::vector<Probe> Stretch::scan() const {
  // Much happens near an end, where a weight or a drift is small.
  std::vector<Rational> shares{Rational(1, 64 * scan_steps), Rational(1, 8 * scan_steps)};
  for (long i = 1; i < scan_steps; ++i) shares.push_back(ratio(i, scan_steps));
  shares.insert(shares.end(), {1 - shares[1], 1 - shares[0]});
  std::vector<Probe> probes;
  for (const Rational& share : shares) {
    const Rational room = std::min<Rational>({share, 1 - share, Rational(1, scan_steps)});
    probes.push_back(at(on_the_way(from_, to_, share, room / 8)));
  }
  std::erase_if(probes, [](const Probe& probe) { return !probe.side; });
  return probes;
}

void Stretch::refine(std::vector<Probe>& probes, int sign) const {
  for (int round = 0; round < 2 * refining_rounds; ++round) {
    const auto best = std::ranges::max_element(probes, {}, [&](const Probe& probe) {
      return std::pair<Rational, Integer>(sign * probe.value, -probe.q.get_den());
    });
    const long right = best - probes.begin() + round % 2;
    if (right == 0 || right >= std::ssize(probes)) continue;
    const Probe middle = between(probes[right - 1], probes[right]);
    if (middle.side) probes.insert(probes.begin() + right, middle);
  }
}

// With r the probabilities of the N-steps, the second derivative of the law of n of them has a
// total variation of at most n |r''| + n^2 |r'|^2, and also of at most n |r''| + 1.5 n I, where I
// is the sum of r'^2 / r. Half of that bounds P''. So P stays within bound * width^2 / 8 of its
// chord, and is monotone if the chord rises by more than bound * width^2.
bool Stretch::is_settled(const Probe& a, const Probe& b) const {
  const Ball q = Ball(Rational((a.q + b.q) / 2)).widened(Rational((b.q - a.q) / 2));
  const auto size_of = [&](const Fraction& f) {
    return (evaluate(f.numerator(), q) / evaluate(f.denominator(), q)).size();
  };
  const Poly total = std::accumulate(weights_.begin(), weights_.end(), Poly());
  Ball first;
  Ball second;
  Ball information;
  for (const Poly& weight : weights_) {
    const Fraction r(weight, total);
    first = first + size_of(r.derivative());
    second = second + size_of(r.derivative().derivative());
    information = information + size_of(r.derivative() * r.derivative() / r);
  }
  const Rational& target = family_.options.target;
  const Rational distance =
      a.side == b.side ? std::min<Rational>(abs(a.value - target), abs(b.value - target)) : 0;
  const Rational room =
      std::max<Rational>(abs(b.value - a.value), 8 * distance) / power(Rational(b.q - a.q), 2);
  const long n = family_.options.length.value_or(0);
  return (second + first * first * n) * n / 2 < room ||
         (second + information * Rational(3, 2)) * n / 2 < room;
}

bool Stretch::enclose(std::vector<Probe>& probes, double deadline) const {
  if (!has_exact_ends_) return false;
  std::list<Probe> all(probes.begin(), probes.end());
  all.push_front(at(from_));
  all.push_back(at(to_));
  std::list<std::list<Probe>::iterator> open;  // by the later probe of each pair, widest first
  for (auto probe = std::next(all.begin()); probe != all.end(); ++probe) open.push_back(probe);
  for (; !open.empty() && family_.budget.elapsed_seconds() < deadline; open.pop_front()) {
    const auto later = open.front();
    if (is_settled(*std::prev(later), *later)) continue;
    open.push_back(all.insert(later, between(*std::prev(later), *later)));
    open.push_back(later);
  }
  probes.assign(all.begin(), all.end());
  return open.empty();
}

// Secant steps at simple fractions, which also find a rational solution exactly. Every third step
// halves.
Probe Stretch::narrowed(Probe a, Probe b) const {
  const Rational& target = family_.options.target;
  const Rational precision = power(Rational(10), -family_.options.digits - 2);
  for (long round = 0;; ++round) {
    const Rational wanted = std::min<Rational>(abs(a.q), abs(b.q)) * precision / abs(b.q - a.q);
    if (wanted >= 1) break;
    const bool halves = round % 3 == 2;
    const Rational slack =
        halves ? Rational(1, 8)
               : std::clamp<Rational>(std::max<Rational>(abs(b.q - a.q), wanted / 8), 0,
                                      Rational(1, 64));
    Rational share = halves ? Rational(1, 2) : Rational((target - a.value) / (b.value - a.value));
    // Aim a little past the secant's zero, on the far side, so that both ends move.
    share = std::clamp<Rational>(share + (share < Rational(1, 2) ? slack : Rational(-slack)),
                                 2 * slack, 1 - 2 * slack);
    Probe middle = at(on_the_way(a.q, b.q, share, slack));
    if (!middle.side) throw NeedPrecision();
    if (middle.side == 0) return middle;
    (middle.side == a.side ? a : b) = std::move(middle);
  }
  return at(simplest_between(std::min(a.q, b.q), std::max(a.q, b.q)));
}

}  // namespace nwalk
