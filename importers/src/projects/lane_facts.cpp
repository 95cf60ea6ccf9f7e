#include "evacuation/edge_lengths.hpp"
#include "evacuation/road_kinds.hpp"
#include "planarflow/projects.hpp"

namespace planarflow {

IdVector<Edge, LaneFacts> lane_facts(const Dataset& dataset) {
  const RoadKindLookup kinds(dataset);
  const EdgeLengths lengths(dataset);
  IdVector<Edge, LaneFacts> facts;
  facts.reserve(dataset.network().edge_count());
  for (const Edge edge : dataset.network().edges())
    facts.push_back({kinds.rate(edge), lengths.metres(edge)});
  return facts;
}

}  // namespace planarflow
