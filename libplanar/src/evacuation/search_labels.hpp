#pragma once

#include "evacuation/expanded_flow.hpp"

namespace planar::over_time {

/// The labels that guide the searches of `EarliestArrivalFlow`. For each vertex of the
/// time-expanded network, they estimate the number of residual arcs on a path from a source that
/// still has vehicles. A vertex that no such source reaches is *dead*.
///
/// A source's own label is the higher the nearer it is to safety. So a sink arc takes its vehicles
/// from the source for which it is the smallest detour, and not from the nearest source. Far less
/// flow must then be rerouted later.
class SearchLabels {
 public:
  using Label = std::uint32_t;

  /// Labels count each arc double, as in weighted A*, so a search goes on past a saturated arc
  /// instead of backing up. Its paths are a little longer, and are found in half the time.
  static constexpr Label hop_weight = 2;

  /// Whether a path may lead through a full sink, and so swap one of its vehicles for another.
  enum class FullSinks { passable, closed };

  SearchLabels(const ExpandedFlow& flow, std::size_t most_steps);

  /// A terminal has only time step 0.
  bool is_alive(Vertex vertex, std::uint32_t step) const { return alive_.has(vertex, step); }
  void kill(Vertex vertex, std::uint32_t step) { alive_.set(vertex, step, false); }
  Label& operator[](VertexCopy vertex_copy) { return labels_[vertex_copy]; }

  /// Recomputes all labels by a breadth-first search, and returns the work done.
  ///
  /// The search handles 64 time steps of a vertex at once, as the bits of a word. A source reaches
  /// all copies of its vertex together, so they mostly share a label, and the search costs little
  /// more than one of the static graph. A sink that still has room stays dead, since no path needs
  /// to pass through it.
  std::size_t make_exact(FullSinks full_sinks);

 private:
  struct Entry {
    Vertex vertex{};
    std::uint32_t block = 0;
  };

  void reach(Vertex vertex, StepSet steps);
  void leave_inner(Vertex inner, StepSet steps);
  void leave_terminal(Vertex terminal);

  const ExpandedFlow& flow_;
  const EvacuationGraph& graph_;
  const IdVector<Arc, std::uint32_t>& shift_;
  std::vector<std::pair<Label, Group>> start_labels_;  // The sources' labels, ascending.
  ZeroedArray<VertexCopy, Label> labels_;
  FullSinks full_sinks_ = FullSinks::passable;
  StepSets<Vertex> alive_;
  StepSets<Vertex> fresh_;  // Reached from the present level.
  std::vector<Entry> next_level_;
};

}  // namespace planar::over_time
