// Memory for the sections of a .pfn file.
#pragma once

#include <cstddef>
#include <memory>

namespace planarflow {

/// Aligned for any array, and untouched, so that a large block costs only the pages that are
/// written.
std::shared_ptr<char> reserve_memory(std::size_t bytes);

}  // namespace planarflow
