#include "planarflow/overview.hpp"

#include <algorithm>

#include "common/vocabulary.hpp"
#include "planar/planarity.hpp"
#include "questions/info/data_checks.hpp"

namespace planarflow {

namespace {

void measure_planarity(Overview& result) {
  const Dataset& dataset = result.dataset;
  const planar::PlanarPart& part = planar_part(dataset.prepared);
  result.crossing_edges = part.crossing_edges.size();
  result.crossing_edges_searched_fully = part.searched_fully;
  result.faces = part.embedding.face_count() + 1 - embedded_components(part.embedding).terms.size();
  const auto nodes = static_cast<double>(dataset.distinct_node_count());
  result.planar_density =
      static_cast<double>(dataset.network().edge_count()) / std::max(1.0, 3 * nodes - 6);
  if (dataset.drawing().empty()) {
    if (part.crossing_edges.empty()) result.crossings = 0;
    return;
  }
  result.crossings = crossing_lists(dataset.prepared).contacts.size();
  result.crossing_graph = crossing_graph(dataset.prepared);
}

}  // namespace

Overview info(const Dataset& dataset) {
  if (dataset.check_whole_file) dataset.check_whole_file();
  const planar::Network& network = dataset.network();
  Overview result{dataset};
  const planar::Components components = planar::connected_components(network);
  result.components = components.node_count.size();
  result.largest_component_nodes = std::ranges::max(components.node_count);
  for (const Edge edge : network.edges()) {
    const int open = (network.capacity(forward_dart(edge)) > 0 ? 1 : 0) +
                     (network.capacity(backward_dart(edge)) > 0 ? 1 : 0);
    if (open == 0) ++result.closed_edges;
    if (open == 1) ++result.one_way_edges;
    if (dataset.rests_on_defaults(edge)) ++result.assumed_edges;
  }
  measure_planarity(result);
  examine(result.dataset);
  if (dataset.drawing().empty()) return result;
  result.extent = bounding_box(dataset.drawing().positions());
  for (const Edge edge : network.edges()) {
    result.length_metres +=
        dataset.crs.length(dataset.drawing().polyline(network, forward_dart(edge)));
  }
  return result;
}

}  // namespace planarflow
