// The check of an automaton, from the paper's definition of a type. It shares no code with the
// builder.
//
// By induction on the length it is enough that the start describes {0}, and that for each width
// that a state takes, its set plus an N-step is the set of the next state. Once a width is past
// both ends of every type, with room for two N-steps and two periods between them, one more period
// inserts the same block on both sides of each equation. So finitely many widths decide.
#include <fmt/format.h>

#include <algorithm>
#include <boost/dynamic_bitset.hpp>
#include <map>
#include <mutex>
#include <numeric>
#include <nwalk/automaton.hpp>
#include <set>

#include "base/src/parallel.hpp"

namespace nwalk {
namespace {

using Points = boost::dynamic_bitset<>;

long top(const std::vector<long>& set) { return set.empty() ? 0 : set.back(); }

class Check {
 public:
  explicit Check(const Automaton& automaton) : automaton_(automaton) {
    for (const Step& step : automaton.steps.steps()) {
      for (const long jump : step.jumps) unit_ = std::gcd(unit_, jump - step.jumps.front());
    }
    unit_ = std::max(unit_, 1L);
    for (const Step& step : automaton.steps.steps()) {
      auto& shape = shapes_.emplace_back();
      for (const long jump : step.jumps) shape.push_back((jump - step.jumps.front()) / unit_);
    }
  }

  std::string run(const Budget& budget) {
    if (std::string fault = malformed(); !fault.empty()) return fault;
    if (points(0, 0) != Points(1, 1)) return "state 1 does not describe the empty N-walk";
    const std::vector<std::set<long>> widths = widths_taken(budget);
    std::mutex mutex;
    std::map<long, std::string> faults;
    parallel_for(automaton_.size(), [&](long state) {
      budget.report("verifying");
      std::string fault = wrong_transition(static_cast<int>(state), widths[state]);
      const std::scoped_lock lock(mutex);
      if (!fault.empty()) faults[state] = std::move(fault);
    });
    return faults.empty() ? "" : faults.begin()->second;
  }

 private:
  /// 0 for a finite set.
  long period(int state) const {
    const Type& type = automaton_.types[state];
    return type.b.empty() ? 0 : (type.b.back() + 1) / unit_;
  }

  /// What the argument above assumes.
  std::string malformed() const {
    const int size = automaton_.size();
    if (size == 0 || std::ssize(automaton_.transitions) != size * automaton_.steps.size()) {
      return "the table of transitions has the wrong size";
    }
    for (int i = 0; i < size; ++i) {
      const Type& type = automaton_.types[i];
      const auto fits = [&](const std::vector<long>& set, long offset) {
        return std::ranges::is_sorted(set) && std::ranges::all_of(set, [&](long k) {
                 return k >= 0 && (k + offset) % unit_ == 0;
               });
      };
      if (!fits(type.a, 0) || !fits(type.b, 1) || !fits(type.c, 0)) {
        return fmt::format("the type of state {} is not sorted or ignores the gcd", i + 1);
      }
    }
    for (int i = 0; i < size; ++i) {
      for (long s = 0; s < std::ssize(shapes_); ++s) {
        const int j = automaton_.next(i, s);
        if (j < i || j >= size) return fmt::format("state {} breaks the triangular order", i + 1);
        if (period(i) > 0 && (period(j) == 0 || period(i) % period(j) != 0)) {
          return fmt::format("the period of state {} does not divide that of {}", j + 1, i + 1);
        }
      }
    }
    return "";
  }

  /// The set that a state describes at a width, in units of the gcd; empty if it is too narrow.
  Points points(int state, long width) const {
    const Type& type = automaton_.types[state];
    const long left = top(type.a) / unit_;
    const long right = top(type.c) / unit_;
    if (width < left + right) return {};
    Points set(width + 1);
    for (const long k : type.a) set.set(k / unit_);
    for (const long k : type.c) set.set(width - k / unit_);
    const long p = period(state);
    for (const long b : type.b) {
      for (long r = left + (b + 1) / unit_ % p; r <= width - right; r += p) set.set(r);
    }
    return set;
  }

  /// The widths of each state, with those past the bound brought back by whole periods.
  std::vector<std::set<long>> widths_taken(const Budget& budget) const {
    long ends = 0;
    long longest_period = 0;
    long widest = 0;
    for (int i = 0; i < automaton_.size(); ++i) {
      ends = std::max({ends, top(automaton_.types[i].a), top(automaton_.types[i].c)});
      longest_period = std::max(longest_period, period(i));
    }
    for (const auto& shape : shapes_) widest = std::max(widest, shape.back());
    const long bound = 2 * (ends / unit_ + widest + longest_period);
    std::vector<std::set<long>> widths(automaton_.size());
    widths[0] = {0};
    for (int i = 0; i < automaton_.size(); ++i) {
      budget.check();
      std::set<std::pair<int, long>> moves;
      for (long s = 0; s < std::ssize(shapes_); ++s) {
        moves.emplace(automaton_.next(i, s), shapes_[s].back());
      }
      for (bool grown = true; grown;) {
        const std::vector<long> known(widths[i].begin(), widths[i].end());
        for (const auto& [j, step] : moves) {
          const long p = std::max(period(j), 1L);
          for (const long w : known) {
            widths[j].insert(w + step < bound ? w + step : bound + (w + step - bound) % p);
          }
        }
        grown = widths[i].size() > known.size();
      }
    }
    return widths;
  }

  std::string wrong_transition(int state, const std::set<long>& widths) const {
    std::map<std::pair<int, std::vector<long>>, long> distinct;
    for (long s = 0; s < std::ssize(shapes_); ++s) {
      distinct.try_emplace({automaton_.next(state, s), shapes_[s]}, s);
    }
    Points sum;
    Points moved;
    for (const long width : widths) {
      const Points set = points(state, width);
      for (const auto& [move, s] : distinct) {
        const long next_width = width + shapes_[s].back();
        sum.resize(next_width + 1);
        sum.reset();
        for (const long offset : shapes_[s]) {
          moved = set;
          moved.resize(next_width + 1);
          sum |= moved <<= offset;
        }
        if (sum != points(move.first, next_width)) {
          return fmt::format("at width {}, state {} and the N-step {} do not give state {}",
                             width * unit_, state + 1, to_string(automaton_.steps.steps()[s].jumps),
                             move.first + 1);
        }
      }
    }
    return "";
  }

  const Automaton& automaton_;
  long unit_ = 0;
  std::vector<std::vector<long>> shapes_;
};

}  // namespace

std::string find_fault(const Automaton& automaton, const Budget& budget) {
  return Check(automaton).run(budget);
}

}  // namespace nwalk
