#include "sequences/src/asymptotics/expansion.hpp"

#include <algorithm>
#include <numeric>

#include "base/src/fail.hpp"
#include "base/src/integers.hpp"

namespace nwalk {
namespace {

/// growth = size * exp(2 pi i turns)
struct Polar {
  Number size;
  Rational turns;
};

/// Nothing unless the phase is proved to be a root of unity of moderate order.
std::optional<Polar> polar_form(const Number& growth) {
  const double turns = growth.ball().turns();
  for (long order = 1; order <= max_phase_order; ++order) {
    const double whole = std::round(turns * real(order));
    if (std::abs(turns * real(order) - whole) > 1e-9) continue;
    const Rational exact_turns = ratio(static_cast<long>(whole), order);
    const Number size = growth * Number::turn(-exact_turns);
    if (size.is_real()) return Polar{size.as_real(), exact_turns};
    if (!size.is_exact() && size.ball().may_be_real()) throw NeedPrecision();
  }
  return std::nullopt;
}

class Assembly {
 public:
  explicit Assembly(long count) : count_(count) {}

  bool is_open() const { return std::ranges::any_of(classes_, is_open_class); }
  Expansion take() { return std::move(classes_); }

  /// Adds all contributions of one size.
  void add(const Contribution& all, const Ball& size) {
    std::vector<Phased> pieces;
    std::optional<Number> common_size;
    for (const std::vector<Piece>& group : by_growth(all.pieces)) {
      const std::optional<Polar> polar = polar_form(group[0].growth);
      if (polar && !common_size) common_size = polar->size;
      if (polar && !are_equal(*common_size, polar->size)) throw NeedPrecision();
      for (const Piece& piece : group) {
        refine(piece.lengths.modulus);
        pieces.push_back({piece, polar ? std::optional(polar->turns) : std::nullopt});
      }
      if (polar) refine(polar->turns.get_den().get_si());
    }
    for (const Contribution::Tail& tail : all.tails) refine(tail.lengths.modulus);
    std::ranges::stable_sort(pieces, std::greater(), [](const Phased& p) { return p.piece.power; });
    sums_.clear();
    for (long r = 0; r < std::ssize(classes_); ++r) {
      if (!is_open_class(classes_[r])) continue;
      Numerics::budget().check();
      std::optional<Rational> floor;
      std::string cause;
      for (const Contribution::Tail& tail : all.tails) {
        if (!holds(tail.lengths, r) || (floor && tail.power <= *floor)) continue;
        floor = tail.power;
        cause = tail.cause;
      }
      add_to_class(r, pieces, floor, common_size.value_or(0));
      if (floor && is_open_class(classes_[r])) {
        classes_[r].end = Ending::unfinished;
        classes_[r].cause = !cause.empty()
                                ? cause
                                : fmt::format(
                                      "they are exactly 0 above n^({}), where the search "
                                      "ends; more --terms take it further",
                                      floor->get_str());
      }
      classes_[r].next_size = size;
    }
  }

 private:
  struct Phased {
    Piece piece;
    std::optional<Rational> turns;
  };

  /// Pieces by their index, each with a phase.
  using Summands = std::vector<std::pair<long, Rational>>;

  static bool is_open_class(const ClassExpansion& c) { return c.end == Ending::exact; }
  static bool holds(Lengths lengths, long r) { return r % lengths.modulus == lengths.residue; }

  /// With like terms added up, and those that cancel dropped.
  static std::vector<std::vector<Piece>> by_growth(const std::vector<Piece>& pieces) {
    std::vector<std::vector<Piece>> groups;
    for (const Piece& piece : pieces) {
      auto group = std::ranges::find_if(
          groups, [&](auto& g) { return are_equal(g[0].growth, piece.growth); });
      if (group == groups.end()) group = groups.emplace(group);
      const auto like = std::ranges::find_if(*group, [&](const Piece& other) {
        return other.lengths == piece.lengths && other.power == piece.power;
      });
      if (like == group->end()) {
        group->push_back(piece);
      } else {
        like->constant += piece.constant;
      }
    }
    for (auto& group : groups) {
      std::erase_if(group, [&](const Piece& p) { return p.constant.vanishes().value_or(false); });
    }
    std::erase_if(groups, [](const auto& group) { return group.empty(); });
    return groups;
  }

  void refine(long modulus) {
    const long size = std::lcm(std::ssize(classes_), modulus);
    require_modulus(size);
    classes_.reserve(size);
    for (long r = 0; std::ssize(classes_) < size; ++r) classes_.push_back(classes_[r]);
  }

  void add_to_class(long r, const std::vector<Phased>& pieces, const std::optional<Rational>& floor,
                    const Number& size) {
    ClassExpansion& target = classes_[r];
    for (auto next = pieces.begin(); next != pieces.end() && is_open_class(target);) {
      Piece sum{0, size, next->piece.power, next->piece.over_root_pi};
      if (floor && sum.power <= *floor) return;
      Summands summands;
      for (; next != pieces.end() && next->piece.power == sum.power; ++next) {
        if (!holds(next->piece.lengths, r)) continue;
        if (next->turns) {
          const Rational turns = *next->turns * r;
          summands.emplace_back(next - pieces.begin(),
                                turns - floor_div(turns.get_num(), turns.get_den()));
        } else {
          target.end = next->piece.constant.vanishes() ? Ending::oscillating : Ending::undecided;
        }
      }
      const auto [known, added] = sums_.try_emplace(summands);
      if (added) {
        for (const auto& [i, turns] : summands)
          known->second += pieces[i].piece.constant * Number::turn(turns);
      }
      const std::optional<bool> zero = known->second.vanishes();
      if (!zero && is_open_class(target)) target.end = Ending::undecided;
      if (!is_open_class(target) || *zero) continue;
      sum.constant = known->second.as_real();
      target.terms.push_back(std::move(sum));
      if (std::ssize(target.terms) == count_) target.end = Ending::enough;
    }
  }

  long count_;
  Expansion classes_{1};
  /// Classes with the same summands share one number, so they are known to agree.
  std::map<Summands, Number> sums_;
};

bool surely_agree(const ClassExpansion& a, const ClassExpansion& b) {
  const auto same = [](const Piece& x, const Piece& y) {
    return x.power == y.power && are_surely_equal(x.constant, y.constant) &&
           are_surely_equal(x.growth, y.growth);
  };
  const bool has_note = a.end == Ending::oscillating || a.is_cut_short();
  return a.end == b.end && a.cause == b.cause &&
         (!has_note || acb_equal(a.next_size.raw(), b.next_size.raw()) != 0) &&
         std::ranges::equal(a.terms, b.terms, same);
}

/// The first terms, in 1/n, of Gamma(n - a) / (Gamma(n + 1) n^(-a-1)), by Stirling's series.
Poly gamma_ratio(const Rational& a, long length) {
  Poly logarithm;
  for (long k = 1; k < length; ++k) {
    Poly bernoulli;
    arith_bernoulli_polynomial(bernoulli.raw(), k + 1);
    const Rational term = (bernoulli(Rational(-a)) - bernoulli(Rational(1))) / (k * (k + 1));
    logarithm += Poly(k % 2 == 1 ? term : Rational(-term)).shifted(k);
  }
  Poly result;
  fmpq_poly_exp_series(result.raw(), logarithm.raw(), length);
  return result;
}

/// Gamma(x), over sqrt(pi) if x is half an odd number.
Number reduced_gamma(const Rational& x) {
  if (x.get_den() > 2) return Number(gamma(x));
  Rational value = 1;
  Rational at(1, x.get_den());
  for (; at < x; ++at) value *= at;
  while (at > x) value /= --at;
  return value;
}

/// The expansion of a(n + offset), as far as that of a(n) tells it.
ClassExpansion at_a_later_length(const ClassExpansion& c, long offset) {
  ClassExpansion later{{}, c.end, c.next_size, c.cause};
  for (auto first = c.terms.begin(); first != c.terms.end();) {
    const Number& growth = first->growth;
    const auto end = std::find_if(first, c.terms.end(), [&](const Piece& p) {
      return !p.growth.ball().overlaps(growth.ball());
    });
    const bool goes_on = end == c.terms.end() && c.end != Ending::exact &&
                         (c.end == Ending::enough || c.next_size.overlaps(growth.ball()) ||
                          end[-1].power.get_den() != 1 || end[-1].power < 0);
    const Rational least = goes_on ? end[-1].power : Rational(0);
    std::map<Rational, Number, std::greater<>> by_power;
    for (auto term = first; term != end; ++term) {
      Rational factor = 1;
      for (long j = 0; term->power - j >= least && factor != 0; ++j) {
        by_power[term->power - j] += term->constant * factor;
        factor *= (term->power - j) * offset / (j + 1);
      }
    }
    for (const auto& [n_power, constant] : by_power) {
      const std::optional<bool> zero = constant.vanishes();
      if (!zero) return {later.terms, Ending::undecided, growth.ball()};
      if (!*zero)
        later.terms.push_back({(constant * power(growth, offset)).as_real(), growth, n_power,
                               n_power.get_den() == 2});
    }
    first = end;
  }
  return later;
}

}  // namespace

void require_modulus(long modulus) {
  if (modulus <= max_modulus) return;
  fail_limit("the period of the terms is past the limit of {}", max_modulus);
}

Expansion assemble(std::vector<Source> sources, long count) {
  std::erase_if(sources, [](const Source& source) { return acb_is_zero(source.size.raw()) != 0; });
  std::ranges::stable_sort(sources, std::greater(),
                           [](const Source& s) { return s.size.centre(); });
  Assembly assembly(count);
  for (auto next = sources.begin(); next != sources.end() && assembly.is_open();) {
    Numerics::budget().report("singularities");
    const Ball size = next->size;
    Contribution all;
    for (; next != sources.end() && next->size.overlaps(size); ++next) {
      Contribution one = next->expand(count + 2);
      std::ranges::move(one.pieces, std::back_inserter(all.pieces));
      std::ranges::move(one.tails, std::back_inserter(all.tails));
    }
    if (std::any_of(next, sources.end(), [&](const Source& s) { return !(s.size < size); }))
      throw NeedPrecision();
    assembly.add(all, size);
  }
  Expansion classes = assembly.take();
  if (Numerics::ran_short() && std::ranges::any_of(classes, &ClassExpansion::is_cut_short))
    throw NeedPrecision();
  return classes;
}

Expansion strided(const Expansion& classes, long stride, long offset) {
  const long modulus = std::ssize(classes);
  Expansion result;
  for (long k = 0; k < modulus / std::gcd(modulus, stride); ++k) {
    result.push_back(classes[(k * (stride % modulus) + offset) % modulus]);
  }
  long period = 1;
  while (std::ssize(result) % period != 0 ||
         !std::equal(result.begin() + period, result.end(), result.begin(), surely_agree))
    ++period;
  result.resize(period);
  for (ClassExpansion& c : result) {
    if (offset != 0) c = at_a_later_length(c, offset);
  }
  if (stride == 1) return result;
  for (ClassExpansion& c : result) {
    c.next_size = power(c.next_size, stride);
    for (Piece& term : c.terms) {
      term.constant = (term.constant * power(Number(stride), term.power)).as_real();
      term.growth = power(term.growth, stride);
    }
  }
  return result;
}

Expansion left_unfinished(Expansion classes) {
  for (ClassExpansion& c : classes) {
    if (c.end == Ending::exact && !c.terms.empty()) c = {c.terms, Ending::unfinished};
  }
  return classes;
}

void transfer(const LocalSeries& s, long ramification, const Number& growth, Lengths lengths,
              Contribution& into) {
  const Rational floor = ratio(-s.end(), ramification) - 1;
  std::map<Rational, Number> by_power;
  for (long k = s.first; k < s.end(); ++k) {
    const Rational a = ratio(k, ramification);
    if ((a >= 0 && a.get_den() == 1) || s[k].rational() == 0) continue;
    const long length =
        a.get_den() == 1 ? -a.get_num().get_si() : ceil_div(s.end() - k, ramification);
    const Poly series = gamma_ratio(a, length);
    const Number lead = s[k] / reduced_gamma(-a);
    for (long j = 0; j < length; ++j) by_power[-a - 1 - j] += lead * series[j];
  }
  for (const auto& [n_power, constant] : by_power) {
    into.pieces.push_back({constant, growth, n_power, n_power.get_den() == 2, lengths});
  }
  if (ramification > 1) into.tails.push_back({floor, lengths});
}

bool leads_its_orbit(const Ball& x, long order) {
  constexpr double offset = 0.2718281828;  // keeps the borders away from algebraic directions
  return floor_mod(static_cast<long>(std::floor(x.turns() * real(order) + offset)), order) == 0;
}

}  // namespace nwalk
