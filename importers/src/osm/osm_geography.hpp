#pragma once

#include "osm/osm_shapes.hpp"
#include "profile/profile.hpp"

namespace planarflow {

/// Gathers what lies around the network: places, and waters. It must see all relations, then the
/// ways, then the nodes.
class GeographyCollector {
 public:
  GeographyCollector(const Profile& profile, bool with_waters)
      : profile_(profile), with_waters_(with_waters) {}

  /// Any thread may ask, also while one hands over objects of that type.
  bool wants(const osmium::Way& way) const;
  bool wants(const osmium::Node& node) const;

  void relation(const osmium::Relation& relation);
  void way(const osmium::Way& way) { shapes_.keep(way); }  ///< One that is wanted.
  void end_of_ways() { shapes_.end_of_ways(); }
  void node(const osmium::Node& node);

  void finish(Dataset& dataset) &&;

 private:
  bool is_of_interest(const osmium::OSMObject& way_or_relation) const;

  const Profile& profile_;
  bool with_waters_;
  OsmShapes shapes_;
};

}  // namespace planarflow
