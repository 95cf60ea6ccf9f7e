// GDAL's geometries, taken apart into plain points.
#pragma once

#include <cmath>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "common/vocabulary.hpp"
#include "planarflow/dataset.hpp"

class OGRCoordinateTransformation;
class OGRGeometry;

namespace planarflow {

/// The parts of any geometry in two dimensions. Curves are approximated in steps of 4 degrees.
struct Shapes {
  std::vector<Point> points;
  std::vector<Polyline> lines;
  std::vector<Polygon> polygons;

  bool are_finite() const;
};

inline bool is_on_antimeridian(Point degrees) {
  return std::abs(std::abs(degrees.x) - 180) < 1e-9;
}

Shapes shapes_of(const OGRGeometry& geometry);

/// From WKT, PostGIS's EWKT or hexadecimal WKB. Nothing if the text is none of them.
std::optional<Shapes> parse_shapes(std::string_view text);

/// Moves shapes from one CRS into another. It does nothing unless both are known.
class Reprojection {
 public:
  /// `name` is that of the shapes' file. Throws Fault::bad_input.
  Reprojection(const std::string& from, const Crs& to, const std::string& name);
  ~Reprojection();

  /// Returns false if a point has no place there.
  bool apply(Shapes& shapes) const;

 private:
  std::unique_ptr<OGRCoordinateTransformation> transformation_;
};

/// A polygon, prepared for many tests.
class PreparedPolygon {
 public:
  explicit PreparedPolygon(const Polygon& rings);
  ~PreparedPolygon();

  const Box& box() const { return box_; }
  /// The border counts as inside.
  bool covers(Point point) const;
  bool touches(std::span<const Point> line) const;

 private:
  struct State;
  Box box_;
  std::unique_ptr<State> state_;
};

}  // namespace planarflow
