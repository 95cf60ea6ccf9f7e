// What lies under every result: waters and the network.
#include <algorithm>

#include "core/map/map.hpp"
#include "core/map/sea.hpp"
#include "core/result/shapes.hpp"
#include "core/scenario/capacities.hpp"

namespace planarflow {
namespace {

Sheet backdrop_sheet(std::string title, Layer::Shape shape, std::vector<Pen> pens) {
  return {std::move(title), shape, std::move(pens), Sheet::Style::backdrop};
}

/// A road counts as wide if it has more than most have, which needs no classes. Where nearly all
/// are alike, as tracks are, those count too.
Sheet network_sheet(const Dataset& dataset, const Projection& projection) {
  const planar::Network& network = dataset.network();
  std::vector<Capacity> widths;
  for (const Edge edge : network.edges()) widths.push_back(wider_direction(network, edge));
  const auto usual = widths.begin() + std::ssize(widths) * 2 / 3;
  std::ranges::nth_element(widths, usual);
  const auto wider =
      std::count_if(usual, widths.end(), [&](Capacity width) { return width > *usual; });
  const bool are_alike = wider < std::ssize(widths) / 20;
  const bool is_small = widths.size() < 100;
  Sheet sheet = backdrop_sheet("Network", Layer::Shape::line,
                               {{"", colour::mist, 0.8}, {"", colour::grey, 1.1}});
  for (const Edge edge : network.edges()) {
    const Capacity width = wider_direction(network, edge);
    const bool is_wide = is_small || width > *usual || (are_alike && width == *usual);
    sheet.marks.push_back({.points = projection.project(shape_of(dataset, forward_dart(edge))),
                           .pen = is_wide ? 1U : 0U});
  }
  std::ranges::stable_sort(sheet.marks, {}, &Mark::pen);
  return sheet;
}

/// The sea ends with the extract. What lies beyond is shaded, as it would else pass for land.
Sheet sea_sheet(std::span<const Polyline> coasts, const Sheet& network) {
  Sheet sheet =
      backdrop_sheet("Sea", Layer::Shape::polygon, {{"", colour::lake}, {"", colour::haze}});
  if (coasts.empty()) return sheet;
  Polyline dry;
  for (const Mark& edge : network.marks) dry.push_back(edge.points.front());
  Polygon sea = sea_beyond(coasts, dry);
  if (sea.empty()) return sheet;
  const Polyline border = sea.front();
  const Box box = bounding_box(border);
  const auto [low, high] = grown(box, 3 * diagonal_of(box));
  sea.erase(sea.begin());
  sheet.marks.push_back({.points = border, .holes = std::move(sea)});
  sheet.marks.push_back(
      {.points = {low, {high.x, low.y}, high, {low.x, high.y}, low}, .pen = 1, .holes = {border}});
  return sheet;
}

}  // namespace

std::vector<Sheet> backdrop_of(const Dataset& dataset, const Projection& projection) {
  Sheet areas =
      backdrop_sheet("Lakes and wide rivers", Layer::Shape::polygon, {{"", colour::lake}});
  // The pens are in the order of `Water::Kind`, after the areas.
  Sheet lines =
      backdrop_sheet("Rivers and coast", Layer::Shape::line,
                     {{"", colour::river, 2.5}, {"", colour::sea, 0.8}, {"", colour::river, 1.5}});
  std::vector<Polyline> coasts;
  for (const Water& water : dataset.waters) {
    Mark mark{projection.project(water.lines.front())};
    if (water.kind == Water::Kind::coast) coasts.push_back(mark.points);
    for (const Polyline& hole : std::span(water.lines).subspan(1))
      mark.holes.push_back(projection.project(hole));
    if (water.kind != Water::Kind::area) mark.pen = static_cast<std::size_t>(water.kind) - 1;
    (water.kind == Water::Kind::area ? areas : lines).marks.push_back(std::move(mark));
  }
  Sheet network = network_sheet(dataset, projection);
  Sheet sea = sea_sheet(coasts, network);
  std::vector<Sheet> sheets;
  for (Sheet* waters : {&sea, &lines, &areas}) {
    if (!waters->marks.empty()) sheets.push_back(std::move(*waters));
  }
  sheets.push_back(std::move(network));
  return sheets;
}

}  // namespace planarflow
