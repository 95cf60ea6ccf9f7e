// Distance labels that guide searches in the residual graph of a maximum flow.
//
// The two canonical cuts divide the vertices into three *zones*: those that the source still
// reaches, those that still reach the sink, and the rest between them. No residual arc leads into a
// higher zone. A vertex's *height* is one number that tells both its zone and its distance: it
// rises with the distance from the source in the first zone, and falls with the distance to the
// sink in the last. Arcs with a small residual count as long, so a search that follows the heights
// keeps to wide roads.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include "flow/terminal_roles.hpp"
#include "structures/radix_queue.hpp"

namespace planar {

class ResidualDistances {
 public:
  enum class Zone : std::uint8_t { source_side, between, sink_side };

  /// Heights and distances stop here, so that a queue can have a bucket for each sum of two.
  static constexpr std::uint32_t zone_height = 1U << 16U;
  static constexpr std::uint32_t max_height = 3 * zone_height - 1;

  /// `Graph` is as for `FlowRepair`, and `flow` lists its flow.
  template <class Graph>
  ResidualDistances(Graph& graph, std::span<const DartFlow> flow)
      : heights_(graph.vertex_count(), zone_height) {
    for (const DartFlow& entry : flow)
      widest_flow_ = std::max(widest_flow_, static_cast<float>(entry.amount));
    label_from<Role::source>(graph, graph.source());
    label_from<Role::sink>(graph, graph.sink());
  }

  std::uint32_t height(Node vertex) const { return heights_[vertex]; }
  Zone zone(Node vertex) const { return static_cast<Zone>(heights_[vertex] / zone_height); }

  /// The distance plus the length of an arc with this positive residual.
  std::uint32_t extended(std::uint32_t distance, float residual) const {
    constexpr float longest_arc = 64;
    const float narrowness = std::min(widest_flow_ / residual, longest_arc);
    return std::min(distance + 1 + static_cast<std::uint32_t>(narrowness), zone_height - 1);
  }

 private:
  /// Dijkstra's algorithm, but a vertex keeps the first distance that it is offered. That is good
  /// enough to guide a search, and queues each vertex once.
  template <Role side, class Graph>
  [[gnu::flatten]] void label_from(Graph& graph, Node terminal) {
    RadixQueue<Node> queue;
    const auto reach = [&](Node vertex, std::uint32_t distance) {
      heights_[vertex] = side == Role::source ? distance : max_height - distance;
      queue.push(distance, vertex);
    };
    const auto is_new = [&](Node vertex) { return heights_[vertex] == zone_height; };
    for (reach(terminal, 0); !queue.empty();) {
      const auto nearest = queue.pop();
      graph.template any_step_from<side>(nearest.item, is_new, [&](auto arc, Node neighbour) {
        reach(neighbour,
              extended(static_cast<std::uint32_t>(nearest.key), graph.rough_residual(arc)));
        return false;
      });
    }
  }

  IdVector<Node, std::uint32_t> heights_;
  float widest_flow_ = 0;
};

}  // namespace planar
