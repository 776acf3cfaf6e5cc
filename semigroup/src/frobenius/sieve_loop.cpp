#include "semigroup/src/frobenius/sieve_loop.hpp"

#include <bit>
#include <cstring>

#include "base/src/parallel.hpp"

namespace nwalk {
namespace {

static_assert(std::endian::native == std::endian::little, "the sieve reads its words at any byte");

constexpr long tile_bytes = 8 * tile_words;
/// With no more sources than this, looking whether a tile is full costs more than it saves.
constexpr long few_sources = 4;

struct WideWords {
  using Vector = Word __attribute__((vector_size(64)));
};
struct NarrowWords {
  using Vector = Word __attribute__((vector_size(32)));
};

/// The vector of this index, at any alignment.
template <class Vector>
[[gnu::always_inline]] inline void load(Vector& into, const unsigned char* bytes, int index) {
  std::memcpy(&into, bytes + index * sizeof(Vector), sizeof(Vector));
}

template <class Vector>
[[gnu::always_inline]] inline void store(const Vector& from, Word* words, int index) {
  std::memcpy(words + index * (sizeof(Vector) / sizeof(Word)), &from, sizeof(Vector));
}

template <class Registers>
[[gnu::always_inline]] inline long fill_on(Word* target, long tiles, const SieveSource* sources,
                                           long count) {
  using Vector = typename Registers::Vector;
  constexpr int vector_words = sizeof(Vector) / sizeof(Word);
  constexpr int vectors = tile_words / vector_words;
  long open_tiles = 0;
  for (long t = 0; t < tiles; ++t) {
    Vector tile[vectors] = {};
    bool full = false;
    for (long s = 0, next_look = count <= few_sources ? count : 1; s < count && !full;) {
      const int shift = sources[s].shift;
      const unsigned char* bytes = sources[s++].bytes + t * tile_bytes;
      alignas(64) Word group[tile_words + 1];
      if (s > 1 && s < count && sources[s].shift == shift) {
        Vector sum[vectors];
        for (int v = 0; v < vectors; ++v) load(sum[v], bytes, v);
        Word next_byte = bytes[tile_bytes];
        for (; s < count && sources[s].shift == shift; ++s) {
          bytes = sources[s].bytes + t * tile_bytes;
          for (int v = 0; v < vectors; ++v) {
            Vector more;
            load(more, bytes, v);
            sum[v] |= more;
          }
          next_byte |= bytes[tile_bytes];
        }
        for (int v = 0; v < vectors; ++v) store(sum[v], group, v);
        group[tile_words] = next_byte;
        bytes = reinterpret_cast<const unsigned char*>(group);
      }
      for (int v = 0; v < vectors; ++v) {
        Vector low;
        Vector high;
        load(low, bytes, v);
        load(high, bytes + 1, v);
        tile[v] |= low >> shift | high << (8 - shift);
      }
      // A full tile needs no more sources.
      if (s < next_look && s < count) continue;
      next_look = s + (s < 8 ? s : 8);
      Vector common = tile[0];
      for (int v = 1; v < vectors; ++v) common &= tile[v];
      full = ~common[0] == 0;
      for (int w = 1; w < vector_words && full; ++w) full = ~common[w] == 0;
    }
    for (int v = 0; v < vectors; ++v) {
      store(tile[v], target + t * tile_words, v);
    }
    if (!full) open_tiles = t + 1;
  }
  return open_tiles;
}

NWALK_VECTORIZED long fill_clones(Word* target, long tiles, const SieveSource* sources,
                                  long count) {
  return has_wide_vectors() ? fill_on<WideWords>(target, tiles, sources, count)
                            : fill_on<NarrowWords>(target, tiles, sources, count);
}

}  // namespace

long fill_tiles(Word* target, long tiles, std::span<const SieveSource> sources) {
  return fill_clones(target, tiles, sources.data(), std::ssize(sources));
}

}  // namespace nwalk
