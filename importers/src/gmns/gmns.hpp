// The General Modeling Network Specification: a table of links, and its companions.
#pragma once

#include <map>
#include <set>
#include <unordered_map>

#include "build/network_builder.hpp"
#include "rows/table_file.hpp"

namespace planarflow {

bool has_gmns_ids(const Record& header);

/// False too where its other fields, or the options, say what GMNS has no place for.
bool is_gmns_links(const Record& header, const ReadOptions& options);

void read_gmns(Rows& links, const TableFile* file, NetworkBuilder& builder);

/// Tells whether a list of uses, and of groups of them, lets any car drive.
class GmnsUses {
 public:
  explicit GmnsUses(Findings& findings) : findings_(findings) {}

  void read_groups(Rows& groups);
  /// A blank allows all. So does a use that is unknown, with a finding.
  bool allow_cars(std::string_view uses);

 private:
  Findings& findings_;
  std::map<std::string, std::vector<std::string>> groups_;
  std::map<std::string, bool, std::less<>> known_lists_;
};

using EdgesById = std::unordered_multimap<std::string, Edge>;

/// At a node that has movements, forbids every turn that is none of them.
void read_gmns_movements(Rows& movements, const EdgesById& links, GmnsUses& uses,
                         NetworkBuilder& builder);

}  // namespace planarflow
