// Projects for a trip table. The prices that prove one set's multiplier bound every other set's,
// once each link that is not built has a price too: the most that it would save any trip.
#include <algorithm>

#include "base/min_heap.hpp"
#include "resilience/project_search.hpp"
#include "trips/link_graph.hpp"
#include "trips/problem_checks.hpp"

namespace planar {
namespace {

/// The links of the widest network under the prices of one set, which leaves some of them closed.
class PricedLinks {
 public:
  PricedLinks(const LinkGraph& graph, const TripProblem& built, const Bottleneck& bottleneck)
      : graph_(graph),
        of_darts_(built.network.dart_count()),
        of_nodes_(built.network.node_count()),
        is_open_(built.network.dart_count()),
        is_passable_(built.network.node_count(), true) {
    for (const auto [dart, price] : bottleneck.darts) of_darts_[dart] = price;
    for (const auto [node, price] : bottleneck.nodes) of_nodes_[node] = price;
    for (const Dart dart : built.network.darts()) is_open_[dart] = built.network.capacity(dart) > 0;
    for (const auto [node, limit] : built.node_limits) is_passable_[node] = limit > 0;
    for (const Edge edge : built.contraflow) {
      of_darts_[backward_dart(edge)] = of_darts_[forward_dart(edge)];
      is_open_[forward_dart(edge)] = is_open_[backward_dart(edge)] = built.network.is_open(edge);
    }
    for (const Link link : graph.head.ids()) {
      double& price =
          of_links_.emplace_back(graph.darts[link].empty() ? of_nodes_[node_of(link)] : 0);
      for (const Dart dart : graph.darts[link]) price += of_darts_[dart];
      if (price_that_closes(link) != nullptr) price = HUGE_VAL;
    }
  }

  /// Afterwards no closed link makes a route cheaper for these pairs, where a pair without any is
  /// taken to pay `without_route`.
  void price_closed_links(std::span<const ZonePair> pairs, double without_route) {
    std::vector<std::pair<LinkGraph::Vertex, Link>> closed;
    for (const LinkGraph::Vertex tail : first_ids<LinkGraph::Vertex>(graph_.vertex_count())) {
      for (const LinkGraph::Arc arc : graph_.arcs[tail]) {
        if (std::isinf(of_links_[arc.link])) closed.emplace_back(tail, arc.link);
      }
    }
    while (!pairs.empty() && !closed.empty()) {
      const auto of_origin =
          pairs.first(std::ranges::upper_bound(pairs, pairs.front().origin, {}, &ZonePair::origin) -
                      pairs.begin());
      pairs = pairs.subspan(of_origin.size());
      const IdVector<LinkGraph::Vertex, double> paid = cheapest_routes(of_origin, without_route);
      for (const auto& [tail, link] : closed) {
        double& price = *price_that_closes(link);
        price = std::max(price, paid[graph_.head[link]] - paid[tail]);
      }
    }
  }

  CapacityPrices times(Amount factor, Amount ample) const {
    CapacityPrices prices{ample};
    for (const Dart dart : of_darts_.ids()) {
      if (of_darts_[dart] > 0) prices.darts.emplace_back(dart, factor * of_darts_[dart]);
    }
    for (const Node node : of_nodes_.ids()) {
      if (of_nodes_[node] > 0) prices.nodes.emplace_back(node, factor * of_nodes_[node]);
    }
    return prices;
  }

 private:
  /// Of a link without darts.
  Node node_of(Link link) const { return graph_.site[graph_.resource_of[link]].node; }

  /// That of its first closed dart, or of its closed node. Null for an open link.
  double* price_that_closes(Link link) {
    for (const Dart dart : graph_.darts[link]) {
      if (!is_open_[dart]) return &of_darts_[dart];
    }
    return graph_.darts[link].empty() && !is_passable_[node_of(link)] ? &of_nodes_[node_of(link)]
                                                                      : nullptr;
  }

  /// Dijkstra's algorithm. No vertex counts as dearer than the last destination.
  IdVector<LinkGraph::Vertex, double> cheapest_routes(std::span<const ZonePair> pairs,
                                                      double without_route) const {
    IdVector<TripZone, bool> is_sought(graph_.starts.first.size());
    for (const ZonePair& pair : pairs) is_sought[TripZone{pair.destination}] = true;
    IdVector<LinkGraph::Vertex, double> paid(graph_.vertex_count(), HUGE_VAL);
    MinHeap<std::pair<double, LinkGraph::Vertex>> queue;
    for (const LinkGraph::Vertex start : graph_.starts[TripZone{pairs.front().origin}])
      queue.emplace(paid[start] = 0, start);
    std::size_t sought = pairs.size();
    double dearest = 0;
    while (sought > 0 && !queue.empty()) {
      const auto [price, vertex] = queue.top();
      queue.pop();
      if (price > paid[vertex]) continue;
      dearest = price;
      for (const TripZone zone : graph_.zones_reached[vertex]) {
        sought -= is_sought[zone] ? 1 : 0;
        is_sought[zone] = false;
      }
      for (const auto [link, head] : graph_.arcs[vertex]) {
        if (price + of_links_[link] < paid[head])
          queue.emplace(paid[head] = price + of_links_[link], head);
      }
    }
    for (double& price : paid) price = std::min(price, sought > 0 ? without_route : dearest);
    return paid;
  }

  const LinkGraph& graph_;
  IdVector<Dart, double> of_darts_;
  IdVector<Node, double> of_nodes_;
  IdVector<Link, double> of_links_;  // Infinite for a closed one.
  IdVector<Dart, bool> is_open_;
  IdVector<Node, bool> is_passable_;
};

LinkGraph widest_links(TripProblem problem, const ProjectEffects& effects) {
  problem.network = effects.widest_network();
  problem.node_limits = effects.widest_limits();
  problem.contraflow.clear();
  // Only a limit makes a link of the way through a node, whatever its size.
  for (NodeLimit& limit : problem.node_limits)
    limit.capacity = std::min<Capacity>(limit.capacity, 1);
  return link_graph_of(problem);
}

/// A bottleneck's prices are scaled so that all trips pay 1. A pair without a route must do that
/// alone, at the closed links.
SolvedSet solve_trips(TripProblem problem, const ProjectEffects& effects, const LinkGraph& widest,
                      const ProjectSet& built) {
  effects.build(built, problem.network, problem.node_limits, problem.contraflow);
  const Reserve found = reserve(problem, {.served = false});
  const bool has_routes = found.without_route.empty();
  if (has_routes && found.bottlenecks.empty()) return {{HUGE_VALL, HUGE_VALL}};
  // Any more, and what a project takes from an unlimited capacity would drown in rounding.
  const Amount ample = 1e6L * static_cast<Amount>(problem.network.finite_total() + 1);
  PricedLinks links(widest, problem, has_routes ? found.bottlenecks.front() : Bottleneck());
  if (has_routes) {
    links.price_closed_links(problem.pairs, 0);
  } else {
    const ZonePair& pair = problem.pairs[found.without_route.front()];
    links.price_closed_links(
        {&pair, 1}, 1 / (static_cast<double>(pair.trips) * unit_of(problem.trip_decimals)));
  }
  GainBound bound = effects.bound(links.times(unit_of(problem.capacity_decimals), ample), built);
  const Amount at_least = has_routes ? found.multiplier.at_least : 0;
  return {{at_least, has_routes ? std::max(bound.at(built), at_least) : 0}, {std::move(bound)}};
}

}  // namespace

TripProblem with_projects(TripProblem problem, std::span<const Project> projects,
                          std::span<const std::uint32_t> built) {
  ProjectEffects(problem.network, problem.node_limits, problem.contraflow, projects)
      .build(set_of(built), problem.network, problem.node_limits, problem.contraflow);
  return problem;
}

TripUpgrade best_projects(const TripProblem& problem, std::span<const Project> projects,
                          std::int64_t budget, const SearchLimits& limits) {
  SearchClock clock(limits);
  require_well_formed(problem);
  const ProjectEffects effects(problem.network, problem.node_limits, problem.contraflow, projects);
  const LinkGraph widest = widest_links(problem, effects);
  // This is far above the rounding of the prices, and far below what a multiplier is known to.
  constexpr Resolution resolution{.share = 1e-7};
  return converted(
      search_projects(
          projects, budget, resolution,
          [&](const ProjectSet& built) { return solve_trips(problem, effects, widest, built); },
          clock),
      [](AmountRange value) {
        return Bounds{static_cast<double>(value.at_least), static_cast<double>(value.at_most)};
      },
      [](Amount bound) { return static_cast<double>(bound); });
}

}  // namespace planar
