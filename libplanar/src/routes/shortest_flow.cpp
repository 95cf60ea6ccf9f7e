// Successive shortest paths with node potentials (Edmonds and Karp, JACM 19(2), 1972).
#include <cassert>

#include "flow/residuals.hpp"
#include "flow/terminal_roles.hpp"
#include "planar/certificate.hpp"
#include "planar/error.hpp"
#include "planar/routes.hpp"
#include "structures/radix_queue.hpp"

namespace planar {
namespace {

/// Builds a flow of least total length, path by path. Flow along a dart costs its edge's length,
/// and taking flow back earns it. Adding only cheapest residual paths keeps the flow the cheapest
/// of its value.
///
/// The potentials let Dijkstra's algorithm find those paths despite the negative costs. A dart's
/// *reduced* cost is its cost plus the potential of its tail less that of its head, and it is never
/// negative on a residual dart. Adding the distances to the potentials after each search keeps that
/// so, and gives the darts of the path the reduced cost 0, which their reverses then have too.
class ShortestPaths {
 public:
  ShortestPaths(const Network& network, const TerminalRoles& roles,
                std::span<const std::uint32_t> lengths)
      : network_(network),
        roles_(roles),
        lengths_(lengths),
        residuals_(bounded_capacities(network)),
        nodes_(network.node_count()) {}

  /// Sends flow along a shortest residual path, and returns how much.
  Capacity augment() {
    const Node sink = search();
    if (sink == none<Node>) return 0;
    Capacity amount = unlimited;
    const auto for_path = [&](auto visit) {
      for (Node node = sink; roles_[node] != Role::source; node = network_.tail(nodes_[node].entry))
        visit(nodes_[node].entry);
    };
    for_path([&](Dart dart) { amount = std::min(amount, residual(dart)); });
    for_path([&](Dart dart) { send(residuals_, dart, amount); });
    // Relative to the sink's, so that a node which was not reached keeps its potential.
    const Capacity reach = nodes_[sink].distance;
    for (const Node node : reached_) {
      nodes_[node].potential +=
          std::min(std::exchange(nodes_[node].distance, unlimited), reach) - reach;
    }
    return amount;
  }

  Capacity flow(Dart dart) const { return net_flow(network_, residuals_, dart); }

 private:
  struct Label {
    Capacity potential = 0;
    Capacity distance = unlimited;
    Dart entry = none<Dart>;
  };

  /// The amount that the dart can take at its present cost. Taking flow back has another cost than
  /// adding flow, and so counts by itself.
  Capacity residual(Dart dart) const { return flow(dart) < 0 ? -flow(dart) : residuals_[dart]; }

  void reach(Node node, Capacity distance, Dart entry) {
    Label& label = nodes_[node];
    if (distance >= label.distance) return;
    if (label.distance == unlimited) reached_.push_back(node);
    label.distance = distance;
    label.entry = entry;
    queue_.push(distance, node);
  }

  Node search() {
    reached_.clear();
    queue_.clear();
    for (const Node source : roles_.sources()) reach(source, 0, none<Dart>);
    while (!queue_.empty()) {
      const auto [distance, node] = queue_.pop();
      if (distance != nodes_[node].distance) continue;
      if (roles_[node] == Role::sink) return node;
      for (const Dart dart : network_.darts_from(node)) {
        if (residual(dart) == 0) continue;
        const Node head = network_.head(dart);
        const Capacity length = lengths_[index_of(edge_of(dart))];
        const Capacity reduced_cost =
            (flow(dart) < 0 ? -length : length) + nodes_[node].potential - nodes_[head].potential;
        assert(reduced_cost >= 0);
        reach(head, distance + reduced_cost, dart);
      }
    }
    return none<Node>;
  }

  const Network& network_;
  const TerminalRoles& roles_;
  std::span<const std::uint32_t> lengths_;
  Residuals residuals_;
  IdVector<Node, Label> nodes_;
  std::vector<Node> reached_;
  RadixQueue<Node> queue_;
};

}  // namespace

Solution shortest_flow(const Network& network, const Terminals& terminals, Solution solution,
                       std::span<const std::uint32_t> lengths,
                       const std::function<void(double)>& progress) {
  const auto is_valid = [](std::uint32_t length) { return length >= 1 && length <= 1U << 31U; };
  if (lengths.size() != network.edge_count() || !std::ranges::all_of(lengths, is_valid)) {
    throw Error(Fault::bad_input, "each edge needs a length from 1 to 2^31");
  }
  const TerminalRoles roles(network, terminals);
  ShortestPaths paths(network, roles, lengths);
  for (Capacity sent = 0, amount = 0; sent < solution.value && (amount = paths.augment()) > 0;
       sent += amount) {
    if (progress) progress(static_cast<double>(sent) / static_cast<double>(solution.value));
  }
  solution.flow.clear();
  for (const Dart dart : network.darts()) {
    if (paths.flow(dart) > 0) solution.flow.push_back({dart, paths.flow(dart)});
  }
  if (const auto violation = find_violation(network, terminals, solution)) {
    throw Error(Fault::failed_check, "the shortest flow does not fit the solution: " + *violation);
  }
  return solution;
}

}  // namespace planar
