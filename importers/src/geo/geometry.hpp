// GDAL's geometries, taken apart into plain points.
#pragma once

#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "common/vocabulary.hpp"
#include "planarflow/dataset.hpp"

class OGRGeometry;

namespace planarflow {

/// The parts of any geometry in two dimensions. Curves are approximated in steps of 4 degrees.
struct Shapes {
  std::vector<Point> points;
  std::vector<Polyline> lines;
  std::vector<Polygon> polygons;

  bool are_finite() const;
};

Shapes shapes_of(const OGRGeometry& geometry);

/// From WKT, PostGIS's EWKT or hexadecimal WKB. Nothing if the text is none of them.
std::optional<Shapes> parse_shapes(std::string_view text);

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
