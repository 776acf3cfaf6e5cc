// The budget of the computation that runs on this thread, for code that takes none: parsers,
// constructors and arithmetic. GMP and FLINT end the process when an allocation fails, so a front
// that must survive lets its budget stand while it works. Parallel loops hand it on.
#pragma once

#include <nwalk/budget.hpp>

namespace nwalk {

/// While it lives, this budget stands on this thread. Null stands for none.
class Standing {
 public:
  explicit Standing(const Budget* budget);
  Standing(const Standing&) = delete;
  Standing& operator=(const Standing&) = delete;
  ~Standing();

  static const Budget* budget();

 private:
  const Budget* outer_;
};

/// To be called before about this many bytes are taken. It refuses what is past the memory limit,
/// and checks the standing budget once a few megabytes have added up, so small calls cost little.
void about_to_take(double bytes, std::string_view purpose);

}  // namespace nwalk
