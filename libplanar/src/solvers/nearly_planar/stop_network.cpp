#include "solvers/nearly_planar/stop_network.hpp"

#include <algorithm>
#include <utility>

namespace planar {

void StopCounts::report(Query& query) const {
  query.report_count("stop_vertices", stop_vertices);
  query.report_count("planar_pushes", planar_pushes);
  query.report_count("edge_pushes", edge_pushes);
  query.report_count("zero_pushes", zero_pushes);
}

StopNetwork::StopNetwork(Network network, TerminalRoles terminals, IdVector<Edge, bool> is_other,
                         Push push, WorkMeter& work, StopCounts& counts)
    : network_(std::move(network)),
      terminals_(std::move(terminals)),
      is_other_(std::move(is_other)),
      push_(std::move(push)),
      work_(work),
      counts_(counts),
      is_stop_(network_.node_count()),
      residuals_(bounded_capacities(network_)),
      excess_(network_.node_count()),
      reached_(network_.node_count()) {
  for (const Dart dart : network_.darts()) {
    if (is_other_[edge_of(dart)] || terminals_[network_.tail(dart)] != Role::inner)
      is_stop_[network_.tail(dart)] = true;
  }
  for (const Node node : network_.nodes()) {
    if (is_stop_[node]) stops_.push_back(node);
  }
  counts_.stop_vertices = std::max<std::uint64_t>(counts_.stop_vertices, stops_.size());
}

Capacity StopNetwork::excess(Node node) const {
  if (terminals_[node] == Role::inner) return excess_[node];
  return terminals_[node] == Role::source ? unlimited : 0;
}

void StopNetwork::search_part(Node from, Node goal) const {
  reached_.clear();
  reached_.set(from, 1);
  for (std::size_t next = 0; next < reached_.written().size(); ++next) {
    if (reached_.written()[next] == goal) break;
    for (const Dart dart : network_.darts_from(reached_.written()[next])) {
      if (residuals_[dart] > 0 && !is_other_[edge_of(dart)]) reached_.set(network_.head(dart), 1);
    }
  }
  work_.spend(1 + reached_.written().size() / 4);
}

std::vector<Node> StopNetwork::stops_within_reach(Node node) const {
  search_part(node, none<Node>);
  work_.spend(stops_.size() / 16);
  std::vector<Node> found;
  std::ranges::copy_if(stops_, std::back_inserter(found),
                       [&](Node stop) { return reached_[stop] != 0; });
  return found;
}

Capacity StopNetwork::push_along(Dart dart, Capacity limit) {
  const Capacity amount = std::min(limit, residuals_[dart]);
  send(residuals_, dart, amount);
  counts_.edge_pushes += amount > 0 ? 1 : 0;
  return move_excess(network_.tail(dart), network_.head(dart), amount);
}

// A search costs a small share of a flow computation, and avoids those that would move nothing.
Capacity StopNetwork::push_in_part(Node from, Node to, Capacity limit) {
  if (from == to) return limit;
  search_part(from, to);
  if (reached_[to] == 0) return 0;
  ++counts_.planar_pushes;
  const Capacity sent = push_(residuals_, from, to, limit);
  assert(0 < sent && sent <= limit);
  return move_excess(from, to, sent);
}

Capacity StopNetwork::move_excess(Node from, Node to, Capacity amount) {
  excess_[from] -= amount;
  excess_[to] += amount;
  return amount;
}

}  // namespace planar
