#include "core/map/changes.hpp"

#include <algorithm>

namespace planarflow {

void add_changes(Map& map, const ChangedEdges& changes, std::span<const Polygon> closed_areas) {
  using enum Sheet::Style;
  constexpr auto framed = Sheet::Framed::if_near;
  const Dataset& dataset = map.dataset();
  Sheet areas{.title = "Closed area",
              .pens = {{"Closed area", colour::vermilion}},
              .style = closed,
              .framed = framed};
  map.mark_areas(areas, closed_areas, "closed");
  map.add(std::move(areas));

  const bool is_everywhere = 2 * changes.contraflow.size() > dataset.network().edge_count();
  if (is_everywhere)
    map.brief.findings.emplace_back("Most or all roads have a contraflow, which is not drawn.");
  const auto is_shared = [&](Edge edge) {
    return std::ranges::binary_search(changes.contraflow, edge);
  };
  std::vector<Edge> shut;
  std::vector<Edge> open;
  for (const Edge edge : changes.all) {
    if (!dataset.network().is_open(edge)) {
      shut.push_back(edge);
    } else if (!is_everywhere || !is_shared(edge)) {
      open.push_back(edge);
    }
  }
  auto edge = open.begin();
  map.add({.title = "Changes",
           .pens = {{"Capacity changed", colour::purple, 2.5}, {"Contraflow", colour::green, 2.5}},
           .style = dashed,
           .framed = framed},
          changes_layer(dataset, open),
          [&](Map::Row /*row*/, Mark& mark) { mark.pen = is_shared(*edge++) ? 1 : 0; });
  map.add({.title = "Closed",
           .pens = {{"Closed", colour::vermilion, 1.6}},
           .style = closed,
           .framed = framed},
          changes_layer(dataset, shut));
}

}  // namespace planarflow
