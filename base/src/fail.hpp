// Shorthands that throw an Error with a formatted message.
#pragma once

#include <fmt/format.h>

#include <nwalk/error.hpp>
#include <string_view>
#include <utility>

namespace nwalk {

template <class... Args>
[[noreturn]] void fail_input(fmt::format_string<Args...> text, Args&&... args) {
  throw Error(Error::Kind::input, fmt::format(text, std::forward<Args>(args)...));
}

template <class... Args>
[[noreturn]] void fail_limit(fmt::format_string<Args...> text, Args&&... args) {
  throw Error(Error::Kind::limit, fmt::format(text, std::forward<Args>(args)...));
}

template <class... Args>
[[noreturn]] void fail_io(fmt::format_string<Args...> text, Args&&... args) {
  throw Error(Error::Kind::io, fmt::format(text, std::forward<Args>(args)...));
}

/// An invariant that is checked in every build: no answer is better than a wrong one.
inline void ensure(bool holds, std::string_view claim) {
  if (!holds) throw Error(Error::Kind::internal, fmt::format("internal check failed: {}", claim));
}

constexpr std::string_view memory_refused =
    "the system refused more memory, so a higher --memory-limit would not help; see `ulimit -v`";

/// The message when a part has used up its own time, from Budget::within().
constexpr std::string_view not_quick = "it is not quick";

/// Runs `work` and returns the message of the limit that stopped it, or "" if none did.
template <class Work>
std::string limit_hit_by(Work&& work) {
  try {
    std::forward<Work>(work)();
  } catch (const Error& error) {
    if (error.kind() != Error::Kind::limit) throw;
    return error.what();
  } catch (const std::bad_alloc&) {
    return std::string(memory_refused);
  }
  return {};
}

}  // namespace nwalk
