#pragma once

#include <unordered_map>

#include "evacuation/point_grid.hpp"
#include "evacuation/street_segments.hpp"
#include "planarflow/population.hpp"

namespace planarflow {

/// Assigns the counts of a population's source to nodes, except those that are far from any street
/// or outside the zone.
class Census {
 public:
  Census(const Dataset& dataset, const PopulationOptions& options);

  void add_at(Node node, double count);
  /// The shapes with the longitudes that are nearest to the network's, as 290 is -70.
  Shapes beside_network(Shapes shapes) const;
  /// Several points share it equally, and several polygons by their areas. A point without anyone
  /// still helps to tell a grid.
  void add_at(const Shapes& shapes, double count);
  /// What lies beyond `box()`.
  void add_far_away(double count);
  /// What lies there was not read, and may be anyone.
  void pass_over_far_away() { is_partial_ = true; }

  /// Beyond it nobody needs a position.
  Box box() const;
  /// Whether those beyond it count.
  bool counts_far_away() const { return !zone_box_ && zone_.holds({0, 0}, none<Node>); }

  const ZoneArea& zone() const { return zone_; }

  enum class Counts { people, vehicles };

  /// Rounds running totals, so that no rounding adds up. Throws if it has nobody.
  Population finish(const std::string& name, Counts counts) &&;

 private:
  using Streets = std::vector<const StreetSegments::Segment*>;

  struct Remote {
    std::optional<Point> position;
    double count = 0;
  };

  struct Spot {
    Point position;
    double count = 0;
  };

  /// Those of the zone and of the area, at least. A new area may end the life of earlier ones.
  const StreetSegments& segments(const std::optional<Box>& area = std::nullopt);
  Box extract() const;  ///< The network's extent, and the reach around it.
  /// Each as it is, or as its cell if they form a grid.
  void add_spots();
  /// They share it equally. Those that are remote stay together, at the middlemost.
  void add_points(std::span<const Point> points, double count);
  /// The density is for a square of the coordinates' unit.
  void add_area(const Polygon& rings, double density);
  Streets in_zone(Streets streets) const;
  void add_along(const Streets& streets, long double per_metre);
  void add_evenly(const Polygon& rings, double density, const std::optional<Box>& except);
  std::vector<std::string> warnings(std::string_view unit) const;

  const Dataset& dataset_;
  const PopulationOptions& options_;
  ZoneArea zone_;
  std::optional<Box> zone_box_;
  Box extent_;
  std::optional<StreetSegments> segments_;
  Box segments_box_;
  std::unordered_map<Node, long double> at_node_;
  std::vector<Spot> spots_;  ///< They wait until all are known.
  std::optional<GridCell> grid_cell_;
  std::vector<Remote> remote_;
  long double offered_ = 0;
  long double moved_ = 0;
  long double overflow_ = 0;
  bool is_partial_ = false;
  bool has_shapes_ = false;
};

}  // namespace planarflow
