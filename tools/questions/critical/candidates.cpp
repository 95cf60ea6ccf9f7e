#include "questions/critical/candidates.hpp"

#include <algorithm>

#include "core/result/words.hpp"
#include "core/scenario/question_options.hpp"
#include "questions/shared/roads.hpp"
#include "sort_unique.hpp"

namespace planarflow {
namespace {

/// Above 0 for bridges and below for tunnels, as their levels are. 0 for any other place.
int side_of_the_ground(const TerminalSpec& spec) {
  const std::string word = ascii_lowercase(spec.bare);
  if (word == "bridges" || word == "bridge") return 1;
  return word == "tunnels" || word == "tunnel" ? -1 : 0;
}

std::vector<Edge> edges_off_the_ground(const Dataset& dataset, int side) {
  std::vector<Edge> edges;
  for (const Edge edge : dataset.network().edges()) {
    if (dataset.level(edge) * side > 0) edges.push_back(edge);
  }
  if (edges.empty()) {
    fail("{} has no {}: no edge has such a tag or layer. Give --among a class, an area or edge:ID",
         dataset.input, side > 0 ? "bridges" : "tunnels");
  }
  return edges;
}

}  // namespace

Option among_option() {
  return Option{"among", Option::Type::roads, "bridges|tunnels|WHERE",
                "Only these roads may close; WHERE is as for --close. May repeat",
                change_forms({"bridges", "tunnels"})}
      .repeated();
}

Candidates::Candidates(const Arguments& arguments, Run& run, std::vector<std::string>& warnings) {
  std::vector<Edge> all;
  std::vector<std::string> names;
  for (const TerminalSpec& spec : roads_in(arguments, "among")) {
    const int side = side_of_the_ground(spec);
    const std::vector<Edge> edges =
        side == 0 ? run.selector().edges(spec, warnings) : edges_off_the_ground(run.dataset, side);
    if (edges.empty())
      fail("--among {} touches no edge. Check its position and its CRS", in_quotes(spec.text));
    all.insert(all.end(), edges.begin(), edges.end());
    names.push_back(side == 0 ? shortened(spec.bare.empty() ? spec.text : spec.bare)
                              : "the " + std::string(side > 0 ? "bridges" : "tunnels"));
  }
  if (names.empty()) return;
  planar::sort_unique(all);
  edges_ = std::move(all);
  words_ = " among " + in_words(std::move(names), 3);
}

std::vector<std::vector<Edge>> Candidates::open_in(const Dataset& dataset) const {
  std::vector<std::vector<Edge>> roads = open_roads(dataset);
  std::erase_if(roads, [&](const std::vector<Edge>& road) { return !include(road); });
  return roads;
}

bool Candidates::include(std::span<const Edge> road) const {
  return !edges_ || std::ranges::any_of(
                        road, [&](Edge edge) { return std::ranges::binary_search(*edges_, edge); });
}

}  // namespace planarflow
