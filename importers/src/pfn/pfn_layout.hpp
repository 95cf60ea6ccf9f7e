// The one description of what a .pfn file holds, which both the reader and the writer follow.
#pragma once

#include <array>
#include <bit>

#include "common/vocabulary.hpp"
#include "planar/crossings.hpp"
#include "planarflow/dataset.hpp"

namespace planarflow {

static_assert(std::endian::native == std::endian::little,
              "arrays are stored as they lie in memory");
static_assert(sizeof(Point) == 16 && sizeof(planar::Contact) == 32 && sizeof(planar::Turn) == 8 &&
              sizeof(planar::Crossing) == 24 && sizeof(planar::Passage) == 12);

struct PfnHeader {
  std::array<char, 8> magic{};
  std::uint32_t version = 0;
  std::uint32_t checksum = 0;  ///< CRC-32 of the directory; in version 1, of the whole body.
  std::uint64_t body_bytes = 0;
};

/// The body starts with the directory: the number of sections, and one of these for each.
struct PfnSection {
  /// A reader that does not know an essential section refuses the file, and skips any other.
  enum class Need : std::uint32_t { optional, essential };

  std::array<char, 40> name{};  ///< Padded with zeros.
  std::uint64_t offset = 0;     ///< From the start of the file.
  std::uint64_t bytes = 0;
  std::uint32_t checksum = 0;
  Need need = Need::optional;
};
static_assert(sizeof(PfnSection) == 64);

inline constexpr std::size_t pfn_alignment = 8;

/// What a dataset's immutable members are made of.
struct PfnParts {
  std::uint64_t node_count = 0;
  planar::SharedArray<Node> heads;
  planar::SharedArray<Capacity> capacities;
  planar::SharedArray<Point> positions;
  planar::SharedArray<std::uint32_t> first_bend;
  planar::SharedArray<Point> bends;
  planar::SharedArray<planar::Turn> forbidden_turns;
  std::vector<Finding> findings;
};

// Small things are stored as *records*. An archive of one has `number(n)` for integers and enums,
// `real(x)`, `array(a)` for text and flat arrays, and `list(items, each)`. Both versions hold these
// three, so their fields can never change: anything new is a new section.

template <class Archive>
void transfer_about(Archive& archive, Dataset& dataset, PfnParts& parts) {
  for (std::string* text : {&dataset.format, &dataset.attribution, &dataset.unit, &dataset.profile,
                            &dataset.crs.definition})
    archive.array(*text);
  archive.number(dataset.crs.geographic);
  archive.real(dataset.crs.metres_per_unit);
  archive.number(dataset.decimals);
  archive.number(parts.node_count);
}

template <class Archive>
void transfer_places(Archive& archive, std::vector<Place>& places) {
  const auto array = [&](auto& values) { archive.array(values); };
  archive.list(places, [&](Place& place) {
    archive.number(place.kind);
    archive.list(place.names, array);
    archive.array(place.origin);
    archive.number(place.admin_level);
    archive.list(place.boundary, [&](Polygon& rings) { archive.list(rings, array); });
    archive.real(place.centre.x);
    archive.real(place.centre.y);
    archive.real(place.radius_metres);
  });
}

template <class Archive>
void transfer_findings(Archive& archive, std::vector<Finding>& findings) {
  archive.list(findings, [&](Finding& finding) {
    for (std::string* text : {&finding.kind, &finding.summary, &finding.remedy})
      archive.array(*text);
    archive.number(finding.count);
    archive.list(finding.examples, [&](Finding::Example& example) {
      Polyline position(example.position ? 1 : 0, example.position.value_or(Point{}));
      archive.array(example.text);
      archive.array(position);
      if (!position.empty()) example.position = position.front();
    });
  });
}

// The sections. A file has `array(name, values, need)` and `record(name, transfer, need)`. An empty
// array is not stored, and a section that a file lacks leaves its member empty.

template <class File, class Values>
void transfer_column(File& file, const std::string& name, Values& values) {
  if constexpr (std::is_same_v<Values, TextColumn>) {
    file.array(name + ".ends", values.ends, PfnSection::Need::optional);
    file.array(name + ".text", values.characters, PfnSection::Need::optional);
  } else {
    file.array(name, values, PfnSection::Need::optional);
  }
}

/// All that every question uses.
template <class File>
void transfer_network(File& file, Dataset& dataset, PfnParts& parts) {
  using enum PfnSection::Need;
  file.record(
      "about", [&](auto& archive) { transfer_about(archive, dataset, parts); }, essential);
  file.array("darts.head", parts.heads, essential);
  file.array("darts.capacity", parts.capacities, essential);
  file.array("darts.assumed", dataset.assumed_darts, optional);
  file.array("turns.forbidden", parts.forbidden_turns, essential);
  file.array("nodes.position", parts.positions, optional);
  file.array("nodes.by_id", dataset.nodes_by_id, optional);
  transfer_column(file, "nodes.id", dataset.node_ids);
  file.array("edges.first_bend", parts.first_bend, optional);
  file.array("edges.bends", parts.bends, optional);
  file.array("edges.feature", dataset.edge_features, optional);
  for (const AttributeKey key : edge_attributes) {
    AttributeColumn column = dataset.column(key);
    std::visit(
        [&](auto& values) { transfer_column(file, fmt::format("features.{}", key->name), values); },
        column);
    dataset.set_column(key, std::move(column));
  }
  file.record(
      "terminals",
      [&](auto& archive) {
        archive.array(dataset.default_terminals.sources);
        archive.array(dataset.default_terminals.sinks);
      },
      optional);
  file.record(
      "findings", [&](auto& archive) { transfer_findings(archive, parts.findings); }, optional);
  file.record(
      "turns.counts",
      [&](auto& archive) {
        archive.list(dataset.turn_rule_counts, [&](TurnRuleCount& rules) {
          archive.array(rules.kind);
          archive.number(rules.count);
          archive.number(rules.obeyed);
        });
      },
      optional);
}

// These are read only by the questions that use them.

template <class File>
void transfer_place_section(File& file, std::vector<Place>& places) {
  file.record(
      "places", [&](auto& archive) { transfer_places(archive, places); },
      PfnSection::Need::optional);
}

template <class File>
void transfer_rotations(File& file, planar::SharedArray<Dart>& rotations) {
  file.array("embedding.rotations", rotations, PfnSection::Need::optional);
}

template <class File>
void transfer_crossings(File& file, planar::CrossingLists& lists) {
  using enum PfnSection::Need;
  file.array("embedding.contacts", lists.contacts, optional);
  file.array("embedding.crossings", lists.crossings, optional);
  file.array("embedding.first_passage", lists.first_passage, optional);
  file.array("embedding.passages", lists.passages, optional);
}

}  // namespace planarflow
