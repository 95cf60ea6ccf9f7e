#pragma once

#include "evacuation/search_labels.hpp"

namespace planar::over_time {

/// A maximum flow in a time-expanded network that grows by one time step at a time.
///
/// In each new step, every sink arc gets augmenting paths until it is saturated or out of reach. No
/// path takes flow off an arc into a sink that still has room. So unless a sink fills up, the flow
/// is maximum for every earlier step too: it is an earliest-arrival flow (Minieka, Operations
/// Research 21(2), 1973).
///
/// A path is searched backwards from its sink arc, guided by `SearchLabels`, and each search
/// corrects the labels that misled it (adaptive A*; Koenig and Likhachev, AAMAS 2005). At intervals
/// all labels are recomputed. The vertices of a failed search are dead, and stay so unless a sink
/// fills up. Then a later vehicle may take the place of an earlier one, which goes elsewhere.
class EarliestArrivalFlow {
 public:
  EarliestArrivalFlow(const TimeExpandedNetwork& expanded, GroupAmounts vehicles,
                      GroupAmounts rooms, std::size_t most_steps);

  /// The most memory for one time step, here and in `convoys_of`.
  static std::size_t bytes_per_step(const EvacuationGraph& graph);

  /// Starts with a maximum flow for so many steps, in which these shelters are filled first and in
  /// this order.
  ///
  /// Step by step, the nearest shelters would fill first. The last vehicles of a queue then have no
  /// time left for the far ones, and each must swap with a chain of earlier ones. Filling the
  /// farthest first leaves little to swap.
  void fill_shelters(std::span<const Group> shelters, std::uint32_t steps);
  /// Adds a time step, and sends to its sink arcs all that can reach them without passing a sink
  /// that they fill.
  void add_step();
  /// Makes the flow maximum where sinks have filled up, by letting later vehicles take the places
  /// of earlier ones.
  void reassign_shelters();

  const ExpandedFlow& flow() const { return flow_; }
  std::uint64_t visits() const { return visits_; }

  /// The terminals on the source side of a minimum cut, which are those that are not dead.
  CutOverTime terminal_cut() const;

 private:
  /// A residual arc, with the vertex at which a backward search arrives by it.
  struct Hop {
    Vertex vertex{};
    std::uint32_t step = 0;  ///< That vertex's time step; 0 at a terminal.
    Arc arc{};
    std::uint32_t arc_step = 0;
    bool is_along = true;
  };
  struct Visit {
    Hop hop;
    VertexCopy vertex_copy{};
    std::uint32_t hops = 0;    ///< To the sink arc.
    std::uint32_t parent = 0;  ///< The next visit on the way there.
    bool is_closed = false;
  };

  Hop along(Arc arc, std::uint32_t step) const;
  Hop against(Arc arc, std::uint32_t step) const;
  template <class Take>
  void for_each_hop_into(Vertex vertex, std::uint32_t step, Take take) const;

  void relabel();
  void saturate(IdRange<Arc> sink_arcs, std::uint32_t step);
  void saturate_all_steps();
  bool search_from(const Hop& sink_arc);
  void reach(const Hop& hop, std::uint32_t hops, std::uint32_t parent);
  void augment(Group sink);

  const TimeExpandedNetwork& expanded_;
  const EvacuationGraph& graph_;
  const IdVector<Arc, std::uint32_t>& shift_;
  ExpandedFlow flow_;
  SearchLabels labels_;
  SearchLabels::FullSinks full_sinks_ = SearchLabels::FullSinks::passable;
  std::uint64_t visits_ = 0;
  std::uint64_t next_labelling_ = 0;  // The count of visits at which to relabel.

  // The state of the last search. Visits wait in buckets by their hops plus their label.
  std::vector<Visit> visited_;
  // An index in `visited_`, valid only if that visit is to this vertex copy.
  ZeroedArray<VertexCopy, std::uint32_t> visit_to_;
  std::vector<std::vector<std::uint32_t>> buckets_;
  std::uint32_t bucket_ = 0;
  std::uint32_t last_bucket_ = 0;
  std::uint32_t found_ = 0;
};

}  // namespace planar::over_time
