// What lies under every result: waters and the network.
#include <algorithm>

#include "map/map.hpp"
#include "questions/capacities.hpp"
#include "questions/shapes.hpp"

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

}  // namespace

std::vector<Sheet> backdrop_of(const Dataset& dataset, const Projection& projection) {
  Sheet areas =
      backdrop_sheet("Lakes and wide rivers", Layer::Shape::polygon, {{"", colour::lake}});
  // The pens are in the order of `Water::Kind`, after the areas.
  Sheet lines =
      backdrop_sheet("Rivers and coast", Layer::Shape::line,
                     {{"", colour::river, 2.5}, {"", colour::sea, 1.5}, {"", colour::river, 1.5}});
  for (const Water& water : dataset.waters) {
    Mark mark{projection.project(water.lines.front())};
    for (const Polyline& hole : std::span(water.lines).subspan(1))
      mark.holes.push_back(projection.project(hole));
    if (water.kind != Water::Kind::area) mark.pen = static_cast<std::size_t>(water.kind) - 1;
    (water.kind == Water::Kind::area ? areas : lines).marks.push_back(std::move(mark));
  }
  std::vector<Sheet> sheets;
  if (!lines.marks.empty()) sheets.push_back(std::move(lines));
  if (!areas.marks.empty()) sheets.push_back(std::move(areas));
  sheets.push_back(network_sheet(dataset, projection));
  return sheets;
}

}  // namespace planarflow
