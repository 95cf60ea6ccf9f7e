// One reader for each version of the format. They fill what they are given, unchecked.
#pragma once

#include "pfn/pfn_file.hpp"
#include "planar/planarity.hpp"
#include "planarflow/read.hpp"

namespace planarflow {

planar::StoredEmbedding read_pfn_version_1(const PfnFile& file, Dataset& dataset, PfnParts& parts);

/// The embedding keeps the file open.
planar::StoredEmbedding read_pfn_version_2(const std::shared_ptr<const PfnFile>& file,
                                           const ReadOptions& options, Dataset& dataset,
                                           PfnParts& parts);

}  // namespace planarflow
