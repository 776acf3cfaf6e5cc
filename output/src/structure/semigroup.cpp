// The answers of `frobenius`. One answer in text is bare; several are labelled.
#include <algorithm>

#include "base/src/fail.hpp"
#include "output/src/syntax/json.hpp"

namespace nwalk {
namespace {

/// Holds back the start of each answer until its first value is known, so that a refusal prints
/// nothing.
class Answers {
 public:
  Answers(std::ostream& out, const Semigroup& semigroup, bool json, bool labelled)
      : out_(out), json_(json), labelled_(labelled) {
    if (json) {
      held_ = left_open(
          {{"generators", json_of(semigroup.generators())}, {"gcd", json_of(semigroup.gcd())}});
    }
  }

  void single(std::string_view key, const Json& value, const std::string& text) {
    open(key);
    out_ << std::exchange(held_, "") << (json_ ? value.dump() : text + "\n");
  }

  /// `produce` calls its argument on each element.
  template <class Produce>
  void list(std::string_view key, Produce produce) {
    open(key);
    if (json_) held_ += '[';
    const char* quote = json_ ? "\"" : "";
    produce([&](const auto& element) {
      out_ << held_.append(quote).append(text_of(element)).append(quote);
      held_ = json_ ? "," : " ";
    });
    out_ << (held_ == "," || held_ == " " ? "" : held_) << (json_ ? "]" : "\n");
    held_.clear();
  }

  void close() { out_ << (json_ ? "}\n" : ""); }

 private:
  void open(std::string_view key) {
    if (json_) {
      held_ += fmt::format(",\"{}\":", key);
    } else if (labelled_) {
      held_ += fmt::format("{}: ", key);
    }
  }

  std::ostream& out_;
  bool json_;
  bool labelled_;
  std::string held_;
};

std::string sum_text(const Semigroup& semigroup, const Integer& target,
                     const std::optional<std::vector<Integer>>& counts) {
  if (!counts) return text_of(target) + " is not representable";
  std::vector<std::string> products;
  for (std::size_t i = 0; i < counts->size(); ++i) {
    if ((*counts)[i] == 0 && !(target == 0 && i == 0)) continue;
    products.push_back(text_of((*counts)[i]) + "*" + text_of(semigroup.generators()[i]));
  }
  return text_of(target) + " = " + joined(products, " + ");
}

}  // namespace

void write(std::ostream& out, const Semigroup& semigroup, const SemigroupQuestions& questions,
           Format format, const Budget& budget) {
  require_format(format, "frobenius", {Format::text, Format::json});
  const int asked = (questions.apery || questions.apery_of) + questions.gaps + questions.genus +
                    questions.minimal + questions.represent.has_value() +
                    questions.pseudo_frobenius + questions.gap_sum + questions.ways.has_value();
  if (questions.repeats && !questions.ways) fail_input("--repeats is for --ways");
  Answers answers(out, semigroup, format == Format::json, asked > 1);
  const auto number = [&](std::string_view key, const Integer& value) {
    answers.single(key, json_of(value), text_of(value));
  };
  if (asked == 0) number("frobenius", semigroup.frobenius(budget));
  if (questions.genus) number("genus", semigroup.genus(budget));
  if (questions.gap_sum) number("gap_sum", semigroup.gap_sum(budget));
  if (questions.pseudo_frobenius) {
    answers.list("pseudo_frobenius",
                 [&](auto f) { std::ranges::for_each(semigroup.pseudo_frobenius(budget), f); });
  }
  if (const auto& element = questions.apery_of) {
    answers.list("apery",
                 [&](auto f) { std::ranges::for_each(semigroup.apery_of(*element, budget), f); });
  } else if (questions.apery) {
    answers.list("apery", [&](auto f) { semigroup.for_each_apery(f, budget); });
  }
  if (questions.gaps) answers.list("gaps", [&](auto f) { semigroup.for_each_gap(f, budget); });
  if (questions.minimal) {
    const std::vector<Integer> minimal = semigroup.minimal_generators(budget);
    answers.single("minimal", json_of(minimal), joined(minimal, " "));
  }
  if (const auto& target = questions.represent) {
    const auto counts = semigroup.represent(*target, budget);
    const Json value{{"target", json_of(*target)},
                     {"member", counts.has_value()},
                     {"witness", counts ? json_of(*counts) : Json()}};
    answers.single("represent", value, sum_text(semigroup, *target, counts));
  }
  if (const auto& target = questions.ways) {
    number("ways", questions.repeats ? semigroup.ways_with_repeats(*target, budget)
                                     : semigroup.ways(*target, budget));
  }
  answers.close();
}

}  // namespace nwalk
