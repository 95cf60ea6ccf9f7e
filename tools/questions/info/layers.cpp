#include <unordered_map>

#include "core/map/crossings.hpp"
#include "core/result/shapes.hpp"
#include "planar/planarity.hpp"
#include "questions/info/views.hpp"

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

Layer assumed_layer(const Dataset& dataset) {
  return assumed_type.with([&dataset](const Layer::Emit& emit) {
    for (const Edge edge : dataset.network().edges()) {
      if (!dataset.rests_on_defaults(edge)) continue;
      emit(shape_of(dataset, forward_dart(edge)),
           {dataset.id(edge), dataset.name(edge), dataset.road_class(edge)});
    }
  });
}

Layer faces_layer(const Dataset& dataset) {
  return faces_type.with([&dataset](const Layer::Emit& emit) {
    const planar::Embedding& plane = planar_part(dataset.prepared).embedding;
    for (const planar::Face face : plane.faces()) {
      const Polyline ring = bounded_outline(dataset, plane, face);
      if (ring.empty()) continue;
      emit(ring,
           {std::int64_t{index_of(face)}, static_cast<std::int64_t>(plane.boundary(face).size())});
    }
  });
}

Layer hyperfaces_layer(const Dataset& dataset, const planar::Hyperfaces& hyperfaces) {
  return hyperfaces_type.with([&](const Layer::Emit& emit) {
    std::int64_t number = 0;
    for (const std::vector<Dart>& boundary : hyperfaces.boundaries) {
      const Polyline ring = ring_of(dataset, boundary);
      if (ring.size() > 3)
        emit(ring,
             {number, static_cast<std::int64_t>(boundary.size()), planar::signed_area(ring) < 0});
      ++number;
    }
  });
}

}  // namespace

const LayerType findings_type{.name = "findings",
                              .title = "Doubtful places in the data",
                              .shape = Layer::Shape::point,
                              .fields = {{"kind"}, {"summary"}, {"example"}},
                              .marks_result = true};

const LayerType assumed_type{"assumed",
                             "Edges whose capacity is a default",
                             Layer::Shape::line,
                             {{"id"}, {"name"}, {"class"}}};

const LayerType crossing_edges_type{"crossing_edges",
                                    "Crossing edges",
                                    Layer::Shape::line,
                                    {{"id"}, {"name"}, {"class"}, {"from"}, {"to"}},
                                    {{{"Outside the planar part", colour::orange}}}};

const LayerType faces_type{"faces",
                           "Bounded faces of the planar part",
                           Layer::Shape::polygon,
                           {{"face", integer}, {"sides", integer}}};

const LayerType hyperfaces_type{"hyperfaces",
                                "Hyperfaces, if they were asked for",
                                Layer::Shape::polygon,
                                {{"hyperface", integer}, {"sides", integer}, {"outside", boolean}}};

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

Layer findings_layer(const Overview& overview) {
  return findings_type.with([&overview](const Layer::Emit& emit) {
    for (const Finding& finding : overview.dataset.findings.all()) {
      for (const auto& [text, position] : finding.examples) {
        if (!position && !overview.dataset.drawing().empty()) continue;
        emit({position ? &*position : nullptr, position ? 1U : 0U},
             {finding.kind, finding.summary, text});
      }
    }
  });
}

Layer crossing_edges_layer(const Dataset& dataset) {
  return crossing_edges_type.with([&dataset](const Layer::Emit& emit) {
    for (const Edge edge : planar_part(dataset.prepared).crossing_edges) {
      const Dart dart = forward_dart(edge);
      emit(shape_of(dataset, dart),
           {dataset.id(edge), dataset.name(edge), dataset.road_class(edge),
            dataset.id(dataset.network().tail(dart)), dataset.id(dataset.network().head(dart))});
    }
  });
}

std::vector<Layer> layers_of(const Overview& overview) {
  const Dataset& dataset = overview.dataset;
  if (dataset.drawing().empty())
    return {findings_layer(overview), assumed_layer(dataset), crossing_edges_layer(dataset)};
  std::vector layers{findings_layer(overview), assumed_layer(dataset), crossings_layer(dataset),
                     crossing_edges_layer(dataset), faces_layer(dataset)};
  if (overview.hyperfaces) layers.push_back(hyperfaces_layer(dataset, *overview.hyperfaces));
  return layers;
}

}  // namespace planarflow
