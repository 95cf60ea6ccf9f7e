// Memory for the sections of a .pfn file.
#pragma once

#include <cstddef>
#include <memory>
#include <span>

namespace planarflow {

/// Aligned for any array, and untouched, so that a large block costs only the pages that are
/// written.
std::shared_ptr<char> reserve_memory(std::size_t bytes);

/// For memory that is about to be filled: where the system has huge pages, they spare most faults.
void prefer_huge_pages(std::span<char> memory);

}  // namespace planarflow
