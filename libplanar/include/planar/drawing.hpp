// The positions of a network's nodes, and the lines of its edges.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "planar/ids.hpp"
#include "planar/network.hpp"
#include "planar/shared_array.hpp"

namespace planar {

/// A position. With `Coordinates::longitude_latitude`, x is the longitude.
struct Point {
  double x = 0;
  double y = 0;
  bool operator==(const Point&) const = default;
};

/// What the two numbers of a `Point` mean.
enum class Coordinates : std::uint8_t {
  cartesian,
  longitude_latitude,  ///< Degrees. A line takes the short way round, over the antimeridian too.
};

/// Where a network's nodes lie and how its edges bend. Immutable; copies share their storage.
class Drawing {
 public:
  /// An empty drawing, for a network without coordinates.
  Drawing() = default;

  /// Edge e bends at `bends[first_bend[e]]` up to `bends[first_bend[e + 1]]`, from tail to head.
  /// Without `first_bend` all edges are straight.
  /// Throws Fault::bad_input for a coordinate that is not finite or offsets that do not ascend.
  explicit Drawing(SharedArray<Point> positions, SharedArray<std::uint32_t> first_bend = {},
                   SharedArray<Point> bends = {}, Coordinates coordinates = Coordinates::cartesian);

  /// All that a drawing is made of.
  struct Parts {
    SharedArray<Point> positions;
    SharedArray<std::uint32_t> first_bend;
    SharedArray<Point> bends;
    Coordinates coordinates = Coordinates::cartesian;
    /// The longitude west of which `unwrapped` moves a point.
    double seam = -std::numeric_limits<double>::infinity();
  };

  /// Puts a stored drawing together again without reading it. The caller vouches for what the
  /// constructor would check.
  static Drawing restored(Parts parts);
  const Parts& parts() const { return parts_; }

  bool empty() const { return parts_.positions.empty(); }
  Coordinates coordinates() const { return parts_.coordinates; }
  Point position(Node node) const { return parts_.positions[index_of(node)]; }
  std::span<const Point> positions() const { return parts_.positions.span(); }

  std::span<const Point> bends(Edge edge) const {
    if (parts_.first_bend.empty()) return {};
    return parts_.bends.slice(parts_.first_bend[index_of(edge)],
                              parts_.first_bend[index_of(edge) + 1]);
  }

  /// The constructor's `first_bend`.
  std::span<const std::uint32_t> bend_offsets() const { return parts_.first_bend.span(); }
  std::span<const Point> all_bends() const { return parts_.bends.span(); }

  /// The whole line of a dart, from its tail to its head.
  std::vector<Point> polyline(const Network& network, Dart dart) const;

  /// The point moved by a whole turn where the drawing straddles the antimeridian, so that
  /// neighbours on the globe are neighbours in the plane.
  Point unwrapped(Point point) const {
    return point.x < parts_.seam ? Point{point.x + 360, point.y} : point;
  }

  /// Undoes `unwrapped`.
  Point wrapped(Point point) const {
    return point.x > 180 && std::isfinite(parts_.seam) ? Point{point.x - 360, point.y} : point;
  }

  /// Whether this drawing is empty or has the network's numbers of nodes and edges.
  bool fits(const Network& network) const;

 private:
  Parts parts_;
};

}  // namespace planar
