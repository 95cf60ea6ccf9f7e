#include "resilience/project_search.hpp"

#include <map>

#include "planar/error.hpp"
#include "resilience/cover_search.hpp"

namespace planar {
namespace {

class ProjectSearch {
 public:
  ProjectSearch(std::span<const Project> projects, Resolution resolution,
                const std::function<SolvedSet(const ProjectSet&)>& solve, SearchClock& clock)
      : projects_(projects),
        resolution_(resolution),
        solve_(solve),
        clock_(clock),
        cover_(projects, clock) {}

  Upgrade<AmountRange, Amount> run(std::int64_t budget) && {
    solve_and_keep({});
    Amount too_much = next_above(cover_.ceiling(budget));
    clock_.run([&] {
      if (!std::isinf(best_within(budget).value.at_most)) settle(budget, too_much);
      result_.is_best = true;
      descend_from(budget);
      result_.is_cheapest = result_.has_whole_frontier = true;
    });
    if (!result_.is_best) tighten(budget, too_much);
    result_.bound = std::max(too_much - resolution_.unit, best_within(budget).value.at_most);
    for (const auto& [cost, programme] : best_by_cost_) {
      if (result_.frontier.empty() ||
          programme.value.at_least > result_.frontier.back().value.at_most)
        result_.frontier.push_back(programme);
    }
    return std::move(result_);
  }

 private:
  using Outcome = CoverSearch::Outcome;

  Amount next_above(Amount value) const {
    if (resolution_.unit > 0) return value + resolution_.unit;
    return value + resolution_.share * std::max(value, resolution_.share);
  }
  /// The lower one itself, once little lies between the two.
  Amount aim_between(Amount low, Amount high) const {
    constexpr Amount parts_of_the_gain = 64;
    if (high - low <= (high - best_within(0).value.at_most) / parts_of_the_gain) return low;
    const Amount half = (high - low) / 2;
    return low + half - (resolution_.unit > 0 ? std::fmod(half, resolution_.unit) : 0);
  }

  const Programme<AmountRange>& best_within(std::int64_t budget) const {
    return std::prev(best_by_cost_.upper_bound(budget))->second;
  }

  Amount solve_and_keep(const ProjectSet& set) {
    SolvedSet solved = solve_(set);
    ++result_.sets_solved;
    const Amount value = solved.value.at_most;
    if (!std::isinf(value)) cover_.add(std::move(solved.bound));
    Programme<AmountRange> programme{.value = solved.value};
    for (const ProjectId project : set) {
      programme.projects.push_back(index_of(project));
      programme.cost += projects_[index_of(project)].cost;
    }
    if (!best_by_cost_.empty() && value <= best_within(programme.cost).value.at_most) return value;
    std::erase_if(best_by_cost_, [&](const auto& other) {
      return other.first >= programme.cost && other.second.value.at_most <= value;
    });
    best_by_cost_.emplace(programme.cost, std::move(programme));
    return value;
  }

  /// Lowers `too_much`, which no set within the budget reaches, until it is next above the best.
  /// Aims far from the truth are soon decided, so it halves the range, with growing patience.
  void settle(std::int64_t budget, Amount& too_much) {
    // A set that misses its aim only by rounding would be tried again and again.
    const auto solve = [this](const ProjectSet& set) {
      return solve_and_keep(set) * (1 + resolution_.share / 2);
    };
    for (std::size_t most_steps = 100;; most_steps *= 4) {
      for (Amount high = too_much;;) {
        const Amount low = next_above(best_within(budget).value.at_most);
        too_much = std::min(too_much, next_above(cover_.ceiling(budget)));
        if (low >= too_much) return;
        const Amount aim = aim_between(low, std::min(high, too_much));
        const Outcome outcome = cover_.reach(aim, budget, most_steps, solve);
        if (outcome == Outcome::impossible) too_much = aim;
        if (outcome == Outcome::undecided && aim == low) break;
        if (outcome == Outcome::undecided) high = aim;
      }
    }
  }

  void descend_from(std::int64_t whole_budget) {
    constexpr int most_in_full = 40;
    const Amount best = best_within(whole_budget).value.at_least;
    std::int64_t budget = whole_budget;
    for (int settled = 0; best_within(budget).cost > 0; settled += result_.is_cheapest ? 1 : 0) {
      Amount too_much = next_above(best_within(budget).value.at_most);
      budget = std::clamp<std::int64_t>(budget - (settled < most_in_full ? 0 : whole_budget / 100),
                                        0, best_within(budget).cost - 1);
      settle(budget, too_much);
      result_.is_cheapest = best_within(budget).value.at_most < best;
      clock_.set_share_done(1 - static_cast<double>(budget) / static_cast<double>(whole_budget));
    }
  }

  /// As far as that takes neither branching nor solving.
  void tighten(std::int64_t budget, Amount& too_much) {
    for (Amount low = best_within(budget).value.at_most; aim_between(low, too_much) > low;) {
      const Amount aim = aim_between(low, too_much);
      (cover_.reach(aim, budget, 1, {}) == Outcome::impossible ? too_much : low) = aim;
    }
  }

  std::span<const Project> projects_;
  Resolution resolution_;
  const std::function<SolvedSet(const ProjectSet&)>& solve_;
  SearchClock& clock_;
  CoverSearch cover_;
  std::map<std::int64_t, Programme<AmountRange>> best_by_cost_;  // Each is better than the last.
  Upgrade<AmountRange, Amount> result_;
};

}  // namespace

Upgrade<AmountRange, Amount> search_projects(
    std::span<const Project> projects, std::int64_t budget, Resolution resolution,
    const std::function<SolvedSet(const ProjectSet&)>& solve, SearchClock& clock) {
  if (budget < 0) throw Error(Fault::bad_input, "the budget is negative");
  return ProjectSearch(projects, resolution, solve, clock).run(budget);
}

}  // namespace planar
