#include "questions/shared/safety.hpp"

#include <algorithm>
#include <cmath>

#include "common/strings.hpp"
#include "core/scenario/sides.hpp"

namespace planarflow {
namespace {

std::optional<Vehicles> room_of(const TerminalSpec& spec) {
  if (!spec.limit || spec.limit->infinite) return std::nullopt;
  const long double room = spec.limit->digits * std::pow(10.0L, spec.limit->exponent);
  return std::llround(std::min<long double>(room, most_vehicles) * one_vehicle);
}

Selection outside(const std::vector<Selection>& zone, const planar::Network& network) {
  if (zone.empty()) {
    fail(Fault::bad_usage,
         "both --from and --to are missing. Name the zone to clear, or where safety is");
  }
  std::vector<Node> inside;
  for (const Selection& part : zone)
    inside.insert(inside.end(), part.nodes.begin(), part.nodes.end());
  Selection rest{"outside the zone", "", planar::NodeSet(network, {}, inside).complement().nodes()};
  if (rest.nodes.empty())
    fail("no node lies outside the zone. Say where safety is with --to, or use a larger extract");
  return rest;
}

/// A shelter that is drawn as its building may hold no node that can be reached, and is then
/// entered from the nearest.
Evacuation::Sink select_sink(Zone zone, bool has_room, Catchment& catchment,
                             TerminalSelector& selector) {
  using Empty = TerminalSelector::Empty;
  TerminalSpec& spec = zone.spec;
  const std::optional<Vehicles> room = room_of(spec);
  auto* shapes = std::get_if<TerminalSpec::Geometry>(&spec.form);
  if (has_room && shapes != nullptr && !shapes->polygons.empty() && !spec.outside &&
      !catchment.is_served(selector.select(spec, Empty::allow).nodes, room)) {
    for (const Polygon& rings : std::exchange(shapes->polygons, {}))
      shapes->points.push_back(bounding_box(rings.front()).centre());
  }
  bool has_point = false;
  const auto can_be_reached = [&](Node node) {
    has_point = true;
    return catchment.is_served({&node, 1}, room);
  };
  Selection selection =
      spec.outside ? selector.select(spec) : selector.select(spec, Empty::refuse, can_be_reached);
  return {std::move(selection), room, std::move(zone.name), 0, has_room || has_point};
}

}  // namespace

std::vector<Evacuation::Sink> select_safety(const std::vector<TerminalSpec>& to,
                                            const std::vector<Selection>& zone,
                                            Catchment& catchment, Run& run,
                                            std::vector<std::string>& warnings) {
  if (to.empty()) return {{outside(zone, run.dataset.network())}};
  std::vector<Evacuation::Sink> sinks;
  for (const TerminalSpec& named : to) {
    Findings findings;
    std::vector<std::string> boundless;
    for (const Zone& one : zones_of(named, run.dataset, findings, run.files)) {
      sinks.push_back(select_sink(one, named.has_limit(), catchment, run.selector()));
      std::ranges::copy(sinks.back().warnings, std::back_inserter(warnings));
      if (named.has_limit() && !one.spec.limit) boundless.push_back(one.name);
    }
    std::ranges::copy(findings.sentences(), std::back_inserter(warnings));
    if (boundless.empty()) continue;
    warnings.push_back(
        fmt::format("{}: no room is given for {}, so there is no limit. Write 0 to close one",
                    in_quotes(named.text), listed(boundless)));
  }
  return sinks;
}

}  // namespace planarflow
