#include "evacuation/street_segments.hpp"

#include <algorithm>
#include <cmath>

#include "evacuation/road_kinds.hpp"
#include "geo/geometry.hpp"
#include "node_index.hpp"

namespace planarflow {

StreetSegments::StreetSegments(const Dataset& dataset, const ZoneArea& zone,
                               const std::optional<Box>& box)
    : dataset_(dataset) {
  if (dataset.drawing().empty()) {
    fail("{} has no coordinates. Give the population as a table with the columns node and vehicles",
         dataset.input);
  }
  const RoadKindLookup kinds(dataset);
  const auto is_near = [&](const planar::Rectangle& line) {
    return !box || box->meets({line.low, line.high});
  };
  for (const Edge edge : edges_near(dataset.prepared, is_near)) {
    if (kinds.has_dwellings(edge)) add(forward_dart(edge), zone);
  }
  const auto has_any = [&] {
    for (const Edge edge : dataset.network().edges()) {
      if (kinds.has_dwellings(edge)) return true;
    }
    return false;
  };
  if (!has_any()) {
    fail(
        "{} has no open street with dwellings. Use an extract with minor roads, or a table with "
        "the columns node and vehicles",
        dataset.input);
  }
  std::vector<Box> boxes;
  boxes.reserve(segments_.size());
  for (const Segment& segment : segments_)
    boxes.push_back(bounding_box(std::array{segment.from, segment.to}));
  index_.emplace(boxes);
}

// Each edge has at least two pieces, so that both its ends get their people.
void StreetSegments::add(Dart dart, const ZoneArea& zone) {
  constexpr double longest_piece = 40;
  constexpr double most_pieces = 1000;
  const Polyline line = dataset_.drawing().polyline(dataset_.network(), dart);
  const double length = dataset_.crs.length(line);
  std::array ends{dataset_.network().tail(dart), dataset_.network().head(dart)};
  const bool crosses_border = zone.holds(ends[0]) != zone.holds(ends[1]);
  double passed = 0;
  for (std::size_t i = 1; i < line.size(); ++i) {
    const double metres = dataset_.crs.metres(line[i - 1], line[i]);
    const int count =
        2 * static_cast<int>(std::clamp(std::ceil(metres / longest_piece / 2), 1.0, most_pieces));
    const auto at = [&](int piece) {
      return Point{std::lerp(line[i - 1].x, line[i].x, 1.0 * piece / count),
                   std::lerp(line[i - 1].y, line[i].y, 1.0 * piece / count)};
    };
    for (int piece = 0; piece < count; ++piece) {
      Segment segment{at(piece), at(piece + 1), metres / count};
      segment.node = ends[passed + segment.metres / 2 > length / 2 ? 1 : 0];
      if (crosses_border && zone.holds(segment.middle(), none<Node>))
        segment.node = ends[zone.holds(ends[1]) ? 1 : 0];
      passed += segment.metres;
      segments_.push_back(segment);
    }
  }
}

std::vector<const StreetSegments::Segment*> StreetSegments::inside(const Polygon& rings) const {
  std::vector<const Segment*> found;
  const std::vector<std::uint32_t> near = index_->touching(bounding_box(rings.front()));
  if (near.empty()) return found;
  const PreparedPolygon polygon(rings);
  for (const std::uint32_t segment : near) {
    if (segments_[segment].metres > 0 && polygon.covers(segments_[segment].middle()))
      found.push_back(&segments_[segment]);
  }
  return found;
}

std::optional<StreetSegments::Nearest> StreetSegments::nearest(Point point,
                                                               double most_metres) const {
  constexpr double first_radius = 50;
  const Crs& crs = dataset_.crs;
  for (double radius = std::min(first_radius, most_metres);;
       radius = std::min(3 * radius, most_metres)) {
    std::optional<Nearest> best;
    for (const std::uint32_t near : index_->touching(crs.box_around(point, radius))) {
      const Segment& segment = segments_[near];
      const double metres =
          crs.metres(point, nearest_on_segment(segment.from, segment.to, point, crs));
      if (metres <= radius && (!best || metres < best->metres)) best = {&segment, metres};
    }
    if (best || radius >= most_metres) return best;
  }
}

}  // namespace planarflow
