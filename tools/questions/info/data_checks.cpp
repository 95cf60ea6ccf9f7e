#include "questions/info/data_checks.hpp"

#include "common/strings.hpp"
#include "common/vocabulary.hpp"
#include "planar/planarity.hpp"
#include "planarflow/read.hpp"

namespace planarflow {
namespace {

constexpr FindingKind islands{"islands",
                              "parts of the network are not connected to the largest one",
                              "No flow reaches them; look for gaps, or use a larger extract"};
constexpr FindingKind missing_junctions{
    "missing_junctions", "edges cross without a junction, and neither is a bridge or tunnel",
    "They are not joined. If they should be, give them a shared node"};
constexpr FindingKind joined_levels{
    "joined_levels", "bridges or tunnels share a node with a road that passes on another level",
    "They are joined there. If one only passes over the other, take the node out of one"};
constexpr FindingKind one_way_traps{
    "one_way_traps",
    "one-way edges lead where there is no way back, or come from where there is no way to",
    "That is usual at the border of an extract; elsewhere, check their direction"};
constexpr FindingKind assumed_capacities{"assumed_capacities",
                                         "capacities come from the profile's defaults",
                                         "Add lane or track counts where they lie in a bottleneck"};

std::optional<Point> position_of(const Dataset& dataset, Node node) {
  return dataset.drawing().empty() ? std::nullopt : std::optional(dataset.drawing().position(node));
}

void find_islands(Dataset& dataset) {
  planar::Components components = connected_components(dataset.network());
  *std::ranges::max_element(components.node_count) = 0;
  for (const Node node : dataset.network().nodes()) {
    const std::uint32_t size = std::exchange(components.node_count[components.of_node[node]], 0);
    if (size == 0) continue;
    dataset.findings.add(islands, fmt::format("{} at node {}", size, printable(dataset.id(node))),
                         position_of(dataset, node));
  }
}

void find_missing_junctions(Dataset& dataset) {
  const planar::Network& network = dataset.network();
  for (const planar::Contact& contact : crossing_lists(dataset.prepared).contacts) {
    const auto is_diamond_or_zone = [&](Dart dart) {
      return position_of(dataset, network.head(dart)) == contact.position &&
             dataset.is_part(network.head(dart));
    };
    if (dataset.level(contact.first) != 0 || dataset.level(contact.second) != 0 ||
        is_diamond_or_zone(forward_dart(contact.first)) ||
        is_diamond_or_zone(backward_dart(contact.first))) {
      continue;
    }
    dataset.findings.add(
        missing_junctions,
        fmt::format("{} and {}", dataset.label(contact.first), dataset.label(contact.second)),
        contact.position);
  }
}

/// A line passes through a node if two of its edges meet there.
void find_joined_levels(Dataset& dataset) {
  const planar::Network& network = dataset.network();
  std::vector<Edge> edges;
  const auto id_of = [&](Edge edge) { return dataset.id(edge); };
  const auto level_of = [&](Edge edge) { return dataset.level(edge); };
  for (const Node node : network.nodes()) {
    edges.clear();
    for (const Dart dart : network.darts_from(node)) edges.push_back(edge_of(dart));
    if (edges.size() < 4 ||
        std::ranges::adjacent_find(edges, std::not_equal_to{}, level_of) == edges.end())
      continue;
    std::ranges::sort(edges, {}, id_of);
    std::vector<Edge> passing;
    for (std::size_t i = 1; i < edges.size(); ++i) {
      if (id_of(edges[i]) == id_of(edges[i - 1])) passing.push_back(edges[i]);
    }
    const auto upper_or_lower = std::ranges::adjacent_find(passing, std::not_equal_to{}, level_of);
    if (upper_or_lower == passing.end()) continue;
    dataset.findings.add(
        joined_levels,
        fmt::format("{} and {} at node {}", dataset.label(*upper_or_lower),
                    dataset.label(*std::next(upper_or_lower)), shortened(dataset.id(node))),
        position_of(dataset, node));
  }
}

void find_one_way_traps(Dataset& dataset) {
  const planar::Network& network = dataset.network();
  const planar::Components components = strong_components(network);
  const auto largest = std::ranges::max_element(components.node_count);
  if (*largest == 1) return;
  const auto core = id_at<planar::Component>(largest - components.node_count.begin());
  const auto in_core = [&](Node node) { return components.of_node[node] == core; };
  for (const Dart dart : network.darts()) {
    const Node tail = network.tail(dart);
    const Node head = network.head(dart);
    if (network.capacity(dart) == 0 || in_core(tail) == in_core(head) ||
        dataset.is_part(in_core(tail) ? head : tail))
      continue;
    dataset.findings.add(one_way_traps,
                         fmt::format("{} has no way {}", dataset.label(edge_of(dart)),
                                     in_core(tail) ? "back" : "to it"),
                         position_of(dataset, in_core(tail) ? tail : head));
  }
}

}  // namespace

void examine(Dataset& dataset) {
  find_islands(dataset);
  if (!dataset.drawing().empty()) {
    find_near_misses(dataset);
    find_missing_junctions(dataset);
  }
  find_joined_levels(dataset);
  find_one_way_traps(dataset);
  for (const Edge edge : dataset.network().edges()) {
    if (dataset.rests_on_defaults(edge))
      dataset.findings.add(assumed_capacities, dataset.label(edge));
  }
}

}  // namespace planarflow
