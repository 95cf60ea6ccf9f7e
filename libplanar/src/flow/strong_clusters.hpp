#pragma once

#include <span>

#include "base/grouping.hpp"
#include "planar/network.hpp"

namespace planar {

/// A hierarchy of contracted, strongly connected clusters, which speeds up the certificate's search
/// for a path past the cut. It is built from the network alone, and is independent of the kernel.
///
/// Within a *cluster* each node reaches each other. So unless a cut passes through it, a search
/// that enters it may go on by all its ways out at once. That can only reach more than a search
/// node by node, so a cut that holds against it does hold. Clusters grow eightfold from level to
/// level. A cut opens only those along its way, and the search costs about the lengths of their
/// borders.
class StrongClusters {
 public:
  /// A node, by its own number, or a cluster. Each has a lower number than the one that holds it.
  enum class Part : std::uint32_t {};

  explicit StrongClusters(const Network& network);

  /// The smallest cluster that holds the part, or none.
  Part holder(Part part) const { return holders_[part]; }

  /// The darts that leave a cluster, unless their edges are closed both ways.
  std::span<const Dart> ways_out(Part cluster) const {
    return ways_out_[Part{index_of(cluster) - node_count_}];
  }

 private:
  std::uint32_t node_count_;
  IdVector<Part, Part> holders_;
  Grouping<Part, Dart> ways_out_;
};

}  // namespace planar
