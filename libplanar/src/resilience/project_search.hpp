// The frontier of value by cost, for a flow or a multiplier alike.
//
// A budget is settled by raising the aim of cover_search.hpp until it is impossible. The next
// budget is just below the cost of the best set, which gives either a cheaper set that is as good,
// or the next point of the frontier. All budgets share the bounds, and every set that was solved.
#pragma once

#include <functional>

#include "resilience/project_effects.hpp"
#include "resilience/search_clock.hpp"

namespace planar {

struct AmountRange {
  Amount at_least = 0;
  Amount at_most = 0;
};

/// What solving the network with a set of projects gives.
struct SolvedSet {
  AmountRange value;
  std::vector<GainBound> bounds =
      {};  ///< They give `value.at_most` there. None if that is infinite.
};

/// By how much one value must exceed another to count.
struct Resolution {
  Amount unit = 0;   ///< All values are multiples of it.
  Amount share = 0;  ///< Or else by this share of it, or of 0.01 if that is more.
};

Upgrade<AmountRange, Amount> search_projects(
    std::span<const Project> projects, std::int64_t budget, Resolution resolution,
    const std::function<SolvedSet(const ProjectSet&)>& solve, SearchClock& clock);

/// The same with other types for its values and its bound.
template <class ConvertValue, class ConvertBound>
auto converted(Upgrade<AmountRange, Amount> found, ConvertValue value_of, ConvertBound bound_of) {
  Upgrade<decltype(value_of(AmountRange())), decltype(bound_of(found.bound))> upgrade{
      {},
      bound_of(found.bound),
      found.is_best,
      found.is_cheapest,
      found.has_whole_frontier,
      found.sets_solved};
  for (auto& [projects, cost, value] : found.frontier)
    upgrade.frontier.push_back({std::move(projects), cost, value_of(value)});
  return upgrade;
}

}  // namespace planar
