// The General Modeling Network Specification: a table of links, and its companions.
#pragma once

#include <map>
#include <set>
#include <unordered_map>

#include "build/network_builder.hpp"
#include "fields/allowed_uses.hpp"
#include "rows/table_file.hpp"

namespace planarflow {

bool has_gmns_ids(const Record& header);

/// False too where its other fields, or the options, say what GMNS has no place for.
bool is_gmns_links(const Record& header, const ReadOptions& options);

void read_gmns(Rows& links, const TableFile* file, NetworkBuilder& builder);

/// Nothing for a blank, and for what stands for one.
inline std::optional<Decimal> optional_number(const Record& row, Column column) {
  return stands_for_nothing(row.text(column)) ? std::nullopt : row.decimal(column);
}

using EdgesById = std::unordered_multimap<std::string, Edge>;

/// At a node that has movements, forbids every turn that is none of them.
void read_gmns_movements(Rows& movements, const EdgesById& links, AllowedUses& uses,
                         NetworkBuilder& builder);

}  // namespace planarflow
