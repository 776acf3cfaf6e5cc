// A position in users' text, for the parsers.
#pragma once

#include <string>
#include <string_view>

#include "base/src/fail.hpp"
#include "base/src/text.hpp"

namespace nwalk {

class Scanner {
 public:
  explicit Scanner(std::string_view bytes) : text_(plain_text(bytes)) {}

  std::size_t offset() const { return offset_; }
  void return_to(std::size_t offset) { offset_ = offset; }
  bool at_end() const { return offset_ >= text_.size(); }
  std::string_view rest() const { return std::string_view(text_).substr(offset_); }
  /// '\0' at the end.
  char peek(std::size_t ahead = 0) const {
    return offset_ + ahead < text_.size() ? text_[offset_ + ahead] : '\0';
  }

  bool accept(std::string_view word) {
    if (!rest().starts_with(word)) return false;
    offset_ += word.size();
    return true;
  }
  bool accept(char c) { return accept(std::string_view(&c, 1)); }

  template <class Belongs>
  std::string_view take_while(Belongs belongs) {
    const std::size_t begin = offset_;
    while (!at_end() && belongs(peek())) ++offset_;
    return std::string_view(text_).substr(begin, offset_ - begin);
  }
  void skip_spaces() {
    take_while([](char c) { return c == ' '; });
  }

  /// What comes next, for a message.
  std::string found() const {
    if (at_end()) return "the end of the input";
    return peek() == '\n' ? "the end of the line"
                          : in_quotes(rest().substr(0, rest().find_first_of(" \n", 1)));
  }

  [[noreturn]] void refuse_at(std::size_t offset, std::string_view cause,
                              Error::Kind kind = Error::Kind::input) const {
    throw Error(kind, fmt::format("{}: {}", place_in(text_, offset), cause));
  }
  [[noreturn]] void refuse(std::string_view cause, Error::Kind kind = Error::Kind::input) const {
    refuse_at(offset_, cause, kind);
  }

 private:
  std::string text_;
  std::size_t offset_ = 0;
};

}  // namespace nwalk
