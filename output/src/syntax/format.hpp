// What all printed forms share.
#pragma once

#include <fmt/format.h>

#include <initializer_list>
#include <nwalk/write.hpp>
#include <ostream>

#include "base/src/text.hpp"

namespace nwalk {

/// Refuses a format that is not among those of `answer`.
void require_format(Format format, std::string_view answer, std::vector<Format> allowed);

/// text and json, the given ones, then latex and the four computer algebra systems.
std::vector<Format> formats_of_mathematics(std::initializer_list<Format> more = {});

/// Whether it is not that of an algebra system.
inline bool is_for_reading(Format format) {
  return format == Format::text || format == Format::latex || format == Format::json;
}

/// One line of comment in a format for mathematics, with its line end.
std::string comment(Format format, std::string_view text);

/// `name = value` as one statement, with its line end.
std::string assignment(Format format, std::string_view name, std::string_view value);

/// Declares variables, given with spaces between them, and frees them of earlier values. The
/// `letters` are those that the coefficients of a series in t may hold: parameters, x and y.
std::string variables(Format format, std::string_view names,
                      const std::vector<std::string>& letters = {});

/// A sentence, or a comment for a system. "" gives nothing.
std::string remark_line(const std::string& text, Format format);

/// The status as a line of text, a sentence of LaTeX, or a comment.
std::string status_line(Format format, std::string_view status);

/// Rows of cells, in columns.
void write_columns(std::ostream& out, const std::vector<std::vector<std::string>>& rows);

/// The brackets of a list.
std::string_view list_opener(Format format);
std::string_view list_closer(Format format);

std::string bracketed(const std::vector<std::string>& items, Format format);

/// Digits. Python refuses a literal of more than 4,300, so a long one goes as a string.
std::string literal_for_sage(const std::string& digits);

/// An exact number in a format's own syntax.
std::string number_text(const Rational& value, Format format);

/// "A = {0}, B = {1}, C = {0}"; `max_items` as in elements_text().
std::string type_text(const Type& type, long max_items = 0);

}  // namespace nwalk
