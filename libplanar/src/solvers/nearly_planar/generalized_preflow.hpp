#pragma once

#include "base/grouping.hpp"
#include "planar/embedding.hpp"
#include "solvers/general/preflow_push.hpp"
#include "solvers/query.hpp"

namespace planar {

/// A network as an easy *part* and k other edges.
struct SplitNetwork {
  /// Sends as much as it can up to `limit` within the part, and returns that.
  using Push = std::function<Capacity(Residuals& residuals, Node from, Node to, Capacity limit)>;

  const Embedding& part;  ///< Its heads are those of all darts; only a push may need its rotations.
  std::span<const Edge> other_edges;
  Push push;
};

/// Hochstein's generalized preflow-push (6.2). Only the *stop vertices* have labels and excess: the
/// terminals and the ends of the other edges. An arc between two of them is augmenting if one of
/// those edges is, or a path in the part. That takes O(k^3) pushes.
class GeneralizedPreflow {
 public:
  /// Called before each push, and what it returns after it.
  using Observer =
      std::function<std::function<void()>(const GeneralizedPreflow&, Node from, Node to)>;

  GeneralizedPreflow(Query& query, SplitNetwork split, Observer observer = {});

  /// Finds a maximum flow and reports it.
  void run(Scheme scheme);

  bool is_active(Node node) const { return excess_[node] > 0 && terminals_[node] == Role::inner; }
  std::uint32_t label(Node node) const { return labels_[node]; }
  Node push(Node node);
  void relabel(Node node);

  const std::vector<Node>& stops() const { return stops_; }
  const Residuals& residuals() const { return residuals_; }

  /// The heads of the node's augmenting arcs, ascending. One scan of the part.
  std::vector<Node> augmenting_arcs(Node node) const;

 private:
  void push_to(Node from, Node to, Capacity limit);

  Query& query_;
  const TerminalRoles& terminals_;
  SplitNetwork split_;
  Observer observer_;
  std::vector<Node> stops_;
  Grouping<Node, Dart> other_darts_;
  Residuals residuals_;
  IdVector<Node, Capacity> excess_;
  IdVector<Node, std::uint32_t> labels_;
  IdVector<Node, std::vector<Node>> candidates_;  // Admissible at the node's last scan.
  std::uint64_t part_pushes_ = 0;
  std::uint64_t edge_pushes_ = 0;
  std::uint64_t zero_pushes_ = 0;
  std::uint64_t relabels_ = 0;
};

/// An observer that throws Fault::failed_check unless P1 to P4 hold after each push.
GeneralizedPreflow::Observer audit_pushes(const Query& query);

}  // namespace planar
