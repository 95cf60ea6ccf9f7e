#pragma once

#include <unordered_map>
#include <unordered_set>
#include <vector>

#include <osmium/osm/node.hpp>
#include <osmium/osm/relation.hpp>
#include <osmium/osm/way.hpp>

#include "osm/node_table.hpp"
#include "osm/osm_objects.hpp"
#include "planarflow/dataset.hpp"

namespace planarflow {

/// Copies of some objects, with the ways and locations that give them a shape. It must see the
/// relations, then the ways, then the nodes.
class OsmShapes {
 public:
  void keep(const osmium::Relation& relation);

  /// Whether a kept relation has it as a member.
  bool needs(const osmium::Way& way) const { return member_ids_.contains(way.id()); }
  void keep(const osmium::Way& way);
  void end_of_ways();

  /// Whether a kept way has it. Any thread may ask, also while one locates nodes.
  bool needs(const osmium::Node& node) const { return locations_.find(node.id()).has_value(); }
  void locate(const osmium::Node& node);
  void keep(const osmium::Node& node);
  void end_of_nodes();

  auto nodes() const { return nodes_.select<osmium::Node>(); }
  auto ways() const { return ways_.select<osmium::Way>(); }
  auto relations() const { return relations_.select<osmium::Relation>(); }

  /// Those of its members that the file has, on their own or inside the relation.
  std::vector<const osmium::Way*> ways_of(const osmium::Relation& relation) const;

  /// None unless the file has the whole outline, and that is closed.
  static std::vector<Polygon> polygons_of(const osmium::Way& way);
  std::vector<Polygon> polygons_of(const osmium::Relation& relation) const;

  /// Its stretches between the nodes that the file lacks.
  static std::vector<Polyline> lines_of(const osmium::Way& way);

 private:
  osmium::memory::Buffer relations_ = growing_buffer();
  osmium::memory::Buffer ways_ = growing_buffer();
  osmium::memory::Buffer nodes_ = growing_buffer();
  std::unordered_set<OsmId> member_ids_;
  std::unordered_map<OsmId, std::size_t> way_offsets_;
  NodeTable locations_;
};

}  // namespace planarflow
