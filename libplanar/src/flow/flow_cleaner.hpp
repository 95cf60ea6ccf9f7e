#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "base/zeroed_array.hpp"
#include "planar/capacity.hpp"

namespace planar {

/// Turns a preflow into a flow without cycles that delivers as much to the sink.
///
/// A depth-first search against the flow comes first. Whenever it meets its own path, it lowers the
/// flow round that cycle until an arc is empty, which changes no node's excess. A node is finished
/// once all nodes that feed it are, so the search ends with the nodes in topological order. Then
/// each node but the sink, the most downstream first, gives its excess back over its incoming arcs.
/// They always carry enough for that, and no node gets excess again after its turn.
///
/// It works on a list of the arcs with flow and not on `Residuals`, so that a small flow in a large
/// network is cheap. The time is linear in the arcs given, plus the lengths of the cycles
/// cancelled.
class FlowCleaner {
 public:
  struct ArcFlow {
    std::uint32_t tail;
    std::uint32_t head;
    Capacity amount;
  };

  explicit FlowCleaner(std::size_t node_count) : nodes_(node_count), excesses_(node_count) {}

  /// The first half of `clean`, which is all that a conserved flow needs.
  void cancel_cycles(std::span<ArcFlow> arcs);

  /// Lowers amounts in place. Ends are below the node count, with all sources merged into one node
  /// and all sinks into `sink`; only the source may send more than it receives.
  void clean(std::span<ArcFlow> arcs, std::uint32_t sink);

 private:
  /// Lists number the arcs from 1, so that a node that has had none is all zeros.
  static constexpr std::uint32_t end_of_list = 0;
  enum class Visit : std::uint32_t { not_yet, on_path, finished };

  struct NodeState {
    std::uint32_t current_in = end_of_list;
    Visit visit = Visit::not_yet;
  };

  void list_incoming(std::span<const ArcFlow> arcs);
  void search_upstream(std::span<ArcFlow> arcs, std::uint32_t start);
  std::size_t cancel_cycle(std::span<ArcFlow> arcs, std::size_t depth, std::uint32_t closing_node);
  void return_excess(std::span<ArcFlow> arcs, std::uint32_t node);

  std::vector<NodeState, ZeroedAllocator<NodeState>> nodes_;
  std::vector<Capacity, ZeroedAllocator<Capacity>> excesses_;
  std::vector<std::uint32_t> next_in_;
  std::vector<std::uint32_t> path_;
  std::vector<std::uint32_t> upstream_first_;
};

}  // namespace planar
