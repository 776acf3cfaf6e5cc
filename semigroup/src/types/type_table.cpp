#include "semigroup/src/types/type_table.hpp"

#include <algorithm>
#include <bit>
#include <limits>

#include "base/src/fail.hpp"

namespace nwalk {
namespace {

constexpr long word_bits = std::numeric_limits<Word>::digits;

/// Of at most a word of bits, and at least one.
Word word_of(const Bits& bits) {
  Word word = 0;
  boost::to_block_range(bits, &word);
  return word;
}

}  // namespace

TypeTable::TypeTable(Normalized steps, Budget budget)
    : steps_(std::move(steps)), budget_(std::move(budget)), periods_(periods_of(steps_)) {
  start_ = state_of(Bits(1, 1));
}

Type TypeTable::type(int id) const {
  const State& s = states_[id];
  return s.is_finite() ? type_of(*s.shape, steps_.unit())
                       : type_of(end(s.left), end(s.right), steps_.unit());
}

bool TypeTable::keep_finite(const std::function<bool(const State&)>& is_unfit) {
  const auto is_left = [&](int id) {
    return id >= 0 && !states_[id].is_finite() && is_unfit(states_[id]);
  };
  const int before = size();
  for (auto& [shape, id] : by_shape_) {
    if (is_left(id)) id = add({&shape});
  }
  if (size() == before) return false;
  std::ranges::replace_if(next_, is_left, -1);
  by_word_.clear();
  return true;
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
  if (length_of(*from.shape) + offsets.back() > word_bits) {
    require_sumset(*from.shape, offsets, size(), budget_);
    return state_of(sumset_(*from.shape, offsets));
  }
  const Word word = word_of(*from.shape);
  Word sum = 0;
  for (const long offset : offsets) sum |= word << offset;
  if (const auto known = by_word_.find(sum); known != by_word_.end()) return known->second;
  return by_word_[sum] = state_of(Bits(std::bit_width(sum), sum));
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
    const long needed = long_run(left);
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
  constexpr double bytes_per_transition = 3 * sizeof(int);  // with room to move them as they grow
  budget_.require_states(size() + 1);
  budget_.require_memory(bytes_per_transition * real(size()) * shape_count(), "the automaton");
  budget_.check();
  states_.push_back(state);
  return size() - 1;
}

// The later rows are only reserved. Filling them would take seconds before a refusal.
void TypeTable::add_rows_through(int id) {
  const std::size_t entries = (id + 1L) * shape_count();
  if (entries > next_.capacity())
    next_.reserve(std::max(states_.size() * shape_count(), 2 * next_.size()));
  next_.resize(entries, -1);
}

int TypeTable::end_id(End end) {
  const auto [place, added] = end_ids_.try_emplace(std::move(end), ends_.size());
  if (added) {
    ends_.push_back(&place->first);
    first_words_.push_back(word_of(place->first.prefix(word_bits)));
  }
  return place->second;
}

int TypeTable::find_end_after(int end, int shape, bool on_right) {
  const Offsets& offsets = steps_.shapes[shape];
  const End& from = *ends_[end];
  const auto in_full = [&] { return end_id(from + (on_right ? mirrored(offsets) : offsets)); };
  if (length_of(from.gaps) + offsets.back() + from.period() > word_bits) return in_full();
  // The sum repeats from within its first word, so that word and the period tell it.
  Word sum = 0;
  for (const long h : offsets) sum |= first_words_[end] << (on_right ? offsets.back() - h : h);
  auto& known = ends_by_word_[from.period()];
  if (const auto place = known.find(sum); place != known.end()) return place->second;
  return known[sum] = in_full();
}

}  // namespace nwalk
