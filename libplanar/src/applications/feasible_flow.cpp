#include "derived/steps.hpp"
#include "flow/side_of_cut.hpp"
#include "network/input_checks.hpp"
#include "network/overflow.hpp"
#include "planar/applications.hpp"
#include "sort_unique.hpp"

namespace planar {
namespace {

/// The network less its lower bounds, which become supplies and demands, with a source and a sink
/// after its own nodes.
Network with_super_terminals(const Network& network, const IdVector<Node, Capacity>& supplies,
                             const IdVector<Dart, Capacity>& least) {
  std::vector<WideCapacity> balance(supplies.begin(), supplies.end());
  std::vector<EdgeSpec> edges;
  const auto residual = [&](Dart dart) {
    if (least[reverse(dart)] > 0) return Capacity{0};
    return network.capacity(dart) == unlimited ? unlimited : network.capacity(dart) - least[dart];
  };
  for (const Dart dart : network.darts()) {
    balance[index_of(network.tail(dart))] -= least[dart];
    balance[index_of(network.head(dart))] += least[dart];
    if (is_forward(dart))
      edges.push_back(
          {network.tail(dart), network.head(dart), residual(dart), residual(reverse(dart))});
  }
  for (const Node node : network.nodes()) {
    const WideCapacity amount = balance[index_of(node)];
    if (amount > max_total_capacity || -amount > max_total_capacity) throw overflow_error();
    if (amount > 0)
      edges.push_back({id_at<Node>(network.node_count()), node, static_cast<Capacity>(amount)});
    if (amount < 0)
      edges.push_back(
          {node, id_at<Node>(network.node_count() + 1), static_cast<Capacity>(-amount)});
  }
  return {network.node_count() + 2, edges};
}

IdVector<Dart, Capacity> checked_lower_bounds(const Network& network,
                                              std::span<const DartFlow> lower_bounds) {
  IdVector<Dart, Capacity> least(network.dart_count());
  for (const auto [dart, amount] : lower_bounds) {
    if (index_of(dart) >= network.dart_count() || amount < 0 ||
        amount > std::min(network.capacity(dart), max_total_capacity) ||
        (amount > 0 && least[reverse(dart)] > 0)) {
      throw Error(Fault::bad_input,
                  "a lower bound must be on one direction of an edge, and from 0 to its capacity");
    }
    least[dart] = std::max(least[dart], amount);
  }
  return least;
}

FeasibleFlow::Obstacle obstacle_at(const IdVector<Node, bool>& inside, const Network& network,
                                   const IdVector<Node, Capacity>& supplies,
                                   const IdVector<Dart, Capacity>& least) {
  FeasibleFlow::Obstacle obstacle;
  for (const Node node : network.nodes()) {
    if (!inside[node]) continue;
    obstacle.nodes.push_back(node);
    obstacle.must_leave += supplies[node];
    for (const Dart dart : network.darts_from(node)) {
      if (inside[network.head(dart)]) continue;
      obstacle.must_leave += least[reverse(dart)];
      obstacle.can_leave += least[reverse(dart)] > 0 ? 0 : network.capacity(dart);
    }
  }
  return obstacle;
}

}  // namespace

FeasibleFlow feasible_flow(const PreparedNetwork& prepared,
                           const IdVector<Node, Capacity>& supplies,
                           std::span<const DartFlow> lower_bounds) {
  const Network& network = prepared.network();
  WideCapacity total = 0;
  for (const Capacity supply : supplies) total += supply;
  if (supplies.size() != network.node_count() || total != 0)
    throw Error(Fault::bad_input, "each node needs a supply, and they must add up to 0");
  const IdVector<Dart, Capacity> least = checked_lower_bounds(network, lower_bounds);
  const Network extended = with_super_terminals(network, supplies, least);
  const auto source = id_at<Node>(network.node_count());
  const Solution solution =
      solve(PreparedNetwork(extended), {{source}, {id_at<Node>(network.node_count() + 1)}});

  Capacity wanted = 0;
  for (const Dart dart : extended.darts_from(source)) wanted += extended.capacity(dart);
  if (solution.value < wanted)
    return {{}, obstacle_at(side_of_cut(extended, source, solution.cut), network, supplies, least)};
  IdVector<Dart, Capacity> flow = least;
  for (const auto [dart, amount] : solution.flow) {
    if (index_of(dart) < flow.size()) flow[dart] += amount;
  }
  FeasibleFlow result;
  for (const Dart dart : network.darts()) {
    if (flow[dart] > 0) result.flow.push_back({dart, flow[dart]});
  }
  return result;
}

FeasibleFlow feasible_flow(const PreparedNetwork& prepared, const TurnRules& turns,
                           const IdVector<Node, Capacity>& supplies,
                           std::span<const DartFlow> lower_bounds) {
  const Network& network = prepared.network();
  if (turns.empty() || supplies.size() != network.node_count())
    return feasible_flow(prepared, supplies, lower_bounds);
  require_fit(turns, network);
  const IdVector<Dart, Capacity> least = checked_lower_bounds(network, lower_bounds);

  // Each supply moves to a node of its own, from whose edge every turn is allowed.
  DerivedNetwork::Builder builder(prepared);
  IdVector<Node, Capacity> moved(network.node_count());
  for (const Node node : network.nodes()) {
    if (supplies[node] == 0) continue;
    const Node depot = builder.add_node(node);
    const bool gives = moved.emplace_back(supplies[node]) > 0;
    const Capacity more =
        1 + std::abs(std::clamp(supplies[node], -max_total_capacity, max_total_capacity));
    builder.add_edge({gives ? depot : node, gives ? node : depot}, more, turn_connector);
  }
  for (const Dart dart : network.darts()) {
    if (least[dart] > 0) builder.set_capacity(reverse(dart), 0);
  }
  const DerivedNetwork depots = std::move(builder).finish();
  const DerivedNetwork derived =
      depots.then(TurnSplit(depots.prepared(), carried_over(turns, depots)).derived());
  moved.resize(derived.network().node_count());
  std::vector<DartFlow> bounds;
  for (const auto [dart, amount] : lower_bounds) {
    if (amount > 0) bounds.push_back({derived.image(dart), amount});
  }

  FeasibleFlow result = feasible_flow(derived.prepared(), moved, bounds);
  result.flow = derived.pull_back({.flow = std::move(result.flow)}).solution.flow;
  std::ranges::sort(result.flow, {}, &DartFlow::dart);
  if (!result.obstacle) return result;
  std::vector<Node>& nodes = result.obstacle->nodes;
  for (Node& node : nodes) node = derived.place(node);
  sort_unique(nodes);
  return result;
}

}  // namespace planar
