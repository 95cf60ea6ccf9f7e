// What the reports of several questions have in common.
#pragma once

#include "planarflow/evacuation.hpp"
#include "report/json.hpp"

namespace planarflow {

/// What the object of every terminal starts with.
Json::Members selection_members(const Selection& selection);
Json network_json(const Dataset& dataset);
Json cut_json(const Dataset& dataset, std::span<const CutEntry> cut);
Json stats_json(const Dataset& dataset, std::span<const planar::Statistic> stats);
Json closed_json(const Dataset& dataset, std::span<const Edge> closed);

/// Each list is ascending.
struct ChangedEdges {
  template <class Result>
  explicit ChangedEdges(const Result& result)
      : all(result.changed_edges),
        closed(result.closed_edges),
        contraflow(result.contraflow_edges) {}

  std::span<const Edge> all;
  std::span<const Edge> closed;
  std::span<const Edge> contraflow;
};

/// What was closed, set and given a contraflow; a sentence for each that was.
std::vector<std::string> change_sentences(const Dataset& dataset, const ChangedEdges& changes);

/// "94.8 to 96.1 minutes", rounded outwards.
std::string minutes_text(Minutes minutes);
Json minutes_json(Minutes minutes);

}  // namespace planarflow
