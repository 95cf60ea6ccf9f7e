#include "resilience/cover_search.hpp"

#include <algorithm>
#include <set>
#include <tuple>

namespace planar {

CoverSearch::CoverSearch(std::span<const Project> projects, const SearchClock& clock)
    : clock_(clock) {
  for (const Project& project : projects) states_.push_back({project.cost});
}

void CoverSearch::add(GainBound bound) {
  for (const auto& [project, gain] : bound.terms) {
    if (states_[project].mentions.empty()) mentioned_.push_back(project);
    states_[project].mentions.push_back({static_cast<std::uint32_t>(bounds_.size()), gain});
  }
  bounds_.push_back(std::move(bound));
}

Amount CoverSearch::ceiling(std::int64_t budget) const {
  Amount least = HUGE_VALL;
  for (const GainBound& bound : bounds_) {
    Amount most = bound.base;
    for (const auto& [project, gain] : bound.terms)
      most += gain > 0 && states_[project].cost <= budget ? gain : 0;
    least = std::min(least, most);
  }
  return least;
}

Amount CoverSearch::ceiling(const ProjectSet& set) const {
  Amount least = HUGE_VALL;
  for (const GainBound& bound : bounds_) least = std::min(least, bound.at(set));
  return least;
}

// Depth first, and with a project before without it. Rounding may let a set pass its own bound, so
// none is tried twice.
CoverSearch::Outcome CoverSearch::reach(Amount aim, std::int64_t budget, std::size_t most_branches,
                                        const std::function<Amount(const ProjectSet&)>& solve) {
  undo_choices(0);
  std::vector<std::size_t> still_to_bar;  // Positions in `chosen_`.
  std::set<ProjectSet> tried;
  for (std::size_t branches = 0; branches <= most_branches;) {
    if (solve) clock_.poll();
    const bool is_affordable = take_projects(aim, budget);
    const std::optional<ProjectSet> set = is_affordable ? set_to_try(budget) : std::nullopt;
    if (set && tried.insert(*set).second) {
      if (!solve) break;
      if (solve(*set) >= aim) return Outcome::reached;
    } else if (const ProjectId next = is_affordable ? project_to_decide() : none<ProjectId>;
               next != none<ProjectId>) {
      ++branches;
      still_to_bar.push_back(chosen_.size());
      choose(next, Choice::built);
    } else if (still_to_bar.empty()) {
      return Outcome::impossible;
    } else {
      const ProjectId project = chosen_[still_to_bar.back()];
      undo_choices(still_to_bar.back());
      still_to_bar.pop_back();
      choose(project, Choice::barred);
    }
  }
  return Outcome::undecided;
}

void CoverSearch::choose(ProjectId project, Choice choice) {
  states_[project].choice = choice;
  chosen_.push_back(project);
}

void CoverSearch::undo_choices(std::size_t kept) {
  for (; chosen_.size() > kept; chosen_.pop_back()) states_[chosen_.back()].choice = Choice::open;
}

// Returns false if the branch costs too much. Until the end it overlooks what the projects that it
// takes may narrow, which keeps the payments a bound. A project is barred if the rest of its cost
// would break the budget.
bool CoverSearch::take_projects(Amount aim, std::int64_t budget) {
  shortfalls_.clear();
  for (const GainBound& bound : bounds_) shortfalls_.push_back(aim - bound.base);
  std::int64_t room = budget;
  for (const ProjectId project : mentioned_) {
    State& state = states_[project];
    state.unpaid = static_cast<double>(state.cost);
    state.is_taken = false;
    if (state.choice != Choice::built) continue;
    room -= state.cost;
    for (const auto& [bound, gain] : state.mentions) shortfalls_[bound] -= gain;
  }
  const double most_paid = static_cast<double>(room) + 1e-9 * static_cast<double>(budget);
  double paid = 0;
  taken_.clear();
  for (auto worst = std::ranges::max_element(shortfalls_); *worst > 0;
       worst = std::ranges::max_element(shortfalls_)) {
    const ProjectId project = pay_off_one(bounds_[worst - shortfalls_.begin()], *worst, room, paid);
    if (project == none<ProjectId> || paid > most_paid) return false;
    states_[project].is_taken = true;
    taken_.push_back(project);
    for (const auto& [bound, gain] : states_[project].mentions)
      shortfalls_[bound] -= std::max<Amount>(gain, 0);
  }
  for (const ProjectId project : mentioned_) {
    const State& state = states_[project];
    if (state.is_taken) {
      for (const auto& [bound, gain] : state.mentions)
        shortfalls_[bound] -= std::min<Amount>(gain, 0);
    } else if (state.choice == Choice::open && paid + state.unpaid > most_paid) {
      choose(project, Choice::barred);
    }
  }
  return true;
}

ProjectId CoverSearch::pay_off_one(const GainBound& bound, Amount shortfall, std::int64_t room,
                                   double& paid) {
  const auto share_covered = [&](const GainBound::Term& term) {
    const State& state = states_[term.project];
    const bool can_help =
        state.choice == Choice::open && !state.is_taken && state.cost <= room && term.gain > 0;
    return can_help ? std::min(1.0, static_cast<double>(term.gain) / static_cast<double>(shortfall))
                    : 0;
  };
  ProjectId first = none<ProjectId>;
  double payment = HUGE_VAL;
  for (const GainBound::Term& term : bound.terms) {
    const double share = share_covered(term);
    if (share > 0 && states_[term.project].unpaid / share < payment)
      std::tie(first, payment) = std::pair(term.project, states_[term.project].unpaid / share);
  }
  if (first == none<ProjectId>) return first;
  for (const GainBound::Term& term : bound.terms) {
    double& unpaid = states_[term.project].unpaid;
    unpaid = std::max(0.0, unpaid - payment * share_covered(term));
  }
  paid += payment;
  return first;
}

// What is built and taken. While that costs too much, it drops what the others can do without, the
// last taken first. It keeps the rest, which may cover bounds that are not known yet. Nothing if it
// still costs too much, or narrows too much.
std::optional<ProjectSet> CoverSearch::set_to_try(std::int64_t budget) {
  if (std::ranges::max(shortfalls_) > 0) return std::nullopt;
  ProjectSet set;
  std::ranges::copy_if(chosen_, std::back_inserter(set),
                       [&](ProjectId project) { return states_[project].choice == Choice::built; });
  set.insert(set.end(), taken_.begin(), taken_.end());
  for (const ProjectId project : set) budget -= states_[project].cost;
  const auto is_needed_by = [&](const Mention& mention) {
    return shortfalls_[mention.bound] + mention.gain > 0;
  };
  for (auto member = set.end(); member != set.begin() && budget < 0;) {
    State& state = states_[*--member];
    if (std::ranges::any_of(state.mentions, is_needed_by)) continue;
    state.is_taken = false;
    budget += state.cost;
    for (const auto& [bound, gain] : state.mentions) shortfalls_[bound] += gain;
    member = set.erase(member);
  }
  std::ranges::sort(set);
  return budget < 0 ? std::nullopt : std::optional(std::move(set));
}

// The dearest that is taken and needed, else the dearest that is open.
ProjectId CoverSearch::project_to_decide() const {
  const auto rank = [&](ProjectId project) {
    const State& state = states_[project];
    return std::tuple(state.choice == Choice::open, state.is_taken, state.cost);
  };
  const std::vector<ProjectId>& candidates = taken_.empty() ? mentioned_ : taken_;
  const auto best = std::ranges::max_element(candidates, {}, rank);
  return best != candidates.end() && states_[*best].choice == Choice::open ? *best
                                                                           : none<ProjectId>;
}

}  // namespace planar
