// The one description of what a .pfn file holds, which both the reader and the writer follow.
#pragma once

#include <bit>

#include "common/vocabulary.hpp"
#include "planar/crossings.hpp"
#include "planarflow/dataset.hpp"

namespace planarflow {

static_assert(std::endian::native == std::endian::little,
              "arrays are stored as they lie in memory");
static_assert(sizeof(Point) == 16 && sizeof(planar::Contact) == 32 &&
              sizeof(planar::Crossing) == 24 && sizeof(planar::Passage) == 12);

struct PfnHeader {
  std::array<char, 8> magic{};
  std::uint32_t version = 0;
  std::uint32_t checksum = 0;  ///< CRC-32 of the body.
  std::uint64_t body_bytes = 0;
};

inline constexpr std::size_t pfn_alignment = 8;

/// What a dataset's `prepared` is made of.
struct PfnNetwork {
  std::uint64_t node_count = 0;
  planar::SharedArray<Node> heads;
  planar::SharedArray<Capacity> capacities;
  planar::SharedArray<Point> positions;
  planar::SharedArray<std::uint32_t> first_bend;
  planar::SharedArray<Point> bends;
  planar::SharedArray<Dart> rotations;  ///< Empty without coordinates.
  planar::CrossingLists crossings;
  std::vector<Finding> findings;
};

/// An archive has `number(n)` for integers and enums, `real(x)`, `array(a)` for text and flat
/// arrays, and `list(items, each)`.
template <class Archive>
void transfer(Archive& archive, Dataset& dataset, PfnNetwork& network) {
  const auto arrays = [&](auto&... each) { (archive.array(each), ...); };
  const auto point = [&](Point& position) {
    archive.real(position.x);
    archive.real(position.y);
  };
  arrays(dataset.format, dataset.attribution, dataset.unit, dataset.profile,
         dataset.crs.definition);
  archive.number(dataset.crs.geographic);
  archive.real(dataset.crs.metres_per_unit);
  archive.number(dataset.decimals);

  archive.number(network.node_count);
  arrays(network.heads, network.capacities, network.positions, network.first_bend, network.bends,
         network.rotations, network.crossings.contacts, network.crossings.crossings,
         network.crossings.first_passage, network.crossings.passages);
  for (TextColumn* column : {&dataset.node_ids, &dataset.feature_ids, &dataset.feature_names,
                             &dataset.feature_classes}) {
    arrays(column->ends, column->characters);
  }
  arrays(dataset.nodes_by_id, dataset.edge_features, dataset.assumed_darts, dataset.feature_levels,
         dataset.default_terminals.sources, dataset.default_terminals.sinks);

  archive.list(dataset.places, [&](Place& place) {
    archive.number(place.kind);
    archive.list(place.names, arrays);
    archive.array(place.origin);
    archive.number(place.admin_level);
    archive.list(place.boundary, [&](Polygon& rings) { archive.list(rings, arrays); });
    point(place.centre);
    archive.real(place.radius_metres);
  });
  archive.list(network.findings, [&](Finding& finding) {
    arrays(finding.kind, finding.summary, finding.remedy);
    archive.number(finding.count);
    archive.list(finding.examples, [&](Finding::Example& example) {
      Polyline position(example.position ? 1 : 0, example.position.value_or(Point{}));
      arrays(example.text, position);
      if (!position.empty()) example.position = position.front();
    });
  });
}

}  // namespace planarflow
