#pragma once

#include <functional>

#include "base/grouping.hpp"
#include "planar/evacuation.hpp"

namespace planar::over_time {

enum class Vertex : std::uint32_t {};
enum class Arc : std::uint32_t {};

using DartTest = std::function<bool(Dart)>;

/// The static graph of an evacuation: the problem's derived network, without all that lies on no
/// path from a source to a sink.
///
/// The *inner* vertices come first, and are nodes or parts of split nodes. Then there is one
/// *terminal* vertex for each sink and for each source. An arc into a sink's vertex is a *sink
/// arc*. A sink without a limit replaces its nodes, since nobody drives on from there. A sink with
/// a limit may be driven past.
class EvacuationGraph {
 public:
  struct ArcData {
    Vertex tail{};
    Vertex head{};
    Capacity capacity = unlimited;
    Time time = 0;
    Node end{};              ///< The problem's node at which it ends.
    Dart dart = none<Dart>;  ///< If none, a finite capacity is the limit of the node `end`.
  };

  /// `held_limits` takes the place of the problem's limits on nodes. A node with one allows every
  /// turn, and all others are split into their turns. Without travel times, all are 0.
  EvacuationGraph(const Problem& problem, const IdVector<Dart, Time>& travel_times,
                  const std::vector<NodeLimit>& held_limits);
  /// Exactly these arcs, sorted by their heads and otherwise in their order. `places` has the node
  /// of each inner vertex.
  EvacuationGraph(IdVector<Vertex, Node> places, std::size_t sink_count, std::size_t source_count,
                  std::span<const ArcData> arc_list);

  /// The same graph with only some of its darts.
  EvacuationGraph restricted_to(const DartTest& is_kept) const;

  /// The same graph with one more sink, the last, at which these darts end. The sources that are
  /// `gone` lose their arcs.
  EvacuationGraph ending_after(const DartTest& ends, const IdVector<Group, bool>& is_gone) const;

  /// A graph whose paths are exactly the routes that obey the turn rules. It has no limits on
  /// nodes but those of 0.
  static EvacuationGraph of_routes(const Problem& problem,
                                   const IdVector<Dart, Time>& travel_times = {});

  std::size_t inner_count() const { return places_.size(); }
  std::size_t vertex_count() const { return first_in_.size() - 1; }
  std::size_t arc_count() const { return arc_data_.size(); }
  IdRange<Vertex> vertices() const { return first_ids<Vertex>(vertex_count()); }
  IdRange<Arc> arcs() const { return arc_data_.ids(); }
  IdRange<Group> sinks() const { return first_ids<Group>(first_source_ - inner_count()); }
  IdRange<Group> sources() const { return first_ids<Group>(vertex_count() - first_source_); }

  const ArcData& operator[](Arc arc) const { return arc_data_[arc]; }
  IdRange<Arc> arcs_into(Vertex vertex) const {
    return {first_in_[index_of(vertex)], first_in_[index_of(vertex) + 1]};
  }
  std::span<const Arc> arcs_from(Vertex vertex) const { return leaving_[vertex]; }
  IdRange<Arc> sink_arcs() const { return {first_in_[inner_count()], arc_data_.next_id()}; }

  bool is_inner(Vertex vertex) const { return index_of(vertex) < inner_count(); }
  bool is_source(Vertex vertex) const { return index_of(vertex) >= first_source_; }
  bool is_sink(Vertex vertex) const { return !is_inner(vertex) && !is_source(vertex); }
  Node place(Vertex inner) const { return places_[inner]; }
  Vertex sink_vertex(Group sink) const { return id_at<Vertex>(inner_count() + index_of(sink)); }
  Vertex source_vertex(Group source) const { return Vertex{first_source_ + index_of(source)}; }
  Group sink_at(Vertex terminal) const { return id_at<Group>(index_of(terminal) - inner_count()); }
  Group source_at(Vertex terminal) const { return Group{index_of(terminal) - first_source_}; }

  /// For each source, whether it reaches a sink.
  IdVector<Group, bool> routes() const;

  enum class Among { inner_vertices, all_vertices };
  /// The vertices with one way on, each after the vertex to which that leads. They form trees,
  /// since every vertex reaches a sink.
  std::vector<Vertex> without_choice(Among among) const;

 private:
  IdVector<Vertex, Node> places_;
  std::uint32_t first_source_ = 0;
  IdVector<Arc, ArcData> arc_data_;  // Sorted by their heads.
  std::vector<Arc> first_in_;
  Grouping<Vertex, Arc> leaving_;
};

/// The vehicles of each source, or the room of each sink.
using GroupAmounts = IdVector<Group, Capacity>;

}  // namespace planar::over_time
