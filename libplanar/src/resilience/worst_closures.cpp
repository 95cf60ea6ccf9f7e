// Chooses the method, and checks what it has found.
#include <algorithm>

#include "planar/error.hpp"
#include "planar/what_if.hpp"
#include "resilience/closure_search.hpp"
#include "resilience/dual_closures.hpp"

namespace planar {
namespace {

std::vector<CapacityChange> closings(std::span<const std::vector<Edge>> candidates,
                                     std::span<const std::uint32_t> roads) {
  std::vector<CapacityChange> changes;
  for (const std::uint32_t road : roads) {
    for (const Edge edge : candidates[road])
      changes.insert(changes.end(), {{forward_dart(edge), 0}, {backward_dart(edge), 0}});
  }
  return changes;
}

Capacity value_after(Problem problem, std::span<const CapacityChange> changes) {
  problem.prepared =
      PreparedNetwork(problem.prepared.network().with_changes(changes), problem.prepared.drawing());
  return solve(problem, {.cut = CutSide::quickest}).solution.value;
}

/// Replaces the value of each cut by what its closures truly leave. Where a search was cut short,
/// fewer roads may then be worse, and the bound for more roads holds for fewer too.
void check_curve(const Problem& problem, const ProblemSolution& solved,
                 std::span<const std::vector<Edge>> candidates, std::vector<JointClosure>& curve) {
  ClosureTrials trials(problem, solved);
  JointClosure fewer{.value = solved.solution.value};
  for (JointClosure& closure : curve) {
    if (closure.roads != fewer.roads) {
      const std::vector<CapacityChange> changes = closings(candidates, closure.roads);
      const std::optional<Capacity> repaired = trials.value_if(changes);
      const Capacity value = repaired ? *repaired : value_after(problem, changes);
      if (!problem.rules_may_clash() && (value < closure.at_least || value > closure.value)) {
        throw Error(Fault::failed_check,
                    "the worst closures failed their check: what they leave is outside the bounds. "
                    "This is a defect in planarflow; please report it");
      }
      if (value < fewer.value) fewer = {closure.roads, value};
    }
    closure = {fewer.roads, fewer.value, std::min(closure.at_least, fewer.value)};
  }
  for (std::size_t roads = curve.size(); roads > 1; --roads)
    curve[roads - 2].at_least = std::max(curve[roads - 2].at_least, curve[roads - 1].at_least);
}

}  // namespace

Interdiction worst_closures(const Problem& problem, std::span<const std::vector<Edge>> candidates,
                            const InterdictionOptions& options) {
  using Method = Interdiction::Method;
  SearchClock clock(options.limits);
  const ProblemSolution solved = solve(problem, {.cut = CutSide::quickest});
  std::optional<Interdiction> found;
  if (options.method != Method::branching)
    found = closures_in_the_dual(problem, candidates, options.most_roads);
  if (!found && options.method == Method::planar_dual) {
    throw Error(Fault::not_applicable,
                "the dual needs a plane network without turn rules or limits, terminals that share "
                "a face, and roads of one edge each. Leave the choice of the method open");
  }
  if (!found && solved.solution.value == 0)
    return {std::vector<JointClosure>(options.most_roads), Method::branching};
  if (!found) {
    found =
        search_closures(DerivedProblem(problem), candidates, solved.solution.value, options, clock);
  }
  check_curve(problem, solved, candidates, found->curve);
  return std::move(*found);
}

}  // namespace planar
