// Finding nodes by position. The importers select terminals with it, and store it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "planar/drawing.hpp"
#include "planar/prepared_network.hpp"
#include "planar/shared_array.hpp"

namespace planar {

/// A rectangle that includes its border.
struct Rectangle {
  Point low;
  Point high;
};

using RectangleTest = std::function<bool(const Rectangle&)>;

/// A part of the plane.
class Region {
 public:
  /// `some` is always a right answer, if not a helpful one.
  enum class Share : std::uint8_t { nothing, some, all };

  virtual ~Region() = default;
  /// How much of the rectangle lies in the region.
  virtual Share share_of(const Rectangle& rectangle) const = 0;
  /// Appends those of the nodes that lie in the region.
  virtual void pick(std::span<const Node> nodes, std::vector<Node>& picked) const = 0;
};

/// The nodes in a region, in no order, as `NodeSet` takes them.
struct FoundNodes {
  std::vector<Node> rim;
  std::vector<Node> interior;  ///< All their neighbours are in the region too.

  std::size_t size() const { return rim.size() + interior.size(); }
};

/// A packed R-tree (Kamel and Faloutsos 1993). The nodes lie along a Hilbert curve, every
/// `leaf_nodes` of them make a cell, and every `fan_out` cells make one of the next level. So the
/// shape of the tree follows from the number of nodes, and each cell's nodes are consecutive.
class NodeIndex {
 public:
  static constexpr std::size_t leaf_nodes = 16;
  static constexpr std::size_t fan_out = 4;

  struct Cell {
    Rectangle nodes;  ///< The least one around its nodes,
    Rectangle reach;  ///< and around the lines of their edges too.
  };

  struct Parts {
    SharedArray<Node> order;
    SharedArray<Cell> cells;    ///< Level by level, from the leaves to the root.
    bool reaches_bends = true;  ///< In older files a cell reaches only as far as its neighbours.
  };

  /// Builds the index of a network with coordinates, on all cores.
  explicit NodeIndex(const PreparedNetwork& prepared);
  /// Throws Fault::bad_input if their sizes do not agree.
  explicit NodeIndex(Parts parts);
  const Parts& parts() const { return parts_; }

  const Rectangle& extent() const { return parts_.cells[parts_.cells.size() - 1].nodes; }

  /// Adds the nodes in the region. It looks at single nodes only along the region's outline.
  void find(const Region& region, FoundNodes& found) const;

  /// The nodes of the leaves whose reach passes the test, as that of all cells above them must.
  std::vector<Node> reaching(const RectangleTest& may_meet) const;

  /// One of the nodes that are nearest in plain coordinates.
  Node nearest(const Drawing& drawing, Point point) const;

  /// Cells that share all nodes among them. Each but the last has `cell_nodes`.
  struct Level {
    std::span<const Cell> cells;
    std::size_t cell_nodes = 0;
  };
  /// The finest level with at most this many cells, or the root.
  Level level_of_at_most(std::size_t cells) const;

 private:
  struct Place {
    std::size_t level = 0;
    std::size_t number = 0;  ///< Within the level.
  };

  Place root() const { return {first_cell_.size() - 2, 0}; }
  const Cell& cell(Place place) const {
    return parts_.cells[first_cell_[place.level] + place.number];
  }
  std::span<const Node> nodes_of(Place place) const;
  template <class Visit>
  void for_each_child(Place place, Visit visit) const;

  Parts parts_;
  std::vector<std::size_t> first_cell_;  // Of each level, and one past the last.
};

/// The index that all copies of a drawn network share. It is built now if there is none.
const NodeIndex& node_index(const PreparedNetwork& prepared);

/// The index, for a caller that can scan all nodes instead. It is null until there have been so
/// many scans that an index would have been cheaper.
const NodeIndex* node_index_if_it_pays(const PreparedNetwork& prepared);

/// The least rectangle around the nodes of a drawn network.
Rectangle extent_of(const PreparedNetwork& prepared);
/// The same around its bends too.
Rectangle extent_of_lines(const PreparedNetwork& prepared);

/// The edges that may lie in a part of the plane, ascending. The test must pass each rectangle that
/// meets that part. With an index, it costs about as much as it finds.
std::vector<Edge> edges_near(const PreparedNetwork& prepared, const RectangleTest& may_meet);

/// The network with a few other capacities. It shares the drawing, and the index if there is one.
PreparedNetwork with_changes(const PreparedNetwork& prepared,
                             std::span<const CapacityChange> changes);

/// Gives a new network its stored index. Throws Fault::bad_input if the sizes do not agree.
void restore_node_index(const PreparedNetwork& prepared, NodeIndex::Parts parts);

}  // namespace planar
