// Looks for a maximum flow that keeps the restrictions over a via way.
//
// With those the problem is no maximum flow any more. But a flow that avoids one turn of a
// forbidden sequence keeps it. So such a turn is forbidden on trial for each sequence that the flow
// may break, and stays so if the value does. That asks more than the restriction, and can fail
// where a legal flow exists.
#pragma once

#include <functional>
#include <vector>

#include "planar/problem.hpp"
#include "questions/shared/via_ways.hpp"

namespace planarflow {

class Rerouting {
 public:
  enum class Effort { check_only, reroute };

  /// The problem and the check must outlive this.
  Rerouting(const planar::Problem& problem, planar::ProblemSolution solved,
            const ViaWayCheck& check, Effort effort, std::function<void()> poll);

  /// Call one of these two. Each returns the sequences that may still be broken.
  ViaWayCheck::Sequences mend_flow();
  /// `find` replaces a solution's flow by that of the routes which it returns.
  using FindRoutes =
      std::function<std::vector<planar::Route>(const planar::Problem&, planar::ProblemSolution&)>;
  ViaWayCheck::Sequences mend_routes(const FindRoutes& find, std::vector<planar::Route>& routes);

  /// With the first value and cut, and a flow that passes their certificate.
  planar::ProblemSolution& solved() { return solved_; }

 private:
  bool avoid_any(ViaWayCheck::Sequences sequences);
  bool try_forbidding(std::vector<planar::Turn> turns);

  const planar::Problem& problem_;
  planar::Problem stricter_;
  planar::ProblemSolution solved_;
  const ViaWayCheck& check_;
  std::function<void()> poll_;
  std::size_t trials_left_ = 0;
  ViaWayCheck::Sequences unavoidable_;
};

}  // namespace planarflow
