#pragma once

#include <optional>

#include "evacuation/zone_area.hpp"

namespace planarflow {

/// The streets with dwellings, in short straight pieces.
class StreetSegments {
 public:
  struct Segment {
    Point from;
    Point to;
    double metres = 0;
    Node node{};  ///< The nearer end of its edge, unless only the other one is in the zone.

    Point middle() const { return {(from.x + to.x) / 2, (from.y + to.y) / 2}; }
  };
  struct Nearest {
    const Segment* segment = nullptr;
    double metres = 0;
  };

  /// Those near a box, or else all. Throws Fault::bad_input if the network has none.
  StreetSegments(const Dataset& dataset, const ZoneArea& zone, const std::optional<Box>& box);

  /// Those whose middle it covers.
  std::vector<const Segment*> inside(const Polygon& rings) const;

  /// Of equally near ones, the first.
  std::optional<Nearest> nearest(Point point, double most_metres) const;

 private:
  void add(Dart dart, const ZoneArea& zone);

  const Dataset& dataset_;
  std::vector<Segment> segments_;
  std::optional<BoxIndex> index_;
};

}  // namespace planarflow
