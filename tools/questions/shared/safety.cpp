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

/// A shelter that is drawn as its building holds no node, and is entered from the nearest.
Selection select_shelter(TerminalSpec spec, TerminalSelector& selector) {
  auto* shapes = std::get_if<TerminalSpec::Geometry>(&spec.form);
  if (shapes == nullptr || spec.outside) return selector.select(spec);
  Selection inside = selector.select(spec, TerminalSelector::Empty::allow);
  if (!inside.nodes.empty()) return inside;
  for (const Polygon& rings : std::exchange(shapes->polygons, {}))
    shapes->points.push_back(bounding_box(rings.front()).centre());
  return selector.select(spec);
}

}  // namespace

std::vector<Evacuation::Sink> select_safety(const std::vector<TerminalSpec>& to,
                                            const std::vector<Selection>& zone, Run& run,
                                            std::vector<std::string>& warnings) {
  if (to.empty()) return {{outside(zone, run.dataset.network())}};
  TerminalSelector& selector = run.selector();
  std::vector<Evacuation::Sink> sinks;
  for (const TerminalSpec& named : to) {
    Findings findings;
    std::vector<std::string> boundless;
    for (const auto& [name, spec] : zones_of(named, run.dataset, findings, run.files)) {
      sinks.push_back({named.has_limit() ? select_shelter(spec, selector) : selector.select(spec),
                       room_of(spec), name});
      std::ranges::copy(sinks.back().warnings, std::back_inserter(warnings));
      if (named.has_limit() && !spec.limit) boundless.push_back(name);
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
