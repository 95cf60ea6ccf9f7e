#pragma once

#include "evacuation/street_segments.hpp"
#include "planarflow/population.hpp"

namespace planarflow {

/// Assigns the counts of a population's source to nodes, except those that are far from any street
/// or outside the zone.
class Census {
 public:
  Census(const Dataset& dataset, const PopulationOptions& options);

  void add_at(Node node, double count);
  /// Several points share it equally, and several polygons by their areas.
  void add_at(const Shapes& shapes, double count);
  /// What lies beyond `box()`.
  void add_far_away(double count);

  /// Beyond it nobody needs a position.
  Box box() const;
  /// Whether those beyond it count.
  bool counts_far_away() const { return !zone_box_ && zone_.holds({0, 0}, none<Node>); }

  const ZoneArea& zone() const { return zone_; }

  enum class Counts { people, vehicles };

  /// Rounds running totals, so that no rounding adds up. Throws if it has nobody.
  Population finish(const std::string& name, Counts counts) &&;

 private:
  struct Remote {
    std::optional<Point> position;
    double count = 0;
  };

  const StreetSegments& segments();
  Box extract() const;  ///< The network's extent, and the reach around it.
  /// They share it equally. Those that are remote stay together, at the middlemost.
  void add_points(std::span<const Point> points, double count);
  /// The density is for a square of the coordinates' unit.
  void add_area(const Polygon& rings, double density);
  void add_evenly(const Polygon& rings, double density, const std::optional<Box>& except);
  std::vector<std::string> warnings(std::string_view unit) const;

  const Dataset& dataset_;
  const PopulationOptions& options_;
  ZoneArea zone_;
  std::optional<Box> zone_box_;
  Box extent_;
  std::optional<StreetSegments> segments_;
  IdVector<Node, long double> at_node_;
  std::vector<Remote> remote_;
  long double offered_ = 0;
  long double moved_ = 0;
};

}  // namespace planarflow
