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

/// With its kernel, a network of this size makes a file that is paged. One with turn rules gets no
/// kernel, which only questions that ignore them could use.
inline constexpr std::size_t least_edges_for_a_stored_kernel = 200'000;

/// A file with packed sections is always paged, and a network of this size would be anyway.
inline constexpr std::size_t least_edges_for_packing = 500'000;

/// Only `info` and the planar solvers use the embedding, and a country's takes a third of
/// `convert`.
inline constexpr std::size_t most_edges_for_a_stored_embedding = 1'000'000;

/// As the public `write_pfn`, which packs from `least_edges_for_packing`.
void write_pfn(const Dataset& dataset, const std::function<void(std::string_view)>& write,
               std::size_t least_packed_edges);

/// Reads any version.
Dataset read_pfn(const std::string& path, const std::string& name, const ReadOptions& options,
                 std::uint64_t least_paged_bytes = least_paged_pfn_bytes);

}  // namespace planarflow
