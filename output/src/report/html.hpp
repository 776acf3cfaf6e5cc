// The pieces of an HTML page.
#pragma once

#include <nwalk/analyze.hpp>

#include "output/src/syntax/math.hpp"

namespace nwalk {

/// A whole page that loads nothing. `body` is HTML, and `title` is text.
std::string html_page(std::string_view title, std::string_view body);

/// `inner` is HTML.
std::string element(std::string_view tag, std::string_view inner, std::string_view css_class = "");
std::string table_row(const std::vector<std::string>& cells, std::string_view tag = "td");
std::string folded(std::string_view summary, std::string_view inner);

/// left, relation, right as one formula that breaks between the terms of its sums.
std::string formula_html(const Math& left, std::string_view relation, const Math& right);

/// The status, in its colour.
std::string badge(Status status, std::string_view text);

std::string left_out(std::string_view reason);

template <class Value, class Show>
std::string shown(const Quick<Value>& part, Show show) {
  return part.value ? show(*part.value) : left_out(part.missing_because);
}

}  // namespace nwalk
