#include "lines/segment_index.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

#include "common/vocabulary.hpp"

namespace planarflow {
namespace {

void extend(Box& box, Point point) {
  box.low = {std::min(box.low.x, point.x), std::min(box.low.y, point.y)};
  box.high = {std::max(box.high.x, point.x), std::max(box.high.y, point.y)};
}

/// The direction in which the ends of the segments vary most.
Point principal_axis(std::span<const SegmentIndex::Item> items) {
  const Point origin = items.front().from;
  Point sum;
  Point squares;  // Of the points as complex numbers, which doubles their angles.
  for (const SegmentIndex::Item& item : items) {
    for (const Point end : {item.from, item.to}) {
      const Point offset{end.x - origin.x, end.y - origin.y};
      sum = {sum.x + offset.x, sum.y + offset.y};
      squares.x += offset.x * offset.x - offset.y * offset.y;
      squares.y += 2 * offset.x * offset.y;
    }
  }
  const auto count = static_cast<double>(2 * items.size());
  const double angle = std::atan2(squares.y - 2 * sum.x * sum.y / count,
                                  squares.x - (sum.x * sum.x - sum.y * sum.y) / count) /
                       2;
  return std::isnan(angle) ? Point{1, 0} : Point{std::cos(angle), std::sin(angle)};
}

std::optional<Point> common_end(std::span<const SegmentIndex::Item> items) {
  for (const Point end : {items.front().from, items.front().to}) {
    const auto ends_there = [&](const auto& item) { return item.from == end || item.to == end; };
    if (std::ranges::all_of(items, ends_there)) return end;
  }
  return std::nullopt;
}

}  // namespace

SegmentIndex::SegmentIndex(std::vector<Item> items)
    : items_(std::move(items)), bounds_(2 * std::bit_ceil(items_.size() / most_in_leaf + 1)) {
  std::vector<Branch> unbuilt;
  if (!items_.empty()) unbuilt.push_back({1, 0, items_.size()});
  while (!unbuilt.empty()) {
    const Branch branch = unbuilt.back();
    unbuilt.pop_back();
    const std::span<Item> own = std::span(items_).subspan(branch.first, branch.size);
    bounds_[branch.index] = Bounds::around(own);
    if (branch.is_leaf()) continue;
    halve(own, bounds_[branch.index]);
    unbuilt.insert(unbuilt.end(), {branch.low(), branch.high()});
  }
}

// The halves lie end to end along the axis. But segments that reach far along it would fill both,
// and are laid side by side instead.
void SegmentIndex::halve(std::span<Item> items, const Bounds& bounds) {
  constexpr double far = 0.125;
  Point reach;
  for (const Item& item : items) {
    const Point from = bounds.turn(item.from);
    const Point to = bounds.turn(item.to);
    reach = {reach.x + std::abs(to.x - from.x), reach.y + std::abs(to.y - from.y)};
  }
  const auto count = static_cast<double>(items.size());
  const auto [low, high] = bounds.turned;
  const double along = reach.x / count / (high.x - low.x);
  const double across = reach.y / count / (high.y - low.y);
  const Point direction =
      along > far && along > across ? Point{-bounds.axis.y, bounds.axis.x} : bounds.axis;
  const auto middle = items.begin() + std::ssize(items) / 2;
  std::ranges::nth_element(items, middle, {}, [&](const Item& item) {
    return (item.from.x / 2 + item.to.x / 2) * direction.x +
           (item.from.y / 2 + item.to.y / 2) * direction.y;
  });
}

SegmentIndex::Bounds SegmentIndex::Bounds::around(std::span<const Item> items) {
  const Point first = items.front().from;
  Bounds bounds{{first, first}, principal_axis(items), {}, common_end(items)};
  for (const Item& item : items) {
    for (const Point end : {item.from, item.to}) extend(bounds.upright, end);
  }
  Box& turned = bounds.turned = {bounds.turn(first), bounds.turn(first)};
  for (const Item& item : items) {
    for (const Point end : {item.from, item.to}) extend(turned, bounds.turn(end));
  }
  // Rounding must not shut out a point on the border.
  const auto [low, high] = bounds.upright;
  const double slack =
      16 * std::numeric_limits<double>::epsilon() * std::max({-low.x, -low.y, high.x, high.y});
  for (Box* const box : {&turned, &bounds.upright}) {
    *box = {{box->low.x - slack, box->low.y - slack}, {box->high.x + slack, box->high.y + slack}};
  }
  return bounds;
}

Point SegmentIndex::Bounds::turn(Point point) const {
  return {point.x * axis.x + point.y * axis.y, point.y * axis.x - point.x * axis.y};
}

double SegmentIndex::Bounds::gap_to(const Box& window) const {
  const Point half{(window.high.x - window.low.x) / 2, (window.high.y - window.low.y) / 2};
  const Point centre = turn({window.low.x + half.x, window.low.y + half.y});
  const double along = half.x * std::abs(axis.x) + half.y * std::abs(axis.y);
  const double across = half.x * std::abs(axis.y) + half.y * std::abs(axis.x);
  return std::max({upright.low.x - window.high.x, window.low.x - upright.high.x,
                   upright.low.y - window.high.y, window.low.y - upright.high.y,
                   turned.low.x - centre.x - along, centre.x - turned.high.x - along,
                   turned.low.y - centre.y - across, centre.y - turned.high.y - across});
}

}  // namespace planarflow
