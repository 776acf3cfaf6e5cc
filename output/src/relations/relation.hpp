// What the output of equations, recurrences and differential equations shares.
#pragma once

#include <algorithm>

#include "output/src/formulas/expression.hpp"
#include "output/src/syntax/json.hpp"

namespace nwalk {

inline long highest_degree(const std::vector<Polynomial>& polys) {
  return std::ssize(*std::ranges::max_element(polys, {}, std::ranges::size)) - 1;
}

inline std::string list_text(const std::vector<Rational>& values, Format format) {
  return fmt::format("{}{}{}", list_opener(format),
                     joined(values, ", ", [&](auto& x) { return number_text(x, format); }),
                     list_closer(format));
}

template <class Answer>
Json with_status(Json json, const Answer& answer) {
  json["status"] = to_string(answer.status);
  if (answer.status == Status::guessed) json["spare_terms"] = answer.spare_terms;
  if (answer.status == Status::unknown) {
    for (const auto& item : json.items()) {
      if (item.key() != "status") item.value() = nullptr;
    }
    json["ruled_out"] = Json::array();
    for (const long t_degree : answer.ruled_out) {
      json["ruled_out"].push_back(
          {{"degree", json["ruled_out"].size() + 1}, {"t_degree", t_degree}});
    }
  }
  if (answer.degree_bound != 0) json["degree_bound"] = json_of(answer.degree_bound);
  return with_question(json, answer);
}

/// How each of the three answers ends.
template <class Answer>
std::string closing_lines(const Answer& answer, Format format) {
  return remark_line(degree_bound_text(answer.degree_bound), format) +
         status_line(format, status_text(answer.status, answer.spare_terms));
}

/// Writes the answer if its search found nothing, and returns whether it did.
template <class Answer>
bool wrote_failure(std::ostream& out, const Answer& answer, Format format) {
  if (answer.status != Status::unknown) return false;
  out << remark_line(ruled_out_text(answer.ruled_out),
                     format == Format::latex ? Format::text : format)
      << closing_lines(answer, format);
  return true;
}

inline std::string equals_zero(const Math& left, Format format, const std::string& condition = "") {
  const std::string text = printed(left, format) + " = 0" + condition;
  return format == Format::latex ? latex_display(text) : text + "\n";
}

inline std::string branch(const Math& start, Format format) {
  const std::string text = "F = " + printed(start, format);
  return format == Format::latex ? latex_display(text) : text + "\n";
}

}  // namespace nwalk
