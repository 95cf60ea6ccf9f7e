#pragma once

#include "evacuation/evacuation_graph.hpp"

namespace planar::over_time {

/// Gives each vertex a *phase*: a potential that falls by exactly the travel time along each arc of
/// a spanning tree. The tree is rooted in the sinks, whose phase is 0, and prefers the arcs that
/// are expected to carry the most flow. If each vertex starts its time steps at its phase, no
/// travel time on the tree needs rounding. A source has the phase of its quickest way on.
class Phases {
 public:
  /// `importance` is by dart. Where it leaves a choice, the tree follows the quickest routes.
  Phases(const EvacuationGraph& graph, const IdVector<Dart, double>& importance);

  const EvacuationGraph& graph() const { return graph_; }

  /// How long a convoy waits at the arc's head for the next time step, if steps have the length
  /// `step`. It is 0 on the tree.
  Time wait_after(Arc arc, Time step) const;
  /// How long after time 0 the vertex's first time step begins.
  Time wait_at(Vertex vertex, Time step) const;

 private:
  const EvacuationGraph& graph_;
  IdVector<Vertex, Time> phase_;
};

/// Divides time into steps, with a separate clock at each inner vertex.
///
/// With one clock for all, each short street would be rounded up to a whole time step. Instead,
/// time step k at a vertex begins at k * step - offset. The *offset* is about the vertex's time to
/// safety, and differs from its phase by whole steps. A convoy that enters an arc in step k leaves
/// its head in step k + shift, which never begins before it has arrived. So only the arcs outside
/// the tree of `Phases` are rounded up.
struct Clocks {
  Clocks(const Phases& phases, Time length);

  /// When a time step begins at an inner vertex or a sink.
  Time start(Vertex vertex, std::size_t index) const {
    return static_cast<Time>(index) * step - offset[vertex];
  }

  Time step;
  IdVector<Vertex, Time> offset;
  /// How many time steps each arc takes. For an arc from a source, it is the first step of its head
  /// that begins at time 0 or later. Every cycle has an arc with a positive shift.
  IdVector<Arc, std::uint32_t> shift;
};

}  // namespace planar::over_time
