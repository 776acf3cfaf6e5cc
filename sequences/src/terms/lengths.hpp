// An arithmetic progression of lengths.
#pragma once

#include "base/src/integers.hpp"

namespace nwalk {

/// The n with n = residue modulo `modulus`.
struct Lengths {
  long modulus = 1;
  long residue = 0;

  friend bool operator==(const Lengths&, const Lengths&) = default;
};

/// The n with n * jump = distance modulo a spacing that is coprime to the jump.
inline Lengths lengths_to(long distance, long jump, long spacing) {
  if (spacing == 1) return {};
  return {spacing,
          floor_mod(distance * inverse_mod(Integer(jump), Integer(spacing)), spacing).get_si()};
}

}  // namespace nwalk
