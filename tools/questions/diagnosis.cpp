#include "questions/diagnosis.hpp"

#include <algorithm>
#include <deque>

#include "common/strings.hpp"
#include "common/vocabulary.hpp"

namespace planarflow {
namespace {

/// The first closed dart on a path to a sink that has the fewest of them; none if there is no path.
Dart first_obstacle(const planar::Network& network, const planar::Terminals& terminals) {
  struct Step {
    Node node;
    Dart obstacle;
  };
  IdVector<Node, bool> is_sink(network.node_count());
  for (const Node sink : terminals.sinks) is_sink[sink] = true;
  IdVector<Node, bool> visited(network.node_count());
  std::deque<Step> steps;
  for (const Node source : terminals.sources) steps.push_back({source, none<Dart>});
  while (!steps.empty()) {
    const auto [node, obstacle] = steps.front();
    steps.pop_front();
    if (is_sink[node]) return obstacle;
    if (visited[node]) continue;
    visited[node] = true;
    for (const Dart dart : network.darts_from(node)) {
      if (network.capacity(dart) > 0) {
        steps.push_front({network.head(dart), obstacle});
      } else {
        steps.push_back({network.head(dart), obstacle == none<Dart> ? dart : obstacle});
      }
    }
  }
  return none<Dart>;
}

bool are_connected(const planar::Network& network, const planar::Terminals& terminals) {
  const planar::Components components = connected_components(network);
  IdVector<planar::Component, bool> has_source(components.node_count.size());
  for (const Node source : terminals.sources) has_source[components.of_node[source]] = true;
  return std::ranges::any_of(
      terminals.sinks, [&](Node sink) -> bool { return has_source[components.of_node[sink]]; });
}

enum class Side { source, sink };

bool is_bottleneck(const Dataset& dataset, const std::vector<Node>& nodes, Side side,
                   Capacity value) {
  const planar::Network& network = dataset.network();
  const std::string_view id = dataset.id(nodes.front());
  if (std::ranges::any_of(nodes, [&](Node node) { return dataset.id(node) != id; })) return false;
  Capacity own = 0;
  for (const Node node : dataset.nodes_with_id(id)) {
    for (const Dart dart : network.darts_from(node)) {
      if (network.head(dart) == node) continue;
      own += network.bounded_capacity(side == Side::source ? dart : reverse(dart));
    }
  }
  return own == value;
}

}  // namespace

std::string explain_zero(const Dataset& dataset, const planar::Terminals& terminals) {
  const planar::Network& network = dataset.network();
  const Dart obstacle = first_obstacle(network, terminals);
  if (obstacle == none<Dart> && are_connected(network, terminals))
    return "nothing flows: a limit of 0 blocks every route";
  if (obstacle == none<Dart>) {
    return "nothing flows: the sources and the sinks lie in parts of the network that are not "
           "connected. Choose other terminals, or look for gaps with `planarflow info`";
  }
  const Edge edge = edge_of(obstacle);
  return fmt::format(
      "nothing flows: every route is blocked, the least blocked one by edge {} from node {} to "
      "{}, which {}",
      dataset.label(edge), printable(dataset.id(network.tail(obstacle))),
      printable(dataset.id(network.head(obstacle))),
      network.capacity(reverse(obstacle)) > 0 ? "is one-way in the other direction"
                                              : "is closed, or has no capacity");
}

std::optional<std::string> explain_terminal_bottleneck(const Dataset& dataset,
                                                       const planar::Terminals& terminals,
                                                       Capacity value) {
  for (const Side side : {Side::source, Side::sink}) {
    const std::vector<Node>& nodes = side == Side::source ? terminals.sources : terminals.sinks;
    if (!is_bottleneck(dataset, nodes, side, value)) continue;
    return fmt::format(
        "the bottleneck is just the edges at the {}, node {}. To learn what the network beyond "
        "can carry, choose an area, {}",
        side == Side::source ? "source" : "sink", printable(dataset.id(nodes.front())),
        dataset.drawing().empty() ? "as node:ID,ID,..." : "such as circle:X,Y,METRES");
  }
  return std::nullopt;
}

}  // namespace planarflow
