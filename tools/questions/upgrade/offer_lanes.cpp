// One more lane on any road, at a cost by its length in whole metres.
#include <algorithm>
#include <cmath>

#include "core/scenario/decimals.hpp"
#include "questions/shared/roads.hpp"
#include "questions/upgrade/offer_parts.hpp"

namespace planarflow {

std::vector<Decimal> offer_lanes(const Arguments& arguments, Offer& offer) {
  constexpr double rate_without_class = 1800;
  constexpr double metres_without_length = 1000;
  const Dataset& dataset = offer.linked.dataset;
  const IdVector<Edge, LaneFacts> facts = lane_facts(dataset);
  const auto lane_beside = [&, given = arguments.has("lane-capacity")
                                           ? scaled(dataset, arguments.decimal("lane-capacity"))
                                           : 0](Dart dart) {
    const double usual =
        facts[edge_of(dart)].rate.value_or(rate_without_class) * std::pow(10.0, dataset.decimals);
    const Capacity now = dataset.network().capacity(dart);
    if (given > 0) return given;
    return usual < static_cast<double>(now) ? static_cast<Capacity>(std::llround(usual)) : now;
  };
  const Decimal per_kilometre = arguments.decimal("lane-cost");
  std::vector<Decimal> costs;
  bool lacks_rate = false;
  bool lacks_length = false;
  for (const std::vector<Edge>& road : open_roads(dataset)) {
    planar::Project& project = offer.projects.emplace_back();
    double metres = 0;
    for (const Edge edge : road) {
      metres += facts[edge].metres.value_or(metres_without_length);
      lacks_length = lacks_length || !facts[edge].metres;
      lacks_rate = lacks_rate || !facts[edge].rate;
      for (const Dart dart : {forward_dart(edge), backward_dart(edge)}) {
        const Capacity now = dataset.network().capacity(dart);
        if (now > 0 && now != planar::unlimited)
          project.darts.push_back({dart, now + lane_beside(dart)});
      }
    }
    costs.push_back(Decimal{static_cast<std::uint64_t>(std::max(1LL, std::llround(metres))), -3} *
                    per_kilometre);
    offer.names.emplace_back(dataset.id(road.front()));
  }
  if (lacks_length)
    offer.warnings.emplace_back(
        "edges without a length count as 1 km each. Give the network lengths or coordinates, or "
        "name the --projects");
  if (lacks_rate && !arguments.has("lane-capacity")) {
    offer.warnings.push_back(
        fmt::format("a lane on an edge without a known class is taken to carry {}, or what the "
                    "edge does if that is less. Say what it carries with --lane-capacity",
                    rate_without_class));
  }
  offer.terms_of_lanes = fmt::format(
      "Any road may get one more {} in each open direction, which {}. It costs {} for each "
      "kilometre of road.",
      dataset.counts_trains() ? "track" : "lane",
      arguments.has("lane-capacity")
          ? "carries " + arguments.field_or_number("lane-capacity")
          : "carries what is usual for its class, and never more than the road does now",
      arguments.field_or_number("lane-cost"));
  return costs;
}

}  // namespace planarflow
