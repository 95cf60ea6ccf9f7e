// The areas that select nodes, as the spatial index asks about them. Borders count as inside.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "geo/box_index.hpp"
#include "geo/geometry.hpp"
#include "node_index.hpp"
#include "planarflow/terminals.hpp"

namespace planarflow {

/// In degrees, longitudes wrap, and a west edge beyond the east edge spans the antimeridian.
class BoxRegion final : public planar::Region {
 public:
  BoxRegion(const Dataset& dataset, const Box& box);

  Share share_of(const planar::Rectangle& rectangle) const override;
  void pick(std::span<const Node> nodes, std::vector<Node>& picked) const override;

 private:
  const planar::Drawing& drawing_;
  std::vector<Box> copies_;  // They lie a whole turn apart.
};

class CircleRegion final : public planar::Region {
 public:
  CircleRegion(const Dataset& dataset, Point centre, double metres);

  Share share_of(const planar::Rectangle& rectangle) const override;
  void pick(std::span<const Node> nodes, std::vector<Node>& picked) const override;

 private:
  const Dataset& dataset_;
  Point centre_;
  double metres_;
  BoxRegion around_;
};

/// The outline of a circle's sector, with a corner at least every degree. North is up.
Polyline sector_of(const Crs& crs, const TerminalSpec::Circle& sector);

class PolygonRegion final : public planar::Region {
 public:
  /// The rings must outlive it.
  PolygonRegion(const Dataset& dataset, const Polygon& rings);

  Share share_of(const planar::Rectangle& rectangle) const override;
  void pick(std::span<const Node> nodes, std::vector<Node>& picked) const override;

 private:
  const planar::Drawing& drawing_;
  const Polygon& rings_;
  PreparedPolygon polygon_;
  mutable std::optional<BoxIndex> outline_;  // A scan needs none.
};

}  // namespace planarflow
