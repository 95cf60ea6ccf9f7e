#include "structures/hilbert_curve.hpp"

#include <algorithm>
#include <utility>

#include <tbb/parallel_sort.h>

namespace planar {
namespace {

constexpr std::uint32_t cells_across = 1U << 16;

std::uint32_t curve_position(std::uint32_t x, std::uint32_t y) {
  std::uint32_t position = 0;
  for (int bit = 15; bit >= 0; --bit) {
    const std::uint32_t right = (x >> bit) & 1U;
    const std::uint32_t upper = (y >> bit) & 1U;
    position = (position << 2U) | ((3 * right) ^ upper);
    // The lower quadrants hold mirrored copies of the curve. Masks, as branches would mispredict.
    const std::uint32_t lower = upper - 1;
    const std::uint32_t mirror = ((x ^ y) & lower) ^ (lower & (0 - right));
    x ^= mirror;
    y ^= mirror;
  }
  return position;
}

}  // namespace

std::vector<std::uint32_t> hilbert_order(std::span<const Point> points) {
  if (points.empty()) return {};
  const auto [west, east] = std::ranges::minmax(points, {}, &Point::x);
  const auto [south, north] = std::ranges::minmax(points, {}, &Point::y);
  // Halved, so that the difference of any two doubles is finite.
  const double size = std::max(east.x / 2 - west.x / 2, north.y / 2 - south.y / 2);
  const auto cell = [&](double value, double least) {
    return size > 0
               ? static_cast<std::uint32_t>((value / 2 - least / 2) / size * (cells_across - 1))
               : 0;
  };
  std::vector<std::uint64_t> keys(points.size());
  for (std::size_t i = 0; i < points.size(); ++i) {
    const std::uint64_t key = curve_position(cell(points[i].x, west.x), cell(points[i].y, south.y));
    keys[i] = (key << 32U) | i;
  }
  tbb::parallel_sort(keys.begin(), keys.end());
  return {keys.begin(), keys.end()};  // The low halves.
}

}  // namespace planar
