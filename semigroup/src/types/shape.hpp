// Shapes: reachable sets less their minimum. The shape of an N-walk is the sumset of the shapes of
// its N-steps.
#pragma once

#include <boost/dynamic_bitset.hpp>
#include <cstdint>
#include <nwalk/budget.hpp>
#include <vector>

namespace nwalk {

/// Bit k says whether k belongs. In a shape, the first and the last bit are set.
using Bits = boost::dynamic_bitset<std::uint64_t>;

/// The shape of an N-step, as an increasing list from 0.
using Offsets = std::vector<long>;

inline long length_of(const Bits& bits) { return static_cast<long>(bits.size()); }
inline long width_of(const Bits& shape) { return length_of(shape) - 1; }
/// False outside the bits.
inline bool has(const Bits& bits, long k) { return k >= 0 && k < length_of(bits) && bits[k]; }

/// Calls visit(k) on each element, in order.
template <class Visit>
void for_each_element(const Bits& bits, Visit visit) {
  for (auto k = bits.find_first(); k != Bits::npos; k = bits.find_next(k)) {
    visit(static_cast<long>(k));
  }
}

/// Computes sumsets in two buffers that it reuses.
class Sumset {
 public:
  /// set + offsets. The result lasts until the next call.
  Bits& operator()(const Bits& set, const Offsets& offsets);

 private:
  Bits sum_;
  Bits shifted_;
};

/// Refuses a sumset that is too large to compute, or to keep beside `kept` others like it.
void require_sumset(const Bits& set, const Offsets& offsets, long kept, const Budget& budget);

/// Drops the zeros after the last element.
void trim(Bits& bits);

/// Keeps the elements from k on, and subtracts the least of them, which it returns.
long drop_below(Bits& bits, long k);

/// The last bit first.
Bits mirrored(const Bits& bits);

long gcd_of(const Offsets& offsets);

/// The paper's symmetric N-step: max - h for each h.
Offsets mirrored(const Offsets& offsets);

/// The shapes of some N-steps, divided by their gcd.
struct Normalized {
  /// Each N-step is sorted and not empty.
  explicit Normalized(const std::vector<std::vector<long>>& steps);

  long gcd = 0;                 ///< The paper's p_S; 0 if every N-step has one jump.
  long widest = 0;              ///< The paper's l.
  std::vector<Offsets> shapes;  ///< Without repeats.
  std::vector<int> shape_of;    ///< For each N-step.

  /// What a normalized distance is multiplied by.
  long unit() const { return gcd == 0 ? 1 : gcd; }
};

/// The periods that wide shapes can have, increasing. Refuses N-steps too wide for any table.
std::vector<long> periods_of(const Normalized& steps);

}  // namespace nwalk
