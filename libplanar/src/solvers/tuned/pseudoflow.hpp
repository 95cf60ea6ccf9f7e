#pragma once

#include <cstdint>
#include <vector>

#include "kernel/kernel_problem.hpp"
#include "solvers/tuned/hop_labels.hpp"
#include "solvers/work_meter.hpp"

namespace planar {

/// Highest-label pseudoflow (Hochbaum, Operations Research 56(4), 2008), in O(n^2 m).
///
/// Excess starts at one side's terminals, the *origins*, whose arcs we fill. The other side's are
/// the *targets*: roots that take any amount. With the sinks as origins it moves against the arcs,
/// and stands for flow that is missing. The vertices form a forest, and a tree with excess is
/// *strong*. We take the strong root of highest label and look, among the vertices of its tree with
/// that label, for a residual arc to the label below. If there is one, the tree hangs itself under
/// that arc and sends its excess up to the new root, splitting wherever an arc is too small.
/// Vertices without such an arc rise by one.
///
/// Between these steps only roots hold excess, a residual arc descends at most one label, and
/// labels never fall from a root towards the leaves. So a strong tree above an empty label can
/// reach no target, and is retired. In the end all excess is at targets or retired, which makes the
/// preflow maximum.
///
/// The paper also fills the arcs at the sink and works with deficits; we have none. And our labels
/// start exact and are made so again at intervals, like push-relabel's global relabelling. Without
/// that, excess that cannot arrive climbs one label at a time, which can be quadratic.
class Pseudoflow {
 public:
  struct Outcome {
    Capacity flow = 0;  ///< What the targets received.
    std::uint64_t mergers = 0;
    std::uint64_t relabels = 0;
    std::uint64_t labellings = 0;  ///< Breadth-first searches for exact labels.
  };

  explicit Pseudoflow(const PreparedNetwork& prepared)
      : nodes_(most_vertices(prepared.network())), labels_(nodes_.size()) {}

  /// Extends the problem's flow to a maximum one, but for excess that may be left on the side of
  /// the cut where `origin` is.
  Outcome run(KernelProblem& problem, Role origin, WorkMeter& work);

 private:
  using Label = HopLabels::Label;
  static constexpr Label retired = HopLabels::retired;

  struct TreeNode {
    Capacity excess = 0;
    Vertex parent = none<Vertex>;
    Arc to_parent = none<Arc>;  ///< The carrier of excess on its way to the parent.
    Vertex first_child = none<Vertex>;
    Vertex next = none<Vertex>;  ///< The next sibling, or the next strong root of this label.
    Vertex previous = none<Vertex>;
    Arc current = none<Arc>;  ///< Earlier arcs lead to no lower label.
  };
  struct Level {
    std::uint32_t vertex_count = 0;
    Vertex first_root = none<Vertex>;
    Vertex last_root = none<Vertex>;
  };

  void saturate_exits(const KernelProblem& problem);
  void restart();
  void process_roots(std::uint64_t relabel_limit, WorkMeter& work);
  void process(Vertex root);
  Arc find_merger_arc(Vertex vertex, Label label);
  Vertex next_with_label(Vertex sibling, Label label) const;
  void relabel(Vertex vertex);
  void merge(Vertex vertex, Arc arc);
  void push_excess(Vertex old_root);
  void retire_tree(Vertex root);
  void attach(Vertex child, Vertex parent, Arc arc);
  void detach(Vertex child);
  void enqueue(Vertex root);
  /// The three invariants above, and that excess is at targets or retired once no root waits.
  bool invariants_hold() const;

  ResidualGraph* graph_ = nullptr;
  Role origin_ = Role::source;
  ZeroedArray<Vertex, TreeNode> nodes_;  // Those without a label are stale.
  HopLabels labels_;
  std::vector<Level> levels_;
  Label highest_ = 0;
  std::vector<Vertex> pending_;
  Outcome outcome_;
};

}  // namespace planar
