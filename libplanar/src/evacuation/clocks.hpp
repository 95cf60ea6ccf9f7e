#pragma once

#include "evacuation/evacuation_graph.hpp"

namespace planar::over_time {

/// For each vertex a time, which along a spanning tree falls by exactly the travel time of each
/// arc. The tree takes the arcs that matter most, and is rooted in the sinks, whose phase is 0.
class Phases {
 public:
  /// `importance` is by dart. Where it leaves a choice, the tree follows the quickest routes.
  Phases(const EvacuationGraph& graph, const IdVector<Dart, double>& importance);

  const EvacuationGraph& graph() const { return graph_; }

  /// With steps of that length, how long a convoy waits at the arc's head. It is 0 on the tree.
  Time wait_after(Arc arc, Time step) const;
  /// And how long after time 0 the first step begins.
  Time wait_at(Vertex vertex, Time step) const;

 private:
  const EvacuationGraph& graph_;
  IdVector<Vertex, Time> phase_;
};

/// Cuts time into steps, at each spot by a clock of its own.
///
/// With one clock for all, each short street would be rounded up to a whole step. Instead, step k
/// at a spot begins at k times the step less the spot's *lead*, which is about its time to safety,
/// and differs from its phase by whole steps. A convoy that enters an arc in step k leaves its head
/// in step k + shift, never before it is there. Only arcs outside the tree are thus rounded up.
struct Clocks {
  Clocks(const Phases& phases, Time length);

  /// When the step begins at a spot or sink.
  Time start(Vertex vertex, std::size_t index) const {
    return static_cast<Time>(index) * step - offset[vertex];
  }

  Time step;
  IdVector<Vertex, Time> offset;
  /// For an arc from a source, the first step of its head that begins at time 0 or later. Every
  /// cycle has an arc with a shift.
  IdVector<Arc, std::uint32_t> shift;
};

}  // namespace planar::over_time
