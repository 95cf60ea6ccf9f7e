// Who may use a link, as transport models write it.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "planarflow/findings.hpp"
#include "rows/rows.hpp"

namespace planarflow {

/// Whether a `column_key` is a word for trains, trams or their tracks.
bool is_rail_word(std::string_view key);

/// Tells whether a list of uses lets any car drive. They are GMNS's uses and groups of them,
/// MATSim's modes, or AequilibraE's letters.
class AllowedUses {
 public:
  explicit AllowedUses(Findings& findings) : findings_(findings) {}

  void read_groups(Rows& groups);
  /// A blank allows all. So does a use that is unknown, with a finding.
  bool allow_cars(std::string_view uses);

 private:
  Findings& findings_;
  std::map<std::string, std::vector<std::string>> groups_;
  std::map<std::string, bool, std::less<>> known_lists_;
};

}  // namespace planarflow
