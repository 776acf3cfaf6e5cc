// The first terms of a series of integers modulo a prime power, where its recurrence would divide
// by the prime. docs/methods/terms.md has the two proofs.
#pragma once

#include "algebra/src/equations/kernel_form.hpp"
#include "algebra/src/equations/radical.hpp"

namespace nwalk {

/// At a cost for each term that grows with the modulus. Nothing if exact terms would cost less.
std::optional<WordPoly> terms_modulo(const KernelForm& form, const PrimePower& q, long count,
                                     const Budget& budget);

/// Nothing if the spare digits that it needs do not fit a word, or a root has denominators.
std::optional<WordPoly> terms_modulo(const Radical& series, const PrimePower& q, long count,
                                     const Budget& budget);

}  // namespace nwalk
