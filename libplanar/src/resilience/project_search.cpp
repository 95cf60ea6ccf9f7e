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
  static constexpr std::size_t least_branches = 25;

  Amount next_above(Amount value) const {
    if (resolution_.unit > 0) return value + resolution_.unit;
    return value + resolution_.share * std::max(value, 0.01L);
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
    for (GainBound& bound : solved.bounds) cover_.add(std::move(bound));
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
  /// It tries with growing patience, and in between improves what a time limit would leave.
  void settle(std::int64_t budget, Amount& too_much) {
    constexpr std::size_t branches_before_sketch = 400;
    for (std::size_t branches = least_branches; !try_to_settle(budget, too_much, branches);
         branches *= 4) {
      drop_needless_projects(budget);
      if (branches >= branches_before_sketch && !std::exchange(has_sketch_, true))
        sketch_below(budget);
    }
  }

  /// Aims far from the truth are soon decided, so it halves the range.
  bool try_to_settle(std::int64_t budget, Amount& too_much, std::size_t most_branches) {
    const auto solve = [this](const ProjectSet& set) { return solve_and_keep(set); };
    for (Amount high = too_much;;) {
      const Amount low = next_above(best_within(budget).value.at_most);
      too_much = std::min(too_much, next_above(cover_.ceiling(budget)));
      if (low >= too_much) return true;
      const Amount aim = aim_between(low, std::min(high, too_much));
      const Outcome outcome = cover_.reach(aim, budget, most_branches, solve);
      if (outcome == Outcome::impossible) too_much = aim;
      if (outcome == Outcome::undecided && aim == low) return false;
      if (outcome == Outcome::undecided) high = aim;
    }
  }

  void drop_needless_projects(std::int64_t budget) {
    const Amount value = best_within(budget).value.at_most;
    ProjectSet best = set_of(best_within(budget).projects);
    for (const ProjectId project : ProjectSet(best)) {
      ProjectSet fewer = best;
      std::erase(fewer, project);
      if (cover_.ceiling(fewer) < value) continue;
      clock_.poll();
      if (solve_and_keep(fewer) >= value) best = std::move(fewer);
    }
  }

  /// Finds good sets for a few lesser budgets, without proof.
  void sketch_below(std::int64_t whole_budget) {
    constexpr std::int64_t parts = 8;
    for (std::int64_t part = 1; part < parts; ++part) {
      const std::int64_t budget = whole_budget / parts * part;
      Amount too_much = next_above(best_within(whole_budget).value.at_most);
      try_to_settle(budget, too_much, least_branches);
      drop_needless_projects(budget);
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
    for (Amount low = next_above(best_within(budget).value.at_most);
         aim_between(low, too_much) > low;) {
      const Amount aim = aim_between(low, too_much);
      (cover_.reach(aim, budget, 0, {}) == Outcome::impossible ? too_much : low) = aim;
    }
  }

  std::span<const Project> projects_;
  Resolution resolution_;
  const std::function<SolvedSet(const ProjectSet&)>& solve_;
  SearchClock& clock_;
  CoverSearch cover_;
  std::map<std::int64_t, Programme<AmountRange>> best_by_cost_;  // Each is better than the last.
  bool has_sketch_ = false;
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
