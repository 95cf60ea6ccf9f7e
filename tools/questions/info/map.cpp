// The map of `info`: crossings and findings, and on a small network its rotations and dual too.
#include <cmath>
#include <filesystem>

#include "core/map/crossings.hpp"
#include "core/result/shapes.hpp"
#include "core/result/words.hpp"
#include "planar/planarity.hpp"
#include "questions/info/views.hpp"

namespace planarflow {
namespace {

constexpr std::size_t most_edges_for_details = 40;

/// The centroid of a closed ring that has area.
Point centre_of(std::span<const Point> ring) {
  Point sum;
  double area = 0;
  const Point origin = ring.front();
  for (std::size_t i = 2; i < ring.size(); ++i) {
    const Point from{ring[i - 1].x - origin.x, ring[i - 1].y - origin.y};
    const Point to{ring[i].x - origin.x, ring[i].y - origin.y};
    const double triangle = from.x * to.y - to.x * from.y;
    sum = {sum.x + triangle * (from.x + to.x), sum.y + triangle * (from.y + to.y)};
    area += triangle;
  }
  return {origin.x + sum.x / (3 * area), origin.y + sum.y / (3 * area)};
}

/// Each face sends half of its dual edges to the middle of their primal ones.
Layer dual_layer(const Dataset& dataset) {
  return {"dual", Layer::Shape::line, {}, [&dataset](const Layer::Emit& emit) {
            const planar::Embedding& plane = planar_part(dataset.prepared).embedding;
            for (const planar::Face face : plane.faces()) {
              const Polyline ring = bounded_outline(dataset, plane, face);
              if (ring.empty()) continue;
              for (const Dart dart : plane.boundary(face)) {
                const Polyline line = shape_of(dataset, forward_dart(edge_of(dart)));
                const Point middle =
                    between(line[(line.size() - 1) / 2], line[line.size() / 2], 0.5);
                const bool leads_outside =
                    bounded_outline(dataset, plane, plane.right_face(dart)).empty();
                emit(std::array{centre_of(ring),
                                between(centre_of(ring), middle, leads_outside ? 1.25 : 1)},
                     {});
              }
            }
          }};
}

void number_rotations(Map& map) {
  const Dataset& dataset = map.dataset();
  const Box box = bounding_box(dataset.drawing().positions());
  const double reach = 0.035 * std::hypot(box.high.x - box.low.x, box.high.y - box.low.y);
  for (const Node node : dataset.network().nodes()) {
    int position = 0;
    for (const Dart dart : rotations(dataset.prepared).darts_around(node)) {
      const Polyline line = shape_of(dataset, dart);
      const double length = std::hypot(line[1].x - line[0].x, line[1].y - line[0].y);
      map.add_name(Name::Kind::digit, std::to_string(++position),
                   between(line[0], line[1], std::min(0.4, reach / length)));
    }
  }
}

Layer nodes_layer(const Dataset& dataset) {
  return {"nodes", Layer::Shape::point, {{"id"}}, [&dataset](const Layer::Emit& emit) {
            for (const Node node : dataset.network().nodes())
              emit(shape_of(dataset, node), {dataset.id(node)});
          }};
}

}  // namespace

Map map_of(const Overview& overview) {
  const Dataset& dataset = overview.dataset;
  Map map(dataset);
  map.brief = {
      .title = std::filesystem::path(dataset.input).filename().string(),
      .findings = {fmt::format("{}, {}, {}, {}, {}", counted(dataset.distinct_node_count(), "node"),
                               counted(dataset.network().edge_count(), "edge"),
                               counted(overview.crossings.value_or(0), "crossing"),
                               counted(overview.crossing_edges, "crossing edge"),
                               counted(overview.faces, "face"))}};
  map.add({.title = "Crossing edges", .pens = {{"Crossing edge", colour::orange, 3}}},
          crossing_edges_layer(dataset));
  if (dataset.network().edge_count() <= most_edges_for_details) {
    map.add({.title = "Dual",
             .pens = {{"Dual of the planar part", colour::green, 1.5}},
             .style = Sheet::Style::dashed},
            dual_layer(dataset));
    map.add({.title = "Nodes", .pens = {{"Node, with its rotation numbered", colour::black, 9}}},
            nodes_layer(dataset));
    number_rotations(map);
  }
  map.add({.title = "Findings", .pens = {{"Doubtful data", colour::purple, 6}}},
          findings_layer(overview));
  add_crossings(map, dataset, Sheet::Shown::yes);
  return map;
}

}  // namespace planarflow
