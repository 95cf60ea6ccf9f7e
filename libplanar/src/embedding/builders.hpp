// The steps behind planarity.hpp.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "embedding/bundled_drawing.hpp"
#include "planar/planarity.hpp"

namespace planar {

/// Every dart, node by node and counter-clockwise at each.
SharedArray<Dart> drawn_rotations(const Network& network, const BundledDrawing& bundles);

/// Throws Fault::bad_input if the darts of some node are not counter-clockwise. It is far quicker
/// than sorting them, and leaves alone the order of those that start in nearly the same direction.
void require_drawn_order(const PreparedNetwork& prepared, const Embedding& embedding);

CrossingLists find_crossings(const PreparedNetwork& prepared, const BundledDrawing& bundles);

/// Few and cheap edges that include one of each pair in contact or crossing, ascending.
std::vector<Edge> cover_crossings(const Network& network, const BundledDrawing& bundles,
                                  const CrossingLists& lists);

/// The edges without which these rotations are plane, ascending; none if they already are.
std::vector<Edge> cover_handles(const Embedding& embedding);

Planarization planarize(const PreparedNetwork& prepared, const Embedding& rotations,
                        const CrossingLists& lists);

/// Plane rotations of the given edges of a graph, if there are any. Boyer and Myrvold's test.
std::optional<std::vector<Dart>> test_planarity(std::size_t node_count, std::span<const Node> heads,
                                                std::span<const Edge> edges);

/// A planar subgraph by repeated tests. It is maximal unless the work runs out.
PlanarPart find_planar_subgraph(const Network& network);

/// Whether a sample of the faces has one that crosses itself. It costs a small share of the
/// rotations, and finds one at once in a road network. False proves nothing.
bool finds_self_crossing_face(const Network& network, const Drawing& drawing);

/// Whether rotations are at hand without a planarity test.
bool has_own_rotations(const PreparedNetwork& prepared);
/// Whether those are plane. For a road network that shows at once.
bool has_own_plane_rotations(const PreparedNetwork& prepared);

}  // namespace planar
