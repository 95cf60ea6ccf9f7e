#include "osm/osm_shapes.hpp"

#include <algorithm>

#include <osmium/area/assembler.hpp>

namespace planarflow {
namespace {

Polyline points_of(const osmium::NodeRefList& nodes) {
  Polyline points;
  for (const osmium::NodeRef& node : nodes) points.push_back(point_of(node.location()));
  return points;
}

template <class... Outline>
std::vector<Polygon> assembled(const Outline&... outline) {
  osmium::area::AssemblerConfig config;
  config.create_empty_areas = false;
  osmium::area::Assembler assembler(config);
  constexpr std::size_t first_bytes = 1024;  // Most are ponds.
  osmium::memory::Buffer output(first_bytes, osmium::memory::Buffer::auto_grow::yes);
  if (!assembler(outline..., output) || output.committed() == 0) return {};
  const auto& area = output.get<osmium::Area>(0);
  std::vector<Polygon> polygons;
  for (const osmium::OuterRing& outer : area.outer_rings()) {
    Polygon& polygon = polygons.emplace_back(1, points_of(outer));
    for (const osmium::InnerRing& hole : area.inner_rings(outer))
      polygon.push_back(points_of(hole));
  }
  return polygons;
}

}  // namespace

void OsmShapes::keep(const osmium::Relation& relation) {
  for (osmium::RelationMember& member : relations_.add_item(relation).members()) {
    if (member.type() == osmium::item_type::way) {
      member_ids_.insert(member.ref());
    } else {
      member.set_ref(0);  // The assembler's mark for a member to pass over.
    }
  }
  relations_.commit();
}

void OsmShapes::keep(const osmium::Way& way) {
  ways_.add_item(way);
  way_offsets_[way.id()] = ways_.commit();
}

void OsmShapes::end_of_ways() {
  std::vector<OsmId> ids;
  for (const osmium::Way& way : ways()) {
    for (const osmium::NodeRef& node : way.nodes()) ids.push_back(node.ref());
  }
  locations_ = NodeTable(ids);
}

void OsmShapes::locate(const osmium::Node& node) {
  if (const auto row = locations_.find(node.id())) locations_.locate(*row, node.location());
}

void OsmShapes::keep(const osmium::Node& node) {
  nodes_.add_item(node);
  nodes_.commit();
}

void OsmShapes::end_of_nodes() {
  for (auto& way : ways_.select<osmium::Way>()) {
    for (osmium::NodeRef& node : way.nodes()) {
      const osmium::Location location = locations_.location(locations_.row(node.ref()));
      if (location.valid()) node.set_location(location);
    }
  }
}

std::vector<const osmium::Way*> OsmShapes::ways_of(const osmium::Relation& relation) const {
  std::vector<const osmium::Way*> members;
  for (const osmium::RelationMember& member : relation.members()) {
    if (member.type() != osmium::item_type::way) continue;
    if (member.full_member()) {
      members.push_back(static_cast<const osmium::Way*>(&member.get_object()));
    } else if (const auto found = way_offsets_.find(member.ref()); found != way_offsets_.end()) {
      members.push_back(&ways_.get<osmium::Way>(found->second));
    }
  }
  return members;
}

std::vector<Polygon> OsmShapes::polygons_of(const osmium::Way& way) {
  return assembled(way);
}

std::vector<Polygon> OsmShapes::polygons_of(const osmium::Relation& relation) const {
  const std::vector<const osmium::Way*> members = ways_of(relation);
  const auto listed = std::count_if(
      relation.members().begin(), relation.members().end(),
      [](const osmium::RelationMember& member) { return member.type() == osmium::item_type::way; });
  if (members.empty() || std::ssize(members) < listed) return {};
  return assembled(relation, members);
}

std::vector<Polyline> OsmShapes::lines_of(const osmium::Way& way) {
  std::vector<Polyline> lines(1);
  for (const osmium::NodeRef& node : way.nodes()) {
    if (node.location().valid()) {
      lines.back().push_back(point_of(node.location()));
    } else {
      lines.emplace_back();
    }
  }
  std::erase_if(lines, [](const Polyline& line) { return line.size() < 2; });
  return lines;
}

}  // namespace planarflow
