// One reader for each version of the format. They fill what they are given, unchecked.
#pragma once

#include <map>

#include "pfn/paged_section.hpp"
#include "pfn/pfn_file.hpp"
#include "planar/planarity.hpp"
#include "planarflow/read.hpp"

namespace planarflow {

/// By name.
using PagedSections = std::map<std::string, std::shared_ptr<PagedSection>>;

planar::StoredEmbedding read_pfn_version_1(const PfnFile& file, Dataset& dataset, PfnParts& parts);

enum class Paging { if_packed, always };

/// The dataset keeps the file open. Paging needs the checksums of the blocks. It is for all arrays
/// or none, and adds their sections to `paged`.
planar::StoredEmbedding read_pfn_version_2(const std::shared_ptr<const PfnFile>& file,
                                           const ReadOptions& options, Dataset& dataset,
                                           PfnParts& parts, Paging paging, PagedSections& paged);

}  // namespace planarflow
