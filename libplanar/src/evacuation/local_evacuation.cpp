#include "local_evacuation.hpp"

#include <algorithm>

#include "base/sparse_map.hpp"
#include "derived/steps.hpp"

namespace planar {
namespace {

class Surroundings {
 public:
  explicit Surroundings(const Problem& roads)
      : network_(roads.prepared.network()),
        is_safe_(network_.node_count()),
        has_(network_.node_count()) {
    for (const auto& [nodes, limit] : roads.terminals.sinks) {
      if (limit != unlimited) continue;
      for (const Node node : nodes) is_safe_[node] = true;
    }
    for (const Node node : nodes_in(roads.terminals.sources)) has_.set(node, 1);
  }

  std::span<const Node> nodes() const { return has_.written(); }

  /// Along edges in either direction, since a contraflow may open any.
  void grow_to(std::size_t count) {
    for (; scanned_ < nodes().size() && nodes().size() <= count; ++scanned_) {
      const Node node = nodes()[scanned_];
      if (is_safe_[node]) continue;
      for (const Dart dart : network_.darts_from(node)) has_.set(network_.head(dart), 1);
    }
  }

  std::vector<Node> rim() const {
    std::vector<Node> open(nodes().begin() + static_cast<std::ptrdiff_t>(scanned_), nodes().end());
    std::erase_if(open, [&](Node node) { return is_safe_[node]; });
    return open;
  }

 private:
  const Network& network_;
  IdVector<Node, bool> is_safe_;
  SparseMap<Node, std::uint8_t> has_;
  std::size_t scanned_ = 0;
};

bool holds_with_a_sink_at(std::vector<Node> rim, EvacuationProblem problem, Evacuation solved) {
  problem.roads.terminals.sinks.push_back({std::move(rim)});
  for (CutOverTime* cut : {&solved.stranding, &solved.all.blockade, &solved.most.blockade}) {
    if (!cut->is_held.empty()) cut->is_full.push_back(false);
  }
  return !find_violation(problem, solved);
}

void pull_back_from(const Subnetwork& part, CutOverTime& cut) {
  for (CutOverTime::Roadblock& block : cut.roadblocks) {
    if (block.dart != none<Dart>) block.dart = part.original(block.dart);
    if (block.node != none<Node>) block.node = part.original(block.node);
  }
}

void pull_back_from(const Subnetwork& part, Evacuation& solved) {
  pull_back_from(part, solved.stranding);
  for (Clearance* goal : {&solved.all, &solved.most}) {
    pull_back_from(part, goal->blockade);
    for (Schedule::Convoy& convoy : goal->schedule.convoys) convoy.end = part.original(convoy.end);
    for (Schedule::Leg& leg : goal->schedule.legs) leg.dart = part.original(leg.dart);
  }
  for (Pocket& pocket : solved.pockets) {
    for (Node& node : pocket.nodes) node = part.original(node);
    for (Dart& dart : pocket.exits) dart = part.original(dart);
    for (Node& node : pocket.limited_exits) node = part.original(node);
  }
}

}  // namespace

Evacuation evacuate_locally(const Problem& roads, const TravelTimesOf& times_of, Time period,
                            const EvacuationOptions& options, RegionSizes sizes) {
  const Network& network = roads.prepared.network();
  const bool may_have_rim = network.node_count() >= sizes.network;
  const std::size_t most_nodes = network.node_count() / (may_have_rim ? 4 : 2);
  Surroundings region(roads);
  while (true) {
    region.grow_to(may_have_rim ? std::min(sizes.after(region.nodes().size()), most_nodes)
                                : most_nodes);
    if (region.nodes().size() > most_nodes) break;
    const Subnetwork part(roads.prepared, region.nodes());
    const EvacuationProblem problem{part.restricted(roads), times_of(part.original_edges()),
                                    period};
    Evacuation solved = evacuate(problem, options);
    const std::vector<Node> rim = region.rim();
    if (!rim.empty() && !holds_with_a_sink_at(part.images(rim), problem, solved)) continue;
    pull_back_from(part, solved);
    solved.prepared = with_contraflow(roads.prepared, roads.contraflow).prepared();
    solved.stats.push_back({"region_nodes", std::ssize(region.nodes())});
    return solved;
  }

  std::vector<Edge> all;
  all.reserve(network.edge_count());
  for (const Edge edge : network.edges()) all.push_back(edge);
  return evacuate({roads, times_of(all), period}, options);
}

}  // namespace planar
