// Input that is valid, but has a second likely reading.
#include <nwalk/walk.hpp>

#include "walks/src/parser.hpp"

namespace nwalk {
namespace {

constexpr long max_listed = 12;

/// What one pass over the text shows.
class Misreadings {
 public:
  Misreadings(std::string_view text, Reading reading) {
    const auto found = [&](ReadStep& step, const MultiPoly& weight) {
      if (++steps_ == 1) first_ = step.jumps;
      if (weighted_.empty() && weight != 1) weighted_ = to_string(step.jumps);
    };
    read_steps(text, reading, found, [&](const WrittenStep& step) { add(step); });
  }

  /// (1,1),(1,0),(1,-1) is a set of steps in the plane, and so is (1,1),(1,-1),(2,0).
  std::optional<std::string> on_the_plane() const {
    if (steps_ < 2 || std::ssize(pairs_) != steps_) return std::nullopt;
    if (has_braces_ ? !(all_advance_by_one_ && is_unsorted_)
                    : !(all_advance_by_one_ || is_unsorted_))
      return std::nullopt;
    const std::string read = fmt::format(
        "each pair was read as an N-step, a choice among jumps, such as {}; ", to_string(first_));
    if (!all_advance_by_one_) return read + plane_advice(pairs_);
    return read +
           (steps_ > max_listed
                ? "for steps (1,k) in the plane give only the k, or write plane(...)"
                : fmt::format(
                      "for these steps in the plane write {}, or put them in plane(...)",
                      joined(pairs_, ",", [](auto& p) { return to_string(Jumps{p.second}); })));
  }

  std::optional<std::string> on_a_single_step() const {
    if (steps_ != 1 || !stands_alone_ || !weighted_.empty() || first_.size() < 2)
      return std::nullopt;
    const std::string jumps = std::ssize(first_) > max_listed ? "..." : joined(first_, ",");
    return fmt::format(
        "{{{0}}} was read as one N-step, which takes all its jumps at once; for ordinary steps "
        "write classical({0})",
        jumps);
  }

  std::optional<std::string> on_weights() const {
    if (weighted_.empty()) return std::nullopt;
    return fmt::format(
        "a weight does not repeat an N-step of an N-walk, and only 0 removes it; to take {} "
        "several times, write it several times",
        in_quotes(weighted_));
  }

 private:
  void add(const WrittenStep& step) {
    stands_alone_ = step.depth == 0;
    if (step.jumps.size() != 2 || step.jumps[0] < 1) return;
    pairs_.emplace_back(step.jumps[0], step.jumps[1]);
    has_braces_ = has_braces_ || step.closer == '}';
    all_advance_by_one_ = all_advance_by_one_ && step.jumps[0] == 1;
    is_unsorted_ = is_unsorted_ || step.jumps[1] <= step.jumps[0];
  }

  long steps_ = 0;
  Jumps first_;
  std::string weighted_;
  std::vector<std::pair<long, long>> pairs_;  ///< Those that could be steps in the plane.
  bool stands_alone_ = false;
  bool has_braces_ = false;
  bool all_advance_by_one_ = true;
  bool is_unsorted_ = false;
};

std::vector<std::string> those_given(std::initializer_list<std::optional<std::string>> notes) {
  std::vector<std::string> given;
  for (const auto& note : notes) {
    if (note) given.push_back(*note);
  }
  return given;
}

}  // namespace

std::string plane_advice(const std::vector<std::pair<long, long>>& pairs) {
  const bool turns = std::ranges::any_of(pairs, [](auto& p) { return p.first < 1; });
  const auto text = [&](const std::pair<long, long>& p) {
    return fmt::format("({},{})", p.first + (turns ? p.second : 0),
                       p.second - (turns ? p.first : 0));
  };
  const std::string set = std::ssize(pairs) > max_listed ? "..." : joined(pairs, ",", text);
  if (!turns) return fmt::format("for these steps in the plane write plane({})", set);
  if (std::ranges::any_of(pairs, [](auto& p) { return p.first + p.second < 1; }))
    return "steps in the plane need a direction in which all advance, and then go in plane(...)";
  return fmt::format(
      "for steps straight up turn the picture, so that (x,y) becomes (x+y,y-x) and the diagonal "
      "the floor: plane({})",
      set);
}

std::vector<std::string> notes_on_steps(std::string_view text) {
  const Misreadings seen(text, Reading::family);
  return those_given({seen.on_the_plane(), seen.on_a_single_step()});
}

std::vector<std::string> notes_on_structure(std::string_view text) {
  return those_given({Misreadings(text, Reading::family).on_the_plane()});
}

std::vector<std::string> notes_on_walk(std::string_view text) {
  const Misreadings seen(text, Reading::walk);
  return those_given({seen.on_the_plane(), seen.on_weights()});
}

}  // namespace nwalk
