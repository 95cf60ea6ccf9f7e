#include "solvers/tuned/hop_labels.hpp"

namespace planar {

std::span<const Vertex> HopLabels::make_exact(const KernelProblem& problem, Role origin) {
  for_each_labelled([&](Vertex vertex) { set(vertex, retired); });
  vertex_count_ = problem.graph().vertex_count();
  for (const Vertex vertex : problem.terminals(origin)) set(vertex, 0);  // Keeps them out.
  if (origin == Role::source) {
    search_from<Role::sink>(problem);
  } else {
    search_from<Role::source>(problem);
  }
  for (const Vertex vertex : problem.terminals(origin)) set(vertex, retired);
  return labelled();
}

template <Role side>
void HopLabels::search_from(const KernelProblem& problem) {
  const ResidualGraph& graph = problem.graph();
  Vertex* const queue = queue_.data();
  std::size_t reached = 0;
  const auto reach_if = [&](std::uint32_t is_open, Vertex vertex, std::uint32_t raised_label) {
    const std::uint32_t old = raised_labels_[vertex];
    const std::uint32_t is_new = is_open & (old == 0 ? 1U : 0U);
    raised_labels_[vertex] = old | (raised_label & (0 - is_new));
    queue[reached] = vertex;
    reached += is_new;
  };
  for (const Vertex target : problem.terminals(side)) reach_if(1, target, 1);
  std::size_t scanned = reached;
  for (const Arc exit : problem.exits(side))
    reach_if(graph.is_open(side, exit) ? 1 : 0, graph.head(exit), 2);
  for (; scanned < reached; ++scanned) {
    const std::uint32_t next = raised_labels_[queue[scanned]] + 1;
    graph.scan(side, queue[scanned], [&](Arc /*out*/, Vertex head, std::uint32_t is_open) {
      reach_if(is_open, head, next);
    });
  }
  reached_ = reached;
}

}  // namespace planar
