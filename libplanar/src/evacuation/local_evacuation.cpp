#include "local_evacuation.hpp"

#include <algorithm>

#include "base/sparse_map.hpp"
#include "derived/steps.hpp"
#include "planar/error.hpp"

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

/// Whether a region's result holds with all that lies beyond the rim as one node, which vehicles
/// cross in no time and in any number. That node belongs to each sink that has any there.
bool holds_beyond(std::span<const Node> rim, const Problem& whole, EvacuationProblem problem,
                  Evacuation solved) {
  Problem& roads = problem.roads;
  DerivedNetwork::Builder builder(roads.prepared);
  const Node beyond = builder.add_node(rim.front());
  for (const Node node : rim) {
    builder.add_edge({node, beyond}, unlimited, turn_connector);
    builder.add_edge({beyond, node}, unlimited, turn_connector);
  }
  try {
    roads.prepared = std::move(builder).finish().prepared();
  } catch (const Error& error) {
    if (error.fault() != Fault::too_large) throw;
    return false;
  }
  const std::span<const Turn> forbidden = roads.turns.forbidden();
  roads.turns = {roads.prepared.network(), {forbidden.begin(), forbidden.end()}};
  problem.travel_times.resize(roads.prepared.network().dart_count());
  for (std::size_t i = 0; i < roads.terminals.sinks.size(); ++i) {
    std::vector<Node>& nodes = roads.terminals.sinks[i].nodes;
    if (nodes.size() < whole.terminals.sinks[i].nodes.size()) nodes.push_back(beyond);
  }
  solved.prepared = with_lanes_shared(roads);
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
  for (Pocket& pocket : solved.pockets) planar::pull_back_from(part, pocket);
}

}  // namespace

void pull_back_from(const Subnetwork& part, Pocket& pocket) {
  for (Node& node : pocket.nodes) node = part.original(node);
  for (Dart& dart : pocket.exits) dart = part.original(dart);
  for (Node& node : pocket.limited_exits) node = part.original(node);
}

PreparedNetwork with_lanes_shared(const Problem& roads) {
  return with_contraflow(roads.prepared, roads.contraflow).prepared();
}

std::vector<Node> nodes_within_reach(const Problem& roads) {
  Surroundings region(roads);
  region.grow_to(roads.prepared.network().node_count());
  return {region.nodes().begin(), region.nodes().end()};
}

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
    if (!rim.empty() && !holds_beyond(part.images(rim), roads, problem, solved)) continue;
    pull_back_from(part, solved);
    solved.prepared = with_lanes_shared(roads);
    solved.stats.push_back({"region_nodes", std::ssize(region.nodes())});
    return solved;
  }

  std::vector<Edge> all;
  all.reserve(network.edge_count());
  for (const Edge edge : network.edges()) all.push_back(edge);
  return evacuate({roads, times_of(all), period}, options);
}

}  // namespace planar
