#include "questions/shared/neighbourhood_views.hpp"

#include <algorithm>

#include "core/result/names.hpp"
#include "core/result/shapes.hpp"
#include "questions/shared/people.hpp"

namespace planarflow {
std::string title_of(const Dataset& dataset, const Neighbourhood& neighbourhood) {
  const std::string place =
      (neighbourhood.place.is_only_near ? "near " : "") + shortened(neighbourhood.place.name);
  const std::string spot = !neighbourhood.street.empty() ? shortened(neighbourhood.street)
                           : place.empty()
                               ? "node " + shortened(dataset.id(neighbourhood.nodes.front()))
                               : "";
  if (!place.empty()) return spot.empty() ? place : fmt::format("{}, around {}", place, spot);
  return neighbourhood.nodes.size() == 1 ? spot : "around " + spot;
}

std::string border_roads(const Dataset& dataset, const Neighbourhood& neighbourhood) {
  std::vector<std::string> names;
  for (const Dart dart : neighbourhood.to_border) names.push_back(road_name(dataset, dart));
  return in_words(each_once(names), 3);
}

Json neighbourhood_json(const Dataset& dataset, const Neighbourhood& neighbourhood,
                        Json::Members own) {
  const auto road_json = [&](Dart dart) {
    return Json::object({{"id", dataset.id(edge_of(dart))}, {"name", dataset.name(edge_of(dart))}});
  };
  own.insert(own.end(), {{"nodes", neighbourhood.nodes.size()},
                         {"vehicles", vehicles_json(neighbourhood.vehicles)},
                         {"place", neighbourhood.place.name},
                         {"street", neighbourhood.street},
                         {"to_border", Json::array(neighbourhood.to_border, road_json)}});
  return Json::object(own);
}

Polyline outline_of(const Dataset& dataset, const Neighbourhood& neighbourhood) {
  constexpr double margin_metres = 30;
  if (dataset.drawing().empty()) return {};
  const planar::Network& network = dataset.network();
  Polyline points;
  for (const Node node : neighbourhood.nodes) {
    points.push_back(dataset.drawing().position(node));
    for (const Dart dart : network.darts_from(node)) {
      if (is_forward(dart) && std::ranges::binary_search(neighbourhood.nodes, network.head(dart)))
        std::ranges::copy(shape_of(dataset, dart), std::back_inserter(points));
    }
  }
  // Without a CRS, a margin in metres could be larger than the whole network.
  const Polyline some_edge =
      shape_of(dataset, neighbourhood.cut.front().kind == CutEntry::Kind::edge
                            ? neighbourhood.cut.front().dart
                            : Dart{0});
  return dataset.crs.outline(
      points, dataset.crs.known() ? margin_metres : dataset.crs.length(some_edge) / 10);
}

Sheet neighbourhoods_sheet(std::string title, std::string meaning, std::size_t count) {
  return {.title = std::move(title),
          .pens = {{std::move(meaning), colour::gold}},
          .framed = Sheet::Framed::yes,
          .rest = count > most_neighbourhoods_in_key
                      ? fmt::format("and {} more", count - most_neighbourhoods_in_key)
                      : ""};
}

}  // namespace planarflow
