// The prepared network file, which docs/formats.md describes.
#pragma once

#include <string>

#include "planarflow/dataset.hpp"
#include "planarflow/read.hpp"

namespace planarflow {

inline constexpr std::string_view pfn_magic = "\x89PFN\r\n\x1A\n";
inline constexpr std::uint32_t pfn_version = 2;

/// Reads any version.
Dataset read_pfn(const std::string& path, const std::string& name, const ReadOptions& options);

}  // namespace planarflow
