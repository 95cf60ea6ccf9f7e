#pragma once

#include <optional>

#include "common/vocabulary.hpp"
#include "planarflow/dataset.hpp"

namespace planarflow {

/// What an edge's class says about it. Where the dataset's profile is silent, as one without speeds
/// or a prepared file without that section is, the built-in profiles answer.
class RoadKindLookup {
 public:
  explicit RoadKindLookup(const Dataset& dataset);

  std::optional<double> kmh(Edge edge) const;
  std::optional<double> rate(Edge edge) const;  ///< Of one lane.
  double share_of_limit() const;
  /// In each direction, where the input states none.
  double default_lanes(Edge edge) const;

  /// Whether it is open, and of no class that is known to have no dwellings.
  bool has_dwellings(Edge edge) const;

 private:
  const Dataset& dataset_;
  RoadKinds kinds_;
};

std::optional<double> real_attribute(const Dataset& dataset, AttributeKey key, Edge edge);

}  // namespace planarflow
