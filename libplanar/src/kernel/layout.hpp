// Rough positions that guide searches and order vertices in memory.
//
// The guided search scans first what lies nearest its goal, and the core is numbered along a curve
// through these positions. A poor layout costs time and may lead to another maximum flow, but
// neither the value nor a canonical cut depends on it. That is why floats are enough, and why a
// network without coordinates can do with made-up ones.
#pragma once

#include <algorithm>

#include "planar/kernel.hpp"

namespace planar {

using Position = Kernel::Position;

/// The positions of a network's nodes.
///
/// With a drawing they are its points, at about the same scale on both axes, and are worked out as
/// they are asked for. Without one, each axis is the difference of the hop distances to two nodes
/// far apart, which takes five breadth-first searches for each component.
class Layout {
 public:
  Layout(const Network& network, Drawing drawing);

  Position operator[](Node node) const {
    if (drawing_.empty()) return made_up_[node];
    const Point point = drawing_.unwrapped(drawing_.position(node));
    return {narrow((point.x - origin_.x) * x_scale_), narrow(point.y - origin_.y)};
  }

 private:
  // Relative to one node and clamped, so that floats keep their precision and squares stay finite.
  static float narrow(double offset) {
    return static_cast<float>(std::min(std::max(offset, -1e15), 1e15));
  }

  Drawing drawing_;
  Point origin_;
  double x_scale_ = 1;
  IdVector<Node, Position> made_up_;
};

/// The network's own layout, built once.
const Layout& layout_of(const PreparedNetwork& prepared);

}  // namespace planar
