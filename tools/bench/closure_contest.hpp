// `critical --together` and `upgrade` for one flow, beside an integer program where there is one.
#pragma once

#include <functional>
#include <string>

#include "table.hpp"

namespace planarflow::bench {

struct ClosureContest {
  /// The worst closures between two areas and from side to side, and 200 projects between the
  /// areas.
  void measure_roads(const std::string& name, const Dataset& dataset) const;
  /// The dual beside branching, on a plane grid.
  void measure_dual() const;

  Table& table;
  ContestOptions options;
  std::function<bool(const std::string& work)> is_wanted;
  std::uint64_t seed = 1;
};

}  // namespace planarflow::bench
