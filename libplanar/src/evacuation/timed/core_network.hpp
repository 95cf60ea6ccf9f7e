#pragma once

#include "evacuation/timed/time_steps.hpp"

namespace planar::over_time {

/// The part of a graph in time steps where there is something to decide.
///
/// At a vertex with one way on, it is best to go on as soon as possible, since vehicles may wait
/// further on. So no such vertex needs a search, and most leave the network in one of two ways:
///
/// - A *feeder* is reached only from sources and other feeders. What it passes on is worked out at
///   once, queue and closing included, and becomes a supply further on.
/// - A *bypassed* vertex has a way on that never matters: it takes all that can arrive, or all that
///   can go on from its end. What enters the vertex enters the next one instead.
///
/// The others are the *junctions* of the core, and its *links* are the arcs that leave them. The
/// core has the same maximum flow for each horizon as the whole.
class CoreNetwork {
 public:
  enum class Junction : std::uint32_t {};
  enum class Link : std::uint32_t {};

  struct LinkData {
    Junction tail{};
    Junction head{};
    int shift = 0;
    Arc arc{};
  };

  explicit CoreNetwork(const TimeSteps& steps);

  const TimeSteps& steps() const { return steps_; }

  /// The sinks are the last junctions, in their order.
  std::size_t junction_count() const { return vertices_.size(); }
  bool is_sink(Junction junction) const { return index_of(junction) >= first_sink_; }
  Junction junction_of(Group sink) const { return Junction{first_sink_ + index_of(sink)}; }
  const IdVector<Link, LinkData>& links() const { return links_; }
  IdRange<Link> links_from(Junction junction) const {
    return {first_link_[index_of(junction)], first_link_[index_of(junction) + 1]};
  }
  std::span<const Link> links_into(Junction junction) const { return entering_[junction]; }
  /// The vehicles that appear at it in each step.
  std::span<const Capacity> supply(Junction junction) const { return supplies_[junction]; }

  /// From the flow on the links, that on all arcs, by the step at their tails. Some vehicles may be
  /// left on the way.
  Series<Arc> flow_on_arcs(const Series<Link>& flow) const;

  /// From the first step in which each junction is on the source side of a minimum cut, the same
  /// for each vertex. Only the steps before `horizon` count, and that stands for none.
  IdVector<Vertex, int> source_side(const IdVector<Junction, int>& of_junctions, int horizon) const;

 private:
  enum class Role : std::uint8_t { junction, feeder, bypassed };

  Arc way_on(Vertex vertex) const { return graph_.arcs_from(vertex).front(); }
  /// Sends on all that has arrived, as far as the way on takes it.
  void pass_on(Vertex vertex, Series<Arc>& flow) const;
  void find_feeders();
  void bypass_by_what_leaves();
  void bypass_by_what_arrives();
  void build();
  /// The step from which a feeder has had a queue, up to that step.
  int queue_start(Vertex feeder, int step) const;

  const TimeSteps& steps_;
  const EvacuationGraph& graph_;
  std::vector<Vertex> without_choice_;  // Each after the vertex to which it leads.
  IdVector<Vertex, Role> roles_;
  Series<Arc> fed_;                         // The flow that leaves the feeders.
  IdVector<Vertex, Junction> junction_at_;  // For all but the feeders.
  IdVector<Junction, Vertex> vertices_;
  std::uint32_t first_sink_ = 0;
  IdVector<Link, LinkData> links_;
  std::vector<Link> first_link_;
  Grouping<Junction, Link> entering_;
  Series<Junction> supplies_;
};

}  // namespace planar::over_time
