// Declaring a command and its options.
#pragma once

#include <CLI/CLI.hpp>
#include <algorithm>

#include "base/src/fail.hpp"
#include "base/src/text.hpp"
#include "cli/src/request.hpp"
#include "cli/src/values.hpp"

namespace nwalk::cli {

using Text = const std::string&;

const std::string statistics_help = "max, min, size, height, area, returns, or a pattern";

/// One subcommand, with the options that all share.
class Command {
 public:
  Command(CLI::App& app, Request& request, Text name, Text summary, Text input, Text input_help,
          Text formats)
      : app_(app.add_subcommand(name, summary)), request_(request) {
    app_->callback([&request, name] { request.command = name; });
    // A list option would split "[[-1],[1]]" at its commas, so the words are taken as extras.
    app_->allow_extras()->footer(input + ": " + input_help);
    app_->formatter(std::make_shared<Usage>(input));
    group_ = "Input and output";
    value("--file", "FILE", "Read the input from a file", [&](Text v) { request.input_file = v; });
    value("-o,--output", "FILE", "Write to a file, which is replaced only on success",
          [&](Text v) { request.output_file = v; });
    value("--format", "NAME", formats, [&request, name, formats](Text v) {
      // Refused now rather than after the work.
      if (v == "(default)" || std::ranges::count(split(formats, ", "), v) == 0) {
        fail_input("{} has no format {}; it has {}", name, in_quotes(v), formats);
      }
      if (v != "html") request.format = parse_format(v);
      request.has_format = true;
    });
    flag("-q,--quiet", request.quiet, "Show no progress");
    group_ = "Limits";
    Limits& limits = request.limits;
    value("--threads", "N", "Use at most N cores (all)", [&](Text v) {
      limits.threads = static_cast<int>(std::min(count_value("--threads", v, 1), 1024L));
    });
    value("--time-limit", "SECONDS", "(3600)",
          [&](Text v) { limits.seconds = seconds_value("--time-limit", v); });
    value("--memory-limit", "SIZE", "Such as 500M or 2G (three quarters of the machine's)",
          [&](Text v) { limits.memory_bytes = bytes_value("--memory-limit", v); });
    count("--max-states", limits.max_states, 1, "(2000000)");
    count("--max-degree", limits.max_degree, 1,
          "The degree bound of an equation (by time and memory)");
    count("--max-order", limits.max_order, 1, "The order of a recurrence (64)");
    group_ = "Options";
  }

  Command& value(Text name, Text type, Text help, const std::function<void(Text)>& take) {
    app_->add_option_function<std::string>(name, take, help)->type_name(type)->group(group_);
    return *this;
  }

  Command& flag(Text name, bool& target, Text help) {
    app_->add_flag(name, target, help)->group(group_);
    return *this;
  }

  Command& count(Text name, long& target, long least, Text help) {
    return value(name, "N", help, [&target, name, least](Text v) {
      target = count_value(name.substr(0, name.find(',')), v, least);
    });
  }

  Command& required(Text name) {
    app_->get_option(name)->required();
    return *this;
  }

  Command& exclusive(Text one, Text other) {
    app_->get_option(one)->excludes(app_->get_option(other));
    return *this;
  }

  Command& walk_class() {
    return value("--class", "NAME", "bridges (default), meanders, excursions, walks",
                 [&request = request_](Text v) { request.walk_class = parse_class(v); });
  }

  Command& heights() {
    const auto height = [&](Text name, std::optional<long>& target, Text help) {
      value(name, "H", help, [&target, name, &all = request_.heights](Text v) {
        if (const std::string word = lower_case(plain_text(v));
            name == "--floor" && (word == "none" || word == "-inf" || word == "-infinity")) {
          all.no_floor = true;
          return;
        }
        const Integer given = integer_value(name, v);
        if (!given.fits_slong_p()) fail_limit("{} is past the limit of 10^9 in size", name);
        target = given.get_si();
      });
    };
    group_ = "Heights";
    height("--start", request_.heights.start, "Where the walks start (0)");
    height("--end", request_.heights.end, "Where a bridge or an excursion ends (0)");
    height("--floor", request_.heights.floor,
           "The lowest point between start and end, or none (0)");
    height("--ceiling", request_.heights.ceiling, "The highest such point (none)");
    flag("--reflect", request_.heights.reflect, "A point below the floor moves to the floor");
    group_ = "Options";
    return *this;
  }

  Command& rules() {
    const auto repeated = [&](Text name, Text type, std::vector<std::string>& target, Text help) {
      value(name, type, help, [&target](Text v) { target.push_back(v); });
      app_->get_option(name)->trigger_on_parse();
    };
    group_ = "Rules on the word of N-steps";
    repeated("--avoid", "PATTERN", request_.rules.avoid, "No factor matches this; may be repeated");
    text("--match", "PATTERN", request_.rules.match, "The whole word matches this");
    repeated("--weigh", "PATTERN:W", request_.rules.weigh,
             "A factor W where an occurrence ends; may be repeated");
    group_ = "Options";
    return *this;
  }

  Command& stride() {
    return count("--stride", request_.stride, 1, "Keep the lengths that are multiples of N")
        .count("--offset", request_.offset, 0, "Keep the lengths N, N + stride, ... instead");
  }

  Command& total() {
    return value("--total", "STATISTIC", "Count each N-walk by its " + statistics_help,
                 [&request = request_](Text v) { request.total = v.empty() ? " " : v; });
  }

  Command& seed() {
    return value("--seed", "N", "(1)", [&request = request_](Text v) {
      const Integer seed = integer_value("--seed", v);
      if (!seed.fits_ulong_p()) fail_input("--seed lies between 0 and 2^64 - 1");
      request.simulation.seed = seed.get_ui();
    });
  }

  Command& text(Text name, Text type, std::optional<std::string>& target, Text help) {
    return value(name, type, help, [&target](Text v) { target = v; });
  }

  Command& number(Text name, Text type, std::optional<Rational>& target, Text help) {
    return value(name, type, help, [&target, name](Text v) { target = rational_value(name, v); });
  }

  Command& part_limit(double& target, Text help) {
    return value("--part-limit", "SECONDS", help,
                 [&target](Text v) { target = seconds_value("--part-limit", v); });
  }

  Command& guess_terms() {
    return count("--guess-terms", request_.algebraic.guess_terms, 1,
                 "The terms for a guess, for excursions past --max-degree (400)");
  }

 private:
  struct Usage : CLI::Formatter {
    explicit Usage(std::string name) : input(std::move(name)) {}
    std::string make_usage(const CLI::App* /*app*/, std::string name) const override {
      return "Usage: " + name + " " + input + " [OPTIONS]\n";
    }
    std::string input;
  };

  CLI::App* app_;
  Request& request_;
  std::string group_;
};

/// route, feasibility and generate
void add_network_commands(CLI::App& app, Request& request);

}  // namespace nwalk::cli
