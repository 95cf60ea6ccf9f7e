#include <array>
#include <variant>

#include "core/result/layer_type.hpp"
#include "output/layer_writers.hpp"
#include "output/output_file.hpp"

namespace planarflow {
namespace {

std::string wkt(Layer::Shape shape, std::span<const Point> points) {
  if (points.empty()) return "";
  std::string list;
  for (const Point point : points)
    list += fmt::format("{}{} {}", list.empty() ? "" : ",", point.x, point.y);
  if (shape == Layer::Shape::polygon) return fmt::format("POLYGON (({}))", list);
  return fmt::format("{} ({})", shape == Layer::Shape::point ? "POINT" : "LINESTRING", list);
}

}  // namespace

void write_csv(const Layer& layer, const Dataset& dataset, const LayerFile& file) {
  const bool has_geometry = !dataset.drawing().empty();
  OutputFile output(file.path, file.name);
  std::vector<std::string> cells;
  for (const Layer::Field& field : layer.fields) cells.push_back(field.name);
  if (has_geometry) cells.emplace_back("wkt");
  output.write_row(cells);
  layer.rows([&](std::span<const Point> points, std::initializer_list<Layer::Value> values) {
    cells.clear();
    for (const Layer::Value& value : values) {
      cells.push_back(cell_text(value, layer.fields[cells.size()].type, dataset));
    }
    if (has_geometry) cells.push_back(wkt(layer.shape, points));
    output.write_row(cells);
  });
  output.close();
}

}  // namespace planarflow
