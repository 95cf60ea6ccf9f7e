#include "terminals/regions.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <limits>
#include <numbers>

namespace planarflow {
namespace {

using Share = planar::Region::Share;

Share share_in_box(const Box& box, const planar::Rectangle& rectangle) {
  const auto& [low, high] = rectangle;
  if (high.x < box.low.x || low.x > box.high.x || high.y < box.low.y || low.y > box.high.y)
    return Share::nothing;
  return box.contains(low) && box.contains(high) ? Share::all : Share::some;
}

/// No point of the box is farther from its centre, with a margin for rounding and for the slight
/// way in which distances on the ellipsoid break the triangle inequality.
double metres_to_corners(const Crs& crs, const Box& box) {
  constexpr double margin = 1.02;
  constexpr double most_metres_per_degree = 111'700;
  const double x = (box.high.x - box.low.x) / 2;
  const double y = (box.high.y - box.low.y) / 2;
  if (!crs.geographic) return margin * std::hypot(x, y) * crs.metres_per_unit;
  const double nearest_equator = std::max({box.low.y, -box.high.y, 0.0});
  return margin * most_metres_per_degree *
         std::hypot(x * std::cos(nearest_equator * std::numbers::pi / 180), y);
}

/// Boxes that cover the rings. A long slanted side gets many, so that they stay close to it.
std::vector<Box> boxes_along(const Polygon& rings, const Box& whole) {
  constexpr double most_pieces = 64;
  constexpr double rounding = 8 * std::numeric_limits<double>::epsilon();
  std::vector<Box> boxes;
  for (const Polyline& ring : rings) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Point from = ring[i];
      const Point to = ring[(i + 1) % ring.size()];
      const Point step{to.x - from.x, to.y - from.y};
      if (!std::isfinite(step.x) || !std::isfinite(step.y)) return {whole};
      const double slant = std::fmin(std::abs(step.x) / (whole.high.x - whole.low.x),
                                     std::abs(step.y) / (whole.high.y - whole.low.y));
      const int pieces = 1 + static_cast<int>(most_pieces * std::fmin(std::abs(slant), 1));
      const Point slack{rounding * std::max(std::abs(from.x), std::abs(to.x)),
                        rounding * std::max(std::abs(from.y), std::abs(to.y))};
      const auto after = [&](double done) {
        return Point{from.x + done / pieces * step.x, from.y + done / pieces * step.y};
      };
      for (int piece = 0; piece < pieces; ++piece) {
        const auto [low, high] = bounding_box(std::array{after(piece), after(piece + 1)});
        boxes.push_back({{low.x - slack.x, low.y - slack.y}, {high.x + slack.x, high.y + slack.y}});
      }
    }
  }
  return boxes;
}

}  // namespace

BoxRegion::BoxRegion(const Dataset& dataset, const Box& box) : drawing_(dataset.drawing()) {
  constexpr double turn = 360;
  const auto add = [&](double west, double east) {
    copies_.push_back({{box.low.x + west, box.low.y}, {box.high.x + east, box.high.y}});
  };
  if (box.low.x <= box.high.x) {
    add(0, 0);
    if (!dataset.crs.geographic) return;
    add(-turn, -turn);
    add(turn, turn);
  } else if (dataset.crs.geographic && box.low.x - box.high.x > turn / 2) {
    add(0, turn);
    add(-turn, 0);
  }
}

Share BoxRegion::share_of(const planar::Rectangle& rectangle) const {
  Share most = Share::nothing;
  for (const Box& copy : copies_) most = std::max(most, share_in_box(copy, rectangle));
  return most;
}

void BoxRegion::pick(std::span<const Node> nodes, std::vector<Node>& picked) const {
  for (const Node node : nodes) {
    const Point position = drawing_.position(node);
    if (std::ranges::any_of(copies_, [&](const Box& copy) { return copy.contains(position); }))
      picked.push_back(node);
  }
}

CircleRegion::CircleRegion(const Dataset& dataset, Point centre, double metres)
    : dataset_(dataset),
      centre_(centre),
      metres_(metres),
      around_(dataset, dataset.crs.box_around(centre, metres)) {}

Share CircleRegion::share_of(const planar::Rectangle& rectangle) const {
  constexpr double quarter_of_the_globe = 1e7;  // Beyond it the margin would not do.
  constexpr double rounding_metres = 1e-6;
  const Share in_box = around_.share_of(rectangle);
  if (in_box == Share::nothing) return in_box;
  const Box box{rectangle.low, rectangle.high};
  const double to_middle = dataset_.crs.metres(centre_, box.centre());
  const double spread = metres_to_corners(dataset_.crs, box) + rounding_metres;
  if (to_middle + spread > quarter_of_the_globe) return Share::some;
  if (to_middle - spread > metres_) return Share::nothing;
  return to_middle + spread <= metres_ ? in_box : Share::some;
}

void CircleRegion::pick(std::span<const Node> nodes, std::vector<Node>& picked) const {
  const std::size_t first = picked.size();
  around_.pick(nodes, picked);
  const auto is_outside = [&](Node node) {
    return dataset_.crs.metres(centre_, dataset_.drawing().position(node)) > metres_;
  };
  picked.erase(std::remove_if(picked.begin() + first, picked.end(), is_outside), picked.end());
}

Polyline sector_of(const Crs& crs, const TerminalSpec::Circle& sector) {
  const Point centre = sector.centre;
  const Box around = bounding_box(crs.circle(centre, sector.metres));
  const auto [from, to] = *sector.bearings;
  const double sweep = to > from ? to - from : to - from + 360;
  const int pieces = static_cast<int>(sweep) + 1;
  Polyline ring;
  if (sweep < 360) ring.push_back(centre);
  for (int piece = 0; piece <= pieces; ++piece) {
    const double bearing = (from + sweep * piece / pieces) * std::numbers::pi / 180;
    ring.push_back({centre.x + (around.high.x - centre.x) * std::sin(bearing),
                    centre.y + (around.high.y - centre.y) * std::cos(bearing)});
  }
  ring.push_back(ring.front());
  return ring;
}

PolygonRegion::PolygonRegion(const Dataset& dataset, const Polygon& rings)
    : drawing_(dataset.drawing()), rings_(rings), polygon_(rings) {}

// A rectangle that no ring enters lies wholly on one side.
Share PolygonRegion::share_of(const planar::Rectangle& rectangle) const {
  const Share in_box = share_in_box(polygon_.box(), rectangle);
  if (in_box != Share::all) return in_box;
  if (!outline_) outline_.emplace(boxes_along(rings_, polygon_.box()));
  if (outline_->touches({rectangle.low, rectangle.high})) return Share::some;
  return polygon_.covers(rectangle.low) ? Share::all : Share::nothing;
}

void PolygonRegion::pick(std::span<const Node> nodes, std::vector<Node>& picked) const {
  std::ranges::copy_if(nodes, std::back_inserter(picked), [&](Node node) {
    const Point position = drawing_.position(node);
    return polygon_.box().contains(position) && polygon_.covers(position);
  });
}

}  // namespace planarflow
