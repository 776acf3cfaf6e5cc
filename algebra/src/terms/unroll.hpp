// The three arithmetics behind unroll(). Each sends a(start) ... a(last) to the sink. Those that
// return a bool return false, having sent nothing, where they do not apply.
#pragma once

#include "algebra/src/terms/scheme.hpp"

namespace nwalk {

/// The number of terms in a block.
constexpr long terms_per_block = 256;

void unroll_on_integers(const Sequence& sequence, long last, const TermSink& sink,
                        const Budget& budget);

/// Modulo many small primes at once, then by Chinese remaindering.
bool unroll_on_primes(const Sequence& sequence, long last, const TermSink& sink,
                      const Budget& budget);

/// Modulo one word that is coprime to every divisor on the way.
bool unroll_modulo(const Sequence& sequence, long last, const Integer& modulus,
                   const TermSink& sink, const Budget& budget);

}  // namespace nwalk
