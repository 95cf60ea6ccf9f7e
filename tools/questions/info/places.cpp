// The named places that can be terminals.
#include <algorithm>

#include "core/result/json.hpp"
#include "core/result/sections.hpp"
#include "questions/info/views.hpp"

namespace planarflow {
namespace {

std::string selects(const Place& place) {
  if (!place.boundary.empty()) return "its area";
  if (place.kind == Place::Kind::incomplete_area) return "nothing: its boundary is not whole";
  return fmt::format("a circle of {} m", place.radius_metres);
}

std::vector<Place> places_by_name(const Dataset& dataset) {
  std::vector<Place> places = dataset.places;
  std::ranges::stable_sort(places, {}, [](const Place& place) { return place.names.front(); });
  return places;
}

Json places_json(const Dataset& dataset) {
  const auto place_json = [](const Place& place) {
    return Json::object(
        {{"name", place.names.front()}, {"origin", place.origin}, {"selects", selects(place)}});
  };
  return Json::object({{"places", Json::array(places_by_name(dataset), place_json)}});
}

Section places_section(const Dataset& dataset) {
  if (dataset.places.empty()) return {"There are no named places."};
  TextTable table({{"Name"}, {"Origin"}, {"Selects"}});
  table.is_indented = false;
  for (const Place& place : places_by_name(dataset))
    table.add_row({place.names.front(), place.origin, selects(place)});
  return Section().show(std::move(table));
}

}  // namespace

Result places_result(const Dataset& dataset) {
  return {.values = [&] { return places_json(dataset); },
          .sections = [&] { return Sections{places_section(dataset)}; }};
}

std::string report_places(const Dataset& dataset, Style style) {
  return report(places_result(dataset), style);
}

}  // namespace planarflow
