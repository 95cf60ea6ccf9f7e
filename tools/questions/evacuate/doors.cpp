#include "questions/evacuate/doors.hpp"

#include <algorithm>
#include <set>

#include "core/result/names.hpp"
#include "questions/evacuate/views.hpp"

namespace planarflow {
namespace {

/// The nodes that a pocket's ways out lead to, ascending. None if they are more than `most`.
std::vector<Node> nodes_beyond(const Dataset& dataset, const Evacuation::Pocket& pocket,
                               const IdVector<Node, bool>& is_in_a_pocket, std::size_t most) {
  const planar::Network& network = dataset.network();
  std::set<Node> reached;
  std::vector<Node> pending;
  const auto reach = [&](Node node) {
    if (reached.insert(node).second) pending.push_back(node);
  };
  for (const CutEntry& entry : pocket.cut) {
    reach(entry.kind == CutEntry::Kind::edge ? network.head(entry.dart)
                                             : dataset.nodes_with_id(entry.id).front());
  }
  while (!pending.empty() && reached.size() <= most) {
    const Node node = pending.back();
    pending.pop_back();
    for (const Dart dart : network.darts_from(node)) {
      if (network.capacity(dart) > 0 && !is_in_a_pocket[network.head(dart)])
        reach(network.head(dart));
    }
  }
  if (reached.size() > most) return {};
  return {reached.begin(), reached.end()};
}

/// The names of the shelters among the nodes. None if other safety is among them too.
std::vector<std::string> shelters_among(const Evacuation& evacuation, std::span<const Node> nodes) {
  std::vector<std::string> names;
  for (const Evacuation::Sink& sink : evacuation.sinks) {
    const auto is_its = [&](Node node) { return std::ranges::binary_search(sink.nodes, node); };
    if (sink.vehicles == 0 || std::ranges::none_of(nodes, is_its)) continue;
    if (!sink.is_shelter) return {};
    names.push_back(sink_name(evacuation.dataset, sink));
  }
  return names;
}

}  // namespace

void name_queues_at_doors(Evacuation& evacuation) {
  // A door is a few streets, and far smaller than the town that queues at it.
  constexpr std::size_t most_nodes_for_each_way_in = 25;
  constexpr std::size_t least_times_as_many = 4;
  IdVector<Node, bool> is_in_a_pocket(evacuation.dataset.network().node_count());
  for (Evacuation::Pocket& pocket : evacuation.pockets) {
    for (const Node node : pocket.nodes) is_in_a_pocket[node] = true;
    const std::size_t most = std::min(most_nodes_for_each_way_in * pocket.cut.size(),
                                      pocket.nodes.size() / least_times_as_many);
    std::vector<Node> door = nodes_beyond(evacuation.dataset, pocket, is_in_a_pocket, most);
    std::vector<std::string> shelters = shelters_among(evacuation, door);
    if (shelters.empty()) continue;
    pocket.door = std::move(door);
    pocket.place = {in_words(std::move(shelters), 3)};
    const CutEntry& widest = pocket.cut.front();
    pocket.street = widest.kind == CutEntry::Kind::edge ? widest.name : "";
  }
}

}  // namespace planarflow
