#include "questions/shared/route_search.hpp"

namespace planarflow {

RouteSearch::RouteSearch(const Dataset& dataset, const planar::Problem& roads)
    : dataset_(dataset), rules_(roads.turns), is_reached_(dataset.network().dart_count()) {
  const planar::Network& network = roads.prepared.network();
  for (const Dart dart : network.darts()) is_open_.push_back(network.capacity(dart) > 0);
  for (const Edge edge : roads.contraflow)
    is_open_[forward_dart(edge)] = is_open_[reverse(forward_dart(edge))] = network.is_open(edge);
  for (const auto [node, capacity] : roads.terminals.node_limits) {
    if (capacity > 0) continue;
    for (const Dart dart : network.darts_from(node))
      is_open_[dart] = is_open_[reverse(dart)] = false;
  }
}

void RouteSearch::go_on_at(Node node, Dart last, Direction direction) {
  const bool is_forwards = direction == Direction::from_the_nodes;
  for (const Dart leaving : dataset_.network().darts_from(node)) {
    const Dart dart = is_forwards ? leaving : reverse(leaving);
    if (!is_open_[dart] || is_reached_[dart]) continue;
    const bool may_turn = last == none<Dart> || rules_.empty() ||
                          (is_forwards ? rules_.allows(last, dart) : rules_.allows(dart, last));
    if (!may_turn) continue;
    is_reached_[dart] = true;
    reached_.push_back(dart);
  }
}

void RouteSearch::run(Direction direction, std::span<const Node> nodes,
                      const std::function<Next(Dart)>& visit) {
  for (const Dart dart : reached_) is_reached_[dart] = false;
  reached_.clear();
  for (const Node node : nodes) {
    for (const Node part : dataset_.is_part(node) ? dataset_.parts_of(node) : std::span(&node, 1))
      go_on_at(part, none<Dart>, direction);
  }
  for (std::size_t i = 0; i < reached_.size();) {
    const Dart dart = reached_[i++];
    const Next next = visit(dart);
    if (next == Next::stop) return;
    const Dart onward = direction == Direction::from_the_nodes ? dart : reverse(dart);
    if (next == Next::go_on) go_on_at(dataset_.network().head(onward), dart, direction);
  }
}

}  // namespace planarflow
