// An evacuation as JSON.
#include <algorithm>

#include "core/result/json_parts.hpp"
#include "questions/evacuate/views.hpp"
#include "questions/evacuate/zone_views.hpp"
#include "questions/shared/assumptions.hpp"
#include "questions/shared/minutes.hpp"
#include "questions/shared/neighbourhood_views.hpp"
#include "questions/shared/people.hpp"

namespace planarflow {
namespace {

Json bounds_json(VehicleBounds vehicles) {
  return Json::object({{"at_least", vehicles_json(vehicles.at_least)},
                       {"at_most", vehicles_json(vehicles.at_most)}});
}

Json sink_json(const Evacuation::Sink& sink) {
  Json::Members members = selection_members(sink);
  members.insert(members.end(), {{"name", sink.name},
                                 {"vehicles", vehicles_json(sink.vehicles)},
                                 {"room", sink.room ? vehicles_json(*sink.room) : Json()}});
  return Json::object(members);
}

Json arrivals_json(const Evacuation& evacuation) {
  const Dataset& dataset = evacuation.dataset;
  std::vector<const Evacuation::Street*> last;
  for (const Evacuation::Street& street : evacuation.streets) {
    if (street.arrivals > 0) last.push_back(&street);
  }
  std::ranges::stable_sort(last, std::greater{}, &Evacuation::Street::arrivals);
  return Json::array(last, [&](const Evacuation::Street* street) {
    return Json::object({{"id", dataset.id(edge_of(street->dart))},
                         {"name", dataset.name(edge_of(street->dart))},
                         {"to", dataset.id(dataset.network().head(street->dart))},
                         {"vehicles", vehicles_json(street->arrivals)}});
  });
}

}  // namespace

Json curve_json(std::span<const Evacuation::Moment> curve) {
  return Json::array(curve, [](const Evacuation::Moment& moment) {
    return Json::object({{"minutes", moment.minute}, {"vehicles", vehicles_json(moment.safe)}});
  });
}

Json::Members times_members(const ClearanceTimes& times) {
  return {{"clearance", minutes_json(times.all)},
          {"clearance_90", minutes_json(times.nine_tenths)},
          {"stranded", vehicles_json(times.stranded)},
          {"safe", bounds_json(times.safe)},
          {"caught", bounds_json(times.caught)},
          {"spare", times.spare ? minutes_json(*times.spare) : Json()}};
}

Json values_of(const Evacuation& evacuation) {
  const Dataset& dataset = evacuation.dataset;
  const auto pocket_json = [&](const Evacuation::Pocket& pocket) {
    return neighbourhood_json(dataset, pocket,
                              {{"minutes", pocket.minutes},
                               {"at_door", !pocket.door.empty()},
                               {"room", vehicles_json(pocket.room)},
                               {"vehicles_behind", vehicles_json(pocket.vehicles_behind)},
                               {"capacity", Json::amount(dataset, pocket.capacity())},
                               {"cut", cut_json(dataset, pocket.cut)}});
  };
  const auto stranded_json = [&](const Evacuation::Stranded& group) {
    return neighbourhood_json(
        dataset, group,
        {{"reason", name_of(group.lack)}, {"node", dataset.id(group.nodes.front())}});
  };
  const auto caught_json = [&](const Evacuation::Caught& group) {
    return neighbourhood_json(
        dataset, group,
        {{"node", dataset.id(group.nodes.front())},
         {"cut_off_minute",
          group.cut_off_minute ? Json(to_hundredths(*group.cut_off_minute)) : Json()}});
  };
  Json::Members reasons;
  for (const Lack lack : {Lack::street, Lack::route, Lack::room})
    reasons.emplace_back(name_of(lack), vehicles_json(evacuation.stranded_for(lack)));

  Json::Members members = times_members(evacuation.times);
  members.insert(members.end(),
                 {{"vehicles", vehicles_json(evacuation.population.total())},
                  {"verified", true},  // A result that fails its check is never returned.
                  {"narrow", evacuation.times.is_narrow},
                  {"unit", dataset.unit},
                  {"population", population_json(evacuation.population)},
                  {"pockets", Json::array(evacuation.pockets, pocket_json)},
                  {"stranded_by_reason", Json::object(reasons)},
                  {"stranded_places", Json::array(evacuation.stranded, stranded_json)},
                  {"caught_places", Json::array(evacuation.caught, caught_json)},
                  {"zones", parts_json(evacuation.zones)},
                  {"sources", selections_json(evacuation.zone)},
                  {"sinks", Json::array(evacuation.sinks, sink_json)},
                  {"arrivals", arrivals_json(evacuation)},
                  {"curve", curve_json(evacuation.curve)},
                  {"network", network_json(dataset)},
                  {"seconds", Json::object({{"read", Json::seconds(dataset.read_seconds)},
                                            {"solve", Json::seconds(evacuation.seconds)}})},
                  {"stats", stats_json(dataset, evacuation.stats)},
                  {"warnings", Json::strings(evacuation.warnings)}});
  add_assumptions(evacuation, members);
  if (evacuation.groups.size() > 1) members.emplace_back("groups", parts_json(evacuation.groups));
  if (evacuation.timing) members.emplace_back("shadow", vehicles_json(evacuation.timing->shadow));
  if (evacuation.at_open_road_rates)
    members.emplace_back("car_evacuation",
                         Json::object(times_members(*evacuation.at_open_road_rates)));
  if (evacuation.before) {
    members.emplace_back("before", Json::object(times_members(*evacuation.before)));
    members.emplace_back("closed", closed_json(dataset, evacuation.closed_edges));
  }
  return Json::object(members);
}

}  // namespace planarflow
