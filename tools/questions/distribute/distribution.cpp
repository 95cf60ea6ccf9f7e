#include "questions/distribute/distribution.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "core/scenario/decimals.hpp"
#include "planarflow/side_tables.hpp"
#include "questions/shared/via_ways.hpp"

namespace planarflow {
namespace {

IdVector<Node, Capacity> supplies_at_nodes(const Dataset& dataset, const Amounts& rows,
                                           const std::string& path) {
  IdVector<Node, Capacity> supplies(dataset.network().node_count());
  Capacity given = 0;
  Capacity taken = 0;
  for (std::size_t i = 0; i < rows.ids.size(); ++i) {
    const std::span<const Node> parts = dataset.nodes_with_id(rows.ids[i]);
    if (parts.empty())
      fail("{}: the network has no node {}", rows.places[i], in_quotes(rows.ids[i]));
    const bool is_demand = rows.numbers[i].negative;
    const auto can_serve = [&](Node part) {
      return std::ranges::any_of(dataset.network().darts_from(part), [&](Dart dart) {
        return dataset.network().capacity(is_demand ? reverse(dart) : dart) > 0;
      });
    };
    if (std::ranges::count_if(parts, can_serve) > 1)
      fail("{}: that node is a diamond crossing. Choose one on a track", rows.places[i]);
    const Capacity amount = scaled(dataset, rows.numbers[i]);
    supplies[std::ranges::max(parts, {}, can_serve)] += is_demand ? -amount : amount;
    if (((is_demand ? taken : given) += amount) > planar::max_total_capacity)
      fail(Fault::too_large, "{}: the amounts are too large to add up. Use a larger unit", path);
  }
  if (given != taken)
    fail(
        "{}: the supplies add up to {} and the demands to {}. Make them equal, or use `solve` with "
        "limits",
        path, dataset.text(given), dataset.text(taken));
  return supplies;
}

std::vector<planar::DartFlow> bounds_on_darts(const Dataset& dataset, const Amounts& rows) {
  std::multimap<std::string_view, Edge> edges;
  const std::set<std::string_view> wanted(rows.ids.begin(), rows.ids.end());
  for (const Edge edge : dataset.network().edges()) {
    if (wanted.contains(dataset.id(edge))) edges.emplace(dataset.id(edge), edge);
  }
  std::vector<planar::DartFlow> bounds;
  std::map<std::string_view, std::size_t> first_rows;
  for (std::size_t i = 0; i < rows.ids.size(); ++i) {
    if (const auto [first, is_new] = first_rows.try_emplace(rows.ids[i], i); !is_new) {
      fail("{}: the edge {} has a minimum already, in {}. Keep one row for it", rows.places[i],
           in_quotes(rows.ids[i]), rows.places[first->second]);
    }
    if (!edges.contains(rows.ids[i]))
      fail("{}: the network has no edge {}", rows.places[i], in_quotes(rows.ids[i]));
    for (auto [entry, last] = edges.equal_range(rows.ids[i]); entry != last; ++entry) {
      const Dart dart =
          rows.numbers[i].negative ? backward_dart(entry->second) : forward_dart(entry->second);
      if (bounds.emplace_back(planar::DartFlow{dart, scaled(dataset, rows.numbers[i])}).amount >
          dataset.network().capacity(dart)) {
        fail("{}: the minimum is above the edge's capacity in that direction, {}", rows.places[i],
             dataset.text(dataset.network().capacity(dart)));
      }
    }
  }
  return bounds;
}

}  // namespace

Distribution distribute(const std::string& supplies, const std::string& lower_bounds, Turns turns,
                        const Run& run) {
  const Amounts at_nodes = read_amounts(supplies, "node", "supply", run.dataset, run.files);
  const Amounts on_edges =
      lower_bounds.empty() ? Amounts()
                           : read_amounts(lower_bounds, "edge", "minimum", run.dataset, run.files);
  Dataset finer =
      with_decimals_for(with_decimals_for(run.dataset, at_nodes.numbers), on_edges.numbers);
  finer.findings.add_all(at_nodes.findings);
  finer.findings.add_all(on_edges.findings);
  Distribution distribution{
      finer, feasible_flow(finer.prepared, turns == Turns::obey ? finer.turns : planar::TurnRules(),
                           supplies_at_nodes(finer, at_nodes, supplies),
                           bounds_on_darts(finer, on_edges))};
  const ViaWayCheck via_ways(finer, turns);
  distribution.dataset.findings.add_all(via_ways.findings(
      via_ways.perhaps_broken_by(distribution.result.flow, finer.turns), "the flow"));
  return distribution;
}

Distribution distribute(const Dataset& dataset, const std::string& supplies,
                        const std::string& lower_bounds) {
  return distribute(supplies, lower_bounds, Turns::obey, Run(dataset));
}

}  // namespace planarflow
