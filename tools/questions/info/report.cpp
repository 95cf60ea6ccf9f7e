// An overview as JSON and as text.
#include <algorithm>

#include "common/strings.hpp"
#include "common/vocabulary.hpp"
#include "core/result/words.hpp"
#include "questions/info/views.hpp"

namespace planarflow {
namespace {

Json finding_json(const Finding& finding) {
  constexpr std::size_t most_examples = 10;
  const auto shown =
      std::span(finding.examples).first(std::min(most_examples, finding.examples.size()));
  return Json::object({{"kind", finding.kind},
                       {"count", finding.count},
                       {"summary", finding.summary},
                       {"remedy", finding.remedy},
                       {"examples", Json::array(shown, [](const Finding::Example& example) {
                          return Json(example.text);
                        })}});
}

Json extent_json(const std::optional<Box>& extent) {
  if (!extent) return {};
  return Json::array({extent->low.x, extent->low.y, extent->high.x, extent->high.y});
}

Json crossing_graph_json(const std::optional<planar::CrossingGraph>& graph) {
  if (!graph) return {};
  return Json::object({{"nodes", graph->nodes},
                       {"components", graph->components},
                       {"trees", graph->trees},
                       {"largest_component", graph->largest_component},
                       {"degeneracy", graph->degeneracy}});
}

Json hyperfaces_json(const std::optional<planar::Hyperfaces>& found) {
  if (!found) return {};
  return Json::object({{"count", found->boundaries.size()},
                       {"uncovered_darts", found->uncovered_darts},
                       {"undecided_darts", found->undecided_darts},
                       {"missing_cycles", found->certainly_missing()},
                       {"undecided_cycles", found->undecided_cycles},
                       {"counterexample", found->is_counterexample()}});
}

void add_hyperface_rows(const planar::Hyperfaces& found, TextTable& table) {
  const auto verdict = [](std::size_t certain, std::size_t undecided, std::string_view noun) {
    std::vector<std::string> parts;
    if (certain > 0) parts.push_back("lacking for " + counted(certain, noun));
    if (undecided > 0) parts.push_back("undecided for " + counted(undecided, noun));
    return parts.empty() ? "yes" : fmt::to_string(fmt::join(parts, "; "));
  };
  table.add_row({"Hyperfaces", std::to_string(found.boundaries.size())});
  table.add_row({"  beside each edge", verdict(found.uncovered_darts - found.undecided_darts,
                                               found.undecided_darts, "dart")});
  table.add_row({"  spanning the cycles",
                 verdict(found.certainly_missing(), found.undecided_cycles, "dimension")});
}

std::size_t rule_count(const Dataset& dataset, bool obeyed) {
  std::size_t total = 0;
  for (const TurnRuleCount& rules : dataset.turn_rule_counts)
    total += rules.obeyed == obeyed ? rules.count : 0;
  return total;
}

Json turns_json(const Dataset& dataset) {
  return Json::object(
      {{"read", rule_count(dataset, true)},
       {"passed_over", rule_count(dataset, false)},
       {"forbidden_turns", dataset.turns.forbidden().size()},
       {"kinds", Json::array(dataset.turn_rule_counts, [](const TurnRuleCount& rules) {
          return Json::object(
              {{"kind", rules.kind}, {"count", rules.count}, {"obeyed", rules.obeyed}});
        })}});
}

void add_turn_rows(const Dataset& dataset, TextTable& table) {
  if (dataset.turn_rule_counts.empty() && dataset.turns.empty())
    return table.add_row({"Turn rules", "none"});
  table.add_row(
      {"Turn rules",
       fmt::format("{} read, which forbid {}; {} passed over", rule_count(dataset, true),
                   counted(dataset.turns.forbidden().size(), "turn"), rule_count(dataset, false))});
  for (const bool obeyed : {true, false}) {
    for (const TurnRuleCount& rules : dataset.turn_rule_counts) {
      if (rules.obeyed == obeyed)
        table.add_row(
            {obeyed ? "  read" : "  passed over", fmt::format("{} ({})", rules.kind, rules.count)});
    }
  }
}

}  // namespace

Json values_of(const Overview& overview) {
  const Dataset& dataset = overview.dataset;
  const Json network =
      Json::object({{"nodes", dataset.distinct_node_count()},
                    {"edges", dataset.network().edge_count()},
                    {"one_way_edges", overview.one_way_edges},
                    {"closed_edges", overview.closed_edges},
                    {"assumed_edges", overview.assumed_edges},
                    {"crossings", overview.crossings ? *overview.crossings : Json()},
                    {"crossing_edges", overview.crossing_edges},
                    {"faces", overview.faces},
                    {"planar_density", overview.planar_density},
                    {"components", overview.components},
                    {"largest_component_nodes", overview.largest_component_nodes},
                    {"length_metres", overview.extent ? overview.length_metres : Json()}});
  return Json::object({{"input", dataset.input},
                       {"format", dataset.format},
                       {"unit", dataset.unit},
                       {"crs", dataset.crs.known() ? dataset.crs.definition : Json()},
                       {"extent", extent_json(overview.extent)},
                       {"attribution", dataset.attribution},
                       {"network", network},
                       {"turn_rules", turns_json(dataset)},
                       {"crossing_graph", crossing_graph_json(overview.crossing_graph)},
                       {"hyperfaces", hyperfaces_json(overview.hyperfaces)},
                       {"places", dataset.places.size()},
                       {"findings", Json::array(dataset.findings.all(), finding_json)},
                       {"seconds", Json::object({{"read", Json::seconds(dataset.read_seconds)}})},
                       {"warnings", Json::strings(dataset.findings.sentences())}});
}

Sections sections_of(const Overview& overview) {
  const Dataset& dataset = overview.dataset;
  const std::size_t edges = dataset.network().edge_count();
  const auto share = [](std::size_t part, std::size_t whole) {
    return percentage(static_cast<double>(part), static_cast<double>(whole));
  };
  TextTable table({{}, {}});
  table.add_row({"Format", dataset.format});
  table.add_row({"Nodes", std::to_string(dataset.distinct_node_count())});
  table.add_row({"Edges", fmt::format("{}, of which {} one-way and {} closed", edges,
                                      overview.one_way_edges, overview.closed_edges)});
  table.add_row(
      {"Capacities", fmt::format("{}assumed on {} of the open edges",
                                 dataset.unit.empty() ? "" : "in " + dataset.unit + ", ",
                                 share(overview.assumed_edges, edges - overview.closed_edges))});
  table.add_row(
      {"Components",
       fmt::format("{}; the largest has {} of the nodes", overview.components,
                   share(overview.largest_component_nodes, dataset.network().node_count()))});
  add_turn_rows(dataset, table);
  if (overview.crossings) table.add_row({"Crossings", std::to_string(*overview.crossings)});
  table.add_row(
      {"Planar part",
       fmt::format("all but {}{}; {}", overview.crossing_edges_searched_fully ? "" : "at most ",
                   counted(overview.crossing_edges, "crossing edge"),
                   counted(overview.faces, "face"))});
  if (overview.hyperfaces) add_hyperface_rows(*overview.hyperfaces, table);
  table.add_row({"Planar density", fmt::format("{:.2f}", overview.planar_density)});
  if (overview.extent) {
    const auto [low, high] = *overview.extent;
    table.add_row({"CRS", dataset.crs.known() ? shortened(dataset.crs.definition) : "none"});
    table.add_row(
        {"Extent", fmt::format("{:.8g},{:.8g},{:.8g},{:.8g}", low.x, low.y, high.x, high.y)});
  } else {
    table.add_row({"Coordinates", "none"});
  }
  if (dataset.crs.known())
    table.add_row({"Length", fmt::format("{:.1f} km", overview.length_metres / 1000)});
  if (!dataset.places.empty()) {
    table.add_row({"Places", fmt::format("{}, which --places lists", dataset.places.size())});
  }
  if (!dataset.attribution.empty()) table.add_row({"Credit", dataset.attribution});
  return {Section{printable(dataset.input)}.show(std::move(table))};
}

}  // namespace planarflow
