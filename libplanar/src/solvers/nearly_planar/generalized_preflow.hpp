#pragma once

#include "solvers/general/preflow_push.hpp"
#include "solvers/nearly_planar/stop_network.hpp"

namespace planar {

/// Summed over all rounds of a query.
struct RelabelCounts {
  std::uint64_t relabels = 0;
  std::uint64_t gaps = 0;
  std::uint64_t global_relabels = 0;

  void report(Query& query) const;
};

/// Hochstein's generalized preflow-push (6.2). Only the N stop vertices have labels. An arc between
/// two of them is augmenting if one of the other edges is, or a path in the part. We run
/// push-relabel on these arcs. After a push from v to w, four properties hold:
///
///   P1  The residuals describe a preflow, with excess only at stop vertices.
///   P2  No augmenting arc descends more than one label.
///   P3  The arc from v to w is saturated, or v has no excess left.
///   P4  No arc from v that was saturated has become augmenting.
///
/// The sources end at the label N, and excess that reaches no sink climbs until it can go back to
/// one. So we end with a flow, and by P2 no augmenting path is left. The thesis counts O(k^3)
/// pushes.
///
/// Finding a node's arcs takes a search of the part, so we do it only to relabel and keep the
/// result. Other pushes may saturate those arcs meanwhile, and a push then moves nothing. Unlike
/// listing 7, one push uses both the other edges and the part.
///
/// Four options save pushes. None lowers a label or costs more than a search for each relabelling,
/// so that count applies with all of them:
///
///   labels=exact    The first labels are the distances to a sink, as in 6.3.
///   gap=on          When a label below N becomes empty, all between it and N rise to N.
///   global=on       All labels become exact whenever one rises, as that is only one more search.
///   sources=gradual A source is an active node like any other until its label is N, as if a super
///                   source had flooded it. In listing 6 it starts at N and saturates all its arcs,
///                   so every stop vertex in reach gets excess that must mostly go back.
class GeneralizedPreflow {
 public:
  GeneralizedPreflow(StopNetwork& flow, const SolverSettings& settings, RelabelCounts& counts);

  /// Leaves a maximum flow. With `audit=on`, throws Fault::failed_check unless P1 to P4 hold after
  /// each push.
  void run();

  bool is_active(Node node) const {
    return flow_.excess(node) > 0 && !(is_source(node) && labels_[node] == top_);
  }
  std::uint32_t label(Node node) const { return labels_[node]; }
  Node push(Node node);
  void relabel(Node node);

 private:
  bool is_source(Node node) const { return flow_.terminals()[node] == Role::source; }

  /// The heads of the node's augmenting arcs, ascending. One search of the part.
  std::vector<Node> augmenting_arcs(Node node) const;

  void saturate_arcs_from(Node source);
  void push_to(Node from, Node to);
  void close_gap(std::uint32_t vacated);
  void make_labels_exact();
  void audit(Node from, Node to, const std::vector<Node>& arcs_before) const;

  StopNetwork& flow_;
  const SolverSettings& settings_;
  RelabelCounts& counts_;
  std::uint32_t top_;  // N.
  IdVector<Node, std::uint32_t> labels_;
  IdVector<Node, std::vector<Node>> candidates_;  // Admissible at the node's last scan.
};

}  // namespace planar
