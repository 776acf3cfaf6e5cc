// Progress through steps that do not get cheaper.
#pragma once

#include <functional>
#include <nwalk/budget.hpp>
#include <vector>

namespace nwalk {

/// Refuses early if the steps to come would pass the time limit. It measures how the cost of a step
/// grows, and assumes that this goes on, but no faster than the caller knows it to.
class Pace {
 public:
  struct Growth {
    /// In the long run, a step costs at least its number to this power,
    double degree = 0;
    /// or up to this step, if that is not 0,
    long until = 0;
    /// and from there on to this power.
    double later_degree = 0;
  };

  /// No step before `growing` costs less than an earlier one, and those from there on are ignored.
  Pace(const Budget& budget, long steps, long growing, const Growth& growth);

  /// Reports progress, then check()s.
  void at(long step);
  void check(long step);

 private:
  struct Mark {
    double step = 0;
    double seconds = 0;
  };

  const Budget& budget_;
  long steps_;
  long growing_;
  Growth growth_;
  std::vector<Mark> marks_;  ///< At steps that grow by a fixed factor.
};

/// For work whose cost is a power of its size, and cannot be told from its first steps. It times
/// `run` on smaller sizes from `least` on, and then refuses, or tells the budget what to expect.
/// `seconds_after` is for other work that follows.
void forecast(long size, long least, std::string_view purpose, const Budget& budget,
              const std::function<void(long, const Budget&)>& run, double seconds_after = 0);

}  // namespace nwalk
