// Costs as integers over one denominator, in a type that is wide enough.
#pragma once

#include <algorithm>

#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "networks/src/routes/scene.hpp"

namespace nwalk::routing {

/// Thrown when a sum may not fit the type of the costs. The caller takes a wider one.
struct Overflow {};

/// The least common denominator of the costs.
inline Integer cost_denominator(const Network& network) {
  constexpr long max_bits = 20'000;
  Integer common = 1;
  const auto take = [&](const auto& item) {
    if (item.cost.get_den() != 1) common = lcm(common, item.cost.get_den());
    if (bit_length(common) > max_bits)
      fail_limit("the common denominator of the costs is past the limit of {} bits", max_bits);
  };
  std::ranges::for_each(network.functions, take);
  std::ranges::for_each(network.links, take);
  return common;
}

template <class Cost>
Cost narrowed(const Integer& value) {
  if constexpr (std::is_same_v<Cost, Integer>) {
    return value;
  } else {
    // 16, 40 or 88 bits, so that long sums still fit.
    if (bit_length(value) > static_cast<long>(sizeof(Cost) * 8 * 3 / 4) - 8) throw Overflow();
    if constexpr (sizeof(Cost) <= sizeof(long))
      return static_cast<Cost>(value.get_si());
    else
      return static_cast<Cost>(Integer(value >> 64).get_si()) << 64 | value.get_ui();
  }
}

template <class Cost>
void widen(Integer& wide, const Cost& cost) {
  if constexpr (std::is_same_v<Cost, __int128>) {
    wide = (Integer(static_cast<long>(cost >> 64)) << 64) + static_cast<Word>(cost);
  } else {
    wide = cost;
  }
}

template <class Cost>
class Prices {
 public:
  Prices(const Network& network, const Integer& denominator) {
    const auto scaled = [&](const Rational& cost) {
      return narrowed<Cost>(denominator == 1 ? cost.get_num() : Integer(cost * denominator));
    };
    for (const Network::Function& f : network.functions) of_function_.push_back(scaled(f.cost));
    for (const Network::Link& link : network.links) of_link_.push_back(scaled(link.cost));
  }

  /// A leg without a function, -1, is free.
  Cost operator()(const Itinerary::Leg& leg) const {
    return leg.function < 0 ? Cost(0) : Cost(of_function_[leg.function] + of_link_[leg.link]);
  }

 private:
  std::vector<Cost> of_function_;
  std::vector<Cost> of_link_;
};

/// For the searches, which add up to four such numbers.
inline void require_room(long cost) {
  if (cost > 1L << 60) throw Overflow();
}
inline void require_room(const Integer& /*cost*/) {}

}  // namespace nwalk::routing
