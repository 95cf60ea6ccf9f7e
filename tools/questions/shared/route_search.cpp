#include "questions/shared/route_search.hpp"

namespace planarflow {

RouteSearch::RouteSearch(const Dataset& dataset, const planar::Problem& roads)
    : dataset_(dataset),
      rules_(roads.turns),
      network_(roads.prepared.network()),
      is_reversible_(network_.edge_count()),
      is_closed_(network_.node_count()),
      is_reached_(network_.dart_count()) {
  for (const Edge edge : roads.contraflow) is_reversible_[edge] = true;
  for (const auto [node, capacity] : roads.terminals.node_limits) is_closed_[node] = capacity == 0;
}

bool RouteSearch::is_open(Dart dart) const {
  return (is_reversible_[edge_of(dart)] ? network_.is_open(edge_of(dart))
                                        : network_.capacity(dart) > 0) &&
         !is_closed_[network_.tail(dart)] && !is_closed_[network_.head(dart)];
}

void RouteSearch::go_on_at(Node node, Dart last, Direction direction) {
  const bool is_forwards = direction == Direction::from_the_nodes;
  for (const Dart leaving : dataset_.network().darts_from(node)) {
    const Dart dart = is_forwards ? leaving : reverse(leaving);
    if (is_reached_[dart] || !is_open(dart)) continue;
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
