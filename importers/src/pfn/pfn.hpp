// The prepared network file, which docs/formats.md describes.
#pragma once

#include <cstdint>
#include <string>

#include "planarflow/dataset.hpp"
#include "planarflow/read.hpp"

namespace planarflow {

inline constexpr std::string_view pfn_magic = "\x89PFN\r\n\x1A\n";
inline constexpr std::uint32_t pfn_version = 2;

/// Reading a smaller file whole takes a few milliseconds, and its arrays are quicker to use.
inline constexpr std::uint64_t least_paged_pfn_bytes = 32U << 20U;

/// With its kernel, a network of this size makes a file that is paged.
inline constexpr std::size_t least_edges_for_a_stored_kernel = 150'000;

/// Only `info` and the planar solvers use the embedding, and a country's takes a third of
/// `convert`.
inline constexpr std::size_t most_edges_for_a_stored_embedding = 1'000'000;

/// Reads any version.
Dataset read_pfn(const std::string& path, const std::string& name, const ReadOptions& options,
                 std::uint64_t least_paged_bytes = least_paged_pfn_bytes);

}  // namespace planarflow
