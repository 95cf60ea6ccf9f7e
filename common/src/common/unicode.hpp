// The comparison of names, through ICU.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace planarflow {

/// Equal for names that differ only in case, blanks or Unicode composition.
std::string case_folded(std::string_view name);

/// The same, without accents too.
std::string accent_folded(std::string_view name);

/// How many bytes must be added, dropped, replaced or swapped with their neighbour.
std::size_t edit_distance(std::string_view left, std::string_view right);

/// The few candidates that `wanted` could be a misspelling of, the likeliest first.
std::vector<std::string> near_misses(std::string_view wanted,
                                     std::span<const std::string> candidates);

}  // namespace planarflow
