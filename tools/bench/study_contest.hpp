// `simulate` beside SUMO, and `evacuate` with a curve and a hazard beside itself without.
#pragma once

#include <functional>
#include <string>

#include "table.hpp"

namespace planarflow::bench {

struct StudyContest {
  /// For a district in the middle of a network with coordinates.
  void measure_district(const std::string& name, const std::string& file,
                        const Dataset& dataset) const;
  /// For all of a network, whose motorways are safety.
  void measure_city(const std::string& name, const std::string& file, const Dataset& dataset) const;

  Table& table;
  ContestOptions options;
  std::function<bool(const std::string& work)> is_wanted;
};

}  // namespace planarflow::bench
