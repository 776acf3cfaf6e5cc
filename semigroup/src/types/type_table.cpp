#include "semigroup/src/types/type_table.hpp"

#include "base/src/fail.hpp"

namespace nwalk {

TypeTable::TypeTable(Normalized steps, Budget budget)
    : steps_(std::move(steps)), budget_(std::move(budget)), periods_(periods_of(steps_)) {
  start_ = state_of(Bits(1, 1));
}

Type TypeTable::type(int id) const {
  const State& s = states_[id];
  return s.is_finite() ? type_of(*s.shape, steps_.unit())
                       : type_of(end(s.left), end(s.right), steps_.unit());
}

void TypeTable::redirect(const std::vector<int>& replacement) {
  start_ = replacement[start_];
  for (int& target : next_) target = replacement[target];
}

int TypeTable::find_next(int id, int shape) {
  const State from = states_[id];
  const Offsets& offsets = steps_.shapes[shape];
  if (offsets.size() == 1) return id;
  if (!from.is_finite()) {
    const int left = end_after(from.left, shape, false);
    return family(left, end_after(from.right, shape, true));
  }
  require_sumset(*from.shape, offsets, size(), budget_);
  return state_of(sumset_(*from.shape, offsets));
}

int TypeTable::state_of(const Bits& shape) {
  if (const auto known = by_shape_.find(shape); known != by_shape_.end()) return known->second;
  const auto place = by_shape_.emplace(shape, -1).first;
  if (auto ends = ends_of(shape)) {
    const int left = end_id(std::move(ends->first));
    return place->second = family(left, end_id(std::move(ends->second)));
  }
  return place->second = add({&place->first});
}

std::optional<std::pair<End, End>> TypeTable::ends_of(const Bits& shape) const {
  const long length = length_of(shape);
  if (static_cast<long>(shape.count()) < steps_.widest) return std::nullopt;  // too few for any run
  for (const long p : periods_) {
    if (length < steps_.widest + p) break;
    End left{Bits(p), {}};
    long classes = 0;
    for (auto k = shape.find_first(); k != Bits::npos && classes < p; k = shape.find_next(k)) {
      if (!left.residues.test_set(k % p)) ++classes;
    }
    const long needed = steps_.widest * (1 + p - classes) + p;
    if (length < needed) continue;
    const Bits gaps = left.prefix(length) - shape;
    long run = 0;  // The first run that is long enough starts here.
    for (auto k = gaps.find_first(); k != Bits::npos && static_cast<long>(k) - run < needed;
         k = gaps.find_next(k)) {
      run = static_cast<long>(k) + 1;
    }
    if (length - run < needed) continue;
    left.gaps = gaps;
    left.gaps.resize(run);
    Bits from_right(length - run);
    for (long k = 0; k < length - run; ++k) from_right[k] = shape[length - 1 - k];
    return std::pair(left, end_of(from_right, p));
  }
  return std::nullopt;
}

int TypeTable::family(int left, int right) {
  const auto [place, added] = by_ends_.try_emplace(static_cast<long>(left) << 32 | right, size());
  return added ? add({nullptr, left, right}) : place->second;
}

int TypeTable::add(State state) {
  budget_.require_states(size() + 1);
  budget_.check();
  if (next_.size() + shape_count() > next_.capacity()) {
    budget_.require_memory(3 * real(next_.size()) * sizeof(int), "the automaton");
  }
  states_.push_back(state);
  next_.resize(next_.size() + shape_count(), -1);
  return size() - 1;
}

int TypeTable::end_id(End end) {
  const auto [place, added] = end_ids_.try_emplace(std::move(end), ends_.size());
  if (added) {
    ends_.push_back(&place->first);
    next_end_.resize(next_end_.size() + 2L * shape_count(), -1);
  }
  return place->second;
}

int TypeTable::end_after(int end, int shape, bool on_right) {
  const long index = (static_cast<long>(end) * shape_count() + shape) * 2 + (on_right ? 1 : 0);
  if (next_end_[index] < 0) {
    const Offsets& offsets = steps_.shapes[shape];
    const int found = end_id(*ends_[end] + (on_right ? mirrored(offsets) : offsets));
    next_end_[index] = found;
  }
  return next_end_[index];
}

}  // namespace nwalk
