// The functions of planarflow/matrix.hpp, within a run.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/run.hpp"

namespace planarflow {
MatrixSummary solve_pairs(const PairSource& pairs, const std::function<void(const Pair&)>& take,
                          const MatrixOptions& options, Run& run);

PairSource read_pairs(const std::string& path, const Run& run);

MatrixSummary write_pair_table(const PairSource& pairs, const Destination& destination,
                               const MatrixOptions& options, Run& run);
MatrixSummary write_square_table(const std::vector<Zone>& zones, const Destination& destination,
                                 const MatrixOptions& options, Run& run);

}  // namespace planarflow
