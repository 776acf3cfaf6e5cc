// The membership bits lie in a ring as long as the largest dense generator. A block shorter than
// the least generator depends on earlier blocks only, so its parts are filled in parallel. A run of
// members as long as the least generator ends the sieve.
#include "semigroup/src/frobenius/sieve.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <atomic>
#include <bit>

#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/parallel.hpp"
#include "semigroup/src/frobenius/seeds.hpp"
#include "semigroup/src/frobenius/sieve_loop.hpp"

namespace nwalk {
namespace {

constexpr long tile_bits = 64 * tile_words;
constexpr long reads_before_threads = 200'000;
constexpr long max_block_tiles = 4096;

/// Zeroed words, whose pages cost nothing until they are used.
class Ring {
 public:
  explicit Ring(long words) : size_(words), bytes_((words + 2 * tile_words) * sizeof(Word) + huge) {
    memory_ = mmap(nullptr, bytes_, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (memory_ == MAP_FAILED) throw std::bad_alloc();
    const std::size_t padding = -reinterpret_cast<std::uintptr_t>(memory_) % huge;
    words_ = static_cast<Word*>(memory_) + padding / sizeof(Word);
#ifdef MADV_HUGEPAGE
    madvise(memory_, bytes_, MADV_HUGEPAGE);
#endif
  }
  Ring(const Ring&) = delete;
  Ring& operator=(const Ring&) = delete;
  ~Ring() { munmap(memory_, bytes_); }

  long size() const { return size_; }
  Word* at(long word) const { return words_ + floor_mod(word, size_); }
  /// The 64 bits from `bit` on.
  Word bits(long bit) const {
    const Word* word = at(bit >> 6);
    return word[0] >> (bit & 63) | (*at((bit >> 6) + 1) << 1) << (63 - (bit & 63));
  }
  /// Repeats the first tile after the last, so that a tile can be read across the end.
  void wrap() { std::copy_n(words_, tile_words, words_ + size_); }

 private:
  static constexpr std::size_t huge = 2 << 20;
  long size_;
  std::size_t bytes_;
  void* memory_;
  Word* words_;
};

class Sieve {
 public:
  Sieve(const std::vector<long>& all, long dense)
      : a_(all.begin(), all.begin() + dense),
        block_tiles_(std::clamp(a_[0] / tile_bits, 1L, max_block_tiles)),
        ring_((ceil_div(a_.back() / tile_bits + 2, block_tiles_) + 1) * block_tiles_ * tile_words),
        seeds_({all.begin() + dense, all.end()}, block_tiles_ * tile_bits),
        in_order_(a_) {
    // The least comes first, as it alone fills most tiles. The rest go in batches, by their shift.
    constexpr long batch = 128;
    for (long i = 1; i < std::ssize(a_); i += batch) {
      std::ranges::stable_sort(in_order_.begin() + i,
                               in_order_.begin() + std::min(i + batch, std::ssize(a_)), {},
                               [](long a) { return a % 8; });
    }
  }

  long position() const { return tile_ * tile_bits; }
  long last_gap() const { return last_gap_; }
  bool finished() const { return position() - last_gap_ > a_[0]; }

  void next_block(const std::function<void(long)>& visit) {
    const long ring_tiles = ring_.size() / tile_words;
    const long tiles = block_tiles_;
    const long open_tiles = tile_ == 0 || a_[0] < tile_bits ? fill_by_words(tiles) : fill(tiles);
    seeds_.sow(ring_.at(tile_ * tile_words));
    if (tile_ % ring_tiles == 0) ring_.wrap();
    const long first = tile_ * tile_words;
    for (long w = first + open_tiles * tile_words - 1; w >= first; --w) {
      if (const Word gaps = ~*ring_.at(w); gaps != 0) {
        last_gap_ = 64 * w + 63 - std::countl_zero(gaps);
        break;
      }
    }
    for (long w = first; visit && w < first + tiles * tile_words; ++w) {
      for (Word fresh = *ring_.at(w) & ~ring_.bits(64 * w - a_[0]); fresh != 0;
           fresh &= fresh - 1) {
        visit(64 * w + std::countr_zero(fresh));
      }
    }
    tile_ += tiles;
  }

 private:
  /// The plain loop, for the first block and for generators shorter than a tile.
  long fill_by_words(long tiles) {
    const long count = std::ranges::lower_bound(a_, position() + tiles * tile_bits) - a_.begin();
    if (count == 0) {
      *ring_.at(0) = 1;
      return tiles;
    }
    for (long w = tile_ * tile_words; w < (tile_ + tiles) * tile_words; ++w) {
      Word& word = *ring_.at(w);
      word = w == 0 ? 1 : 0;
      Word before = 0;
      do {  // A generator below 64 also reads this very word.
        before = word;
        for (long g = 0; g < count; ++g) word |= ring_.bits(64 * w - a_[g]);
      } while (a_[0] < 64 && word != before);
    }
    return tiles;
  }

  long fill(long tiles) {
    std::vector<long> used;
    std::ranges::copy_if(in_order_, std::back_inserter(used),
                         [&](long a) { return a < position() + tiles * tile_bits; });
    const long count = std::ssize(used);
    std::atomic<long> open_tiles = 0;
    // Starting the threads costs more than a short sieve.
    tiles_read_ += tiles * count;
    const long grain = tiles_read_ < reads_before_threads
                           ? tiles
                           : std::max(tiles / (2L * thread_count()), 4096 / (count + 1)) + 1;
    const auto* ring = reinterpret_cast<const unsigned char*>(ring_.at(0));
    parallel_ranges(tiles, grain, [&](long begin, long end) {
      std::vector<SieveSource> sources(count);
      while (begin < end) {
        long run = end - begin;  // up to where the first source wraps around
        for (long g = 0; g < count; ++g) {
          const long bit = floor_mod((tile_ + begin) * tile_bits - used[g], 64 * ring_.size());
          sources[g] = {ring + bit / 8, static_cast<int>(bit % 8)};
          run = std::min(run, ceil_div(ring_.size() - bit / 64, tile_words));
        }
        const long open = fill_tiles(ring_.at((tile_ + begin) * tile_words), run, sources);
        for (long seen = open_tiles; open > 0 && seen < begin + open;) {
          open_tiles.compare_exchange_weak(seen, begin + open);
          seen = open_tiles;
        }
        begin += run;
      }
    });
    return open_tiles;
  }

  std::vector<long> a_;  ///< The dense generators.
  long block_tiles_;
  Ring ring_;  ///< A whole number of blocks.
  Seeds seeds_;
  std::vector<long> in_order_;
  long tiles_read_ = 0;
  long tile_ = 0;
  long last_gap_ = -1;
};

}  // namespace

double sieve_bytes(const Generators& a) {
  return std::exp2(std::min(log2_of(a.back()), 1000.0)) / 8 + max_block_tiles * tile_bits / 4.0;
}

std::optional<long> sieve(const Generators& a, double give_up, const Budget& budget,
                          const std::function<void(long)>& visit) {
  budget.require_memory(sieve_bytes(a), "the sieve");
  if (bit_length(a.back()) > 56) fail_limit("the sieve takes generators below 2^56");
  std::vector<long> words;
  for (const Integer& g : a) words.push_back(g.get_si());
  Sieve state(words, dense_count(a));
  for (long blocks = 0; !state.finished(); ++blocks) {
    if (real(state.position()) > give_up) return std::nullopt;
    if (blocks % 64 == 0) budget.report("sieve");
    state.next_block(visit);
  }
  return state.last_gap();
}

}  // namespace nwalk
