// Projects for one flow. All sets are solved on the segments of the widest network, each from the
// flow of the last. A minimum cut there also lists the new links that would cross it.
#include <algorithm>
#include <numeric>

#include "planar/error.hpp"
#include "resilience/project_search.hpp"
#include "resilience/segment_flow.hpp"

namespace planar {
namespace {

/// More than any bounded flow.
constexpr Capacity ample_capacity = max_total_capacity + 1;

class FlowWithProjects {
 public:
  FlowWithProjects(const Problem& problem, std::span<const Project> projects,
                   const SearchClock& clock)
      : projects_(projects),
        effects_(problem.prepared.network(), problem.terminals.node_limits, problem.contraflow,
                 projects),
        widest_({PreparedNetwork(effects_.widest_network()),
                 {problem.terminals.sources, problem.terminals.sinks, effects_.widest_limits()},
                 problem.turns}),
        graph_(segment_graph(widest_)),
        flow_(graph_, 0,
              [this, &clock] {
                if (has_solved_) clock.poll();
              }),
        unbuilt_{.firsts = graph_.firsts, .lasts = graph_.lasts},
        segment_of_(problem.prepared.network().dart_count(), none<Segment>) {
    for (const Segment segment : graph_.segments()) {
      unbuilt_.capacity.push_back(capacity(segment, {}));
      for (const Dart dart : graph_.darts[segment]) {
        const auto [kind, index] = widest_.derived.origin(dart);
        if (kind == Origin::Kind::edge) segment_of_[Dart{index}] = segment;
        if (kind == Origin::Kind::node) at_limits_.push_back(segment);
      }
    }
  }

  SolvedSet solve(const ProjectSet& built) {
    if (flow_.raise_to(ample_capacity, limits_with(built))) {
      throw Error(Fault::unbounded,
                  "the flow is unbounded, as it is or with projects within the budget: a path of "
                  "unlimited edges joins a source to a sink. Give one of them a finite capacity");
    }
    has_solved_ = true;
    const std::vector<Segment> nearest_sources = flow_.first_full_segments();
    const std::vector<Segment> nearest_sinks = flow_.cut().crossing;
    std::vector<GainBound> bounds{bound_by(nearest_sinks, built)};
    if (nearest_sources != nearest_sinks) bounds.push_back(bound_by(nearest_sources, built));
    const Amount value = bounds.front().at(built);
    return {{value, value}, std::move(bounds)};
  }

 private:
  GainBound bound_by(std::span<const Segment> cut, const ProjectSet& built) const {
    CapacityPrices prices{ample_capacity};
    for (const Segment segment : cut) {
      const Dart dart = narrowest(segment, built);
      const auto [kind, index] = widest_.derived.origin(dart);
      if (kind == Origin::Kind::edge) {
        prices.darts.emplace_back(Dart{index}, 1);
      } else if (kind == Origin::Kind::node) {
        prices.nodes.emplace_back(widest_.limits.node_limits[index].node, 1);
      } else {
        prices.fixed += static_cast<Amount>(capacity(dart, built));
      }
    }
    return effects_.bound(prices, built);
  }

  Capacity capacity(Dart derived, const ProjectSet& built) const {
    const auto [kind, index] = widest_.derived.origin(derived);
    if (kind == Origin::Kind::edge) return effects_.capacity(Dart{index}, built);
    return kind == Origin::Kind::node
               ? effects_.limit(widest_.limits.node_limits[index].node, built)
               : widest_.derived.network().capacity(derived);
  }
  Capacity capacity(Segment segment, const ProjectSet& built) const {
    if (graph_.darts[segment].empty()) return ample_capacity;
    return std::min(capacity(narrowest(segment, built), built), ample_capacity);
  }
  /// Of equals, the one that can grow least, which gives the closest bound.
  Dart narrowest(Segment segment, const ProjectSet& built) const {
    return std::ranges::min(graph_.darts[segment], {}, [&](Dart dart) {
      return std::pair(capacity(dart, built), widest_.derived.network().capacity(dart));
    });
  }

  SegmentLimits limits_with(const ProjectSet& built) const {
    SegmentLimits limits = unbuilt_;
    const auto renew = [&](Segment segment) {
      if (segment != none<Segment>) limits.capacity[segment] = capacity(segment, built);
    };
    const auto renew_both_ways = [&](Edge edge) {
      for (const Dart dart : {forward_dart(edge), backward_dart(edge)}) renew(segment_of_[dart]);
    };
    for (const ProjectId id : built) {
      const Project& project = projects_[index_of(id)];
      for (const CapacityChange change : project.darts) renew_both_ways(edge_of(change.dart));
      std::ranges::for_each(project.contraflow, renew_both_ways);
    }
    std::ranges::for_each(at_limits_, renew);
    return limits;
  }

  std::span<const Project> projects_;
  const ProjectEffects effects_;
  const DerivedProblem widest_;
  const SegmentGraph graph_;
  SegmentFlow flow_;
  bool has_solved_ = false;  // The first set is solved whatever the time.
  SegmentLimits unbuilt_;
  IdVector<Dart, Segment> segment_of_;
  std::vector<Segment> at_limits_;
};

/// Every value is a multiple of it.
Capacity common_divisor(const Problem& problem, std::span<const Project> projects) {
  Capacity divisor = 0;
  const auto count = [&](Capacity capacity) {
    if (capacity != unlimited) divisor = std::gcd(divisor, capacity);
  };
  const auto count_all = [&](const auto& items, auto member) {
    for (const auto& item : items) count(item.*member);
  };
  std::ranges::for_each(problem.prepared.network().capacities(), count);
  count_all(problem.terminals.sources, &TerminalGroup::limit);
  count_all(problem.terminals.sinks, &TerminalGroup::limit);
  count_all(problem.terminals.node_limits, &NodeLimit::capacity);
  for (const Project& project : projects) {
    count_all(project.darts, &CapacityChange::capacity);
    count_all(project.nodes, &NodeLimit::capacity);
  }
  return std::max<Capacity>(divisor, 1);
}

}  // namespace

Problem with_projects(Problem problem, std::span<const Project> projects,
                      std::span<const std::uint32_t> built) {
  Network network = problem.prepared.network();
  ProjectEffects(network, problem.terminals.node_limits, problem.contraflow, projects)
      .build(set_of(built), network, problem.terminals.node_limits, problem.contraflow);
  problem.prepared = PreparedNetwork(network, problem.prepared.drawing());
  return problem;
}

FlowUpgrade best_projects(const Problem& problem, std::span<const Project> projects,
                          std::int64_t budget, const SearchLimits& limits) {
  SearchClock clock(limits);
  FlowWithProjects flows(problem, projects, clock);
  const auto as_capacity = [](Amount amount) {
    return amount < ample_capacity ? static_cast<Capacity>(amount) : unlimited;
  };
  FlowUpgrade upgrade = converted(
      search_projects(
          projects, budget, {.unit = static_cast<Amount>(common_divisor(problem, projects))},
          [&](const ProjectSet& built) { return flows.solve(built); }, clock),
      [&](AmountRange value) { return as_capacity(value.at_most); }, as_capacity);

  Programme<Capacity>& best = upgrade.frontier.back();
  const Problem built = with_projects(problem, projects, best.projects);
  const Capacity value = solve(built, {.cut = CutSide::quickest}).solution.value;
  if (value != best.value && problem.turns.empty()) {
    throw Error(
        Fault::failed_check,
        "the best projects failed their check: they give another value. This is a defect in "
        "planarflow; please report it");
  }
  if (std::exchange(best.value, value) != value) upgrade.is_best = upgrade.is_cheapest = false;
  return upgrade;
}

}  // namespace planar
