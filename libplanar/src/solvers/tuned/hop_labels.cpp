#include "solvers/tuned/hop_labels.hpp"

#include <algorithm>

namespace planar {

std::span<const Vertex> HopLabels::make_exact(const KernelProblem& problem, Role origin) {
  const ResidualGraph& graph = problem.graph();
  for_each_labelled([&](Vertex vertex) { labels_[vertex] = retired; });
  vertex_count_ = graph.vertex_count();
  if (labels_.size() < graph.vertex_count()) {
    labels_.resize(graph.vertex_count(), retired);
    queue_.resize(graph.vertex_count() + 1);
  }
  std::size_t reached = 0;
  for (const Vertex target : problem.terminals(opposite(origin))) {
    labels_[target] = 0;
    queue_[reached++] = target;
  }
  for (const Vertex vertex : problem.terminals(origin)) labels_[vertex] = 0;  // Keeps them out.
  for (std::size_t scanned = 0; scanned < reached; ++scanned) {
    const Label next_label = labels_[queue_[scanned]] + 1;
    for (const Arc arc : graph.arcs_from(queue_[scanned])) {
      // Without a branch, which would be mispredicted for every other arc.
      const Vertex next = graph.head(arc);
      const Arc inward = origin == Role::source ? graph.twin(arc) : arc;
      const Label retired_if_full = graph.residual(inward) == 0 ? retired : 0;
      const Label old_label = labels_[next];
      const Label label = std::min(old_label, next_label | retired_if_full);
      labels_[next] = label;
      queue_[reached] = next;
      reached += label != old_label ? 1 : 0;
    }
  }
  for (const Vertex vertex : problem.terminals(origin)) labels_[vertex] = retired;
  reached_ = reached;
  return labelled();
}

}  // namespace planar
