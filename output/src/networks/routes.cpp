// The output of `route`.
#include "automaton/src/picture.hpp"
#include "output/src/networks/names.hpp"
#include "output/src/networks/route_picture.hpp"
#include "output/src/syntax/json.hpp"

namespace nwalk::routing {
namespace {

void write_route_json(std::ostream& out, const Route& route) {
  Json hops = Json::array();
  for (const Route::Hop& hop : route.hops) {
    hops.push_back({{"node", hop.node},
                    {"function", hop.function},
                    {"stack", hop.stack},
                    {"next", hop.next},
                    {"cost", json_of(hop.cost)}});
  }
  write_line(out, {{"from", route.from},
                   {"to", route.to},
                   {"feasible", route.feasible},
                   {"cost", route.feasible ? json_of(route.cost) : Json()},
                   {"send", route.feasible ? Json(route.send) : Json()},
                   {"hops", std::move(hops)}});
}

void write_route_text(std::ostream& out, const Route& route) {
  std::map<std::string_view, std::string> names;
  for (const Network::Node& node : route.surroundings.nodes) names[node.id] = shown_name(node);
  const auto name = [&](const std::string& id) {
    return names.contains(id) ? names[id] : printable(id);
  };
  if (!route.feasible) {
    out << fmt::format("no feasible route from {} to {}\n", name(route.from), name(route.to));
    return;
  }
  out << fmt::format("cost {} in {} from {} to {}, sent as {}\n", text_of(route.cost),
                     counted(std::ssize(route.hops), "hop"), name(route.from), name(route.to),
                     route.send);
  std::vector<std::vector<std::string>> rows{{"node", "function", "stack", "next"}};
  for (const Route::Hop& hop : route.hops)
    rows.push_back({name(hop.node), hop.function, joined(hop.stack, " "), name(hop.next)});
  if (rows.size() > 1) write_columns(out, rows);
}

}  // namespace
}  // namespace nwalk::routing

namespace nwalk {

void write(std::ostream& out, const Route& route, Format format, const Budget& budget) {
  using namespace routing;
  require_format(format, "a route",
                 {Format::text, Format::json, Format::csv, Format::dot, Format::svg});
  if (format == Format::json) return write_route_json(out, route);
  if (format == Format::text) return write_route_text(out, route);
  if (format != Format::csv) {
    const std::string dot = routing::dot_of(route);
    out << (format == Format::dot ? dot : svg_of_dot(dot, budget));
    return;
  }
  out << "node,function,stack,next,cost\n";
  for (const Route::Hop& hop : route.hops) {
    out << fmt::format("{},{},{},{},{}\n", csv_cell(hop.node), hop.function, joined(hop.stack, " "),
                       csv_cell(hop.next), text_of(hop.cost));
  }
}

void write_routes(std::ostream& out, const Network& network, const RouteOptions& options,
                  Format format, const Budget& budget) {
  using namespace routing;
  require_format(format, "a list of routes, without both --from and --to,",
                 {Format::text, Format::json, Format::csv});
  // What stands before the first node, before the second, before the cost, and after it.
  using Parts = std::array<std::string_view, 4>;
  const Parts parts = format == Format::json
                          ? Parts{R"({"from":)", R"(,"to":)", R"(,"cost":")", "\"}"}
                      : format == Format::csv ? Parts{"", ",", ",", "\n"}
                                              : Parts{"", "  ", "  ", "\n"};
  std::vector<std::string> names;
  long width = 4;
  for (const Network::Node& node : network.nodes) {
    names.push_back(format == Format::json  ? Json(node.id).dump()
                    : format == Format::csv ? csv_cell(node.id)
                                            : shown_name(node));
    width = std::clamp(character_count(names.back()), width, 40L);
  }
  for (std::string& name : names) {
    if (format == Format::text) name.append(std::max(width - character_count(name), 0L), ' ');
  }
  std::string text = format == Format::json ? R"({"routes":[)"
                     : format == Format::csv
                         ? "from,to,cost\n"
                         : fmt::format("{1:{0}}  {2:{0}}  cost\n", width, "from", "to");
  bool is_first = true;
  const auto add = [&](const RouteCost& route) {
    constexpr std::size_t block_bytes = 1 << 16;
    if (format == Format::json && !std::exchange(is_first, false)) text += ',';
    text.append(parts[0]).append(names[route.from]).append(parts[1]).append(names[route.to]);
    text += parts[2];
    if (route.cost.get_den() == 1 && route.cost.get_num().fits_slong_p()) {
      const fmt::format_int digits(route.cost.get_num().get_si());
      text.append(digits.data(), digits.size());
    } else {
      text += text_of(route.cost);
    }
    text += parts[3];
    if (text.size() < block_bytes) return;
    out << text;
    text.clear();
  };
  for_each_route(network, options, add, budget);
  out << text << (format == Format::json ? "]}\n" : "");
}

}  // namespace nwalk
