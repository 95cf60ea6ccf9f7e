#pragma once

#include "evacuation/clocks.hpp"

namespace planar::over_time {

/// A spot in one step, or a hub, which is the same in all.
enum class VertexCopy : std::uint32_t {};
/// An arc in one step, which is that of its head.
enum class ArcCopy : std::uint32_t {};

/// The graph expanded in time, which is never built: its cells and slots are computed.
///
/// Nobody waits but at a source, which costs nothing (Hoppe and Tardos), so the steps are copies of
/// the graph that hang together by the shifts and the hubs.
class TimeExpandedNetwork {
 public:
  /// So many steps of one spot or arc lie side by side in memory.
  static constexpr std::size_t block_steps = 16;

  TimeExpandedNetwork(const EvacuationGraph& graph, const Clocks& clocks)
      : graph_(graph),
        clocks_(clocks),
        inner_count_(graph.inner_count()),
        arc_count_(graph.arc_count()),
        terminal_count_(graph.vertex_count() - graph.inner_count()) {}

  const EvacuationGraph& graph() const { return graph_; }
  const Clocks& clocks() const { return clocks_; }

  std::size_t vertex_copy_count(std::size_t steps) const {
    return terminal_count_ +
           position(0, inner_count_, (steps + block_steps - 1) / block_steps * block_steps);
  }
  std::size_t arc_copy_count(std::size_t steps) const {
    return position(0, arc_count_, (steps + block_steps - 1) / block_steps * block_steps);
  }

  VertexCopy vertex_copy(Vertex vertex, std::size_t step) const {
    return id_at<VertexCopy>(index_of(vertex) < inner_count_
                                 ? terminal_count_ + position(index_of(vertex), inner_count_, step)
                                 : index_of(vertex) - inner_count_);
  }
  ArcCopy arc_copy(Arc arc, std::size_t step) const {
    return id_at<ArcCopy>(position(index_of(arc), arc_count_, step));
  }

 private:
  static std::size_t position(std::size_t item, std::size_t count, std::size_t step) {
    return (step / block_steps * count + item) * block_steps + step % block_steps;
  }

  const EvacuationGraph& graph_;
  const Clocks& clocks_;
  std::size_t inner_count_;
  std::size_t arc_count_;
  std::size_t terminal_count_;
};

}  // namespace planar::over_time
