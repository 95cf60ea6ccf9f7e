#include "libplanar/evacuation_oracles.hpp"

#include <algorithm>

#include "libplanar/linear_program.hpp"
#include "libplanar/oracles.hpp"

namespace planar::test {
namespace {

/// The flow of one tick, as sums of variables.
struct TickTerms {
  IdVector<Dart, Program::Terms> entering;
  IdVector<Dart, Program::Terms> leaving;
  IdVector<Node, Program::Terms> passing;
};

class ProgramOverTime {
 public:
  ProgramOverTime(const EvacuationProblem& problem, std::int64_t ticks)
      : problem_(problem),
        roads_(problem.roads),
        network_(roads_.prepared.network()),
        ticks_(static_cast<std::size_t>(ticks),
               {IdVector<Dart, Program::Terms>(network_.dart_count()),
                IdVector<Dart, Program::Terms>(network_.dart_count()),
                IdVector<Node, Program::Terms>(network_.node_count())}),
        sent_(roads_.terminals.sources.size()),
        taken_(roads_.terminals.sinks.size()) {}

  double most_safe() && {
    add_those_already_safe();
    for (TickTerms& now : ticks_) {
      add_turns(now);
      add_ends(now);
      hold_capacities(now);
    }
    for (const Dart dart : network_.darts()) carry_along(dart);
    hold_limits(roads_.terminals.sources, sent_);
    hold_limits(roads_.terminals.sinks, taken_);
    return program_.maximum() * vehicle;
  }

 private:
  void add_those_already_safe() {
    for (std::size_t source = 0; source < sent_.size(); ++source) {
      const std::vector<Node>& nodes = roads_.terminals.sources[source].nodes;
      for (std::size_t sink = 0; sink < taken_.size(); ++sink) {
        if (std::ranges::find_first_of(nodes, roads_.terminals.sinks[sink].nodes) == nodes.end())
          continue;
        const int flow = program_.add_variable(true);
        sent_[source][flow] = taken_[sink][flow] = 1;
      }
    }
  }

  void add_turns(TickTerms& now) {
    for (const Dart from : network_.darts()) {
      for (const Dart onto : network_.darts_from(network_.head(from))) {
        if (!roads_.turns.empty() && !roads_.turns.allows(from, onto)) continue;
        const int flow = program_.add_variable();
        now.leaving[from][flow] = now.entering[onto][flow] = 1;
        now.passing[network_.head(from)][flow] = 1;
      }
    }
  }

  void add_ends(TickTerms& now) {
    for (const bool sends : {true, false}) {
      const auto& groups = sends ? roads_.terminals.sources : roads_.terminals.sinks;
      for (std::size_t group = 0; group < groups.size(); ++group) {
        for (const Node node : groups[group].nodes) {
          for (const Dart out : network_.darts_from(node)) {
            const int flow = program_.add_variable(!sends);
            (sends ? now.entering[out] : now.leaving[reverse(out)])[flow] = 1;
            (sends ? sent_ : taken_)[group][flow] = now.passing[node][flow] = 1;
          }
        }
      }
    }
  }

  void hold_capacities(const TickTerms& now) {
    for (const Dart dart : network_.darts()) {
      Program::Terms load = now.entering[dart];
      auto capacity = static_cast<double>(network_.capacity(dart));
      if (std::ranges::count(roads_.contraflow, edge_of(dart)) > 0) {
        load.insert(now.entering[reverse(dart)].begin(), now.entering[reverse(dart)].end());
        capacity += static_cast<double>(network_.capacity(reverse(dart)));
      }
      if (capacity < 1e9) program_.require(0, load, capacity);
    }
    for (const auto [node, limit] : roads_.terminals.node_limits)
      program_.require(0, now.passing[node], static_cast<double>(limit));
  }

  /// What enters a dart waits at its head after the travel time, until it leaves.
  void carry_along(Dart dart) {
    const auto delay = static_cast<std::size_t>(problem_.travel_times[dart] / tick);
    int waiting = -1;
    for (std::size_t now = 0; now < ticks_.size(); ++now) {
      Program::Terms balance = now < delay ? Program::Terms() : ticks_[now - delay].entering[dart];
      if (waiting >= 0) balance[waiting] = 1;
      for (const auto& term : ticks_[now].leaving[dart]) balance[term.first] -= 1;
      balance[waiting = program_.add_variable()] = -1;
      program_.require(0, balance, 0);
    }
  }

  void hold_limits(const std::vector<TerminalGroup>& groups,
                   const std::vector<Program::Terms>& totals) {
    for (std::size_t group = 0; group < groups.size(); ++group) {
      if (groups[group].limit != unlimited)
        program_.require(0, totals[group], static_cast<double>(groups[group].limit) / vehicle);
    }
  }

  const EvacuationProblem& problem_;
  const Problem& roads_;
  const Network& network_;
  Program program_;
  std::vector<TickTerms> ticks_;
  std::vector<Program::Terms> sent_;
  std::vector<Program::Terms> taken_;
};

}  // namespace

EvacuationProblem random_evacuation(const EvacuationShape& shape, Dice& dice) {
  const auto node_count = static_cast<std::uint32_t>(2 + dice.below(shape.most_nodes - 1));
  const Capacities capacities = dice.one_in(4) ? Capacities::some_unlimited : Capacities::tiny;
  const Requirement kind = dice.one_in(2) ? Requirement::any_network : Requirement::plane;
  EvacuationProblem problem{
      {random_network(kind, node_count, capacities, dice), {}}, {}, tick / vehicle};
  while (problem.travel_times.size() < problem.roads.prepared.network().dart_count())
    problem.travel_times.push_back(tick * static_cast<Time>(dice.below(shape.most_ticks + 1)));

  const auto some_nodes = [&] {
    std::vector<Node> nodes{id_at<Node>(dice.below(node_count))};
    if (dice.one_in(5)) nodes.push_back(id_at<Node>(dice.below(node_count)));
    return nodes;
  };
  const auto some_vehicles = [&](std::uint64_t most) {
    return vehicle * static_cast<Capacity>(dice.below(most + 1));
  };
  LimitedTerminals& terminals = problem.roads.terminals;
  for (std::uint64_t count = 1 + dice.below(5); count > 0; --count)
    terminals.sources.push_back({some_nodes(), some_vehicles(shape.most_vehicles)});
  for (std::uint64_t count = 1 + dice.below(3); count > 0; --count) {
    const bool has_room = shape.has_rooms && !dice.one_in(4);
    terminals.sinks.push_back(
        {some_nodes(), has_room ? some_vehicles(2 * shape.most_vehicles) : unlimited});
  }
  return problem;
}

EvacuationProblem random_town(const TownShape& shape, Dice& dice) {
  const std::uint32_t node_count = shape.side * shape.side;
  std::vector<EdgeSpec> edges;
  IdVector<Dart, Time> travel_times;
  const auto add_street = [&](std::uint32_t one, std::uint32_t other) {
    if (dice.one_in(6)) return;
    if (dice.one_in(2)) std::swap(one, other);
    const auto capacity = static_cast<Capacity>(shape.side * (1 + dice.below(3)) / 2);
    edges.push_back({Node{one}, Node{other}, capacity, dice.one_in(5) ? 0 : capacity});
    travel_times.insert(travel_times.end(), 2, dice.one_in(3) ? tick : 0);
  };
  LimitedTerminals terminals;
  Capacity total = 0;
  for (std::uint32_t node = 0; node < node_count; ++node) {
    if ((node + 1) % shape.side > 0) add_street(node, node + 1);
    if (node + shape.side < node_count) add_street(node, node + shape.side);
    terminals.sources.push_back({{Node{node}}, vehicle * static_cast<Capacity>(dice.below(8))});
    total += terminals.sources.back().limit;
  }
  if (shape.shelters == 0) terminals.sinks.push_back({{Node{0}, Node{node_count - 1}}});
  while (terminals.sinks.size() < shape.shelters) {
    const Capacity room = total / vehicle * 11 / 10 / static_cast<Capacity>(shape.shelters);
    terminals.sinks.push_back({{id_at<Node>(dice.below(node_count))}, room * vehicle});
  }
  return {{PreparedNetwork({node_count, edges}), terminals}, travel_times, tick / vehicle};
}

// Tick -1 has no edges, and lets those be safe who start at a sink.
Capacity safe_by_expansion(const EvacuationProblem& problem, std::int64_t ticks) {
  const Network& network = problem.roads.prepared.network();
  const auto at = [&](Node node, std::int64_t now) {
    return id_at<Node>(static_cast<std::size_t>(now + 1) * network.node_count() + index_of(node));
  };
  std::size_t node_count = index_of(at(Node{0}, ticks));
  const auto source = id_at<Node>(node_count++);
  const auto sink = id_at<Node>(node_count++);
  std::vector<EdgeSpec> edges;
  for (std::int64_t now = 0; now < ticks; ++now) {
    for (const Node node : network.nodes())
      edges.push_back({at(node, now - 1), at(node, now), unlimited});
    for (const Dart dart : network.darts()) {
      const std::int64_t then = now + problem.travel_times[dart] / tick;
      const Capacity rate = network.capacity(dart);
      if (then >= ticks) continue;
      edges.push_back({at(network.tail(dart), now), at(network.head(dart), then),
                       rate == unlimited ? rate : rate * vehicle});
    }
  }
  for (const auto& [nodes, vehicles] : problem.roads.terminals.sources) {
    const auto hub = id_at<Node>(node_count++);
    edges.push_back({source, hub, vehicles});
    for (const Node node : nodes) edges.push_back({hub, at(node, -1), unlimited});
  }
  for (const auto& [nodes, room] : problem.roads.terminals.sinks) {
    const auto hub = id_at<Node>(node_count++);
    edges.push_back({hub, sink, room});
    for (const Node node : nodes) edges.push_back({at(node, ticks - 1), hub, unlimited});
  }
  return by_boost_graph(PreparedNetwork({node_count, edges}), {{source}, {sink}})
      .value_or(MinimumCuts{unlimited})
      .value;
}

double safe_by_linear_program(const EvacuationProblem& problem, std::int64_t ticks) {
  return ProgramOverTime(problem, ticks).most_safe();
}

}  // namespace planar::test
