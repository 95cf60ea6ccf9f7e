#include "evacuation/evacuation_graph.hpp"

#include <algorithm>

#include "derived/steps.hpp"
#include "network/input_checks.hpp"
#include "planar/error.hpp"

namespace planar::over_time {
namespace {

using ArcData = EvacuationGraph::ArcData;

DerivedNetwork derive(const Problem& problem, const std::vector<NodeLimit>& held_limits) {
  require_fit(problem.turns, problem.prepared.network());
  DerivedNetwork derived = with_contraflow(problem.prepared, problem.contraflow);
  derived = derived.then(with_limits(derived.prepared(), {{}, {}, held_limits}).derived);
  if (problem.turns.empty()) return derived;
  IdVector<Node, bool> is_limited(problem.prepared.network().node_count());
  for (const NodeLimit& limit : held_limits) is_limited[limit.node] = true;
  const TurnSplit split(derived.prepared(), carried_over(problem.turns, derived),
                        [&](Node node) { return !is_limited[derived.place(node)]; });
  return derived.then(split.derived());
}

/// Lists all arcs, with each node of the derived network as an inner vertex.
class ArcLister {
 public:
  ArcLister(const Problem& problem, const DerivedNetwork& derived)
      : terminals_(problem.terminals),
        derived_(derived),
        network_(derived.network()),
        node_count_(problem.prepared.network().node_count()),
        parts_(group_by_key<Node, Node>(node_count_,
                                        [&](auto emit) {
                                          for (const Node part : network_.nodes())
                                            emit(derived.place(part), part);
                                        })),
        side_of_limit_(network_.node_count(), Side::both),
        is_start_(network_.node_count()) {
    for (const Dart dart : network_.darts()) {
      if (!is_forward(dart) || derived.origin(dart).kind != Origin::Kind::node) continue;
      side_of_limit_[network_.tail(dart)] = Side::before;
      side_of_limit_[network_.head(dart)] = Side::after;
    }
    for (const Node part : network_.nodes()) vertex_of_.push_back(Vertex{index_of(part)});
  }

  std::vector<ArcData> list(const IdVector<Dart, Time>& travel_times) && {
    const auto sinks_at = group_by_key<Node, Vertex>(node_count_, [&](auto emit) {
      for (std::size_t sink = 0; sink < terminals_.sinks.size(); ++sink) {
        for (const Node node : terminals_.sinks[sink].nodes) emit(checked(node), terminal(sink));
      }
    });
    for (const Node part : network_.nodes()) add_sink_arcs(part, sinks_at[derived_.place(part)]);
    for (const Dart dart : network_.darts()) add_dart(dart, travel_times);
    for (std::size_t source = 0; source < terminals_.sources.size(); ++source) {
      for (const Node node : terminals_.sources[source].nodes)
        add_starts(terminal(terminals_.sinks.size() + source), node, sinks_at[checked(node)]);
    }
    return std::move(arc_data_);
  }

 private:
  enum class Side : std::uint8_t { both, before, after };

  Vertex terminal(std::size_t position) const {
    return id_at<Vertex>(network_.node_count() + position);
  }
  bool is_terminal(Vertex vertex) const { return index_of(vertex) >= network_.node_count(); }

  Node checked(Node node) const {
    if (index_of(node) < node_count_) return node;
    throw Error(Fault::bad_input, "a terminal is no node of the network");
  }

  void add_sink_arcs(Node part, std::span<const Vertex> sinks) {
    if (side_of_limit_[part] == Side::before) return;
    const auto unbounded = std::ranges::find_if(sinks, [&](Vertex sink) {
      return terminals_.sinks[index_of(sink) - network_.node_count()].limit == unlimited;
    });
    if (unbounded != sinks.end()) {
      vertex_of_[part] = *unbounded;
      return;
    }
    for (const Vertex sink : sinks)
      arc_data_.push_back({.tail = vertex_of_[part], .head = sink, .end = derived_.place(part)});
  }

  void add_dart(Dart dart, const IdVector<Dart, Time>& travel_times) {
    ArcData data{.tail = vertex_of_[network_.tail(dart)],
                 .head = vertex_of_[network_.head(dart)],
                 .capacity = network_.capacity(dart),
                 .end = derived_.place(network_.head(dart))};
    if (data.capacity == 0 || data.tail == data.head || is_terminal(data.tail)) return;
    const Origin origin = derived_.origin(dart);
    if (origin.kind == Origin::Kind::connector) data.capacity = unlimited;
    if (origin.kind != Origin::Kind::connector) is_start_[network_.tail(dart)] = true;
    if (origin.kind == Origin::Kind::edge) {
      data.dart = Dart{origin.index};
      if (!travel_times.empty()) data.time = travel_times[data.dart];
    }
    arc_data_.push_back(data);
  }

  /// Whoever starts at a sink is there already, and need not pass its node's limit.
  void add_starts(Vertex source, Node node, std::span<const Vertex> sinks) {
    for (const Vertex sink : sinks)
      arc_data_.push_back({.tail = source, .head = sink, .end = node});
    for (const Node part : parts_[node]) {
      if (is_start_[part] && side_of_limit_[part] != Side::after)
        arc_data_.push_back({.tail = source, .head = vertex_of_[part], .end = node});
    }
  }

  const LimitedTerminals& terminals_;
  const DerivedNetwork& derived_;
  const Network& network_;
  std::size_t node_count_;
  Grouping<Node, Node> parts_;
  IdVector<Node, Side> side_of_limit_;
  IdVector<Node, bool> is_start_;  // Whether more than turns leave it. Nobody starts with a turn.
  IdVector<Node, Vertex> vertex_of_;
  std::vector<ArcData> arc_data_;
};

/// Keeps the arcs that a search from the terminals reaches, where the search follows each arc from
/// its end `from` to its end `to`. Returns the vertices in the order of that search.
std::vector<Vertex> keep_reached(std::vector<ArcData>& arc_list, IdRange<Vertex> terminals,
                                 Vertex ArcData::*from, Vertex ArcData::*to) {
  const std::size_t vertex_count = index_of(terminals.last);
  const auto next = group_by_key<Vertex, Vertex>(vertex_count, [&](auto emit) {
    for (const ArcData& data : arc_list) emit(data.*from, data.*to);
  });
  IdVector<Vertex, bool> is_reached(vertex_count);
  std::vector<Vertex> order;
  std::vector<Vertex> pending;
  const auto reach = [&](Vertex vertex) {
    if (is_reached[vertex]) return;
    is_reached[vertex] = true;
    pending.push_back(vertex);
  };
  for (const Vertex terminal : terminals) reach(terminal);
  while (!pending.empty()) {
    order.push_back(pending.back());
    pending.pop_back();
    std::ranges::for_each(next[order.back()], reach);
  }
  std::erase_if(arc_list, [&](const ArcData& data) { return !is_reached[data.*from]; });
  return order;
}

/// The graph of those arcs that lie on a path from a source to a sink. Its vertices are in the
/// order of a search, which keeps neighbours close in memory.
EvacuationGraph trimmed(const IdVector<Vertex, Node>& places, std::size_t sink_count,
                        std::size_t source_count, std::vector<ArcData> arc_list) {
  const IdRange<Vertex> terminals{places.next_id(),
                                  id_at<Vertex>(places.size() + sink_count + source_count)};
  keep_reached(arc_list, terminals, &ArcData::tail, &ArcData::head);
  const std::vector<Vertex> order =
      keep_reached(arc_list, terminals, &ArcData::head, &ArcData::tail);

  IdVector<Vertex, Node> kept_places;
  IdVector<Vertex, Vertex> renamed(index_of(terminals.last), none<Vertex>);
  for (const Vertex vertex : order) {
    if (vertex >= terminals.first) continue;
    renamed[vertex] = kept_places.next_id();
    kept_places.push_back(places[vertex]);
  }
  for (const Vertex terminal : terminals)
    renamed[terminal] = id_at<Vertex>(kept_places.size() + index_of(terminal) - places.size());
  for (ArcData& data : arc_list) {
    data.tail = renamed[data.tail];
    data.head = renamed[data.head];
  }
  return {std::move(kept_places), sink_count, source_count, arc_list};
}

EvacuationGraph graph_of(const Problem& problem, const IdVector<Dart, Time>& travel_times,
                         const std::vector<NodeLimit>& held_limits) {
  const DerivedNetwork derived = derive(problem, held_limits);
  IdVector<Vertex, Node> places;
  for (const Node part : derived.network().nodes()) places.push_back(derived.place(part));
  return trimmed(places, problem.terminals.sinks.size(), problem.terminals.sources.size(),
                 ArcLister(problem, derived).list(travel_times));
}

}  // namespace

EvacuationGraph::EvacuationGraph(const Problem& problem, const IdVector<Dart, Time>& travel_times,
                                 const std::vector<NodeLimit>& held_limits)
    : EvacuationGraph(graph_of(problem, travel_times, held_limits)) {}

EvacuationGraph::EvacuationGraph(IdVector<Vertex, Node> places, std::size_t sink_count,
                                 std::size_t source_count, std::span<const ArcData> arc_list)
    : places_(std::move(places)),
      first_source_(static_cast<std::uint32_t>(places_.size() + sink_count)) {
  auto entering = group_by_key<Vertex, ArcData>(first_source_ + source_count, [&](auto emit) {
    for (const ArcData& data : arc_list) emit(data.head, data);
  });
  arc_data_.swap(entering.items);
  for (const std::uint32_t first : entering.first) first_in_.push_back(Arc{first});
  leaving_ = group_by_key<Vertex, Arc>(vertex_count(), [&](auto emit) {
    for (const Arc arc : arcs()) emit(arc_data_[arc].tail, arc);
  });
}

EvacuationGraph EvacuationGraph::restricted_to(const DartTest& is_kept) const {
  std::vector<ArcData> arc_list;
  arc_list.reserve(arc_count());
  std::ranges::copy_if(arc_data_, std::back_inserter(arc_list), [&](const ArcData& data) {
    return data.dart == none<Dart> || is_kept(data.dart);
  });
  return trimmed(places_, sinks().size(), sources().size(), std::move(arc_list));
}

EvacuationGraph EvacuationGraph::ending_after(const DartTest& ends,
                                              const IdVector<Group, bool>& is_gone) const {
  std::vector<ArcData> arc_list(arc_data_.begin(), arc_data_.end());
  std::erase_if(arc_list, [&](const ArcData& data) {
    return is_source(data.tail) && is_gone[source_at(data.tail)];
  });
  for (ArcData& data : arc_list) {
    if (is_source(data.tail)) data.tail = Vertex{index_of(data.tail) + 1};
    if (data.dart != none<Dart> && ends(data.dart)) data.head = Vertex{first_source_};
  }
  return trimmed(places_, sinks().size() + 1, sources().size(), std::move(arc_list));
}

EvacuationGraph EvacuationGraph::of_routes(const Problem& problem,
                                           const IdVector<Dart, Time>& travel_times) {
  std::vector<NodeLimit> closed = problem.terminals.node_limits;
  std::erase_if(closed, [](const NodeLimit& limit) { return limit.capacity != 0; });
  return {problem, travel_times, closed};
}

IdVector<Group, bool> EvacuationGraph::routes() const {
  IdVector<Group, bool> has_route;
  for (const Group source : sources())
    has_route.push_back(!arcs_from(source_vertex(source)).empty());
  return has_route;
}

std::vector<Vertex> EvacuationGraph::without_choice(Among among) const {
  const auto has_no_choice = [&](Vertex vertex) {
    return (among == Among::all_vertices || is_inner(vertex)) && arcs_from(vertex).size() == 1;
  };
  std::vector<Vertex> in_order;
  const auto add_children = [&](Vertex vertex) {
    for (const Arc arc : arcs_into(vertex)) {
      if (has_no_choice(arc_data_[arc].tail)) in_order.push_back(arc_data_[arc].tail);
    }
  };
  for (const Vertex vertex : vertices()) {
    if (!has_no_choice(vertex)) add_children(vertex);
  }
  for (std::size_t next = 0; next < in_order.size();) add_children(in_order[next++]);
  return in_order;
}

}  // namespace planar::over_time
