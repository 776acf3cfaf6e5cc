#include "semigroup/src/types/end.hpp"

#include "base/src/fail.hpp"

namespace nwalk {
namespace {

long times(long distance, long unit) {
  long product = 0;
  if (__builtin_mul_overflow(distance, unit, &product)) {
    fail_limit("a type has an element past 2^63; divide the jumps by their gcd");
  }
  return product;
}

std::vector<long> elements(const Bits& bits, long unit) {
  std::vector<long> result;
  for_each_element(bits, [&](long k) { result.push_back(times(k, unit)); });
  return result;
}

bool has_period(const Bits& residues, long period) {
  const long length = length_of(residues);
  return length % period == 0 &&
         ((residues >> period) | (residues << (length - period))) == residues;
}

}  // namespace

long End::last_listed() const {
  long k = length_of(gaps);
  while (!in_periodic_set(k)) ++k;
  return k;
}

Bits End::prefix(long length) const {
  Bits bits = residues;
  bits.resize(length);
  for (long done = period(); done < length; done *= 2) bits |= bits << done;
  Bits missing = gaps;
  missing.resize(length);
  return bits - missing;
}

End end_of(const Bits& prefix, long period) {
  const long length = length_of(prefix);
  End end;
  end.residues.resize(period);
  for (long k = length - period; k < length; ++k) end.residues[k % period] = prefix[k];
  long least = 1;
  while (!has_period(end.residues, least)) ++least;
  end.residues.resize(least);
  end.gaps = end.prefix(length) - prefix;
  trim(end.gaps);
  return end;
}

End operator+(const End& end, const Offsets& offsets) {
  const long length = length_of(end.gaps) + offsets.back() + end.period();
  Bits sum = Sumset()(end.prefix(length), offsets);
  sum.resize(length);
  return end_of(sum, end.period());
}

Bits shape_between(const End& left, const End& right, long width) {
  Bits shape = left.prefix(width + 1);
  for_each_element(right.gaps, [&](long k) {
    if (k <= width) shape.reset(width - k);
  });
  return shape;
}

Type type_of(const Bits& shape, long unit) { return {elements(shape, unit), {}, {}}; }

Type type_of(const End& left, const End& right, long unit) {
  const long last = left.last_listed();
  Type type{elements(left.prefix(last + 1), unit),
            {},
            elements(right.prefix(right.last_listed() + 1), unit)};
  for (long k = 1; k <= left.period(); ++k) {
    if (left.in_periodic_set(last + k)) type.b.push_back(times(k, unit) - 1);
  }
  return type;
}

}  // namespace nwalk
