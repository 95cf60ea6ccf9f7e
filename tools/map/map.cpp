#include "map/map.hpp"

#include "common/strings.hpp"
#include "export/layer_writers.hpp"
#include "questions/shapes.hpp"

namespace planarflow {

Map::Map(const Dataset& dataset, std::string title, std::vector<std::string> notes)
    : dataset_(dataset), title_(std::move(title)), notes_(std::move(notes)), projection_(dataset) {
  Sheet network{"Network", Layer::Shape::line, {{"Network", colour::grey}}};
  for (const Edge edge : dataset.network().edges()) {
    network.marks.push_back({projection_.project(shape_of(dataset, forward_dart(edge)))});
  }
  sheets_.push_back(std::move(network));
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
  if (!sheet.marks.empty()) sheets_.push_back(std::move(sheet));
}

Box Map::extent(Frame frame) const {
  const auto box_around = [&](auto counts) {
    std::vector<Point> corners;
    for (const Sheet& sheet : sheets_) {
      for (const Mark& mark : counts(sheet) ? std::span(sheet.marks) : std::span<const Mark>()) {
        const Box box = bounding_box(mark.points);
        corners.insert(corners.end(), {box.low, box.high});
      }
    }
    return bounding_box(corners);
  };
  auto [low, high] = box_around([&](const Sheet& sheet) { return &sheet == sheets_.data(); });
  if (frame == Frame::result && std::ranges::any_of(sheets_, &Sheet::framed)) {
    // With some surroundings, but no farther than the network goes.
    const Box result = box_around([](const Sheet& sheet) { return sheet.framed; });
    const double room = 0.1 * std::max(high.x - low.x, high.y - low.y);
    low = {std::max(low.x, result.low.x - room), std::max(low.y, result.low.y - room)};
    high = {std::min(high.x, result.high.x + room), std::min(high.y, result.high.y + room)};
  }
  const double size = std::max(high.x - low.x, high.y - low.y);
  const double margin = size > 0 ? 0.03 * size : 1;
  return {{low.x - margin, low.y - margin}, {high.x + margin, high.y + margin}};
}

std::string escaped_markup(std::string_view text) {
  std::string escaped;
  for (const char character : printable(text)) {
    if (std::string_view("<>&\"'").find(character) == std::string_view::npos) {
      escaped += character;
    } else {
      escaped += fmt::format("&#{};", int{character});
    }
  }
  return escaped;
}

}  // namespace planarflow
