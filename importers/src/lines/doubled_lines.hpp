#pragma once

#include "lines/shared_vertices.hpp"

namespace planarflow {

/// Adds a finding for each line that leaves a vertex along an earlier one, on the same level and
/// open in the same direction. That finds copies, and lines that overlap only in part.
void report_doubled_lines(const std::vector<DrawnLine>& lines, const SharedVertices& vertices,
                          const Crs& crs, const std::function<std::string(std::uint32_t)>& label,
                          Findings& findings);

}  // namespace planarflow
