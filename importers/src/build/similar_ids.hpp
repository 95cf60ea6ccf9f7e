#pragma once

#include <string>
#include <unordered_map>

#include "common/vocabulary.hpp"
#include "planarflow/findings.hpp"

namespace planarflow {

/// Adds a finding for the ids that differ only in case, spaces, or the spelling of a whole number,
/// such as 7, 07 and 7.0. They stay apart, but were probably meant as one.
void report_similar_ids(const std::unordered_map<std::string, Node>& node_by_id,
                        Findings& findings);

}  // namespace planarflow
