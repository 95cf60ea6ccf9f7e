#pragma once

#include <vector>

#include "planarflow/dataset.hpp"

namespace planarflow {

/// `wider` is the same input with the ways that the profile leaves out. Of the routes over those
/// that join one strong component of `kept` to another, this has one for each two components that
/// lie next to each other, and prefers one that keeps the mode. O(m log m).
std::vector<LeftOutLink> left_out_links(const Dataset& kept, const Dataset& wider);

}  // namespace planarflow
