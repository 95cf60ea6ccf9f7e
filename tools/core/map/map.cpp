#include "core/map/map.hpp"

#include <cmath>

#include "core/result/layer_type.hpp"
#include "node_index.hpp"

namespace planarflow {

void append_corners(std::span<const Point> points, Polyline& corners) {
  const Box box = bounding_box(points);
  corners.insert(corners.end(), {box.low, box.high});
}

double length_of(std::span<const Point> line) {
  double length = 0;
  for (std::size_t i = 1; i < line.size(); ++i)
    length += std::hypot(line[i].x - line[i - 1].x, line[i].y - line[i - 1].y);
  return length;
}

Point Sheet::anchor_of(const Mark& mark) const {
  if (shape != Layer::Shape::line) return bounding_box(mark.points).centre();
  double left = length_of(mark.points) / 2;
  for (std::size_t i = 1; i < mark.points.size(); ++i) {
    const double step = length_of(std::span(mark.points).subspan(i - 1, 2));
    if (left < step) return between(mark.points[i - 1], mark.points[i], left / step);
    left -= step;
  }
  return mark.points.back();
}

Map::Map(const Dataset& dataset) : dataset_(dataset), projection_(dataset) {
  const auto [low, high] = extent_of(dataset.prepared);
  drawn_box_ = projection_.around({low, high});
}

void Map::add(Sheet sheet) {
  if (!sheet.marks.empty()) sheets_.push_back(std::move(sheet));
}

void Map::add(Sheet sheet, const Layer& layer, const std::function<void(Row, Mark&)>& dress) {
  sheet.shape = layer.shape;
  for (const Layer::Field& field : layer.fields) sheet.fields.push_back(field.name);
  layer.rows([&](std::span<const Point> points, std::initializer_list<Layer::Value> values) {
    if (points.empty()) return;
    Mark mark{projection_.project(points)};
    for (const Layer::Value& value : values) {
      mark.values.push_back(cell_text(value, layer.fields[mark.values.size()].type, dataset_));
    }
    if (dress) dress(values, mark);
    if (!mark.points.empty()) sheet.marks.push_back(std::move(mark));
  });
  add(std::move(sheet));
}

void Map::mark_areas(Sheet& sheet, std::span<const Polygon> areas, const std::string& name,
                     std::size_t pen) const {
  sheet.shape = Layer::Shape::polygon;
  sheet.fields = {"area"};
  for (const Polygon& rings : areas) {
    Mark& mark = sheet.marks.emplace_back(Mark{projection_.project(rings.front()), {name}, pen});
    for (const Polyline& hole : std::span(rings).subspan(1))
      mark.holes.push_back(projection_.project(hole));
  }
}

void Map::add_name(Name::Kind kind, std::string text, Point at) {
  own_names_.push_back({kind, std::move(text), {projection_.project(at)}});
}

void Map::keep_in_view(std::span<const Point> points) {
  append_corners(projection_.project(points), in_view_);
}

Box Map::whole_frame() const {
  const double size = longer_side(drawn_box_);
  return grown(drawn_box_, size > 0 ? 0.05 * size : 1);
}

Box Map::with_surroundings(const Box& box, double least_metres) const {
  constexpr double margin = 0.12;
  const double whole = longer_side(whole_frame());
  const double metres_per_unit = projection_.metres_per_unit(box.centre());
  const double least =
      metres_per_unit > 0 ? std::min(whole, least_metres / metres_per_unit) : whole / 10;
  return grown(box, std::max(margin * longer_side(box), (least - longer_side(box)) / 2));
}

Box Map::frame() const {
  constexpr double least_metres = 1500;
  Polyline corners = in_view_;
  for (const Sheet& sheet : sheets_) {
    if (sheet.framed != Sheet::Framed::yes) continue;
    for (const Mark& mark : sheet.marks) append_corners(mark.points, corners);
  }
  if (corners.empty()) return whole_frame();
  const Box core = with_surroundings(bounding_box(corners), least_metres);
  const Box near = grown(core, longer_side(core) / 2);
  for (const Sheet& sheet : sheets_) {
    if (sheet.framed != Sheet::Framed::if_near) continue;
    for (const Mark& mark : sheet.marks)
      std::ranges::copy_if(mark.points, std::back_inserter(corners),
                           [&](Point point) { return near.contains(point); });
  }
  return with_surroundings(bounding_box(corners), least_metres);
}

std::optional<Box> Map::close_up() const {
  constexpr double least_metres = 900;
  constexpr double least_zoom = 3.5;
  constexpr std::size_t crowd = 3;
  constexpr std::size_t most_marks = 1000;
  std::vector<Box> boxes;
  for (const Sheet& sheet : sheets_) {
    if (std::ranges::none_of(sheet.marks, [](const Mark& mark) { return mark.entry.has_value(); }))
      continue;
    for (const Mark& mark : sheet.marks) boxes.push_back(bounding_box(mark.points));
  }
  if (boxes.size() > most_marks) return std::nullopt;
  const double widest = longer_side(frame()) / least_zoom;
  Polyline most;
  for (const Box& middle : boxes) {
    const Box window = grown({middle.centre(), middle.centre()}, 0.4 * widest);
    Polyline corners;
    for (const Box& box : boxes) {
      if (window.contains(box.low) && window.contains(box.high))
        corners.insert(corners.end(), {box.low, box.high});
    }
    if (corners.size() > most.size()) most = std::move(corners);
  }
  const std::size_t inside = most.size() / 2;
  if (inside == 0 || inside < std::max(std::min(crowd, boxes.size()), 2 * boxes.size() / 3))
    return std::nullopt;
  const Box close = with_surroundings(bounding_box(most), least_metres);
  return longer_side(close) <= widest ? std::optional(close) : std::nullopt;
}

}  // namespace planarflow
