#pragma once

#include "evacuation/evacuation_graph.hpp"

namespace planar::over_time {

/// An inner vertex in one time step, or a terminal, which all steps share.
enum class VertexCopy : std::uint32_t {};
/// An arc in one time step, which is the step at its head.
enum class ArcCopy : std::uint32_t {};

/// The time-expanded network, with a copy of the graph for each time step. It is never built: this
/// class only computes the index of each copy of a vertex or an arc.
///
/// Vehicles wait only at their sources, which loses nothing (Hoppe and Tardos). So there are no
/// holdover arcs, and the copies are joined only by the terminals and by the arcs with a shift.
class TimeExpandedNetwork {
 public:
  /// This many time steps of one vertex or arc lie side by side in memory.
  static constexpr std::size_t block_steps = 16;

  /// The graph's capacities are for one step, and its times are shifts (clocks.hpp).
  explicit TimeExpandedNetwork(const EvacuationGraph& graph)
      : graph_(graph),
        inner_count_(graph.inner_count()),
        arc_count_(graph.arc_count()),
        terminal_count_(graph.vertex_count() - graph.inner_count()) {
    for (const Arc arc : graph.arcs())
      shifts_.push_back(static_cast<std::uint32_t>(graph[arc].time));
  }

  const EvacuationGraph& graph() const { return graph_; }
  const IdVector<Arc, std::uint32_t>& shifts() const { return shifts_; }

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
  IdVector<Arc, std::uint32_t> shifts_;
  std::size_t inner_count_;
  std::size_t arc_count_;
  std::size_t terminal_count_;
};

}  // namespace planar::over_time
