// What lies under every result: waters and the network, as far as they lie near it.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/map/map.hpp"
#include "core/map/sea.hpp"
#include "core/result/shapes.hpp"
#include "core/scenario/capacities.hpp"
#include "node_index.hpp"

namespace planarflow {
namespace {

/// A page with this many edges has about 1 MB, and nothing is gained by leaving any out.
constexpr std::size_t most_edges_of_a_whole_backdrop = 20'000;
constexpr std::size_t most_edges_of_a_backdrop = 80'000;

Sheet backdrop_sheet(std::string title, Layer::Shape shape, std::vector<Pen> pens) {
  return {std::move(title), shape, std::move(pens), Sheet::Style::backdrop};
}

/// Keeps the widest roads, and of equal ones those nearest the middle. Returns whether any went.
bool thin_out(std::vector<Edge>& edges, const Map& map, Point middle) {
  if (edges.size() <= most_edges_of_a_backdrop) return false;
  const planar::Network& network = map.dataset().network();
  std::vector<std::tuple<Capacity, double, Edge>> ranked;
  for (const Edge edge : edges) {
    const Point at = map.projection().project(
        map.dataset().drawing().position(network.tail(forward_dart(edge))));
    ranked.emplace_back(-wider_direction(network, edge),
                        std::max(std::abs(at.x - middle.x), std::abs(at.y - middle.y)), edge);
  }
  std::ranges::nth_element(ranked, ranked.begin() + most_edges_of_a_backdrop);
  edges.resize(most_edges_of_a_backdrop);
  for (std::size_t i = 0; i < edges.size(); ++i) edges[i] = std::get<Edge>(ranked[i]);
  std::ranges::sort(edges);
  return true;
}

/// A road counts as wide if it has more than most have, which needs no classes. Where nearly all
/// are alike, as tracks are, those count too.
Capacity least_wide_capacity(const planar::Network& network, std::span<const Edge> edges) {
  if (edges.size() < 100) return 0;
  std::vector<Capacity> widths;
  for (const Edge edge : edges) widths.push_back(wider_direction(network, edge));
  const auto usual = widths.begin() + std::ssize(widths) * 2 / 3;
  std::ranges::nth_element(widths, usual);
  const auto wider =
      std::count_if(usual, widths.end(), [&](Capacity width) { return width > *usual; });
  return wider < std::ssize(widths) / 20 ? *usual : *usual + 1;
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

std::vector<Sheet> water_sheets(const Map& map, const Sheet& network,
                                const std::optional<Box>& region) {
  Sheet areas =
      backdrop_sheet("Lakes and wide rivers", Layer::Shape::polygon, {{"", colour::lake}});
  // The pens are in the order of `Water::Kind`, after the areas.
  Sheet lines =
      backdrop_sheet("Rivers and coast", Layer::Shape::line,
                     {{"", colour::river, 2.5}, {"", colour::sea, 0.8}, {"", colour::river, 1.5}});
  std::vector<Polyline> coasts;
  for (const Water& water : map.dataset().waters) {
    Mark mark{map.projection().project(water.lines.front())};
    if (region && !bounding_box(mark.points).meets(*region)) continue;
    if (water.kind == Water::Kind::coast) coasts.push_back(mark.points);
    for (const Polyline& hole : std::span(water.lines).subspan(1))
      mark.holes.push_back(map.projection().project(hole));
    if (water.kind != Water::Kind::area) mark.pen = static_cast<std::size_t>(water.kind) - 1;
    (water.kind == Water::Kind::area ? areas : lines).marks.push_back(std::move(mark));
  }
  Sheet sea = sea_sheet(coasts, network);
  std::vector<Sheet> sheets;
  for (Sheet* waters : {&sea, &lines, &areas}) {
    if (!waters->marks.empty()) sheets.push_back(std::move(*waters));
  }
  return sheets;
}

}  // namespace

/// The frame and all that the key points to, with room for a wide window. Nothing for a network
/// that is drawn whole.
std::optional<Box> Map::region_that_matters() const {
  constexpr double least_metres = 8000;
  if (dataset_.network().edge_count() <= most_edges_of_a_whole_backdrop) return std::nullopt;
  const Box view = frame();
  Polyline corners{view.low, view.high};
  for (const Sheet& sheet : sheets_) {
    for (const Mark& mark : sheet.marks) {
      if (mark.entry) append_corners(mark.points, corners);
    }
  }
  return with_surroundings(grown(bounding_box(corners), 0.3 * longer_side(view)), least_metres);
}

Sheet Map::network_sheet(const std::optional<Box>& region) {
  const planar::Network& network = dataset_.network();
  std::vector<Edge> edges = edges_near(dataset_.prepared, [&](const planar::Rectangle& cell) {
    return !region || projection_.around({cell.low, cell.high}).meets(*region);
  });
  const bool is_thinned = thin_out(edges, *this, frame().centre());
  Sheet sheet =
      backdrop_sheet(is_thinned ? "Network, without its narrowest roads" : "Network",
                     Layer::Shape::line, {{"", colour::mist, 0.8}, {"", colour::grey, 1.1}});
  const Capacity least_wide = least_wide_capacity(network, edges);
  sheet.marks.reserve(edges.size());
  // The wide roads lie on top.
  for (const std::size_t pen : {0, 1}) {
    for (const Edge edge : edges) {
      if ((wider_direction(network, edge) >= least_wide) != (pen == 1)) continue;
      drawn_edges_.emplace_back(edge, sheet.marks.size());
      sheet.marks.push_back(
          {.points = projection_.project(shape_of(dataset_, forward_dart(edge))), .pen = pen});
    }
  }
  std::ranges::sort(drawn_edges_);
  return sheet;
}

void Map::add_backdrop() {
  const std::optional<Box> region = region_that_matters();
  Polyline corners;
  Sheet network = network_sheet(region);
  for (const Mark& mark : network.marks) append_corners(mark.points, corners);
  if (!corners.empty()) drawn_box_ = bounding_box(corners);
  std::vector<Sheet> backdrop = water_sheets(*this, network, region);
  // The result's own backdrop is ground, such as that of a hazard, on which the streets lie.
  for (Sheet& sheet : sheets_) {
    if (sheet.style == Sheet::Style::backdrop) backdrop.push_back(std::exchange(sheet, {}));
  }
  network_sheet_ = backdrop.size();
  backdrop.push_back(std::move(network));
  for (Sheet& sheet : sheets_) {
    const auto lies_outside = [&](const Mark& mark) {
      return region && !sheet.shown && !bounding_box(mark.points).meets(*region);
    };
    std::erase_if(sheet.marks, lies_outside);
    if (!sheet.marks.empty()) backdrop.push_back(std::move(sheet));
  }
  sheets_ = std::move(backdrop);
}

}  // namespace planarflow
