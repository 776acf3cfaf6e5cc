#include "analysis/src/continuations.hpp"

#include "base/src/fail.hpp"
#include "base/src/integers.hpp"
#include "base/src/pace.hpp"

namespace nwalk {
namespace {

/// A table of this size is kept whole.
constexpr double bytes_in_one_block = 3e8;
/// By this length the layers grow at their lasting rate.
constexpr long telling_length = 256;
constexpr double seconds_per_byte = 2e-11;

}  // namespace

Continuations::Continuations(Parts& parts, const ReducedSteps& steps, long length,
                             const Levels& levels, const Budget& budget)
    : parts_(parts),
      steps_(steps),
      budget_(budget),
      stride_(levels.reflects ? 1 : steps.spacing()) {
  const bool has_ceiling = levels.ceiling.has_value();
  double bytes = 0;
  std::vector<Placed> next = parts.start();
  Pace pace(budget, length, length, {has_ceiling ? 0.0 : 1.0});
  for (long n = 0; n < length; ++n) {
    pace.at(n);
    const Layer& layer = layers_.emplace_back(layer_of(next));
    bytes += real(layer.size) * (32 + real(length - n) * log2_of(steps.total) / 8);
    budget.require_memory(
        std::max(2 * bytes / std::sqrt(real(length)), 50 * real(layer.size * steps.size())),
        "the table for sampling");
    if (!has_ceiling && n == telling_length) {
      // The layers go on growing, and the weights in a layer have the length that is left.
      const double slope = real(layer.size - layers_[n / 2].size) * 2 / real(n);
      const double all = slope * std::pow(real(length), 3) * log2_of(steps.total) / 48;
      budget.require_memory(all / std::sqrt(real(length)) / 2, "the table for sampling");
      budget.require_seconds(all * real(steps.size()) * seconds_per_byte, "the table for sampling");
    }
    next.clear();
    for_each_part(layer, [&](const Placed& part, long /*index*/) {
      for (long s = 0; s < steps.size() && n + 1 < length; ++s) parts.add_after(part, s, next);
    });
  }
  const bool fits = bytes < std::min(bytes_in_one_block, budget.limits().memory_bytes / 2);
  block_ = fits ? length : std::lround(std::sqrt(real(length)));
  for (long n = length - 1; n >= 0; --n) {
    budget.report("continuations", real(length - n) / real(length));
    fill(n);
    if (n + 1 < length && n >= block_ && (n + 1) % block_ != 0)
      layers_[n + 1].weights = std::vector<Integer>();
  }
}

Integer Continuations::weight(const std::vector<Placed>& set, long n) {
  if (std::ssize(layers_[n].weights) < layers_[n].size) {
    for (long k = std::max(0L, n - block_ - 1); k < n; ++k)
      layers_[k].weights = std::vector<Integer>();
    for (long k = std::min(ceil_div(n, block_) * block_, std::ssize(layers_)) - 1; k >= n; --k)
      fill(k);
  }
  Integer sum = 0;
  for (const Placed& part : set) sum += part.sign * weight_of(part, n);
  return sum;
}

Continuations::Layer Continuations::layer_of(const std::vector<Placed>& parts) const {
  Layer layer;
  for (const Placed& part : parts) {
    if (part.view >= std::ssize(layer.ranges)) layer.ranges.resize(part.view + 1);
    Range& range = layer.ranges[part.view];
    const long last = range.count == 0 ? part.position : range.first + (range.count - 1) * stride_;
    range.first = range.count == 0 ? part.position : std::min(range.first, part.position);
    range.count = (std::max(last, part.position) - range.first) / stride_ + 1;
  }
  for (Range& range : layer.ranges)
    range.offset = std::exchange(layer.size, layer.size + range.count);
  return layer;
}

template <class Visit>
void Continuations::for_each_part(const Layer& layer, Visit visit) const {
  for (int kind = 0; kind < std::ssize(layer.ranges); ++kind) {
    const Range& range = layer.ranges[kind];
    if (range.count > 0) budget_.check();
    for (long i = 0; i < range.count; ++i)
      visit(Placed{kind, range.first + i * stride_}, range.offset + i);
  }
}

const Integer& Continuations::weight_of(const Placed& part, long n) const {
  const Range& range = layers_[n].ranges[part.view];
  return layers_[n].weights[range.offset + (part.position - range.first) / stride_];
}

void Continuations::fill(long n) {
  Layer& layer = layers_[n];
  layer.weights.assign(layer.size, 0);
  std::vector<Placed> next;
  for_each_part(layer, [&](const Placed& part, long index) {
    Integer& sum = layer.weights[index];
    for (long s = 0; s < steps_.size(); ++s) {
      if (n + 1 == std::ssize(layers_)) {
        sum += steps_.weights[s] * parts_.ends_by(part, s);
        continue;
      }
      next.clear();
      parts_.add_after(part, s, next);
      for (const Placed& to : next) {
        (to.sign > 0 ? mpz_addmul : mpz_submul)(sum.get_mpz_t(), weight_of(to, n + 1).get_mpz_t(),
                                                steps_.weights[s].get_mpz_t());
      }
    }
  });
}

}  // namespace nwalk
