// `reserve`, `assign`, `critical --trips` and `upgrade --trips` beside what a user would otherwise
// run.
#pragma once

#include <functional>
#include <string>

#include "table.hpp"

namespace planarflow::bench {

struct TripContest {
  /// For a TNTP network, with the trips in the file beside it.
  void measure_model(const std::string& name, const std::string& file,
                     const Dataset& dataset) const;
  /// For a network with coordinates, in zones and with trips that are made up. It times the
  /// program.
  void measure_city(const std::string& name, const std::string& file, const Dataset& dataset) const;

  Table& table;
  ContestOptions options;
  std::function<bool(const std::string& work)> is_wanted;
};

/// Empty if the network has none.
std::string trips_beside(const std::string& file);

}  // namespace planarflow::bench
