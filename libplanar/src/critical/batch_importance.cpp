#include "critical/batch_importance.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <tbb/parallel_for.h>

#include "critical/cut_tables.hpp"
#include "flow/residuals.hpp"
#include "planar/error.hpp"
#include "sort_unique.hpp"

namespace planar {
namespace {

/// The strong components of the residual graph. A dart with flow lies in some minimum cut exactly
/// if it joins two of them.
Components residual_components(const Network& network, const TerminalRoles& roles,
                               const Residuals& residuals) {
  std::vector<Node> heads;
  std::vector<Capacity> has_residual;
  for (const Dart dart : network.darts()) {
    heads.push_back(roles.merged(network.head(dart)));
    has_residual.push_back(residuals[dart] > 0 ? 1 : 0);
  }
  return strong_components({network.node_count(), std::move(heads), std::move(has_residual)});
}

/// A road loses at least the flow of any of its darts in a minimum cut, and at most the flow that
/// joins it. Where the two are equal, that is the loss.
void bound_losses(const Network& network, const TerminalRoles& roles, const Solution& solution,
                  std::span<const Road> roads, std::vector<KnownImportance>& known) {
  Residuals residuals = bounded_capacities(network);
  for (const auto [dart, amount] : solution.flow) send(residuals, dart, amount);
  const Components components = residual_components(network, roles, residuals);
  for (std::size_t i = 0; i < roads.size(); ++i) {
    if (known[i].loss) continue;
    Capacity least = 0;
    std::map<Node, Capacity> joining;
    for (const Dart dart : roads[i]) {
      const Capacity flow = net_flow(network, residuals, dart);
      if (flow <= 0) continue;
      const Node tail = roles.merged(network.tail(dart));
      const Node head = roles.merged(network.head(dart));
      if (components.of_node[tail] != components.of_node[head]) least = std::max(least, flow);
      joining[tail] += flow;
      joining[head] -= flow;
    }
    Capacity most = 0;
    for (const auto& [node, amount] : joining) most += std::max<Capacity>(amount, 0);
    if (least == most) known[i].loss = least;
  }
}

/// Whether the branches of all roads meet within `steps` steps up the forest.
bool branches_meet_soon(const Network& network, const TerminalRoles& roles,
                        const EliminationForest& forest, std::span<const Road> roads,
                        std::size_t steps) {
  for (const Road& road : roads) {
    std::set<Rank> branches;
    const auto add = [&](Rank rank) {
      if (forest.is_eliminated(rank)) branches.insert(rank);
    };
    for (const Dart dart : road) add(CutTables::holder(network, roles, forest, dart));
    for (; branches.size() > 1; branches.erase(branches.begin())) {
      if (steps-- == 0) return false;
      add(forest.parent(*branches.begin()));
    }
  }
  return true;
}

/// The narrowest forest has the smallest tables, but may be as deep as the network is long. That
/// matters only for roads whose edges lie far apart, and they get a shallower one if there is one.
EliminationForest forest_for(const Network& network, const TerminalRoles& roles,
                             std::span<const Road> roads) {
  constexpr std::size_t steps_per_edge = 16;
  const auto is_shallow = [&](const EliminationForest& forest, std::uint32_t tie) {
    return branches_meet_soon(network, roles, forest, roads,
                              steps_per_edge * tie * network.edge_count());
  };
  EliminationForest narrowest(network, roles.all(), 2);
  if (auto strip = EliminationForest::along_strip(network, roles.all());
      strip && 2 * strip->weight() < narrowest.weight())
    narrowest = std::move(*strip);
  if (is_shallow(narrowest, 2)) return narrowest;
  // Enough for a ladder two nodes wide, and for one of three.
  for (const std::uint32_t tie : {5, 8}) {
    EliminationForest forest(network, roles.all(), tie);
    if (is_shallow(forest, tie)) return forest;
  }
  return narrowest;
}

/// The tops of the subtrees whose tables save the most work. Without them, the repair for each
/// dart of a road is taken to read the whole subtree.
std::vector<Rank> worthwhile_subtrees(const Network& network, const TerminalRoles& roles,
                                      const EliminationForest& forest,
                                      std::span<const Road> roads) {
  constexpr double readings_per_choice = 16;  // Passes over the network for each repair.
  constexpr std::size_t most_entries = std::size_t{1} << 26U;  // Of 16 bytes each.
  struct Subtree {
    std::size_t entries = 0;
    double nodes = 0;
    double darts = 0;
    double saving = 0;  ///< By the best parts within it.
    bool is_worthwhile = false;
    bool has_tables = false;
  };
  IdVector<Rank, Subtree> subtrees(forest.eliminated().size());
  for (const Road& road : roads) {
    for (const Dart dart : road) {
      const Rank rank = CutTables::holder(network, roles, forest, dart);
      if (forest.is_eliminated(rank)) ++subtrees[rank].darts;
    }
  }
  for (const Rank rank : forest.eliminated()) {
    Subtree& subtree = subtrees[rank];
    const std::size_t choices = std::size_t{1} << forest.separator(rank).size();
    subtree.entries += choices;
    ++subtree.nodes;
    const double saving = subtree.darts * subtree.nodes - static_cast<double>(subtree.entries) -
                          readings_per_choice * static_cast<double>(choices * network.dart_count());
    // A whole component has no separator that would need repairs, and only as a whole can it serve
    // every road.
    subtree.is_worthwhile = subtree.entries <= most_entries &&
                            (choices == 1 ? subtree.darts > 0 : saving > subtree.saving);
    if (subtree.is_worthwhile) subtree.saving = saving;
    if (forest.parent(rank) == none<Rank>) continue;
    Subtree& above = subtrees[forest.parent(rank)];
    above.entries += subtree.entries;
    above.nodes += subtree.nodes;
    above.darts += subtree.darts;
    above.saving += subtree.saving;
  }

  std::vector<Rank> tops;
  std::size_t entries_left = most_entries;
  for (std::uint32_t i = forest.eliminated().size(); i-- > 0;) {
    const Rank parent = forest.parent(Rank{i});
    Subtree& subtree = subtrees[Rank{i}];
    subtree.has_tables = parent != none<Rank> && subtrees[parent].has_tables;
    if (subtree.has_tables || !subtree.is_worthwhile || subtree.entries > entries_left) continue;
    subtree.has_tables = true;
    entries_left -= subtree.entries;
    tops.push_back(Rank{i});
  }
  return tops;
}

/// `widened(road)` gives the darts that widening a road makes unlimited.
std::vector<KnownImportance> plain_batch_importance(
    const Network& network, const Terminals& terminals, const Solution& solution,
    std::vector<Road> roads, const std::function<Road(const Road&)>& widened) {
  for (Road& road : roads) {
    std::erase_if(road, [&](Dart dart) { return network.capacity(dart) == 0; });
    sort_unique(road);
  }
  const TerminalRoles roles(network, terminals);
  const EliminationForest forest = forest_for(network, roles, roads);
  const CutTables tables(network, roles, forest, solution,
                         worthwhile_subtrees(network, roles, forest, roads));
  std::vector<KnownImportance> known(roads.size());
  tbb::parallel_for(std::size_t{0}, roads.size(), [&](std::size_t i) {
    const std::optional<Capacity> closed = tables.value_if_closed(roads[i]);
    if (!closed) return;
    known[i].loss = solution.value - *closed;
    // A road without a loss is in no minimum cut.
    const std::optional<Capacity> most =
        *closed == solution.value ? closed : tables.value_if_widened(widened(roads[i]));
    if (most) known[i].gain = *most == unlimited ? unlimited : *most - solution.value;
  });
  bound_losses(network, roles, solution, roads, known);
  return known;
}

/// A node has as many turns as the square of its degree.
bool has_few_turns(const Network& network) {
  constexpr std::size_t most_per_dart = 16;
  std::size_t turns = 0;
  for (const Node node : network.nodes())
    turns += network.darts_from(node).size() * network.darts_from(node).size();
  return turns <= most_per_dart * network.dart_count();
}

}  // namespace

std::vector<Road> images_of(std::span<const Road> roads, const DerivedNetwork& derived) {
  std::vector<Road> images(roads.begin(), roads.end());
  for (Road& road : images) {
    for (Dart& dart : road) dart = derived.image(dart);
  }
  return images;
}

std::vector<KnownImportance> batch_importance(const Network& network, const Terminals& terminals,
                                              const Solution& solution,
                                              std::span<const Road> roads) {
  return plain_batch_importance(network, terminals, solution, {roads.begin(), roads.end()},
                                [](const Road& road) { return road; });
}

std::vector<KnownImportance> batch_importance(const PreparedNetwork& prepared,
                                              const TurnRules& rules, const Terminals& terminals,
                                              std::span<const Road> roads) {
  if (!has_few_turns(prepared.network())) return std::vector<KnownImportance>(roads.size());
  std::optional<TurnSplit> split;
  try {
    split.emplace(prepared, rules);
  } catch (const Error& error) {
    if (error.fault() != Fault::too_large) throw;
    return std::vector<KnownImportance>(roads.size());
  }
  const DerivedNetwork& derived = split->derived();
  const Network& network = derived.network();
  // A turn is only wide enough for the capacities as they were.
  const auto with_turns = [&](const Road& road) {
    Road darts = road;
    const auto add_if_turn = [&](Dart dart) {
      if (derived.origin(dart).kind != Origin::Kind::edge) darts.push_back(dart);
    };
    for (const Dart dart : road) {
      for (const Dart out : network.darts_from(network.head(dart))) add_if_turn(out);
      for (const Dart out : network.darts_from(network.tail(dart))) add_if_turn(reverse(out));
    }
    return darts;
  };
  const Terminals parts = split->with_parts(terminals);
  const Solution solution = solve(derived.prepared(), parts, {.cut = CutSide::quickest});
  return plain_batch_importance(network, parts, solution, images_of(roads, derived), with_turns);
}

}  // namespace planar
