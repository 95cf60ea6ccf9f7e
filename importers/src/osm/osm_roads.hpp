#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include <osmium/fwd.hpp>

#include "build/network_builder.hpp"
#include "osm/node_table.hpp"
#include "profile/tag_rules.hpp"

namespace planarflow {

/// Turns the ways that a profile keeps into edges. It must see all ways, then all nodes.
class RoadCollector {
 public:
  RoadCollector(const Profile& profile, NetworkBuilder& builder)
      : profile_(profile), builder_(builder) {}

  void way(const osmium::Way& way);
  void end_of_ways();
  void node(const osmium::Node& node);
  /// Fails if no way was kept.
  void finish();

  /// After `finish`. Nothing for a way that the profile left out or the file lacks.
  std::optional<Feature> feature_of(OsmId way) const;
  /// After `finish`. None unless ways end or meet there.
  Node node_of(OsmId id);

 private:
  struct Road {
    OsmId id;
    std::size_t first_stop;
    std::size_t stop_count;
    Feature feature;
    RatedWay rated;
  };
  /// What the roads make of one row of the node table.
  struct Use {
    NodeRole role = NodeRole::plain;
    NodeControl control;
    std::uint8_t visits = 0;  ///< An end counts twice. Two or more make a node.
    bool is_on_roundabout = false;
    Node node = none<Node>;

    NodeControl junction() const {
      return {control.stops_forward, control.stops_backward,
              control.is_roundabout || is_on_roundabout};
    }
  };

  /// Calls `visit(rows)` for each run of two or more stops whose nodes the file has.
  template <class Visit>
  void for_each_run(const Road& road, Visit visit);
  void join_across_antimeridian();
  void count_visits(const Road& road, std::span<const OsmId> run);
  void report_doubts(const Road& road);
  void add_edges(const Road& road, std::span<const OsmId> run);

  const Profile& profile_;
  NetworkBuilder& builder_;
  Tags tags_;
  std::vector<Road> roads_;
  std::vector<OsmId> stops_;  ///< Each road's node ids; after the ways, their rows in `nodes_`.
  std::vector<std::pair<OsmId, osmium::Location>> locations_on_ways_;
  NodeTable nodes_;
  std::vector<Use> uses_;
  std::vector<Point> bends_;
  bool has_seen_node_ = false;
};

}  // namespace planarflow
