#pragma once

#include <string>
#include <vector>

#include "geo/geometry.hpp"

namespace planarflow {

/// Finds areas that count the same people: a town beside its wards, or one ward twice.
class NestedAreas {
 public:
  /// `place` is that of its row. The parts of one row may overlap.
  void add(Polygon rings, std::string place);

  /// Reports the first area whose middle lies in another. Slivers along a border do not count.
  void report(Findings& findings) const;

 private:
  struct Area {
    Polygon rings;
    std::string place;
  };

  std::vector<Area> areas_;
};

}  // namespace planarflow
