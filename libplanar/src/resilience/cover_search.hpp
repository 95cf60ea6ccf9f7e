// Is there a set of projects within a budget that all known bounds allow to reach an aim?
//
// Each bound then asks for some gain, which makes this a covering problem. Branch and bound solves
// it, with the primal-dual method of Carnes and Shmoys (Primal-Dual Schema for Capacitated Covering
// Problems, Mathematical Programming 153, 2015) at every branch. That takes the bound that is
// furthest short, and pays off the projects in it, each at the rate of what it would cover of the
// shortfall. The first that is paid off is taken. What was paid in all bounds the cost from below,
// and what was taken is a set to try.
//
// To try a set is to solve the network with it. Unless it reaches the aim, that gives a bound which
// rules it out, as in Benders, Numerische Mathematik 4, 1962.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "resilience/project_effects.hpp"
#include "resilience/search_clock.hpp"

namespace planar {

class CoverSearch {
 public:
  enum class Outcome { reached, impossible, undecided };

  CoverSearch(std::span<const Project> projects, const SearchClock& clock);

  void add(GainBound bound);
  /// What the known bounds allow any set within the budget, and what they allow one set.
  Amount ceiling(std::int64_t budget) const;
  Amount ceiling(const ProjectSet& set) const;

  /// `solve` returns the value of a set, and adds a bound that has that value there. The search
  /// gives up after so many branches. Without a `solve` it does that at the first set to try.
  Outcome reach(Amount aim, std::int64_t budget, std::size_t most_branches,
                const std::function<Amount(const ProjectSet&)>& solve);

 private:
  enum class Choice : std::uint8_t { open, built, barred };

  struct Mention {
    std::uint32_t bound = 0;
    Amount gain = 0;
  };
  struct State {
    std::int64_t cost = 0;
    std::vector<Mention> mentions = {};
    Choice choice = Choice::open;
    bool is_taken = false;
    double unpaid = 0;
  };

  void choose(ProjectId project, Choice choice);
  void undo_choices(std::size_t kept);
  bool take_projects(Amount aim, std::int64_t budget);
  ProjectId pay_off_one(const GainBound& bound, Amount shortfall, std::int64_t room, double& paid);
  std::optional<ProjectSet> set_to_try(std::int64_t budget);
  ProjectId project_to_decide() const;

  const SearchClock& clock_;
  IdVector<ProjectId, State> states_;
  std::vector<ProjectId> mentioned_;
  std::vector<GainBound> bounds_;

  std::vector<ProjectId> chosen_;  // In the order in which the branch has built or barred them.
  std::vector<ProjectId> taken_;
  std::vector<Amount> shortfalls_;  // Of each bound.
};

}  // namespace planar
