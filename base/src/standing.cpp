#include "base/src/standing.hpp"

#include <utility>

namespace nwalk {
namespace {

constexpr double bytes_between_checks = 2e6;

thread_local const Budget* standing_budget = nullptr;
thread_local double unchecked_bytes = 0;

}  // namespace

Standing::Standing(const Budget* budget) : outer_(std::exchange(standing_budget, budget)) {}

Standing::~Standing() { standing_budget = outer_; }

const Budget* Standing::budget() { return standing_budget; }

void about_to_take(double bytes, std::string_view purpose) {
  if (standing_budget == nullptr || (unchecked_bytes += bytes) < bytes_between_checks) return;
  unchecked_bytes = 0;
  standing_budget->require_memory(bytes, purpose);
  standing_budget->check();
}

}  // namespace nwalk
