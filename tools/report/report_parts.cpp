#include "report/report_parts.hpp"

#include <unordered_map>
#include <unordered_set>

#include "report/names.hpp"
#include "report/text_table.hpp"

namespace planarflow {
namespace {

/// The closed edges with one id.
struct ClosedRoad {
  Edge first_edge;
  std::size_t edges = 0;
};

std::vector<ClosedRoad> closed_roads(const Dataset& dataset, std::span<const Edge> closed) {
  std::vector<ClosedRoad> roads;
  std::unordered_map<std::string_view, std::size_t> positions;
  for (const Edge edge : closed) {
    const auto [entry, is_new] = positions.try_emplace(dataset.id(edge), roads.size());
    if (is_new) roads.push_back({edge});
    ++roads[entry->second].edges;
  }
  return roads;
}

}  // namespace

Json::Members selection_members(const Selection& selection) {
  return {{"terminal", selection.text},
          {"description", selection.description},
          {"nodes", selection.nodes.size()}};
}

Json network_json(const Dataset& dataset) {
  return Json::object(
      {{"nodes", dataset.distinct_node_count()}, {"edges", dataset.network().edge_count()}});
}

Json cut_json(const Dataset& dataset, std::span<const CutEntry> cut) {
  return Json::array(cut, [&](const CutEntry& entry) {
    const bool is_edge = entry.kind == CutEntry::Kind::edge;
    return Json::object(
        {{"kind", name_of(entry.kind)},
         {"id", entry.id},
         {"name", entry.name},
         {"from", is_edge ? dataset.id(dataset.network().tail(entry.dart)) : Json()},
         {"to", is_edge ? dataset.id(dataset.network().head(entry.dart)) : Json()},
         {"capacity", Json::amount(dataset, entry.capacity)},
         {"assumed", entry.assumed},
         {"label", entry_name(dataset, entry)}});
  });
}

Json closed_json(const Dataset& dataset, std::span<const Edge> closed) {
  return Json::array(closed_roads(dataset, closed), [&](const ClosedRoad& road) {
    return Json::object({{"id", dataset.id(road.first_edge)},
                         {"name", dataset.name(road.first_edge)},
                         {"ref", dataset.ref(road.first_edge)},
                         {"edges", road.edges}});
  });
}

std::string closed_sentence(const Dataset& dataset, std::span<const Edge> closed) {
  constexpr std::size_t most_names = 8;
  std::vector<Edge> streets;
  std::vector<Edge> unnamed;
  std::unordered_set<std::string> known;
  for (const ClosedRoad& road : closed_roads(dataset, closed)) {
    if (own_name(dataset, road.first_edge).empty()) {
      unnamed.push_back(road.first_edge);
    } else if (known.insert(road_name(dataset, forward_dart(road.first_edge))).second) {
      streets.push_back(road.first_edge);
    }
  }
  streets.insert(streets.end(), unnamed.begin(), unnamed.end());
  std::vector<std::string> names;
  for (const Edge edge : std::span(streets).first(std::min(most_names, streets.size())))
    names.push_back(road_name(dataset, forward_dart(edge)));
  return fmt::format("Closed {}: {}{}.", counted(closed.size(), "edge"), fmt::join(names, ", "),
                     and_more(1 + streets.size() - names.size()));
}

Json stats_json(const Dataset& dataset, std::span<const planar::Statistic> stats) {
  Json::Members members;
  for (const auto& [name, value, unit] : stats) {
    members.emplace_back(
        name, unit == planar::Statistic::Unit::flow ? Json::amount(dataset, value) : value);
  }
  return Json::object(members);
}

}  // namespace planarflow
