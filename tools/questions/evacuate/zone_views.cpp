#include "questions/evacuate/zone_views.hpp"

#include <map>

#include "core/result/names.hpp"
#include "core/result/shapes.hpp"
#include "questions/evacuate/timing_words.hpp"
#include "questions/evacuate/views.hpp"
#include "questions/shared/minutes.hpp"
#include "questions/shared/people.hpp"

namespace planarflow {
namespace {

constexpr std::size_t most_parts_told = 30;

/// "Skyway (70%) and Clark Road (30%)": the roads by which its vehicles reach safety.
std::string ways_to_safety(const Evacuation& evacuation, std::size_t zone) {
  std::map<std::string, Vehicles> by_road;
  Vehicles all = 0;
  for (const Evacuation::Route& route : evacuation.routes) {
    if (route.zone != zone || route.arrivals == 0) continue;
    by_road[road_name(evacuation.dataset, route.dart)] += route.arrivals;
    all += route.arrivals;
  }
  std::vector<std::pair<std::string, Vehicles>> roads(by_road.begin(), by_road.end());
  std::ranges::stable_sort(roads, std::greater{}, &decltype(roads)::value_type::second);
  std::vector<std::string> items;
  items.reserve(roads.size());
  for (const auto& [name, vehicles] : roads)
    items.push_back(fmt::format("{} ({})", name,
                                percentage(to_real_vehicles(vehicles), to_real_vehicles(all))));
  return in_words(std::move(items), 2);
}

Section parts_section(std::string title, std::span<const Evacuation::Part> parts,
                      const std::function<std::string(std::size_t)>& remark_on) {
  using enum TextTable::Align;
  if (parts.size() < 2) return {};
  const bool has_orders = std::ranges::any_of(parts, &Evacuation::Part::order_minute);
  const bool has_caught = std::ranges::any_of(parts, &Evacuation::Part::caught);
  TextTable table({{"Name"},
                   {"Order at", right},
                   {"Vehicles", right},
                   {"Caught", right},
                   {"Last safe at", right},
                   {"Out by"}});
  for (std::size_t index = 0; const Evacuation::Part& part : first_of(parts, most_parts_told)) {
    table.add_row(
        {shortened(part.name), has_orders ? fmt::format("{:g} min", part.order_minute) : "",
         whole_text(part.vehicles), has_caught ? whole_text(part.caught) : "",
         part.safe_minute > 0 ? fmt::format("{:.0f} min", std::ceil(part.safe_minute)) : "",
         remark_on(index++)});
  }
  Section section{std::move(title)};
  section.show(std::move(table));
  if (parts.size() > most_parts_told)
    section.list(fmt::format("--json lists {} more.", parts.size() - most_parts_told));
  return section;
}

}  // namespace

const LayerType routes_of_zones_type{"routes",
                                     "Routes of each zone",
                                     Layer::Shape::line,
                                     {{"zone"},
                                      {"id"},
                                      {"name"},
                                      {"from"},
                                      {"to"},
                                      {"vehicles", Layer::Type::real},
                                      {"first_min", Layer::Type::real},
                                      {"last_min", Layer::Type::real}},
                                     {{{"Vehicles of a zone", colour::indigo}}, "vehicles"}};

Layer routes_layer(const Evacuation& evacuation) {
  return routes_of_zones_type.with([&evacuation](const Layer::Emit& emit) {
    const Dataset& dataset = evacuation.dataset;
    for (const Evacuation::Route& route : evacuation.routes) {
      const Dart dart = route.dart;
      emit(shape_of(dataset, dart),
           {evacuation.zones[route.zone].name, dataset.id(edge_of(dart)),
            dataset.name(edge_of(dart)), dataset.id(dataset.network().tail(dart)),
            dataset.id(dataset.network().head(dart)), to_real_vehicles(route.vehicles),
            to_hundredths(route.first_minute), to_hundredths(route.last_minute)});
    }
  });
}

Section zones_section(const Evacuation& evacuation) {
  return parts_section("Zones, under one best schedule", evacuation.zones,
                       [&](std::size_t zone) { return ways_to_safety(evacuation, zone); });
}

Section groups_section(const Evacuation& evacuation) {
  return parts_section("Groups, under one best schedule", evacuation.groups,
                       [](std::size_t /*group*/) { return ""; });
}

// Each zone has a sheet of its own, since zones share the streets near safety.
void add_zone_routes(Map& map, const Evacuation& evacuation) {
  constexpr std::size_t most_sheets = 12;
  if (evacuation.zones.size() < 2) return;
  for (std::size_t zone = 0; zone < std::min(evacuation.zones.size(), most_sheets); ++zone) {
    const std::string title = "Routes of " + shortened(evacuation.zones[zone].name);
    const double all = to_real_vehicles(evacuation.zones[zone].vehicles);
    auto route = evacuation.routes.begin();
    map.add({.title = title,
             .pens = {{title, colour::indigo, 6}},
             .style = Sheet::Style::arrows,
             .shown = false},
            routes_layer(evacuation), [&](Map::Row /*row*/, Mark& mark) {
              mark.weight = line_weight_of(to_real_vehicles(route->vehicles), all);
              if (route++->zone != zone) mark.points.clear();
            });
  }
}

void add_key_of_zones(Map& map, const Evacuation& evacuation) {
  constexpr std::size_t most_in_key = 9;
  if (evacuation.zones.size() < 2) return;
  Sheet sheet{.title = "Zones: order, way out, and when the last is safe",
              .shape = Layer::Shape::point,
              .pens = {{"", colour::indigo, 4}},
              .badge = colour::indigo,
              .fields = {"zone", "vehicles"}};
  for (std::size_t index = 0;
       const Evacuation::Part& zone : first_of(evacuation.zones, most_in_key)) {
    Mark mark{map.projection().project(shape_of(evacuation.dataset, zone.home)),
              {zone.name, whole_text(zone.vehicles)}};
    const std::string ways = ways_to_safety(evacuation, index++);
    mark.entry = {
        fmt::format("Z{}", index), capitalized(shortened(zone.name)),
        fmt::format("order at {}{}", moment_text(zone.order_minute, evacuation.timing),
                    ways.empty() ? "" : "; by " + ways),
        zone.safe_minute > 0 ? fmt::format("{:.0f} min", std::ceil(zone.safe_minute)) : ""};
    sheet.marks.push_back(std::move(mark));
  }
  if (evacuation.zones.size() > most_in_key)
    sheet.rest = fmt::format("and {} more", evacuation.zones.size() - most_in_key);
  map.add(std::move(sheet));
}

Json parts_json(std::span<const Evacuation::Part> parts) {
  return Json::array(parts, [](const Evacuation::Part& part) {
    return Json::object({{"name", part.name},
                         {"vehicles", vehicles_json(part.vehicles)},
                         {"caught", vehicles_json(part.caught)},
                         {"order_minute", part.order_minute},
                         {"safe_minute", to_hundredths(part.safe_minute)}});
  });
}

}  // namespace planarflow
