#include "lines/line_repair.hpp"

#include <cmath>
#include <map>
#include <set>

#include "lines/shared_vertices.hpp"
#include "planar/planarity.hpp"

namespace planarflow {
namespace {

using PointSet = std::set<Point, decltype(&point_less)>;

void insert_vertices(std::vector<DrawnLine>& lines, std::vector<NewVertex> added) {
  std::ranges::stable_sort(added, {}, [&](const NewVertex& vertex) {
    const Point start = lines[vertex.line].points[vertex.segment];
    return std::tuple(vertex.line, vertex.segment,
                      std::hypot(vertex.point.x - start.x, vertex.point.y - start.y));
  });
  auto next = added.begin();
  for (std::uint32_t line = 0; line < lines.size(); ++line) {
    Polyline points;
    for (std::uint32_t i = 0; i < lines[line].points.size(); ++i) {
      points.push_back(lines[line].points[i]);
      for (; next != added.end() && next->line == line && next->segment == i; ++next)
        points.push_back(next->point);
    }
    points.erase(std::unique(points.begin(), points.end()), points.end());
    lines[line].points = std::move(points);
  }
  std::erase_if(lines, [](const DrawnLine& line) { return line.points.size() < 2; });
}

/// Rounding gives three lines through one point three positions, which must become one.
class RoundedPoints {
 public:
  explicit RoundedPoints(const Crs& crs) : cell_(crs.geographic || !crs.known() ? 1e-11 : 1e-6) {}

  Point first_near(Point point) {
    const Point cell{std::floor(point.x / cell_), std::floor(point.y / cell_)};
    for (const double dx : {0, -1, 1}) {
      for (const double dy : {0, -1, 1}) {
        if (const auto known = points_.find({cell.x + dx, cell.y + dy}); known != points_.end())
          return known->second;
      }
    }
    return points_[cell] = point;
  }

 private:
  double cell_;
  std::map<Point, Point, decltype(&point_less)> points_{point_less};
};

}  // namespace

void snap_loose_ends(std::vector<DrawnLine>& lines, const Crs& crs, double metres) {
  const SharedVertices vertices(lines);
  const std::vector<LooseEnd> ends = vertices.loose_ends();
  const Surroundings surroundings(lines, ends, crs, metres, [&](Point vertex) {
    const auto visits = vertices.at(vertex);
    return visits.size() > 1 || vertices.is_end(visits[0]);
  });
  PointSet targets(point_less);
  PointSet vacated(point_less);

  const auto is_free = [&](Point point) { return !vacated.contains(point); };
  const auto choose = [&](LooseEnd end) -> std::optional<NewVertex> {
    if (const auto node = surroundings.nearest_node(end, is_free)) return node;
    if (const auto line = surroundings.nearest_line(end, is_free)) return line->nearest;
    return std::nullopt;
  };

  std::vector<NewVertex> added;
  std::vector<std::pair<LooseEnd, Point>> moves;
  for (const LooseEnd end : ends) {
    const Point from = position_of(lines, end);
    const std::optional<NewVertex> target = targets.contains(from) ? std::nullopt : choose(end);
    if (!target) continue;
    if (target->point != from) vacated.insert(from);
    targets.insert(target->point);
    added.push_back(*target);
    moves.emplace_back(end, target->point);
  }
  for (const auto& [end, point] : moves) {
    (end.is_start ? lines[end.line].points.front() : lines[end.line].points.back()) = point;
  }
  insert_vertices(lines, std::move(added));
}

void join_crossings(std::vector<DrawnLine>& lines, const Crs& crs) {
  // Each segment is an edge, and each position a node.
  std::vector<Point> positions;
  for (const DrawnLine& line : lines)
    positions.insert(positions.end(), line.points.begin(), line.points.end());
  std::ranges::sort(positions, point_less);
  positions.erase(std::unique(positions.begin(), positions.end()), positions.end());
  const auto node_at = [&](Point point) {
    return id_at<Node>(std::ranges::lower_bound(positions, point, point_less) - positions.begin());
  };
  std::vector<planar::EdgeSpec> edges;
  IdVector<Edge, NewVertex> segments;
  for (std::uint32_t line = 0; line < lines.size(); ++line) {
    for (std::uint32_t i = 0; i + 1 < lines[line].points.size(); ++i) {
      edges.push_back({node_at(lines[line].points[i]), node_at(lines[line].points[i + 1])});
      segments.push_back({line, i});
    }
  }
  const planar::Network network(positions.size(), edges);
  const planar::PreparedNetwork drawn(
      network, planar::Drawing(std::move(positions), {}, {},
                               crs.geographic ? planar::Coordinates::longitude_latitude
                                              : planar::Coordinates::cartesian));

  RoundedPoints rounded(crs);
  std::vector<NewVertex> added;
  for (const planar::Contact& contact : crossing_lists(drawn).contacts) {
    const std::array pair{segments[contact.first], segments[contact.second]};
    if (lines[pair[0].line].level != lines[pair[1].line].level) continue;
    const Point point = rounded.first_near(contact.position);
    for (const NewVertex& segment : pair) added.push_back({segment.line, segment.segment, point});
  }
  insert_vertices(lines, std::move(added));
}

}  // namespace planarflow
