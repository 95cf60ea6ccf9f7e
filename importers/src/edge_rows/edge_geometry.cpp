#include "edge_rows/edge_geometry.hpp"

#include <algorithm>
#include <cmath>

namespace planarflow {

Polyline single_line(const Shapes& shapes, const Record& record) {
  if (shapes.lines.empty() && !(shapes.points.empty() && shapes.polygons.empty()))
    fail("{}: its geometry is not a line. Write it as LINESTRING (x y, x y), or leave it blank",
         record.place());
  Polyline line;
  for (const Polyline& part : shapes.lines) {
    const Point start = part.front();
    const Point end = line.empty() ? start : line.back();
    if (end != start &&
        !(is_on_antimeridian(end) && is_on_antimeridian(start) && end.y == start.y)) {
      fail(
          "{}: its line has parts that do not join, but only one source and target. Merge or "
          "split them",
          record.place());
    }
    line.insert(line.end(), part.begin() + (line.empty() ? 0 : 1), part.end());
  }
  return line;
}

void add_drawn_edge(NetworkBuilder& builder, Feature feature, Node tail, Node head,
                    const Throughput& throughput, Polyline line) {
  if (line.size() < 2) {
    builder.add_edge(feature, tail, head, throughput);
    return;
  }
  const auto miss = [&](Node node, Point end) {
    const Point position = builder.position(node).value_or(end);
    return std::hypot(position.x - end.x, position.y - end.y);
  };
  if (miss(tail, line.back()) + miss(head, line.front()) <
      miss(tail, line.front()) + miss(head, line.back())) {
    std::ranges::reverse(line);
  }
  if (!builder.position(tail)) builder.place(tail, line.front());
  if (!builder.position(head)) builder.place(head, line.back());
  builder.add_edge(feature, tail, head, throughput, std::span(line).subspan(1, line.size() - 2));
}

}  // namespace planarflow
