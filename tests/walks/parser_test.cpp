#include "tests/catch.hpp"
#include "tests/plain.hpp"

namespace nwalk {
namespace {

std::string read(std::string_view text) { return to_string(parse_steps(text)); }

std::string utf16(std::u16string_view text, bool little_endian) {
  std::string bytes;
  for (const char16_t c : text) {
    bytes += static_cast<char>(little_endian ? c & 0xFF : c >> 8);
    bytes += static_cast<char>(little_endian ? c >> 8 : c & 0xFF);
  }
  return bytes;
}

TEST_CASE("every spelling of the Dyck N-steps is read", "[parser]") {
  for (const char* text :
       {"{-1},{1},{-1,1}", "{{-1},{1},{-1,1}}", "[[-1],[1],[-1,1]]", "dyck", "DYCK",
        R"(\{\{-1\},\{1\},\{-1,1\}\})", R"($\big\{ \{-1\}, \{1\},\, \{-1, 1\} \big\}$)",
        "subsets(-1,1)", "Subsets({-1, 1})", "{-1}; {+1} {1,-1,1}", "({-1},{1},{-1,1})",
        "# down\n{-1}\r\n\r\n{1} # up\r{-1,1}\n", "{\u22121},\u00a0{1},{\u20131,1}",
        "\xEF\xBB\xBF{-1},{1},{-1,1}", "{\2261},\xA0{1},{-1,1} # caf\xE9",
        "{-1}:1 {0}:0 {1}:2/2 {-1,1}:1.0"}) {
    CAPTURE(text);
    CHECK(read(text) == "{-1} {1} {-1,1}");
  }
  for (const bool little_endian : {true, false}) {
    CHECK(read(utf16(u"\uFEFF{\u22121}\r\n{1} # \U0001F600", little_endian)) == "{-1} {1}");
    CHECK(read(utf16(u"{-1},{1}", little_endian)) == "{-1} {1}");
  }
}

TEST_CASE("ranges, presets and weights", "[parser]") {
  CHECK(read("{-1,1}") == "{-1,1}");
  CHECK(read("{-2..2}") == "{-2,-1,0,1,2}");
  CHECK(read("motzkin") == "{-1} {0} {1} {-1,0} {-1,1} {0,1} {-1,0,1}");
  CHECK(read("dyck:2 {0}") == "{-1}:2 {1}:2 {-1,1}:2 {0}");
  CHECK(parse_steps("subsets(-2..2)").size() == 31);
  CHECK(read("{-1}:1/3 {1}:0.25 {-1,1}:5/12") == "{-1}:1/3 {1}:1/4 {-1,1}:5/12");
  CHECK(read("{010}:010 {1} : 1e-2, {2}:\\frac{2}{6} {3}:2^70") ==
        "{10}:10 {1}:1/100 {2}:1/3 {3}:1180591620717411303424");
}

TEST_CASE("weights as pasted from LaTeX", "[parser]") {
  CHECK(read(R"({1}:2^{3} {2}:2\cdot 3\times 10^{-1} {3}:\left(\tfrac{1}{2}\right)^{2})") ==
        "{1}:8 {2}:3/5 {3}:1/4");
}

TEST_CASE("classical steps are singletons", "[parser]") {
  CHECK(to_string(parse_steps("Classical(-3..-2, 1):2 {0,1}")) == "{-3}:2 {-2}:2 {1}:2 {0,1}");
  CHECK(parse_steps("classical(-20..20)").size() == 41);
}

TEST_CASE("a refusal names the place and the cause", "[parser]") {
  const std::map<std::string, std::string> refusals{
      {"", "set is empty"},
      {"{1},{}", "column 5: this N-step or set is empty"},
      {"{1}:0", "every weight is 0"},
      {"{1}\n{2}:-1", "line 2, column 5: a weight may not be negative"},
      {"{1,2} {2,1}",
       "column 7: the N-step {1,2} is given twice; to count it twice, give it a weight"},
      {"-1 1", "'{-1},{1},{-1,1}'"},
      {"{1}:2 -1", "shell removes braces"},
      {"{1.5}", "a jump is one integer"},
      {"{1-3}", "a range is written"},
      {"{3..1}", "range is empty"},
      {"{1", "never closed"},
      {"{{1}", "never closed"},
      {"{1]", "expected an integer or '}'"},
      {"{1}:1/0", "divides by 0"},
      {"{1}:0,25", "with a point"},
      {"{1}:", "expected a weight"},
      {"{1}:p", "has the letter p"},
      {"{1}:2\n#REF!\n{2}", "spreadsheet's error"},
      {"motzkn", "named sets are dyck, motzkin"},
      {std::string(100000, '{'), "nested too deeply"}};
  for (const auto& refusal : refusals) {
    CAPTURE(refusal.second);
    CHECK(plain::refuses(Error::Kind::input, refusal.second, [&] { parse_steps(refusal.first); }));
  }
}

TEST_CASE("input past a limit is refused", "[parser]") {
  for (const char* text : {"subsets(-40..40)", "{0..1000000000000}", "{99999999999999999999}",
                           "{1}:1e999999999", "{1}:9^9999999"}) {
    CAPTURE(text);
    CHECK(plain::refuses(Error::Kind::limit, "limit", [&] { parse_steps(text); }));
  }
}

TEST_CASE("a set built in code is checked like a parsed one", "[parser]") {
  CHECK(to_string(StepSet({{{2, -1, 2}, Rational(2, 4)}, {{5}, 0}})) == "{-1,2}:1/2");
  CHECK(plain::refuses(Error::Kind::input, "twice", [] { StepSet({{{1, 2}}, {{2, 1}}}); }));
  CHECK(plain::refuses(Error::Kind::input, "negative", [] { StepSet({{{1}, -1}}); }));
  CHECK(plain::refuses(Error::Kind::input, "empty", [] { StepSet({Step{}}); }));
}

}  // namespace
}  // namespace nwalk
