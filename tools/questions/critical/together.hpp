// Which roads must not fail together?
#pragma once

#include "core/result/layer_type.hpp"
#include "planar/resilience.hpp"
#include "questions/critical/candidates.hpp"

namespace planarflow {

struct JointRanking {
  /// The road's edge by which it is named: a bridge or tunnel if it has one, else the middle one.
  Edge chief_edge(std::uint32_t road) const;

  Ranking ranking;
  std::vector<std::vector<Edge>> roads;  ///< The candidates.
  planar::Interdiction worst;
  /// Whether turn rules meet a limit or a contraflow, which the bound takes no notice of.
  bool may_clash = false;
  double seconds = 0;
};

/// For the options `together` and `time-limit`. The problem is the ranking's own.
JointRanking close_together(Ranking ranking, const planar::Problem& problem,
                            const Candidates& candidates, const Arguments& arguments,
                            const Run& run);

extern const LayerType together_type;
/// It refers to the ranking.
Result result_of(const JointRanking& joint);

}  // namespace planarflow
