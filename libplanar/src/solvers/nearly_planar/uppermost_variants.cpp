// Chapter 3: the uppermost path where it is not enough, or too much.
#include <cassert>

#include "base/sparse_map.hpp"
#include "solvers/general/general_solvers.hpp"
#include "solvers/general/push_relabel.hpp"
#include "solvers/nearly_planar/nearly_planar_solvers.hpp"
#include "solvers/nearly_planar/planarized.hpp"
#include "solvers/planar/uppermost_paths.hpp"
#include "structures/dynamic_trees.hpp"

namespace planar {
namespace {

/// Berge's algorithm on any rotations. A *phase* is one run of it on the residuals that the last
/// one left, in O(m log n). A phase finds a path if there is one, but takes none of its own flow
/// back. With crossings an early path can thus block a better pair of paths, and only a later
/// phase, which sees the reverse darts, can undo that.
class UppermostPhases {
 public:
  UppermostPhases(const Embedding& embedding, const TerminalRoles& terminals, WorkMeter& work)
      : embedding_(embedding),
        terminals_(terminals),
        work_(work),
        rims_(embedding),
        forest_(embedding.node_count() + 1) {
    rims_.assign(terminals);
  }

  Capacity run_one(Residuals& residuals) {
    work_.spend(embedding_.dart_id_count());
    const Saturation phase =
        push_uppermost_paths(forest_, embedding_, terminals_, rims_.all(), residuals);
    phases += phase.flow > 0 ? 1 : 0;
    augmentations += phase.augmentations;
    return phase.flow;
  }

  Capacity run_all(Residuals& residuals) {
    Capacity total = 0;
    for (Capacity flow = 0; (flow = run_one(residuals)) > 0;) total += flow;
    assert(!has_augmenting_path(residuals));
    return total;
  }

  std::uint64_t phases = 0;  ///< Those that found flow.
  std::uint64_t augmentations = 0;

 private:
  bool has_augmenting_path(const Residuals& residuals) const {
    SparseMap<Node, std::uint8_t> reached(embedding_.node_count());
    for (const Node source : terminals_.sources()) reached.set(source, 1);
    for (std::size_t next = 0; next < reached.written().size(); ++next) {
      const Node node = reached.written()[next];
      if (terminals_[node] == Role::sink) return true;
      for (const Dart dart : embedding_.darts_around(node)) {
        if (residuals[dart] > 0) reached.set(embedding_.head(dart), 1);
      }
    }
    return false;
  }

  const Embedding& embedding_;
  const TerminalRoles& terminals_;
  WorkMeter& work_;
  TerminalRims rims_;
  DynamicTrees forest_;
};

const Embedding& planned_rotations(Query& query) {
  return *query.planned([&] { return &rotations(query.prepared()); });
}

/// One phase, and then `complete` on the residual network (3.4.2). The phase leaves a flow, and any
/// flow plus a maximum flow of its residual network is maximum. So the phase is only a head start,
/// and the bound is that of the second solver.
void solve_uppermost_then(Query& query, const std::function<void(FlowGraph&)>& complete) {
  Residuals residuals = bounded_capacities(query.network());
  query.report_amount("uppermost_flow",
                      UppermostPhases(planned_rotations(query), query.terminals(), query.work())
                          .run_one(residuals));
  query.report_amount("finishing_flow", augment_simple_graph(query, residuals, complete));
  report_residuals(query, residuals);
}

}  // namespace

// Repeats the phases until one finds nothing (3.4.1). The residuals describe a flow after each, and
// a phase without flow proves that no augmenting path is left, so that flow is maximum. A plane
// network with the terminals on one face needs one phase. The thesis observes that their number
// grows about linearly with the crossings, but proves no bound, so the solver has a budget.
void solve_repeated_uppermost(Query& query) {
  set_crossing_budget(query);
  Residuals residuals = bounded_capacities(query.network());
  UppermostPhases uppermost(planned_rotations(query), query.terminals(), query.work());
  uppermost.run_all(residuals);
  query.report_count("phases", uppermost.phases);
  query.report_count("augmentations", uppermost.augmentations);
  report_residuals(query, residuals);
}

// Highest-label push-relabel finishes, with both of its heuristics, in O(n^2 sqrt(m)).
void solve_uppermost_then_push(Query& query) {
  solve_uppermost_then(query, [&](FlowGraph& graph) {
    PushRelabel algorithm(graph, {});
    algorithm.run(Scheme::highest_label);
    algorithm.report(query);
  });
}

// Shortest augmenting paths finish, in O(n^2 m).
void solve_uppermost_then_augment(Query& query) {
  solve_uppermost_then(query, [&](FlowGraph& graph) { run_shortest_augmenting(query, graph); });
}

// Planarization by force (3.5). The phases find a maximum flow of the planarization, whose value is
// at least the network's. But it may turn off at crossings: two pieces of one edge then carry
// different amounts, which is an *imbalance*.
//
// Each edge keeps the flow of its first piece, which moves its imbalances to its head. That keeps
// the capacities and breaks only conservation. The correcting cycles of section 3.5 then are paths
// from an excess to a deficit, and those that lower the value, through a terminal, are taken last.
// `finish_guess` finds them and then augments until the flow is maximum, so the result does not
// rest on the thesis's sketch.
void solve_planarize_repair(Query& query) {
  set_crossing_budget(query);
  const Planarized problem(query);
  Residuals residuals = problem.capacities;
  UppermostPhases uppermost(problem.plane.embedding, problem.terminals, query.work());
  query.report_amount("planarized_flow", uppermost.run_all(residuals));
  query.report_count("phases", uppermost.phases);

  const auto flow_on = [&](Edge piece) {
    return problem.capacities[forward_dart(piece)] - residuals[forward_dart(piece)];
  };
  IdVector<Edge, Capacity> guess;
  std::uint64_t imbalances = 0;
  for (const Edge edge : query.network().edges()) {
    Capacity before = guess.emplace_back(flow_on(problem.plane.pieces(edge).first));
    for (const Edge piece : problem.plane.pieces(edge))
      imbalances += std::exchange(before, flow_on(piece)) != flow_on(piece) ? 1 : 0;
  }
  query.report_count("imbalances", imbalances);
  finish_guess(query, guess);
}

}  // namespace planar
