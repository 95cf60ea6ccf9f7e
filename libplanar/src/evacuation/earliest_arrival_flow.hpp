#pragma once

#include "evacuation/search_labels.hpp"

namespace planar::over_time {

/// A maximum flow in a time grid that grows by one step at a time.
///
/// Each new door pulls vehicles until it is full or nobody can reach it. No path takes flow off a
/// door of a sink with room, so without limits on room the flow is the best one for every earlier
/// step too: an earliest-arrival flow (Minieka, Operations Research 21(2), 1973).
///
/// A door searches backwards, guided by the labels, and corrects those that misled it (adaptive A*;
/// Koenig and Likhachev, AAMAS 2005). At intervals they are all made exact. What a search visits in
/// vain is dead, and stays so unless a sink fills up: then a later vehicle may take the room of an
/// earlier one.
class EarliestArrivalFlow {
 public:
  /// `capacities` are for one step.
  EarliestArrivalFlow(const TimeExpandedNetwork& expanded, IdVector<Arc, Capacity> capacities,
                      GroupAmounts vehicles, GroupAmounts rooms, std::size_t most_steps);

  /// What one step may take, here and in finding its convoys.
  static std::size_t bytes_per_step(const EvacuationGraph& graph);

  /// Its doors take all that they can without passing a sink that they fill.
  void add_step();
  /// Makes the flow a maximum one, by letting later vehicles take the room of earlier ones.
  void reassign_shelters();

  const ExpandedFlow& flow() const { return flow_; }
  std::uint64_t visits() const { return visits_; }

  /// The hubs on the sources' side of a minimum cut: those that are not dead.
  CutOverTime terminal_cut() const;

 private:
  /// A residual arc, seen from its far end on the way back from a door.
  struct Hop {
    Vertex vertex{};
    std::uint32_t step = 0;  ///< Of that vertex, and 0 at a hub.
    Arc arc{};
    std::uint32_t arc_step = 0;
    bool is_along = true;
  };
  struct Visit {
    Hop hop;
    VertexCopy vertex_copy{};
    std::uint32_t hops = 0;    ///< To the door.
    std::uint32_t parent = 0;  ///< The next visit on the way there.
    bool is_closed = false;
  };

  Hop along(Arc arc, std::uint32_t step) const;
  Hop against(Arc arc, std::uint32_t step) const;
  template <class Take>
  void for_each_hop_into(Vertex vertex, std::uint32_t step, Take take) const;

  void relabel();
  void saturate_sink_arcs(std::uint32_t step);
  bool search_from(const Hop& sink_arc);
  void reach(const Hop& hop, std::uint32_t hops, std::uint32_t parent);
  void augment(Group sink);

  const TimeExpandedNetwork& expanded_;
  const EvacuationGraph& graph_;
  const IdVector<Arc, std::uint32_t>& shift_;
  ExpandedFlow flow_;
  SearchLabels labels_;
  std::uint64_t visits_ = 0;
  std::uint64_t next_labelling_ = 0;  // In visits.

  // The last search. Visits wait by their hops plus their label.
  std::vector<Visit> visited_;
  ZeroedArray<VertexCopy, std::uint32_t> visit_to_;  // Stale, unless that visit is to this cell.
  std::vector<std::vector<std::uint32_t>> buckets_;
  std::uint32_t bucket_ = 0;
  std::uint32_t last_bucket_ = 0;
  std::uint32_t found_ = 0;
};

}  // namespace planar::over_time
