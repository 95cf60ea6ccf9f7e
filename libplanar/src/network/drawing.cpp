#include "planar/drawing.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "planar/error.hpp"

namespace planar {
namespace {

/// The longitude at which to open the globe: the middle of the widest band without a point.
/// Minus infinity if that band holds the antimeridian, so that nothing has to move.
double find_seam(std::span<const Point> positions, std::span<const Point> bends) {
  constexpr int degrees = 360;
  constexpr double no_seam = -std::numeric_limits<double>::infinity();
  std::array<bool, degrees> occupied{};
  for (const auto points : {positions, bends}) {
    for (const Point point : points) {
      if (std::abs(point.x) > 180) return no_seam;  // Already counted from 0 to 360.
      occupied[std::min(static_cast<int>(point.x + 180), degrees - 1)] = true;
    }
  }
  int first = -1;
  int last = -1;
  int widest = 0;
  double seam = no_seam;
  for (int degree = 0; degree < degrees; ++degree) {
    if (!occupied[degree]) continue;
    if (first < 0) {
      first = degree;
    } else if (degree - last > widest) {
      widest = degree - last;
      seam = (degree + last + 1) / 2.0 - 180;
    }
    last = degree;
  }
  return widest > first + degrees - last ? seam : no_seam;
}

}  // namespace

Drawing::Drawing(SharedArray<Point> positions, SharedArray<std::uint32_t> first_bend,
                 SharedArray<Point> bends, Coordinates coordinates)
    : parts_{std::move(positions), std::move(first_bend), std::move(bends), coordinates} {
  const auto finite = [](Point point) { return std::isfinite(point.x) && std::isfinite(point.y); };
  if (!std::ranges::all_of(parts_.positions, finite) ||
      !std::ranges::all_of(parts_.bends, finite)) {
    throw Error(Fault::bad_input, "a coordinate is not a finite number");
  }
  const std::size_t last_offset = parts_.first_bend.empty() ? 0 : parts_.first_bend.span().back();
  if (!std::ranges::is_sorted(parts_.first_bend) || last_offset != parts_.bends.size()) {
    throw Error(Fault::bad_input, "the offsets of the bends must ascend to the number of bends");
  }
  if (parts_.coordinates == Coordinates::longitude_latitude) {
    parts_.seam = find_seam(parts_.positions.span(), parts_.bends.span());
  }
}

Drawing Drawing::restored(Parts parts) {
  Drawing drawing;
  drawing.parts_ = std::move(parts);
  return drawing;
}

std::vector<Point> Drawing::polyline(const Network& network, Dart dart) const {
  const std::span<const Point> inner = bends(edge_of(dart));
  std::vector<Point> line;
  line.reserve(inner.size() + 2);
  line.push_back(position(network.tail(dart)));
  line.insert(line.end(), inner.begin(), inner.end());
  if (!is_forward(dart)) std::reverse(line.begin() + 1, line.end());
  line.push_back(position(network.head(dart)));
  return line;
}

bool Drawing::fits(const Network& network) const {
  return empty() ||
         (parts_.positions.size() == network.node_count() &&
          (parts_.first_bend.empty() || parts_.first_bend.size() == network.edge_count() + 1));
}

}  // namespace planar
