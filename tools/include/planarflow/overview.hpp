// What was read, and what is wrong with it.
#pragma once

#include <cstddef>
#include <optional>

#include "planar/hyperfaces.hpp"
#include "planar/planarity.hpp"
#include "planarflow/dataset.hpp"
#include "planarflow/output_types.hpp"

namespace planarflow {

struct Overview {
  Dataset dataset;
  std::size_t components = 0;
  std::size_t largest_component_nodes = 0;
  std::size_t one_way_edges = 0;
  std::size_t closed_edges = 0;
  std::size_t assumed_edges = 0;  ///< Open edges with an assumed capacity in some direction.
  std::optional<Box> extent;
  double length_metres = 0;

  /// Pairs of edges that meet anywhere but at a shared node. Unknown for a network that has no
  /// coordinates and is not planar.
  std::optional<std::size_t> crossings;
  std::size_t crossing_edges = 0;
  bool crossing_edges_searched_fully = true;  ///< See `planar::PlanarPart`.
  std::size_t faces = 0;                      ///< Of the planar part, with one outer face.
  double planar_density = 0;  ///< Edges over 3n - 6, the most in a simple planar graph.

  /// Empty unless the caller adds them, since the search is slow.
  std::optional<planar::Hyperfaces> hyperfaces;

  std::optional<planar::CrossingGraph> crossing_graph = std::nullopt;  ///< With coordinates.
};

Overview info(const Dataset& dataset);

/// `findings`, `assumed` and `crossing_edges`, and with coordinates `crossings` and `faces`.
std::vector<Layer> layers_of(const Overview& overview);
std::string report(const Overview& overview, Style style);
std::string map_page(const Overview& overview);
void write_map(const Overview& overview, const Destination& destination);

}  // namespace planarflow
