// The segments of Overture Maps' transportation theme.
#pragma once

#include "build/network_builder.hpp"
#include "rows/rows.hpp"

namespace planarflow {

bool is_overture_segments(const Record& header, const ReadOptions& options);

void read_overture(Rows& segments, NetworkBuilder& builder);

}  // namespace planarflow
