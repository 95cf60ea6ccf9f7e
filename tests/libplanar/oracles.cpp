#include "libplanar/oracles.hpp"

#include <algorithm>
#include <cstdint>

#include "planar/error.hpp"

namespace planar::test {
namespace {

using NodeBits = std::uint32_t;

NodeBits set_of(const std::vector<Node>& nodes) {
  NodeBits set = 0;
  for (const Node node : nodes) set |= 1U << index_of(node);
  return set;
}

bool leaves(const Network& network, Dart dart, NodeBits set) {
  const auto contains = [&](Node node) { return ((set >> index_of(node)) & 1U) != 0; };
  return contains(network.tail(dart)) && !contains(network.head(dart));
}

Capacity capacity_leaving(const Network& network, NodeBits set) {
  Capacity total = 0;
  for (const Dart dart : network.darts()) {
    if (!leaves(network, dart, set)) continue;
    if (network.capacity(dart) == unlimited) return unlimited;
    total += network.capacity(dart);
  }
  return total;
}

std::vector<Dart> open_darts_leaving(const Network& network, NodeBits set) {
  std::vector<Dart> darts;
  for (const Dart dart : network.darts()) {
    if (leaves(network, dart, set) && network.capacity(dart) > 0) darts.push_back(dart);
  }
  return darts;
}

}  // namespace

// The source sides of minimum cuts are closed under intersection and union.
std::optional<MinimumCuts> by_brute_force(const PreparedNetwork& prepared,
                                          const Terminals& terminals) {
  const Network& network = prepared.network();
  const NodeBits sources = set_of(terminals.sources);
  const NodeBits sinks = set_of(terminals.sinks);
  Capacity least = unlimited;
  NodeBits smallest = 0;
  NodeBits largest = 0;
  for (NodeBits set = 0; set < 1U << network.node_count(); ++set) {
    if ((set & sources) != sources || (set & sinks) != 0) continue;
    const Capacity capacity = capacity_leaving(network, set);
    if (capacity < least) {
      least = capacity;
      smallest = largest = set;
    } else if (capacity == least) {
      smallest &= set;
      largest |= set;
    }
  }
  if (least == unlimited) return std::nullopt;
  return MinimumCuts{least, open_darts_leaving(network, smallest),
                     open_darts_leaving(network, largest)};
}

std::optional<MinimumCuts> by_boost_graph(const PreparedNetwork& prepared,
                                          const Terminals& terminals) {
  try {
    const Solution first = solve(prepared, terminals, {"boost-push-relabel", CutSide::source});
    const Solution second = solve(prepared, terminals, {"boost-bk", CutSide::sink});
    return MinimumCuts{first.value, first.cut, second.cut};
  } catch (const Error& error) {
    if (error.fault() != Fault::unbounded) throw;
    return std::nullopt;
  }
}

bool is_clean(const Network& network, const Terminals& terminals,
              const std::vector<DartFlow>& flow) {
  IdVector<Node, std::vector<Node>> downstream(network.node_count());
  IdVector<Node, std::size_t> inflows(network.node_count());
  for (const auto [dart, amount] : flow) {
    if (amount <= 0) return false;
    downstream[network.tail(dart)].push_back(network.head(dart));
    ++inflows[network.head(dart)];
  }
  if (std::ranges::any_of(terminals.sources, [&](Node node) { return inflows[node] > 0; }) ||
      std::ranges::any_of(terminals.sinks, [&](Node node) { return !downstream[node].empty(); })) {
    return false;
  }
  std::vector<Node> in_order;
  for (const Node node : network.nodes()) {
    if (inflows[node] == 0) in_order.push_back(node);
  }
  for (std::size_t i = 0; i < in_order.size(); ++i) {
    for (const Node next : downstream[in_order[i]]) {
      if (--inflows[next] == 0) in_order.push_back(next);
    }
  }
  return in_order.size() == network.node_count();
}

}  // namespace planar::test
