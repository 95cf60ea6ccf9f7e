#pragma once

#include <string>
#include <vector>

#include <osmium/fwd.hpp>

#include "osm/osm_roads.hpp"

namespace planarflow {

/// Turns the restrictions that apply to a profile into forbidden turns and sequences, and counts
/// the others by the reason for which it passes them over.
class RestrictionCollector {
 public:
  RestrictionCollector(const Profile& profile, NetworkBuilder& builder)
      : profile_(profile), builder_(builder) {}

  void relation(const osmium::Relation& relation);

  /// After the roads have become edges.
  void finish(const RoadCollector& roads);

 private:
  struct Restriction {
    OsmId id = 0;
    std::string kind;                   ///< Such as no_left_turn.
    std::string_view passed_over = {};  ///< Why, if its tags tell.
    std::vector<OsmId> from = {};
    std::vector<OsmId> to = {};
    std::vector<OsmId> via_nodes = {};
    std::vector<OsmId> via_ways = {};
  };

  /// Each of these returns why the restriction is passed over, or nothing.
  std::string_view read_kind(std::string& kind) const;
  std::string_view apply(const Restriction& restriction, const RoadCollector& roads,
                         std::span<const Dart> exits);

  /// The turns between one `from` way and one `to` way that the restriction speaks of.
  std::vector<planar::Turn> named_turns(std::string_view kind, Feature from, Feature to,
                                        std::span<const Dart> exits) const;

  const Profile& profile_;
  NetworkBuilder& builder_;
  Tags tags_;
  std::vector<Restriction> restrictions_;
};

}  // namespace planarflow
