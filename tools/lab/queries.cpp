#include "lab/queries.hpp"

#include "core/scenario/sides.hpp"
#include "lab/instance.hpp"

namespace planarflow {
namespace {

/// An area's width and height, as a share of the network's.
constexpr double area_share = 0.16;

/// The sides of the two boxes of a query outwards.
constexpr double district_metres = 1500;
constexpr double surroundings_metres = 6000;

/// A region holds one in this many nodes.
constexpr std::size_t nodes_per_region_node = 40;

/// Some networks have no two terminals apart, so drawing has to give up.
constexpr std::size_t attempts_per_query = 100;

std::vector<Node> largest_component(const planar::Network& network) {
  const planar::Components components = planar::connected_components(network);
  const auto largest = id_at<planar::Component>(std::ranges::max_element(components.node_count) -
                                                components.node_count.begin());
  std::vector<Node> nodes;
  for (const Node node : network.nodes()) {
    if (components.of_node[node] == largest) nodes.push_back(node);
  }
  return nodes;
}

std::string listed(const Dataset& dataset, std::span<const Node> nodes) {
  std::string text;
  for (const Node node : nodes) text.append(text.empty() ? "node:" : ",").append(dataset.id(node));
  return text;
}

/// The nodes fewest edges away.
std::vector<Node> region_around(const planar::Network& network, Node centre) {
  std::vector<Node> nodes{centre};
  IdVector<Node, bool> reached(network.node_count());
  reached[centre] = true;
  for (std::size_t next = 0;
       next < nodes.size() && nodes.size() < network.node_count() / nodes_per_region_node; ++next) {
    for (const Dart dart : network.darts_from(nodes[next])) {
      if (!reached[network.head(dart)]) nodes.push_back(network.head(dart));
      reached[network.head(dart)] = true;
    }
  }
  return nodes;
}

std::string text_of(const Box& box) {
  return fmt::format("bbox:{},{},{},{}", box.low.x, box.low.y, box.high.x, box.high.y);
}

/// In a network too small for the larger box, both shrink until it leaves some of it outside.
Pair outwards_from(const Dataset& dataset, Node centre) {
  const auto [low, high] = bounding_box(dataset.drawing().positions());
  const double scale = std::min(1.0, dataset.crs.metres(low, high) / 3 / surroundings_metres);
  const auto box = [&](double metres) {
    return text_of(dataset.crs.box_around(dataset.drawing().position(centre), scale * metres / 2));
  };
  return {box(district_metres), "outside:" + box(surroundings_metres)};
}

std::string terminal_at(const Dataset& dataset, QueryKind kind, Node centre) {
  if (kind == QueryKind::two_nodes) return listed(dataset, {&centre, 1});
  if (kind == QueryKind::two_regions)
    return listed(dataset, region_around(dataset.network(), centre));
  const auto [low, high] = bounding_box(dataset.drawing().positions());
  const Point reach{area_share / 2 * (high.x - low.x), area_share / 2 * (high.y - low.y)};
  const Point at = dataset.drawing().position(centre);
  return text_of({{at.x - reach.x, at.y - reach.y}, {at.x + reach.x, at.y + reach.y}});
}

}  // namespace

std::string_view name_of(QueryKind kind) {
  constexpr std::array names{"two nodes", "two areas",   "side to side",
                             "outwards",  "two regions", "its own"};
  return names.at(static_cast<std::size_t>(kind));
}

QuerySet draw_queries(const Dataset& dataset, QueryKind kind, std::size_t count,
                      std::uint64_t seed) {
  QuerySet set;
  TerminalSelector selector(dataset);
  const auto add_if_apart = [&](Pair pair) {
    try {
      set.terminals.push_back(select_sides(dataset, selector, {TerminalSpec::parse(pair.from)},
                                           {TerminalSpec::parse(pair.to)})
                                  .terminals);
      const auto& [sources, sinks] = set.terminals.back();
      set.sets.push_back({{dataset.network(), sources}, {dataset.network(), sinks}});
      set.pairs.push_back(std::move(pair));
    } catch (const Error&) {  // They overlap.
    }
  };
  if (kind == QueryKind::its_own) {
    add_if_apart({listed(dataset, dataset.default_terminals.sources),
                  listed(dataset, dataset.default_terminals.sinks)});
  } else if (kind == QueryKind::side_to_side) {
    for (const auto& [one, other] :
         {std::pair("side:west", "side:east"), std::pair("side:south", "side:north")}) {
      add_if_apart({one, other});
      add_if_apart({other, one});
    }
  } else {
    Dice dice(seed);
    const std::vector<Node> centres = largest_component(dataset.network());
    for (std::size_t left = count * attempts_per_query; left > 0 && set.pairs.size() < count;
         --left) {
      const auto any_centre = [&] { return centres[dice.below(centres.size())]; };
      add_if_apart(kind == QueryKind::outwards ? outwards_from(dataset, any_centre())
                                               : Pair{terminal_at(dataset, kind, any_centre()),
                                                      terminal_at(dataset, kind, any_centre())});
    }
  }
  if (set.pairs.empty()) fail("{} has no two terminals apart", dataset.input);
  return set;
}

}  // namespace planarflow
