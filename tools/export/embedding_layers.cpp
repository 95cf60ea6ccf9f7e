#include "export/embedding_layers.hpp"

#include <unordered_map>

#include "planar/planarity.hpp"
#include "questions/shapes.hpp"

namespace planarflow {
namespace {

using enum Layer::Type;

Polyline ring_of(const Dataset& dataset, std::span<const Dart> cycle) {
  Polyline ring;
  for (const Dart dart : cycle) {
    if (!ring.empty()) ring.pop_back();
    for (const Point point : shape_of(dataset, dart))
      ring.push_back(dataset.drawing().unwrapped(point));
  }
  return ring;
}

}  // namespace

Polyline bounded_outline(const Dataset& dataset, const planar::Embedding& embedding,
                         planar::Face face) {
  // The walk falls into simple cycles, of which at most one runs counter-clockwise.
  std::vector<Dart> open;
  std::unordered_map<Node, std::size_t> left_at;
  for (const Dart dart : embedding.boundary(face)) {
    left_at[embedding.tail(dart)] = open.size();
    open.push_back(dart);
    const auto start = left_at.find(embedding.head(dart));
    if (start == left_at.end()) continue;
    const std::span<const Dart> cycle = std::span(open).subspan(start->second);
    Polyline ring = ring_of(dataset, cycle);
    Polyline backwards(ring.rbegin(), ring.rend());
    if (ring != backwards && planar::signed_area(ring) > 0) return ring;
    for (const Dart closed : cycle) left_at.erase(embedding.tail(closed));
    open.resize(open.size() - cycle.size());
  }
  return {};
}

Layer crossings_layer(const Dataset& dataset) {
  return {"crossings",
          Layer::Shape::point,
          {{"kind"},
           {"id1"},
           {"name1"},
           {"level1", integer},
           {"id2"},
           {"name2"},
           {"level2", integer},
           {"on_ground", boolean}},
          [&dataset](const Layer::Emit& emit) {
            for (const auto& [first, second, kind, position] :
                 crossing_lists(dataset.prepared).contacts) {
              emit({&position, 1},
                   {std::string_view(kind == planar::Contact::Kind::cross ? "cross" : "touch"),
                    dataset.id(first), dataset.name(first), std::int64_t{dataset.level(first)},
                    dataset.id(second), dataset.name(second), std::int64_t{dataset.level(second)},
                    dataset.level(first) == 0 && dataset.level(second) == 0});
            }
          }};
}

Layer crossing_edges_layer(const Dataset& dataset) {
  return {"crossing_edges",
          Layer::Shape::line,
          {{"id"}, {"name"}, {"class"}, {"from"}, {"to"}},
          [&dataset](const Layer::Emit& emit) {
            for (const Edge edge : planar_part(dataset.prepared).crossing_edges) {
              const Dart dart = forward_dart(edge);
              emit(shape_of(dataset, dart),
                   {dataset.id(edge), dataset.name(edge), dataset.road_class(edge),
                    dataset.id(dataset.network().tail(dart)),
                    dataset.id(dataset.network().head(dart))});
            }
          }};
}

Layer faces_layer(const Dataset& dataset) {
  return {"faces",
          Layer::Shape::polygon,
          {{"face", integer}, {"sides", integer}},
          [&dataset](const Layer::Emit& emit) {
            const planar::Embedding& plane = planar_part(dataset.prepared).embedding;
            for (const planar::Face face : plane.faces()) {
              const Polyline ring = bounded_outline(dataset, plane, face);
              if (ring.empty()) continue;
              emit(ring, {std::int64_t{index_of(face)},
                          static_cast<std::int64_t>(plane.boundary(face).size())});
            }
          }};
}

Layer hyperfaces_layer(const Dataset& dataset, const planar::Hyperfaces& hyperfaces) {
  return {"hyperfaces",
          Layer::Shape::polygon,
          {{"hyperface", integer}, {"sides", integer}, {"outside", boolean}},
          [&](const Layer::Emit& emit) {
            std::int64_t number = 0;
            for (const std::vector<Dart>& boundary : hyperfaces.boundaries) {
              const Polyline ring = ring_of(dataset, boundary);
              if (ring.size() > 3)
                emit(ring, {number, static_cast<std::int64_t>(boundary.size()),
                            planar::signed_area(ring) < 0});
              ++number;
            }
          }};
}

}  // namespace planarflow
