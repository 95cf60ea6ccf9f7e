#pragma once

#include "evacuation/expanded_flow.hpp"

namespace planar::over_time {

/// For each cell, an estimate of the residual hops from a source with vehicles. A cell that none of
/// them can reach is *dead*.
///
/// A source starts with a handicap, which is the greater the nearer it is to safety. So a door does
/// not draw on its nearest source, but on the one to whom it is the least detour. Far fewer
/// vehicles must then be called back later.
class SearchLabels {
 public:
  using Label = std::uint32_t;

  /// A hop ahead counts for more than one behind, so a search presses on where it meets a full arc.
  /// Its paths are a little longer, and found in half the time.
  static constexpr Label hop_weight = 2;

  SearchLabels(const ExpandedFlow& flow, std::size_t most_steps);

  /// A hub has step 0 only.
  bool is_alive(Vertex vertex, std::uint32_t step) const { return alive_.has(vertex, step); }
  void kill(Vertex vertex, std::uint32_t step) { alive_.set(vertex, step, false); }
  Label& operator[](VertexCopy vertex_copy) { return labels_[vertex_copy]; }

  /// A breadth-first search that takes 64 steps of a spot at once. A source opens all steps of its
  /// spot together, so these mostly share a label, and the search costs little more than one of the
  /// graph itself. A sink with room stays dead, as no path needs to pass it. Returns its work.
  std::size_t make_exact();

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
  std::vector<std::pair<Label, Group>> start_labels_;  // The least first.
  ZeroedArray<VertexCopy, Label> labels_;
  StepSets<Vertex> alive_;
  StepSets<Vertex> fresh_;  // Reached from the present level.
  std::vector<Entry> next_level_;
};

}  // namespace planar::over_time
