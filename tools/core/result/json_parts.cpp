#include "core/result/json_parts.hpp"

#include "core/result/names.hpp"

namespace planarflow {
Json::Members selection_members(const Selection& selection) {
  return {{"terminal", selection.text},
          {"description", selection.description},
          {"nodes", selection.nodes.size()}};
}

Json selections_json(std::span<const Selection> selections) {
  return Json::array(selections, [](const Selection& selection) {
    return Json::object(selection_members(selection));
  });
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

Json stats_json(const Dataset& dataset, std::span<const planar::Statistic> stats) {
  Json::Members members;
  for (const auto& [name, value, unit] : stats) {
    members.emplace_back(
        name, unit == planar::Statistic::Unit::flow ? Json::amount(dataset, value) : value);
  }
  return Json::object(members);
}

}  // namespace planarflow
