// The word-parallel sieve: n is a sum if some n - a is one.
#pragma once

#include <functional>
#include <optional>

#include "semigroup/src/frobenius/generators.hpp"

namespace nwalk {

/// The memory that the sieve needs.
double sieve_bytes(const Generators& a);

/// The Frobenius number, or nothing if it is above about `give_up`. If there is a `visit`, it gets
/// the elements of the Apery set in increasing order.
std::optional<long> sieve(const Generators& a, double give_up, const Budget& budget,
                          const std::function<void(long)>& visit = {});

}  // namespace nwalk
