#include "evacuation/road_kinds.hpp"

#include "planarflow/read.hpp"
#include "profile/profile.hpp"

namespace planarflow {

RoadKindLookup::RoadKindLookup(const Dataset& dataset)
    : dataset_(dataset), kinds_(dataset.road_kinds) {
  for (const char* name : {"car", "rail"}) {
    RoadKinds usual = parse_profile(built_in_profile(name), name).kinds;
    kinds_.kmh.merge(usual.kmh);
    kinds_.has_dwellings.merge(usual.has_dwellings);
    kinds_.lanes.merge(usual.lanes);
    kinds_.rates.merge(usual.rates);
    if (kinds_.share_of_limit == 0) kinds_.share_of_limit = usual.share_of_limit;
  }
}

std::optional<double> RoadKindLookup::kmh(Edge edge) const {
  const auto found = kinds_.kmh.find(dataset_.road_class(edge));
  return found == kinds_.kmh.end() ? std::nullopt : std::optional(found->second);
}

std::optional<double> RoadKindLookup::rate(Edge edge) const {
  const auto found = kinds_.rates.find(dataset_.road_class(edge));
  return found == kinds_.rates.end() ? std::nullopt : std::optional(found->second);
}

double RoadKindLookup::share_of_limit() const {
  return kinds_.share_of_limit;
}

double RoadKindLookup::default_lanes(Edge edge) const {
  const auto found = kinds_.lanes.find(dataset_.road_class(edge));
  return found != kinds_.lanes.end() && found->second > 0 ? found->second : 1;
}

bool RoadKindLookup::has_dwellings(Edge edge) const {
  const auto found = kinds_.has_dwellings.find(dataset_.road_class(edge));
  return (found == kinds_.has_dwellings.end() || found->second) && dataset_.network().is_open(edge);
}

std::optional<double> real_attribute(const Dataset& dataset, AttributeKey key, Edge edge) {
  const AttributeValue value = dataset.attribute(key, edge);
  const double* const number = std::get_if<double>(&value);
  return number == nullptr ? std::nullopt : std::optional(*number);
}

}  // namespace planarflow
