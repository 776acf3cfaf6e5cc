#include "base/src/pace.hpp"

#include <algorithm>
#include <array>

#include "base/src/fail.hpp"
#include "base/src/integers.hpp"

namespace nwalk {
namespace {

constexpr double growth_between_marks = 1.3;
/// Shorter times are mostly noise, and the first steps mostly find states.
constexpr double least_measured_seconds = 0.15;
constexpr long least_step_for_growth = 16;
/// A projection can be this many times too high.
constexpr double projection_slack = 2;
constexpr double seconds_for_trials = 2;
constexpr double least_trial_seconds = 0.03;
/// If only one trial has ended.
constexpr double usual_degree_of_a_cost = 2;

}  // namespace

Pace::Pace(const Budget& budget, long steps, long growing, const Growth& growth)
    : budget_(budget), steps_(steps), growing_(growing), growth_(growth) {}

void Pace::at(long step) {
  budget_.report("stepping", real(step) / real(steps_ + 1));
  check(step);
}

// Of the last three stretches, the lower cost and the lower growth count. So one pause of the
// process or of its reader refuses nothing.
void Pace::check(long step) {
  if (!marks_.empty() && real(step) <= growth_between_marks * marks_.back().step) return;
  marks_.push_back({real(step), budget_.elapsed_seconds()});
  if (marks_.size() < 4 || step >= growing_ ||
      marks_.back().seconds - marks_.front().seconds < least_measured_seconds) {
    return;
  }
  std::array<Mark, 3> costs;  // the middle of each stretch, and the seconds of a step there
  for (std::size_t i = 0; i < costs.size(); ++i) {
    const Mark& from = marks_[marks_.size() - 4 + i];
    const Mark& to = marks_[marks_.size() - 3 + i];
    costs.at(i) = {(from.step + to.step) / 2,
                   std::max(to.seconds - from.seconds, 1e-9) / (to.step - from.step)};
  }
  const auto degree_between = [](const Mark& a, const Mark& b) {
    return std::log(b.seconds / a.seconds) / std::log(b.step / a.step);
  };
  const double measured =
      std::min(degree_between(costs[0], costs[1]), degree_between(costs[1], costs[2]));
  const auto at_most = [&](double degree) {
    return step < least_step_for_growth ? 0 : std::clamp(measured, 0.0, degree);
  };
  const double now = real(step);
  const double last = real(growing_);
  const double turn = growth_.until == 0 ? last : std::clamp(real(growth_.until), now, last);
  double each = std::min(costs[1].seconds, costs[2].seconds);
  double seconds = 0;
  const auto go_on = [&](double from, double to, double degree) {
    const double each_at_the_end = each * std::pow(to / from, degree);
    seconds += (each_at_the_end * to - each * from) / (degree + 1);
    each = each_at_the_end;
  };
  go_on(now, turn, at_most(growth_.degree));
  go_on(turn, last, at_most(growth_.later_degree));
  budget_.require_seconds(seconds / projection_slack, "this length");
  // Once the steps no longer grow, they shrink about as they grew.
  budget_.expect(seconds + each * real(steps_ - growing_) / (at_most(growth_.degree) + 1));
}

void forecast(long size, long least, std::string_view purpose, const Budget& budget,
              const std::function<void(long, const Budget&)>& run, double seconds_after) {
  if (seconds_after > 0) budget.expect(seconds_after);
  const Budget trials = budget.within(seconds_for_trials);
  std::array<std::pair<double, double>, 2> timed{};  // The last two sizes, with their seconds.
  limit_hit_by([&] {
    for (long part = least; 3 * part <= size; part += (part + 1) / 2) {
      const double before = budget.elapsed_seconds();
      run(part, trials);
      timed = {timed[1], {real(part), budget.elapsed_seconds() - before}};
    }
  });
  budget.check();
  if (timed[1].second < least_trial_seconds) return;
  const double degree = timed[0].first == 0 ? usual_degree_of_a_cost
                                            : std::log(timed[1].second / timed[0].second) /
                                                  std::log(timed[1].first / timed[0].first);
  const double seconds =
      timed[1].second * std::pow(real(size) / timed[1].first, std::max(degree, 1.0));
  budget.require_seconds(seconds / projection_slack, purpose);
  budget.expect(seconds + seconds_after);
}

}  // namespace nwalk
