#include "semigroup/src/frobenius/apery.hpp"

#include <algorithm>
#include <numeric>

#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "semigroup/src/frobenius/sieve.hpp"

namespace nwalk {
namespace {

/// More than any element of the Apery set, which has fewer than a[0] summands.
Integer unreached(const Generators& a) { return a.front() * a.back(); }

bool fits_words(const Generators& a) { return Integer(unreached(a) + a.back()).fits_ulong_p(); }

template <class Value>
void add_generator(std::vector<Value>& table, const Value& generator, long step,
                   const Budget& budget) {
  if (table[step] <= generator) return;
  const long size = std::ssize(table);
  const long cycles = std::gcd(size, step);
  // Start each cycle at its least entry. Reading the table in order finds them all.
  std::vector<long> starts(cycles);
  std::iota(starts.begin(), starts.end(), 0);
  for (long row = cycles; cycles > 1 && row < size; row += cycles) {
    for (long c = 0; c < cycles; ++c) {
      if (table[row + c] < table[starts[c]]) starts[c] = row + c;
    }
  }
  for (long residue : starts) {
    Value value = table[residue];
    for (long left = size / cycles - 1; left > 0; --left) {
      if (left % (1 << 20) == 0) budget.check();
      residue += residue >= size - step ? step - size : step;
      value += generator;
      table[residue] = value = std::min(value, table[residue]);
    }
  }
}

}  // namespace

double AperyTable::bytes(const Generators& a) {
  const double each = fits_words(a) ? 8 : 48 + real(bit_length(unreached(a))) / 8;
  return std::exp2(std::min(log2_of(a[0]), 900.0)) * each;
}

AperyTable::AperyTable(const Generators& a, const Budget& budget) {
  budget.require_memory(bytes(a), "a table of the residues of the least generator");
  if (bit_length(a[0]) > 48) fail_limit("a table takes a least generator below 2^48");
  size_ = a[0].get_si();
}

AperyTable AperyTable::by_round_robin(const Generators& a, const Budget& budget) {
  AperyTable table(a, budget);
  if (fits_words(a)) {
    table.narrow_.assign(table.size_, unreached(a).get_ui());
    table.narrow_[0] = 0;
  } else {
    table.wide_.assign(table.size_, unreached(a));
    table.wide_[0] = 0;
  }
  for (long i = 1; i < std::ssize(a); ++i) {
    budget.report("round robin", real(i) / real(a.size()));
    const long step = floor_mod(a[i], a[0]).get_si();
    if (table.wide_.empty()) {
      add_generator(table.narrow_, a[i].get_ui(), step, budget);
    } else {
      add_generator(table.wide_, a[i], step, budget);
    }
  }
  return table;
}

std::optional<AperyTable> AperyTable::by_sieve(const Generators& a, double give_up,
                                               const Budget& budget) {
  AperyTable table(a, budget);
  table.narrow_.resize(table.size_);
  long base = 0;  // the multiple of the size below the last element
  const auto store = [&](long element) {
    if (element - base >= table.size_) base = element - element % table.size_;
    table.narrow_[element - base] = element;
  };
  if (!sieve(a, give_up, budget, store)) return std::nullopt;
  return table;
}

bool AperyTable::contains(const Integer& n) const {
  return n >= (*this)[static_cast<long>(mpz_fdiv_ui(n.get_mpz_t(), size_))];
}

Integer AperyTable::largest() const {
  return wide_.empty() ? Integer(*std::ranges::max_element(narrow_))
                       : *std::ranges::max_element(wide_);
}

AperyTotals AperyTable::totals() const {
  AperyTotals totals;
  Integer reused;
  for (const unsigned long element : narrow_) totals.add(reused = element);
  for (const Integer& element : wide_) totals.add(element);
  return totals;
}

std::vector<Integer> AperyTable::maximal(const Generators& a, const Budget& budget) const {
  std::vector<bool> goes_on(size_);
  const auto mark = [&](const auto& table, const auto& generator, long step) {
    for (long from = 0, to = step; from < size_; ++from, to = to + 1 == size_ ? 0 : to + 1) {
      if (table[from] + generator == table[to]) goes_on[from] = true;
    }
  };
  for (const Integer& generator : a) {
    budget.check();
    const long step = floor_mod(generator, a[0]).get_si();
    wide_.empty() ? mark(narrow_, generator.get_ui(), step) : mark(wide_, generator, step);
  }
  std::vector<Integer> elements;
  for (long residue = 0; residue < size_; ++residue) {
    if (!goes_on[residue]) elements.push_back((*this)[residue]);
  }
  return elements;
}

std::vector<Integer> AperyTable::witness(const Generators& a, Integer member,
                                         const Budget& budget) const {
  // Take each generator as often as leaves a member; those counts form an interval from 0.
  std::vector<Integer> counts(a.size());
  for (long i = 0; i < std::ssize(a); ++i) {
    budget.check();
    Integer too_many = member / a[i] + 1;
    if (i == 0) {
      counts[0] = (member - (*this)[floor_mod(member, a[0]).get_si()]) / a[0];
      too_many = counts[0] + 1;
    }
    while (too_many - counts[i] > 1) {
      const Integer middle = (counts[i] + too_many) / 2;
      (contains(member - middle * a[i]) ? counts[i] : too_many) = middle;
    }
    member -= counts[i] * a[i];
  }
  ensure(member == 0, "a witness adds up");
  return counts;
}

}  // namespace nwalk
