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
/// those edges is, or a path in the part. We run push-relabel on these arcs, where one push is a
/// whole flow computation in the part. The sources start at the number of stop vertices, and first
/// send all they can. After a push from v to w, four properties hold:
///
///   P1  The residuals describe a preflow, with excess only at stop vertices.
///   P2  No augmenting arc descends more than one label.
///   P3  The arc from v to w is saturated, or v has no excess left.
///   P4  No arc from v that was saturated has become augmenting.
///
/// Excess that reaches no sink climbs until it can go back to a source. So we end with a flow, and
/// by P2 no augmenting path is left. That takes O(k^3) pushes.
///
/// Finding a node's arcs takes a search of the part, so we do it only to relabel and keep the
/// result. Other pushes may saturate those arcs meanwhile, and a push then moves nothing. Unlike
/// listing 7, one push uses both the other edges and the part.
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
