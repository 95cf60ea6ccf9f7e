// Losses and gains where turn rules meet limits on nodes.
//
// Each road is tried on a relaxation (relaxation.hpp), whose value bounds the true one from above.
// Where the repaired flow breaks what was left out, the darts concerned are narrowed and the repair
// goes on. If that keeps the value, the flow proves it. Otherwise the nodes concerned exchange
// their limit for their rules or the reverse, and the road is tried again, together with all others
// that ask for the same exchange. A road is solved afresh only if one node fails it both ways.
#pragma once

#include "critical/ranker.hpp"

namespace planar {

/// Finds what `known` lacks for each road. The solution must have passed its check.
void complete_under_limits(const Problem& problem, const ProblemSolution& solved,
                           std::span<const Road> roads, std::span<KnownImportance> known,
                           const RankingProgress& progress);

}  // namespace planar
