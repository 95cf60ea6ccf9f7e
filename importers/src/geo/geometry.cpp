#include "geo/geometry.hpp"

#include <string>

#include <cpl_string.h>
#include <ogr_api.h>
#include <ogr_geometry.h>
#include <ogr_p.h>

#include "common/gdal_session.hpp"
#include "common/spatial_reference.hpp"
#include "common/strings.hpp"

namespace planarflow {
namespace {

Polyline points_of(const OGRSimpleCurve& curve) {
  Polyline points;
  points.reserve(curve.getNumPoints());
  for (int i = 0; i < curve.getNumPoints(); ++i) points.push_back({curve.getX(i), curve.getY(i)});
  return points;
}

class ShapeCollector final : public OGRDefaultConstGeometryVisitor {
 public:
  using OGRDefaultConstGeometryVisitor::visit;

  explicit ShapeCollector(Shapes& shapes) : shapes_(shapes) {}

  void visit(const OGRPoint* point) override {
    if (point->IsEmpty() == 0) shapes_.points.push_back({point->getX(), point->getY()});
  }
  void visit(const OGRLineString* line) override {
    if (line->IsEmpty() == 0) shapes_.lines.push_back(points_of(*line));
  }
  void visit(const OGRGeometryCollection* collection) override {
    constexpr int max_depth = 32;  // It bounds the recursion.
    if (++depth_ > max_depth)
      fail(Fault::too_large, "a geometry nests deeper than {} levels. Flatten it", max_depth);
    for (const OGRGeometry* part : *collection) part->accept(this);
    --depth_;
  }
  void visit(const OGRPolygon* polygon) override {
    if (polygon->IsEmpty() != 0 || polygon->getExteriorRing()->IsEmpty() != 0) return;
    auto& rings = shapes_.polygons.emplace_back();
    for (const OGRLinearRing* ring : *polygon) rings.push_back(points_of(*ring));
  }

 private:
  Shapes& shapes_;
  int depth_ = 0;
};

std::optional<Shapes> take_shapes(OGRGeometry* parsed) {
  const OGRGeometryUniquePtr geometry(parsed);
  return geometry ? std::optional(shapes_of(*geometry)) : std::nullopt;
}

}  // namespace

bool Shapes::are_finite() const {
  const auto all_finite = [](const Polyline& line) {
    return std::ranges::all_of(
        line, [](Point point) { return std::isfinite(point.x) && std::isfinite(point.y); });
  };
  return all_finite(points) && std::ranges::all_of(lines, all_finite);
}

Shapes shapes_of(const OGRGeometry& geometry) {
  Shapes shapes;
  ShapeCollector collector(shapes);
  if (geometry.hasCurveGeometry() == 0) {
    geometry.accept(&collector);
  } else if (const OGRGeometryUniquePtr linear{geometry.getLinearGeometry()}) {
    linear->accept(&collector);
  }
  return shapes;
}

std::optional<Shapes> parse_shapes(std::string_view text) {
  const GdalSession gdal;
  if (text.starts_with("SRID=")) text.remove_prefix(text.find(';') + 1);
  const std::string terminated(text);
  if (text.starts_with('0')) {
    int size = 0;
    const std::unique_ptr<GByte, decltype(&VSIFree)> wkb(CPLHexToBinary(terminated.c_str(), &size),
                                                         VSIFree);
    return take_shapes(OGRGeometryFromEWKB(wkb.get(), size, nullptr, FALSE));
  }
  const char* rest = terminated.c_str();
  OGRGeometry* geometry = nullptr;
  OGRGeometryFactory::createFromWkt(&rest, nullptr, &geometry);
  const std::optional<Shapes> shapes = take_shapes(geometry);
  return trimmed(rest).empty() ? shapes : std::nullopt;
}

Reprojection::Reprojection(const std::string& from, const Crs& to, const std::string& name) {
  if (from.empty() || !to.known() || from == to.definition) return;
  const GdalSession gdal;
  transformation_ = transformation(from, to.definition);
  if (!transformation_)
    fail("{}: cannot be reprojected to the network's CRS. Save it in that CRS", name);
}

Reprojection::~Reprojection() = default;

bool Reprojection::apply(Shapes& shapes) const {
  if (!transformation_) return true;
  const GdalSession gdal;
  const auto move_line = [&](Polyline& line) {
    return std::ranges::all_of(
        line, [&](Point& point) { return transformation_->Transform(1, &point.x, &point.y) != 0; });
  };
  const auto move_lines = [&](std::vector<Polyline>& lines) {
    return std::ranges::all_of(lines, move_line);
  };
  return move_line(shapes.points) && move_lines(shapes.lines) &&
         std::ranges::all_of(shapes.polygons, move_lines) && shapes.are_finite();
}

struct PreparedPolygon::State {
  OGRPreparedGeometryUniquePtr prepared;
};

PreparedPolygon::PreparedPolygon(const Polygon& rings)
    : box_(bounding_box(rings.front())), state_(std::make_unique<State>()) {
  const GdalSession gdal;
  OGRPolygon polygon;
  for (const Polyline& points : rings) {
    OGRLinearRing ring;
    for (const Point point : points) ring.addPoint(point.x, point.y);
    polygon.addRing(&ring);
  }
  polygon.closeRings();
  state_->prepared.reset(OGRCreatePreparedGeometry(OGRGeometry::ToHandle(&polygon)));
  if (!state_->prepared) fail("a polygon is not valid ({}). Repair it in a GIS", gdal.reason());
}

PreparedPolygon::~PreparedPolygon() = default;

bool PreparedPolygon::covers(Point point) const {
  OGRPoint probe(point.x, point.y);
  return OGRPreparedGeometryIntersects(state_->prepared.get(), OGRGeometry::ToHandle(&probe)) != 0;
}

bool PreparedPolygon::touches(std::span<const Point> line) const {
  const auto [low, high] = bounding_box(line);
  if (high.x < box_.low.x || low.x > box_.high.x || high.y < box_.low.y || low.y > box_.high.y)
    return false;
  OGRLineString probe;
  for (const Point point : line) probe.addPoint(point.x, point.y);
  return OGRPreparedGeometryIntersects(state_->prepared.get(), OGRGeometry::ToHandle(&probe)) != 0;
}

}  // namespace planarflow
