#include "solvers/general/incremental_preflow.hpp"

#include <bit>
#include <cassert>

#include <fmt/format.h>

namespace planar {

IncrementalPreflow::IncrementalPreflow(Query& query, FlowGraph& graph)
    : graph_(graph),
      edges_(CurrentEdges::create(graph, query.settings())),
      visible_(graph.node_count()),
      last_current_(graph.node_count(), none<Dart>),
      pointed_at_by_(graph.node_count()) {
  query.work().set_budget(query.settings().number("work"),
                          fmt::format("up to 2n^2 relabellings for n = {}", graph.node_count()));
  for (const Edge edge : graph.edges()) waiting_.push_back(edge);
  std::ranges::stable_sort(waiting_, {}, [&](Edge edge) { return width(edge); });
  for (const Dart dart : graph.darts()) visible_[graph.tail(dart)] -= graph.capacity(dart);
}

Edge IncrementalPreflow::add_next_edge() {
  const Edge edge = waiting_.back();
  waiting_.pop_back();
  for (const Dart dart : {forward_dart(edge), backward_dart(edge)}) {
    visible_[graph_.tail(dart)] += graph_.capacity(dart);
    mark_residual(dart, graph_.residual(dart) > 0);
    if (label(graph_.tail(dart)) > label(graph_.head(dart))) push(dart, graph_.capacity(dart));
  }
  return edge;
}

Dart IncrementalPreflow::current_edge(Node node) {
  const Dart dart = edges_->find(node);
  ++edge_searches_;
  assert(dart == none<Dart> ||
         (graph_.residual(dart) > 0 && label(graph_.head(dart)) + 1 == label(node)));
  if (std::exchange(last_current_[node], dart) != dart && dart != none<Dart>)
    pointed_at_by_[graph_.head(dart)].push_back(node);
  return dart;
}

void IncrementalPreflow::push(Dart dart, Capacity amount) {
  graph_.push(dart, amount);
  move_excess(graph_.tail(dart), graph_.head(dart), amount);
  for (const Dart way : {dart, reverse(dart)}) mark_residual(way, graph_.residual(way) > 0);
}

void IncrementalPreflow::mark_residual(Dart dart, bool residual) {
  edges_->set_residual(dart, residual);
  ++edge_updates_;
}

void IncrementalPreflow::move_excess(Node from, Node to, Capacity amount) {
  visible_[from] -= amount;
  visible_[to] += amount;
  assert(visible_excess(from) >= 0);
  ++flow_operations_;
}

// A PTR event is a current edge that is still residual when its head is relabelled.
void IncrementalPreflow::relabel(Node node) {
  assert(visible_excess(node) > 0 && label(node) + 1 < 2 * graph_.node_count());
  for (const Node tail : pointed_at_by_[node]) {
    Dart& dart = last_current_[tail];
    if (dart != none<Dart> && graph_.head(dart) == node &&
        graph_.residual(std::exchange(dart, none<Dart>)) > 0)
      ++ptr_events_;
  }
  pointed_at_by_[node].clear();
  edges_->relabel(node);
  ++edge_updates_;
  ++relabels_;
}

bool IncrementalPreflow::is_finished() const {
  for (const Dart dart : graph_.darts()) {
    if (graph_.residual(dart) > 0 && label(graph_.tail(dart)) > label(graph_.head(dart)) + 1)
      return false;
  }
  return waiting_.empty() && conserves_flow(graph_);
}

// Theorem 9.1's time for the current edges, on a binary tree of processors. An update goes down the
// tree and takes a step at a leaf. A search goes down and takes its rounds; then the answer goes
// up, and down again to stop the leaves.
void IncrementalPreflow::finish(Query& query) const {
  assert(is_finished());
  query.report_count("flow_operations", flow_operations_);
  query.report_count("relabels", relabels_);
  query.report_count("ptr_events", ptr_events_);
  query.report_count("probes", edges_->counts().probes);
  const std::uint64_t depth = std::bit_width(processor_count(query.settings()) - 1);
  query.report_count("edge_operations", edge_updates_ + edge_searches_);
  query.report_count("parallel_steps", edge_updates_ * (depth + 1) + edge_searches_ * 3 * depth +
                                           edges_->counts().rounds);
}

}  // namespace planar
