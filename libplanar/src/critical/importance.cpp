#include "critical/limited_importance.hpp"
#include "critical/ranker.hpp"
#include "critical/relaxation.hpp"
#include "flow/merged_residuals.hpp"
#include "network/input_checks.hpp"
#include "planar/what_if.hpp"

namespace planar {
namespace {

/// What `batch_importance` costs for each dart, measured in the work of a repair: without turn
/// rules, and with them.
constexpr std::uint64_t plain_batch_cost = 64;
constexpr std::uint64_t turn_batch_cost = 512;

/// Calls `complete(known)` to find all but the losses that roads in series share.
template <class Complete>
std::vector<Importance> sharing_in_series(const Network& network, const Terminals& terminals,
                                          std::span<const Road> roads, Complete complete) {
  for (const Road& road : roads) {
    for (const Dart dart : road) require_fit({dart, 0}, network);
  }
  const std::vector<std::size_t> firsts = first_in_series(network, terminals, roads);
  std::vector<KnownImportance> known(roads.size());
  for (std::size_t i = 0; i < roads.size(); ++i) {
    if (firsts[i] != i) known[i].loss = 0;  // Never read.
  }
  complete(known);
  std::vector<Importance> ranks;
  for (std::size_t i = 0; i < roads.size(); ++i)
    ranks.push_back({known[firsts[i]].loss.value_or(0), known[i].gain.value_or(0)});
  return ranks;
}

std::vector<Importance> importance_under_rules(const Problem& problem,
                                               const ProblemSolution& solved,
                                               std::span<const Road> roads,
                                               const RankingProgress& progress) {
  const Relaxation exact(problem, solved, {});
  const DerivedProblem& plain = exact.plain();
  const Network& network = plain.derived.network();
  const std::vector<Road> images = images_of(roads, plain.derived);
  const auto batch = [&](std::span<const Road> left) {
    return batch_importance(plain.derived.prepared(), plain.turns, plain.terminals, left);
  };
  return sharing_in_series(network, plain.terminals, images, [&](std::span<KnownImportance> known) {
    Ranker ranker(network, exact.flow(), exact.repair(), std::span(images), known);
    ranker.repair_or_batch(turn_batch_cost * network.dart_count(), batch);
    ranker.repair_the_rest(progress);
  });
}

}  // namespace

std::vector<Importance> importance(const Network& network, const Terminals& terminals,
                                   const Solution& solution, std::span<const Road> roads,
                                   const std::function<void(double)>& progress) {
  require_solution(network, terminals, solution);
  const TerminalRoles roles(network, terminals);
  const auto batch = [&](std::span<const Road> left) {
    return batch_importance(network, terminals, solution, left);
  };
  return sharing_in_series(network, terminals, roads, [&](std::span<KnownImportance> known) {
    FlowRepair repair(MergedResiduals(network, roles, solution.flow), solution.value);
    Ranker ranker(network, solution.flow, std::move(repair), roads, known);
    ranker.repair_or_batch(plain_batch_cost * network.dart_count(), batch);
    ranker.repair_the_rest(progress);
  });
}

std::vector<Importance> importance(const Problem& problem, const ProblemSolution& solved,
                                   std::span<const Road> roads,
                                   const std::function<void(double)>& progress) {
  const LimitedTerminals& limits = problem.terminals;
  if (problem.turns.empty()) {
    const DerivedProblem plain(problem);
    const bool is_own = !limits.has_limit() && problem.contraflow.empty();
    return importance(plain.derived.network(), plain.terminals,
                      is_own ? solved.solution : plain.solve({}), images_of(roads, plain.derived),
                      progress);
  }
  require_valid_solution(find_violation(problem, solved));
  if (limits.node_limits.empty()) return importance_under_rules(problem, solved, roads, progress);
  const Terminals terminals{nodes_in(limits.sources), nodes_in(limits.sinks)};
  return sharing_in_series(solved.prepared.network(), terminals, roads,
                           [&](std::span<KnownImportance> known) {
                             complete_under_limits(problem, solved, roads, known, progress);
                           });
}

}  // namespace planar
