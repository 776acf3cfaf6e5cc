#include "kernel/src/tables/table.hpp"

#include <algorithm>
#include <limits>

#include "algebra/src/linear/vector_loops.hpp"
#include "algebra/src/polynomials/flint.hpp"
#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/parallel.hpp"

namespace nwalk {
namespace {

constexpr int piece_bits = 28;  // Larger weights are split into digits of this size.
/// Exact digits are at most this long. The bits left over last for about six steps, which is worth
/// the sixth more words.
constexpr long longest_digit = 48;
/// A thread takes about this many words at a time.
constexpr long words_per_task = 16384;
constexpr long bridged_gap = 4;  // Runs this close are joined.

}  // namespace

Table::Table(const Integer& growth, const Integer& modulus, Budget budget)
    : budget_(std::move(budget)), bits_per_step_(log2_of(growth)) {
  if (modulus != 0 && bit_length(modulus) <= 62) {
    modulus_ = modulus.get_ui();
    max_load_ = std::numeric_limits<Word>::max() / modulus_ - 1;
  } else {
    const long weight_bits = bit_length(growth);
    digit_bits_ = weight_bits > piece_bits
                      ? piece_bits
                      : static_cast<int>(std::min(58 - weight_bits, longest_digit));
    max_load_ = (Word{1} << (63 - digit_bits_)) - 1;
  }
}

int Table::weight_id(const Integer& weight) {
  const auto [place, added] = weight_ids_.try_emplace(weight, weights_.size());
  if (!added) return place->second;
  auto& digits = weights_.emplace_back();
  if (modulus_ != 0) digits.push_back(mpz_fdiv_ui(weight.get_mpz_t(), modulus_));
  for (Integer rest = weight; modulus_ == 0 && rest != 0; rest >>= digit_bits_) {
    digits.push_back(rest.get_ui() & ((Word{1} << digit_bits_) - 1));
  }
  return place->second;
}

Integer Table::cell(const Run& run, long index) const {
  const Word* first = &words_[(run.start + index) * digits_];
  if (modulus_ != 0) return *first % modulus_;
  std::vector<Word> digits(first, first + digits_);
  normalize(digits.data(), 1);
  Integer result;
  mpz_import(result.get_mpz_t(), digits_, -1, sizeof(Word), 0, 64 - digit_bits_, digits.data());
  return result;
}

void Table::insert(int key, long position, const Integer& count) {
  const long start = std::ssize(words_) / digits_;
  runs_.push_back({key, 1, position, start});
  words_.resize(words_.size() + digits_);
  if (modulus_ != 0) {
    words_.back() = mpz_fdiv_ui(count.get_mpz_t(), modulus_);
    return;
  }
  ensure(count >= 0 && bit_length(count) <= digits_ * digit_bits_, "a count fits its cell");
  mpz_export(&words_[start * digits_], nullptr, -1, sizeof(Word), 0, 64 - digit_bits_,
             count.get_mpz_t());
}

Integer Table::signed_sum(const std::function<int(int, long)>& sign) const {
  std::vector<__int128> sums(digits_);
  for (const Run& run : runs_) {
    for (long i = 0; i < run.cells; ++i) {
      const int factor = sign(run.key, run.first + i);
      if (factor == 0) continue;
      const Word* digits = &words_[(run.start + i) * digits_];
      for (long d = 0; d < digits_; ++d) sums[d] += factor * static_cast<__int128>(digits[d]);
    }
  }
  return from_digit_sums(sums);
}

Integer Table::combination(std::span<const std::pair<long, int>> cells) const {
  std::vector<__int128> sums(digits_);
  for (const auto& [index, factor] : cells) {
    const Word* digits = &words_[index * digits_];
    for (long d = 0; d < digits_; ++d) sums[d] += factor * static_cast<__int128>(digits[d]);
  }
  return from_digit_sums(sums);
}

Integer Table::sum_at(long position) const {
  std::vector<__int128> sums(digits_);
  for (const Run& run : runs_) {
    if (position < run.first || position >= run.first + run.cells) continue;
    const Word* digits = &words_[(run.start + position - run.first) * digits_];
    for (long d = 0; d < digits_; ++d) sums[d] += digits[d];
  }
  return from_digit_sums(sums);
}

Integer Table::from_digit_sums(const std::vector<__int128>& sums) const {
  Integer result = 0;
  for (long d = digits_ - 1; d >= 0; --d) {
    result <<= digit_bits_;
    result += (Integer(static_cast<long>(sums[d] >> 64)) << 64) + static_cast<Word>(sums[d]);
  }
  return result;
}

void Table::advance() {
  ++steps_;
  widen_cells();
  sort_moves();
  std::vector<Run> next = lay_out();
  const long words = next.empty() ? 0 : (next.back().start + next.back().cells) * digits_;
  budget_.require_memory(real(words + std::ssize(words_)) * sizeof(Word), "the table of counts");
  if (words > static_cast<long>(next_words_.capacity())) {
    next_words_ = std::vector<Word>();  // Nothing to copy, and the old block is freed first.
    next_words_.reserve(words + words / 4);
  }
  next_words_.resize(words);
  const Word inflow = heaviest_inflow();
  if (load_ > 1 && inflow > max_load_ / load_) {
    parallel_ranges(
        std::ssize(words_) / digits_, words_per_task / digits_ + 1,
        [&](long begin, long end) { normalize(words_.data() + begin * digits_, end - begin); });
    load_ = 1;
  }
  const bool tidy = inflow > max_load_;
  load_ = tidy ? 1 : load_ * inflow;
  const long work = words + 16 * std::ssize(sorted_);
  const long grain = std::ssize(next) * words_per_task / (work + 1) + 1;
  parallel_ranges(std::ssize(next), grain, [&](long begin, long end) {
    budget_.check();
    for (long i = begin; i < end; ++i) {
      const std::span moves(sorted_.data() + first_move_[i], sorted_.data() + first_move_[i + 1]);
      fill(next[i], moves, &next_words_[next[i].start * digits_], tidy);
    }
  });
  runs_ = std::move(next);
  words_.swap(next_words_);
  moves_.clear();
}

void Table::widen_cells() {
  if (modulus_ != 0) return;
  const long needed = static_cast<long>(bits_per_step_ * real(steps_) + 2) / digit_bits_ + 1;
  if (needed <= digits_) return;
  const long digits = needed + needed / 32;
  const long cells = std::ssize(words_) / digits_;
  budget_.require_memory(2 * real(cells * digits) * sizeof(Word), "the table of counts");
  next_words_.assign(cells * digits, 0);
  for (long i = 0; i < cells; ++i) {
    std::copy_n(&words_[i * digits_], digits_, &next_words_[i * digits]);
  }
  words_.swap(next_words_);
  digits_ = digits;
}

/// A counting sort by key.
void Table::sort_moves() {
  key_ends_.assign(key_ends_.size(), 0);
  for (const Move& move : moves_) {
    if (move.key >= std::ssize(key_ends_)) key_ends_.resize(move.key + 1);
    ++key_ends_[move.key];
  }
  long total = 0;
  for (long& count : key_ends_) total += std::exchange(count, total);
  sorted_.resize(moves_.size());
  for (const Move& move : moves_) sorted_[key_ends_[move.key]++] = move;
}

/// The runs that the moves cover.
std::vector<Table::Run> Table::lay_out() {
  std::vector<Run> next;
  next.reserve(runs_.size());
  first_move_.clear();
  long cells = 0;
  const auto add_run = [&](long move, long from, long to) {
    next.push_back({sorted_[move].key, static_cast<int>(to - from), from, cells});
    first_move_.push_back(move);
    cells += to - from;
  };
  long begin = 0;
  for (const long end : key_ends_) {
    if (begin == end) continue;
    long from = std::numeric_limits<long>::max();
    long to = std::numeric_limits<long>::min();
    long longest = 0;
    for (long i = begin; i < end; ++i) {
      from = std::min(from, sorted_[i].position);
      to = std::max(to, sorted_[i].position + sorted_[i].cells);
      longest = std::max<long>(longest, sorted_[i].cells);
    }
    if (to - from > longest + longest / 4 + 2 * bridged_gap) {
      std::ranges::sort(sorted_.begin() + begin, sorted_.begin() + end, {}, &Move::position);
      to = from;
      for (long i = begin; i < end; ++i) {
        if (sorted_[i].position > to + bridged_gap) {
          add_run(begin, from, to);
          begin = i;
          from = sorted_[i].position;
        }
        to = std::max(to, sorted_[i].position + sorted_[i].cells);
      }
    }
    add_run(begin, from, to);
    begin = end;
  }
  first_move_.push_back(begin);
  return next;
}

/// The most weight that moves into one run, or more than the load allows.
Word Table::heaviest_inflow() const {
  Word heaviest = 1;
  for (std::size_t run = 0; run + 1 < first_move_.size(); ++run) {
    Word sum = 0;
    for (long i = first_move_[run]; i < first_move_[run + 1]; ++i) {
      const std::vector<Word>& weight = weights_[sorted_[i].weight];
      if (weight.size() > 1 || weight[0] > max_load_ - sum) return max_load_ + 1;
      sum += weight[0];
    }
    heaviest = std::max(heaviest, sum);
  }
  return heaviest;
}

/// With `tidy` the source is normalized, and so is the result.
void Table::fill(const Run& run, std::span<const Move> moves, Word* target, bool tidy) const {
  std::fill_n(target, run.cells * digits_, 0);
  Word load = 0;
  for (const Move& move : moves) {
    const Word* source = &words_[move.source * digits_];
    Word* cells = target + (move.position - run.first) * digits_;
    const std::vector<Word>& weight = weights_[move.weight];
    // Digit d of the weight shifts by d words. The top d digits of each source cell are zero, so
    // nothing spills into the next cell.
    for (long d = 0; d < std::ssize(weight); ++d) {
      const Word cost = weight[d] > max_load_ ? 1 : weight[d];
      if (cost > max_load_ - load) {
        normalize(target, run.cells);
        load = 0;
      }
      load += cost;
      if (weight[d] > max_load_) {
        const Word quotient = n_mulmod_precomp_shoup(weight[d], modulus_);
        for (long i = 0; i < move.cells; ++i) {
          cells[i] += n_mulmod_shoup(weight[d], source[i], quotient, modulus_);
        }
      } else {
        add_multiple(cells + d, source, move.cells * digits_ - d, weight[d]);
      }
    }
  }
  if (tidy) normalize(target, run.cells);
}

void Table::normalize(Word* words, long cells) const {
  if (modulus_ != 0) {
    for (long i = 0; i < cells; ++i) words[i] %= modulus_;
    return;
  }
  const Word mask = (Word{1} << digit_bits_) - 1;
  const int shift = digit_bits_;
  Word carry = 0;  // It is 0 again at the end of each cell.
  for (long i = 0, end = cells * digits_; i < end; ++i) {
    carry += words[i];
    words[i] = carry & mask;
    carry >>= shift;
  }
}

}  // namespace nwalk
