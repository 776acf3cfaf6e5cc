// The three arithmetics behind unroll(). Each sends a(start) ... a(last) to the sink. Those that
// return a bool return false, having sent nothing, where they do not apply.
#pragma once

#include "sequences/src/terms/scheme.hpp"

namespace nwalk {

/// The most terms in a block.
constexpr long terms_per_block = 256;

void unroll_on_integers(const Sequence& sequence, long last, const TermSink& sink,
                        const Budget& budget);

/// Modulo many small primes at once, then by Chinese remaindering. The divisors must be linear.
bool unroll_on_primes(const Sequence& sequence, long last, const TermSink& sink,
                      const Budget& budget);

/// Modulo one word: by the schemes if it is coprime to every divisor on the way, and else by its
/// prime powers.
bool unroll_modulo(const Sequence& sequence, long last, const Integer& modulus,
                   const TermSink& sink, const Budget& budget);

/// a(0) ... a(count - 1) modulo one word, from Sequence::modulo_prime_power.
std::optional<WordPoly> by_prime_powers(const Sequence& sequence, long count,
                                        const Integer& modulus, const Budget& budget);

}  // namespace nwalk
