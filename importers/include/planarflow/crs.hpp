#pragma once

#include <span>
#include <string>
#include <vector>

#include "planar/drawing.hpp"

namespace planarflow {

struct Box {
  planar::Point low;
  planar::Point high;

  /// The border counts as inside.
  bool contains(planar::Point point) const {
    return low.x <= point.x && point.x <= high.x && low.y <= point.y && point.y <= high.y;
  }
  bool meets(const Box& other) const {
    return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y &&
           other.low.y <= high.y;
  }
  planar::Point centre() const { return {(low.x + high.x) / 2, (low.y + high.y) / 2}; }
};

/// The smallest box around at least one point.
Box bounding_box(std::span<const planar::Point> points);

/// What a network's coordinates mean. The first one is always x or longitude.
struct Crs {
  std::string definition;  ///< An authority's code or WKT. Empty if the input names no CRS.
  bool geographic = false;
  double metres_per_unit = 1;  ///< On the ground. Without a CRS, one unit counts as a metre.

  static Crs wgs84() { return {"EPSG:4326", true}; }

  /// Reads anything that GDAL takes for a CRS. Where the projection's scale at `near` is off by
  /// more than 1%, as Web Mercator's is, distances are corrected by it. Throws Fault::bad_input.
  static Crs parse(const std::string& text, planar::Point near);

  bool known() const { return !definition.empty(); }

  /// Throws Fault::bad_input if this CRS is in degrees and the extent cannot be.
  void check_range(const Box& extent) const;

  /// Between degrees, on the WGS 84 ellipsoid and within 0.01% up to 1,000 km.
  double metres(planar::Point from, planar::Point to) const;
  double length(std::span<const planar::Point> line) const;  ///< In metres.

  /// A closed ring with a corner every 5 degrees.
  std::vector<planar::Point> circle(planar::Point centre, double radius) const;

  /// A closed convex ring that keeps about `margin` metres from the points.
  std::vector<planar::Point> outline(std::span<const planar::Point> points, double margin) const;

  /// A box that holds every point within `metres`. Its longitudes may pass 180 degrees.
  Box box_around(planar::Point centre, double metres) const;
};

}  // namespace planarflow
