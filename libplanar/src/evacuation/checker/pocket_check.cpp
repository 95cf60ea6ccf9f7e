// The claims that do not depend on time: who has a route, and who is shut in a pocket.
#include <algorithm>
#include <functional>
#include <numeric>
#include <vector>

#include "evacuation/checker/checks.hpp"

namespace planar::evacuation_checks {
namespace {

/// The network with a pocket's ways out closed and its sinks gone. An empty pocket changes nothing.
class SealedNetwork {
 public:
  SealedNetwork(const Problem& roads, const Resources& resources, const Pocket& pocket)
      : roads_(roads), network_(roads.prepared.network()), resources_(resources), pocket_(pocket) {}

  /// For each source, whether it still reaches a sink. The search runs backwards and over darts,
  /// since the way on depends on the way in.
  IdVector<Group, bool> escaping_sources() const {
    const IdVector<Node, bool> is_safe = safe_nodes();
    IdVector<Node, bool> escapes = is_safe;
    IdVector<Dart, bool> leads_out(network_.dart_count());
    std::vector<Dart> pending;
    const auto reach = [&](Dart dart) {
      if (leads_out[dart] || is_safe[network_.tail(dart)] || !is_open(dart) ||
          !is_open(network_.head(dart)))
        return;
      leads_out[dart] = true;
      pending.push_back(dart);
    };
    for (const Dart dart : network_.darts()) {
      if (is_safe[network_.head(dart)]) reach(dart);
    }
    while (!pending.empty()) {
      const Dart onto = pending.back();
      pending.pop_back();
      const Node node = network_.tail(onto);
      escapes[node] = is_open(node);
      for (const Dart leaving : network_.darts_from(node)) {
        if (may_turn(roads_.turns, reverse(leaving), onto)) reach(reverse(leaving));
      }
    }
    IdVector<Group, bool> escaping;
    for (const TerminalGroup& source : roads_.terminals.sources)
      escaping.push_back(
          std::ranges::any_of(source.nodes, [&](Node node) -> bool { return escapes[node]; }));
    return escaping;
  }

  /// The nodes that the pocket's sources reach, whatever turns that takes.
  IdVector<Node, bool> inside() const {
    IdVector<Node, bool> is_inside(network_.node_count());
    std::vector<Node> pending;
    const auto reach = [&](Node node) {
      if (!is_inside[node] && is_open(node)) pending.push_back(node);
      is_inside[node] = true;
    };
    for (const Group source : pocket_.sources)
      std::ranges::for_each(roads_.terminals.sources[index_of(source)].nodes, reach);
    while (!pending.empty()) {
      const Node node = pending.back();
      pending.pop_back();
      for (const Dart dart : network_.darts_from(node)) {
        if (is_open(dart)) reach(network_.head(dart));
      }
    }
    return is_inside;
  }

 private:
  bool is_open(Dart dart) const {
    return resources_.rate(resources_.of(dart)) > 0 &&
           !std::ranges::binary_search(pocket_.exits, dart);
  }
  bool is_open(Node node) const {
    return resources_.rate(resources_.of(node)) > 0 &&
           !std::ranges::binary_search(pocket_.limited_exits, node);
  }

  IdVector<Node, bool> safe_nodes() const {
    IdVector<Node, bool> is_safe(network_.node_count());
    for (const Group sink : first_ids<Group>(roads_.terminals.sinks.size())) {
      if (std::ranges::binary_search(pocket_.sinks, sink)) continue;
      for (const Node node : roads_.terminals.sinks[index_of(sink)].nodes) is_safe[node] = true;
    }
    return is_safe;
  }

  const Problem& roads_;
  const Network& network_;
  const Resources& resources_;
  const Pocket& pocket_;
};

template <class Id>
bool ascends_below(const std::vector<Id>& ids, std::size_t count) {
  return std::ranges::adjacent_find(ids, std::greater_equal()) == ids.end() &&
         (ids.empty() || index_of(ids.back()) < count);
}

template <class Id, class Amount>
WideCapacity total_over(const std::vector<Id>& ids, Amount amount_of) {
  return std::transform_reduce(ids.begin(), ids.end(), WideCapacity{0}, std::plus(),
                               [&](Id id) { return WideCapacity{amount_of(id)}; });
}

/// Takes the pockets in their order, since each leaves out the vehicles of those before it.
class PocketChecker {
 public:
  PocketChecker(const Problem& roads, const Resources& resources, IdVector<Group, Capacity> sent,
                Capacity total)
      : roads_(roads),
        network_(roads.prepared.network()),
        resources_(resources),
        rounding_(total / 1'000'000 + 1),
        sent_(std::move(sent)),
        is_taken_(sent_.size()) {}

  Finding check_next(const Pocket& pocket) {
    if (!ascends_below(pocket.nodes, network_.node_count()) ||
        !ascends_below(pocket.sources, sent_.size()) ||
        !ascends_below(pocket.sinks, roads_.terminals.sinks.size()) ||
        !ascends_below(pocket.exits, network_.dart_count()) ||
        !ascends_below(pocket.limited_exits, network_.node_count()))
      return "a pocket is malformed";
    if (Finding fault = check_amounts(pocket)) return fault;
    const SealedNetwork sealed(roads_, resources_, pocket);
    if (Finding fault = check_enclosure(pocket, sealed.escaping_sources())) return fault;
    if (Finding fault = check_extent(pocket, sealed.inside())) return fault;
    if (last_ != nullptr && WideCapacity{pocket.vehicles - rounding_} * last_->capacity >
                                WideCapacity{last_->vehicles} * pocket.capacity)
      return "a pocket is worse than the one before it";
    for (const Group source : pocket.sources) is_taken_[source] = true;
    last_ = &pocket;
    return std::nullopt;
  }

 private:
  Finding check_amounts(const Pocket& pocket) const {
    const auto room_of = [&](Group sink) { return roads_.terminals.sinks[index_of(sink)].limit; };
    const auto vehicles_of = [&](Group source) { return sent_[source]; };
    const auto rate_of = [&](auto way_out) { return resources_.rate(resources_.of(way_out)); };
    if (std::ranges::any_of(pocket.sources, [&](Group source) { return is_taken_[source]; }))
      return "a source lies in two pockets";
    if (pocket.room != total_over(pocket.sinks, room_of))
      return "a pocket's room is not that of its sinks";
    if (pocket.vehicles <= 0 ||
        pocket.vehicles != total_over(pocket.sources, vehicles_of) - pocket.room)
      return "a pocket's vehicles are not those of its sources";
    if (pocket.capacity !=
        total_over(pocket.exits, rate_of) + total_over(pocket.limited_exits, rate_of))
      return "a pocket's capacity is not that of its ways out";
    return std::nullopt;
  }

  Finding check_enclosure(const Pocket& pocket, const IdVector<Group, bool>& escapes) const {
    if (std::ranges::any_of(pocket.sources, [&](Group source) { return escapes[source]; }))
      return "a pocket has another way out";
    Capacity behind = 0;
    for (const Group source : sent_.ids())
      behind += is_taken_[source] && !escapes[source] ? sent_[source] : 0;
    if (pocket.vehicles_behind < 0 || pocket.vehicles_behind > behind)
      return "a pocket has fewer vehicles behind it than it says";
    return std::nullopt;
  }

  Finding check_extent(const Pocket& pocket, const IdVector<Node, bool>& is_inside) const {
    const auto lies_inside = [&](Node node) { return is_inside[node]; };
    const auto starts_inside = [&](Dart exit) { return is_inside[network_.tail(exit)]; };
    const auto is_listed = [&](Group source) {
      return std::ranges::any_of(roads_.terminals.sources[index_of(source)].nodes, [&](Node node) {
        return std::ranges::binary_search(pocket.nodes, node);
      });
    };
    if (!std::ranges::all_of(pocket.sources, is_listed))
      return "a pocket lacks the nodes of a source";
    if (!std::ranges::all_of(pocket.nodes, lies_inside) ||
        !std::ranges::all_of(pocket.limited_exits, lies_inside) ||
        !std::ranges::all_of(pocket.exits, starts_inside))
      return "a pocket reaches beyond its ways out";
    return std::nullopt;
  }

  const Problem& roads_;
  const Network& network_;
  const Resources& resources_;
  Capacity rounding_;  // Pockets that differ by so few vehicles may come in either order.
  IdVector<Group, Capacity> sent_;
  IdVector<Group, bool> is_taken_;  // Whether an earlier pocket has the source.
  const Pocket* last_ = nullptr;
};

}  // namespace

Finding check_routes(const Problem& roads, const Resources& resources,
                     const IdVector<Group, bool>& has_route) {
  if (has_route != SealedNetwork(roads, resources, {}).escaping_sources())
    return "the sources with a route are others";
  return std::nullopt;
}

Finding check_pockets(const Problem& roads, const Resources& resources,
                      std::span<const Pocket> pockets, IdVector<Group, Capacity> sent,
                      Capacity total) {
  PocketChecker checker(roads, resources, std::move(sent), total);
  for (const Pocket& pocket : pockets) {
    if (Finding fault = checker.check_next(pocket)) return fault;
  }
  return std::nullopt;
}

}  // namespace planar::evacuation_checks
