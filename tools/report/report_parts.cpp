#include "report/report_parts.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <unordered_map>
#include <unordered_set>

#include "questions/capacities.hpp"
#include "report/names.hpp"
#include "report/text_table.hpp"

namespace planarflow {
namespace {

/// Those of some edges that have one id.
struct Road {
  Edge first_edge;
  std::size_t edges = 0;
};

std::vector<Road> roads_among(const Dataset& dataset, std::span<const Edge> edges) {
  std::vector<Road> roads;
  std::unordered_map<std::string_view, std::size_t> positions;
  for (const Edge edge : edges) {
    const auto [entry, is_new] = positions.try_emplace(dataset.id(edge), roads.size());
    if (is_new) roads.push_back({edge});
    ++roads[entry->second].edges;
  }
  return roads;
}

using Describe = std::function<std::string(Edge)>;

/// The first few, each once however many ways it has, and those with a name first.
std::string streets_among(const Dataset& dataset, std::span<const Edge> edges,
                          const Describe& describe) {
  constexpr std::size_t most_named = 8;
  std::vector<Edge> streets;
  std::vector<Edge> unnamed;
  std::unordered_set<std::string> known;
  for (const Road& road : roads_among(dataset, edges)) {
    if (own_name(dataset, road.first_edge).empty()) {
      unnamed.push_back(road.first_edge);
    } else if (known.insert(describe(road.first_edge)).second) {
      streets.push_back(road.first_edge);
    }
  }
  streets.insert(streets.end(), unnamed.begin(), unnamed.end());
  std::vector<std::string> names;
  std::ranges::transform(std::span(streets).first(std::min(most_named, streets.size())),
                         std::back_inserter(names), describe);
  return fmt::format("{}{}", fmt::join(names, ", "), and_more(1 + streets.size() - names.size()));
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
  return Json::array(roads_among(dataset, closed), [&](const Road& road) {
    return Json::object({{"id", dataset.id(road.first_edge)},
                         {"name", dataset.name(road.first_edge)},
                         {"ref", dataset.ref(road.first_edge)},
                         {"edges", road.edges}});
  });
}

std::vector<std::string> change_sentences(const Dataset& dataset, const ChangedEdges& changes) {
  const planar::Network& network = dataset.network();
  std::vector<Edge> set;
  std::ranges::copy_if(changes.all, std::back_inserter(set), [&](Edge edge) {
    return network.is_open(edge) && !std::ranges::binary_search(changes.contraflow, edge);
  });
  const auto named = [&](Edge edge) { return road_name(dataset, forward_dart(edge)); };
  const auto with_capacity = [&](Edge edge) {
    const Capacity capacity = wider_direction(network, edge);
    return fmt::format("{} to {}", named(edge),
                       capacity == planar::unlimited ? "no limit" : with_unit(dataset, capacity));
  };
  std::vector<std::string> sentences;
  const auto add = [&](std::string_view start, std::span<const Edge> edges,
                       const Describe& describe) {
    if (!edges.empty())
      sentences.push_back(fmt::format("{} {}: {}.", start, counted(edges.size(), "edge"),
                                      streets_among(dataset, edges, describe)));
  };
  add("Closed", changes.closed, named);
  add("Set", set, with_capacity);
  add("Contraflow on", changes.contraflow, named);
  return sentences;
}

Json stats_json(const Dataset& dataset, std::span<const planar::Statistic> stats) {
  Json::Members members;
  for (const auto& [name, value, unit] : stats) {
    members.emplace_back(
        name, unit == planar::Statistic::Unit::flow ? Json::amount(dataset, value) : value);
  }
  return Json::object(members);
}

std::string minutes_text(Minutes minutes) {
  const int decimals = minutes.at_least < 100 ? 1 : 0;
  const double scale = std::pow(10, decimals);
  const double least = std::floor(minutes.at_least * scale + 1e-6) / scale;
  const double most = std::ceil(minutes.at_most * scale - 1e-6) / scale;
  return most <= least ? fmt::format("{:.{}f} minutes", least, decimals)
                       : fmt::format("{0:.{2}f} to {1:.{2}f} minutes", least, most, decimals);
}

Json minutes_json(Minutes minutes) {
  return Json::object({{"at_least", minutes.at_least}, {"at_most", minutes.at_most}});
}

}  // namespace planarflow
