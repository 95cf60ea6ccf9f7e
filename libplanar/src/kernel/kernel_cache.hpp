// Which kernel a query gets.
#pragma once

#include "planar/kernel.hpp"

namespace planar {

/// How many queries will use what is prepared for a network.
enum class Queries { one, many };

/// Many if `expect_many_queries` was called.
Queries expected_queries(const PreparedNetwork& prepared);

bool has_adopted_kernel(const PreparedNetwork& prepared);

}  // namespace planar
