#include "critical/limited_importance.hpp"

#include <map>

#include "critical/relaxation.hpp"
#include "planar/error.hpp"

namespace planar {
namespace {

constexpr int most_narrowings = 16;
constexpr int most_exchanges = 16;

/// At a node without a rule a limit leaves out only the ban on turning back, and at a terminal
/// nothing. The others keep their rules, unless the cut needs their limits.
std::set<Node> first_held(const Problem& problem, const ProblemSolution& solved) {
  const Network& network = problem.prepared.network();
  const TerminalRoles roles(
      network, {nodes_in(problem.terminals.sources), nodes_in(problem.terminals.sinks)});
  std::set<Node> held(solved.cut_nodes.begin(), solved.cut_nodes.end());
  for (const auto [node, limit] : problem.terminals.node_limits) {
    if (!problem.turns.has_rule(node) || roles[node] != Role::inner || limit == 0)
      held.insert(node);
  }
  return held;
}

/// Narrows until the flow breaks nothing, and then returns nothing. If the value falls first, it
/// returns the nodes at which the last flow of that value broke something.
std::optional<std::vector<Node>> lasting_breaches(const Relaxation& relaxation,
                                                  GuidedRepair<TurnResiduals>& guided,
                                                  Capacity value) {
  if (value == unlimited) return std::vector<Node>();  // No flow shows that.
  for (int round = 0;; ++round) {
    Relaxation::Breaches breaches = relaxation.breaches_of(guided.repair());
    if (breaches.nodes.empty()) return std::nullopt;
    if (round == most_narrowings || guided.change_further(breaches.narrowings) < value)
      return std::move(breaches.nodes);
  }
}

/// Tries each road on one relaxation after another. Which ones depends on no other road, and so not
/// on the number of threads.
class RelaxedRanking {
 public:
  RelaxedRanking(const Problem& problem, const ProblemSolution& solved, std::span<const Road> roads,
                 std::span<KnownImportance> known)
      : problem_(problem),
        solved_(solved),
        roads_(roads),
        known_(known),
        first_held_(first_held(problem, solved)) {}

  void run(const RankingProgress& progress) {
    for (std::size_t i = 0; i < roads_.size(); ++i) waiting_[{}].push_back(i);
    for (int round = 0; round <= most_exchanges; ++round) {
      for (const auto& [exchanged, members] : std::exchange(waiting_, {}))
        try_with(exchanged, members, progress);
    }
  }

 private:
  void try_with(const std::set<Node>& exchanged, const std::vector<std::size_t>& members,
                const RankingProgress& progress) {
    std::set<Node> held;
    std::ranges::set_symmetric_difference(first_held_, exchanged, std::inserter(held, held.end()));
    const Relaxation relaxation(problem_, solved_, held);
    TurnRepair repair = relaxation.repair();
    if (const Capacity most = repair.maximize(); most > solved_.solution.value) {
      if (most == unlimited) return;
      const std::vector<Node> breached = relaxation.breaches_of(repair).nodes;
      for (const std::size_t i : members) wait(i, exchanged, breached);
      return;
    }

    std::vector<Road> roads;
    std::vector<KnownImportance> known;
    for (const std::size_t i : members) {
      roads.push_back(roads_[i]);
      known.push_back(known_[i]);
    }
    roads = images_of(roads, relaxation.plain().derived);
    std::vector<std::vector<Node>> breached(members.size());
    const auto confirm = [&](std::size_t i, GuidedRepair<TurnResiduals>& guided, Capacity value) {
      const std::optional<std::vector<Node>> nodes = lasting_breaches(relaxation, guided, value);
      if (nodes && breached[i].empty()) breached[i] = *nodes;
      return !nodes;
    };
    Ranker<TurnResiduals>(relaxation.plain().derived.network(), relaxation.flow(),
                          std::move(repair), roads, known, confirm)
        .repair_the_rest([&](double share) {
          share_done_ = std::max(share_done_, share);  // The first relaxation has the most roads.
          progress(share_done_);
        });
    for (std::size_t i = 0; i < members.size(); ++i) {
      known_[members[i]] = known[i];
      if (!known[i].is_complete()) wait(members[i], exchanged, breached[i]);
    }
  }

  /// Queues the road for the relaxation with these nodes exchanged too, if that is another.
  void wait(std::size_t road, std::set<Node> exchanged, const std::vector<Node>& breached) {
    const std::size_t before = exchanged.size();
    exchanged.insert(breached.begin(), breached.end());
    if (exchanged.size() > before) waiting_[exchanged].push_back(road);
  }

  const Problem& problem_;
  const ProblemSolution& solved_;
  std::span<const Road> roads_;
  std::span<KnownImportance> known_;
  std::set<Node> first_held_;
  std::map<std::set<Node>, std::vector<std::size_t>> waiting_;  // By the nodes to exchange.
  double share_done_ = 0;
};

Capacity value_afresh(Problem problem, std::span<const CapacityChange> changes) {
  const Network& network = problem.prepared.network();
  std::vector<Capacity> capacities(network.capacities().begin(), network.capacities().end());
  for (const auto [dart, capacity] : changes) capacities.at(index_of(dart)) = capacity;
  problem.prepared = PreparedNetwork({network.node_count(), network.heads(), std::move(capacities)},
                                     problem.prepared.drawing());
  try {
    return solve(problem, {.cut = CutSide::quickest}).solution.value;
  } catch (const Error& error) {
    if (error.fault() != Fault::unbounded) throw;
    return unlimited;
  }
}

bool meets(const Road& road, const std::vector<Dart>& ascending) {
  return std::ranges::any_of(
      road, [&](Dart dart) { return std::ranges::binary_search(ascending, dart); });
}

void complete_afresh(const Problem& problem, const Solution& solution, std::span<const Road> roads,
                     std::span<KnownImportance> known, const RankingProgress& progress) {
  std::vector<Dart> used;
  for (const DartFlow& flow : solution.flow) used.push_back(flow.dart);
  std::ranges::sort(used);
  for_each_road(roads.size(), progress, [&](std::size_t i) {
    const auto value_with = [&](Capacity capacity) {
      return value_afresh(problem, setting(problem.prepared.network(), roads[i], capacity));
    };
    if (!known[i].loss && meets(roads[i], used))
      known[i].loss = std::max<Capacity>(0, solution.value - value_with(0));
    if (!known[i].gain && meets(roads[i], solution.cut)) {
      const Capacity most = value_with(unlimited);
      known[i].gain = most == unlimited ? unlimited : std::max<Capacity>(0, most - solution.value);
    }
  });
}

}  // namespace

void complete_under_limits(const Problem& problem, const ProblemSolution& solved,
                           std::span<const Road> roads, std::span<KnownImportance> known,
                           const RankingProgress& progress) {
  const auto half = [&](double before) -> RankingProgress {
    return [&progress, before](double share) {
      if (progress) progress(before + share / 2);
    };
  };
  if (solved.unproved_nodes.empty()) RelaxedRanking(problem, solved, roads, known).run(half(0));
  complete_afresh(problem, solved.solution, roads, known, half(0.5));
}

}  // namespace planar
