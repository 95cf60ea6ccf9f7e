#pragma once

#include <optional>

#include "geo/box_index.hpp"
#include "geo/geometry.hpp"
#include "planarflow/terminals.hpp"

namespace planarflow {

/// The zone that is evacuated. Its outline decides who is inside, and where it has none, as a list
/// of nodes does, a person's node decides.
class ZoneArea {
 public:
  /// Without terminals it is everywhere.
  ZoneArea(const Dataset& dataset, const std::vector<TerminalSpec>& terminals,
           const InputFiles& files);

  bool holds(Node node) const { return has_node_[node]; }

  /// Of someone at that point, who would start at that node, or at none.
  bool holds(Point point, Node node) const;

  bool has_outline() const { return !outlines_.empty(); }

  /// Nobody beyond it is inside.
  std::optional<Box> box() const;

 private:
  IdVector<Node, bool> has_node_;
  IdVector<Node, bool> is_decisive_;  // Selected by a terminal without an outline.
  bool has_decisive_ = false;
  bool holds_remote_ = false;
  std::vector<Polygon> outlines_;
  std::vector<Box> boxes_;
  std::optional<BoxIndex> index_;
  mutable std::vector<std::optional<PreparedPolygon>> prepared_;  // They need GDAL.
};

}  // namespace planarflow
