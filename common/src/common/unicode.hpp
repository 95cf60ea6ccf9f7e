// Encodings and the comparison of names, through ICU.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace planarflow {

/// The offset of the first byte that is not valid UTF-8, or nothing.
std::optional<std::size_t> find_invalid_utf8(std::string_view bytes);

/// Nothing if the bytes are not valid in that encoding. Throws Fault::bad_usage for an unknown one.
std::optional<std::string> to_utf8(std::string_view bytes, const std::string& encoding);

/// The bytes if they are UTF-8, else their reading as Windows-1252.
std::string as_utf8(std::string_view bytes);

/// Equal for names that differ only in case, blanks or Unicode composition.
std::string case_folded(std::string_view name);

/// The same, without accents too.
std::string accent_folded(std::string_view name);

/// How many bytes must be added, dropped, replaced or swapped with their neighbour.
std::size_t edit_distance(std::string_view left, std::string_view right);

/// The few candidates that `wanted` could be a slip for, the likeliest first.
std::vector<std::string> near_misses(std::string_view wanted,
                                     std::span<const std::string> candidates);

}  // namespace planarflow
