#include "evacuation/escape_graph.hpp"

#include <algorithm>

#include "derived/steps.hpp"
#include "network/input_checks.hpp"
#include "planar/error.hpp"

namespace planar::escape {
namespace {

using Way = EscapeGraph::Way;

DerivedNetwork derive(const Problem& problem, const std::vector<NodeLimit>& held_limits,
                      const SplitTest& is_split) {
  require_fit(problem.turns, problem.prepared.network());
  DerivedNetwork derived = with_contraflow(problem.prepared, problem.contraflow);
  derived = derived.then(with_limits(derived.prepared(), {{}, {}, held_limits}).derived);
  if (problem.turns.empty()) return derived;
  IdVector<Node, bool> is_limited(problem.prepared.network().node_count());
  for (const NodeLimit& limit : held_limits) is_limited[limit.node] = true;
  const TurnSplit split(derived.prepared(), carried_over(problem.turns, derived), [&](Node node) {
    return !is_limited[derived.place(node)] && is_split(derived.place(node));
  });
  return derived.then(split.derived());
}

/// Lists all ways, with each derived node as a spot.
class WayLister {
 public:
  WayLister(const Problem& problem, const DerivedNetwork& derived)
      : terminals_(problem.terminals),
        derived_(derived),
        network_(derived.network()),
        node_count_(problem.prepared.network().node_count()),
        parts_(group_by_key<Node, Node>(node_count_,
                                        [&](auto emit) {
                                          for (const Node part : network_.nodes())
                                            emit(derived.place(part), part);
                                        })),
        side_of_limit_(network_.node_count(), Side::both) {
    for (const Dart dart : network_.darts()) {
      if (!is_forward(dart) || derived.origin(dart).kind != Origin::Kind::node) continue;
      side_of_limit_[network_.tail(dart)] = Side::before;
      side_of_limit_[network_.head(dart)] = Side::after;
    }
    for (const Node part : network_.nodes()) vertex_of_.push_back(Vertex{index_of(part)});
  }

  std::vector<Way> list(const IdVector<Dart, Time>& travel_times) && {
    const auto sinks_at = group_by_key<Node, Vertex>(node_count_, [&](auto emit) {
      for (std::size_t sink = 0; sink < terminals_.sinks.size(); ++sink) {
        for (const Node node : terminals_.sinks[sink].nodes) emit(checked(node), hub(sink));
      }
    });
    for (const Node part : network_.nodes()) add_doors(part, sinks_at[derived_.place(part)]);
    for (const Dart dart : network_.darts()) add_dart(dart, travel_times);
    for (std::size_t source = 0; source < terminals_.sources.size(); ++source) {
      for (const Node node : terminals_.sources[source].nodes)
        add_starts(hub(terminals_.sinks.size() + source), node, sinks_at[checked(node)]);
    }
    return std::move(ways_);
  }

 private:
  enum class Side : std::uint8_t { both, before, after };

  Vertex hub(std::size_t position) const { return id_at<Vertex>(network_.node_count() + position); }
  bool is_hub(Vertex vertex) const { return index_of(vertex) >= network_.node_count(); }

  Node checked(Node node) const {
    if (index_of(node) < node_count_) return node;
    throw Error(Fault::bad_input, "a terminal is no node of the network");
  }

  void add_doors(Node part, std::span<const Vertex> sinks) {
    if (side_of_limit_[part] == Side::before) return;
    const auto boundless = std::ranges::find_if(sinks, [&](Vertex sink) {
      return terminals_.sinks[index_of(sink) - network_.node_count()].limit == unlimited;
    });
    if (boundless != sinks.end()) {
      vertex_of_[part] = *boundless;
      return;
    }
    for (const Vertex sink : sinks)
      ways_.push_back({.tail = vertex_of_[part], .head = sink, .end = derived_.place(part)});
  }

  void add_dart(Dart dart, const IdVector<Dart, Time>& travel_times) {
    Way way{.tail = vertex_of_[network_.tail(dart)],
            .head = vertex_of_[network_.head(dart)],
            .capacity = network_.capacity(dart),
            .end = derived_.place(network_.head(dart))};
    if (way.capacity == 0 || way.tail == way.head || is_hub(way.tail)) return;
    const Origin origin = derived_.origin(dart);
    if (origin.kind == Origin::Kind::connector) way.capacity = unlimited;
    if (origin.kind == Origin::Kind::edge) {
      way.dart = Dart{origin.index};
      if (!travel_times.empty()) way.time = travel_times[way.dart];
    }
    ways_.push_back(way);
  }

  /// Whoever starts at a sink is there already, and need not pass its node's limit.
  void add_starts(Vertex source, Node node, std::span<const Vertex> sinks) {
    for (const Vertex sink : sinks) ways_.push_back({.tail = source, .head = sink, .end = node});
    for (const Node part : parts_[node]) {
      if (side_of_limit_[part] != Side::after && !is_hub(vertex_of_[part]))
        ways_.push_back({.tail = source, .head = vertex_of_[part], .end = node});
    }
  }

  const LimitedTerminals& terminals_;
  const DerivedNetwork& derived_;
  const Network& network_;
  std::size_t node_count_;
  Grouping<Node, Node> parts_;
  IdVector<Node, Side> side_of_limit_;
  IdVector<Node, Vertex> vertex_of_;
  std::vector<Way> ways_;
};

/// Drops the ways whose end `from` cannot be reached from a hub, going from that end to `to`.
void keep_reached(std::vector<Way>& ways, IdRange<Vertex> hubs, Vertex Way::*from,
                  Vertex Way::*to) {
  const std::size_t vertex_count = index_of(hubs.last);
  const auto next = group_by_key<Vertex, Vertex>(vertex_count, [&](auto emit) {
    for (const Way& way : ways) emit(way.*from, way.*to);
  });
  IdVector<Vertex, bool> is_reached(vertex_count);
  std::vector<Vertex> pending;
  const auto reach = [&](Vertex vertex) {
    if (!is_reached[vertex]) pending.push_back(vertex);
    is_reached[vertex] = true;
  };
  for (const Vertex hub : hubs) reach(hub);
  while (!pending.empty()) {
    const Vertex vertex = pending.back();
    pending.pop_back();
    std::ranges::for_each(next[vertex], reach);
  }
  std::erase_if(ways, [&](const Way& way) { return !is_reached[way.*from]; });
}

}  // namespace

EscapeGraph::EscapeGraph(const Problem& problem, const IdVector<Dart, Time>& travel_times,
                         const std::vector<NodeLimit>& held_limits, const SplitTest& is_split,
                         const DartTest& is_kept) {
  const DerivedNetwork derived = derive(problem, held_limits, is_split);
  std::vector<Way> ways = WayLister(problem, derived).list(travel_times);
  std::erase_if(ways, [&](const Way& way) { return way.dart != none<Dart> && !is_kept(way.dart); });
  const std::size_t part_count = derived.network().node_count();
  const std::size_t sink_count = problem.terminals.sinks.size();
  const std::size_t hub_count = sink_count + problem.terminals.sources.size();
  const IdRange<Vertex> hubs{id_at<Vertex>(part_count), id_at<Vertex>(part_count + hub_count)};
  keep_reached(ways, hubs, &Way::tail, &Way::head);
  keep_reached(ways, hubs, &Way::head, &Way::tail);

  IdVector<Vertex, Vertex> renamed(part_count + hub_count, none<Vertex>);
  for (const Way& way : ways) {
    if (index_of(way.tail) >= part_count || renamed[way.tail] != none<Vertex>) continue;
    renamed[way.tail] = places_.next_id();
    places_.push_back(derived.place(Node{index_of(way.tail)}));
  }
  for (const Vertex hub : hubs)
    renamed[hub] = id_at<Vertex>(spot_count() + index_of(hub) - part_count);
  first_source_ = static_cast<std::uint32_t>(spot_count() + sink_count);
  for (Way& way : ways) {
    way.tail = renamed[way.tail];
    way.head = renamed[way.head];
  }

  const auto entering = group_by_key<Vertex, Way>(spot_count() + hub_count, [&](auto emit) {
    for (const Way& way : ways) emit(way.head, way);
  });
  ways_.assign(entering.items.begin(), entering.items.end());
  for (const std::uint32_t first : entering.first) first_in_.push_back(Arc{first});
  leaving_ = group_by_key<Vertex, Arc>(vertex_count(), [&](auto emit) {
    for (const Arc arc : arcs()) emit(ways_[arc].tail, arc);
  });
}

EscapeGraph EscapeGraph::of_routes(const Problem& problem) {
  std::vector<NodeLimit> closed = problem.terminals.node_limits;
  std::erase_if(closed, [](const NodeLimit& limit) { return limit.capacity != 0; });
  return {problem, {}, closed, [](Node) { return true; }};
}

IdVector<Group, bool> EscapeGraph::routes() const {
  IdVector<Group, bool> has_route;
  for (const Group source : sources())
    has_route.push_back(!arcs_from(hub_of_source(source)).empty());
  return has_route;
}

}  // namespace planar::escape
