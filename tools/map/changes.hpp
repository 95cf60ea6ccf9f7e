#pragma once

#include "map/map.hpp"

namespace planarflow {

struct MappedChanges {
  std::span<const Edge> edges;       ///< Ascending.
  std::span<const Edge> contraflow;  ///< Ascending.
  std::span<const Polygon> closed_areas;
};

template <class Result>
MappedChanges changes_of(const Result& result) {
  return {result.changed_edges, result.contraflow_edges, result.closed_areas};
}

/// A contraflow on most edges would hide all else, and gets a sentence instead.
void add_changes(Map& map, const MappedChanges& changes);

}  // namespace planarflow
