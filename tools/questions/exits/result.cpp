// The neighbourhoods with one exit as JSON, text, layers and a map.

#include "core/map/changes.hpp"
#include "core/result/json_parts.hpp"
#include "core/result/names.hpp"
#include "core/result/sections.hpp"
#include "core/result/shapes.hpp"
#include "questions/shared/neighbourhood_views.hpp"
#include "questions/shared/people.hpp"
#include "questions/shared/typed_outputs.hpp"

namespace planarflow {
extern const LayerType areas_type{.name = "areas",
                                  .title = "Neighbourhoods",
                                  .shape = Layer::Shape::polygon,
                                  .fields = {{"area", Layer::Type::integer},
                                             {"place"},
                                             {"street"},
                                             {"nodes", Layer::Type::integer},
                                             {"vehicles", Layer::Type::real},
                                             {"exit"}},
                                  .style = {{{"One exit", colour::orange}}},
                                  .marks_result = true};

extern const LayerType exits_type{"exits",
                                  "Their exits",
                                  Layer::Shape::line,
                                  {{"area", Layer::Type::integer},
                                   {"id"},
                                   {"name"},
                                   {"nodes", Layer::Type::integer},
                                   {"vehicles", Layer::Type::real},
                                   {"capacity", Layer::Type::amount}},
                                  {{{"The only exit", colour::black}}}};

namespace {

Json values_of(const Exits& exits) {
  const Dataset& dataset = exits.dataset;
  const auto area_json = [&](const Neighbourhood& area) {
    const CutEntry& exit = area.cut.front();
    return neighbourhood_json(area, {{"id", exit.id},
                                     {"name", exit.name},
                                     {"from", dataset.id(dataset.network().tail(exit.dart))},
                                     {"to", dataset.id(dataset.network().head(exit.dart))},
                                     {"capacity", Json::amount(dataset, exit.capacity)}});
  };
  Json::Members members{{"nodes_with_one_exit", exits.nodes_with_one_exit()},
                        {"vehicles_with_one_exit", vehicles_json(exits.vehicles_with_one_exit())},
                        {"nodes_without_route", exits.without_route.nodes.size()},
                        {"vehicles_without_route", vehicles_json(exits.without_route.vehicles)},
                        {"areas", Json::array(exits.areas, area_json)},
                        {"sinks", selections_json(exits.sinks)},
                        {"network", network_json(dataset)},
                        {"warnings", Json::strings(exits.warnings)}};
  if (exits.population) {
    members.emplace_back("vehicles", vehicles_json(exits.population->total()));
    members.emplace_back("population", population_json(*exits.population));
  }
  return Json::object(members);
}

std::string exits_headline(const Exits& exits) {
  return fmt::format("One way out: {} of {} in {}{}", exits.nodes_with_one_exit(),
                     counted(exits.dataset.distinct_node_count(), "node"),
                     counted(exits.areas.size(), "neighbourhood"),
                     exits.population
                         ? ", with " + vehicles_text(exits.dataset, exits.vehicles_with_one_exit())
                         : "");
}

std::string safety_sentence(const Exits& exits) {
  return fmt::format("Safety is {}.", spoken_names(exits.dataset, exits.sinks));
}

Section areas_section(const Exits& exits) {
  using enum TextTable::Align;
  constexpr std::size_t most_rows = 15;
  const Dataset& dataset = exits.dataset;
  TextTable table({{"Neighbourhood"},
                   {"Nodes", right},
                   {"Vehicles", right},
                   {"Only way out"},
                   {"Capacity", right},
                   {"Id"}});
  for (const Neighbourhood& area : first_of(exits.areas, most_rows)) {
    const CutEntry& exit = area.cut.front();
    table.add_row({title_of(dataset, area), std::to_string(area.nodes.size()),
                   exits.population ? std::to_string(to_whole_vehicles(area.vehicles)) : "",
                   entry_name(dataset, exit), dataset.text(exit.capacity), shortened(exit.id)});
  }
  Section section;
  section.show(std::move(table));
  if (exits.areas.size() > most_rows) section.list(rest_of_rows(exits.areas.size() - most_rows));
  return section;
}

Sections sections_of(const Exits& exits) {
  const Dataset& dataset = exits.dataset;
  Section headline{exits_headline(exits)};
  headline.say(safety_sentence(exits));
  if (exits.population) headline.say(population_sentence(dataset, *exits.population));
  headline.say(change_sentences(dataset, ChangedEdges(exits)));
  if (const Neighbourhood& lost = exits.without_route; !lost.nodes.empty()) {
    headline.say(
        fmt::format("No route at all leads from {}{}.", counted(lost.nodes.size(), "node"),
                    lost.vehicles > 0 ? ", with " + vehicles_text(dataset, lost.vehicles) : ""));
  }
  return {headline, areas_section(exits)};
}

Layer areas_layer(const Exits& exits) {
  return areas_type.with([&exits](const Layer::Emit& emit) {
    std::int64_t rank = 0;
    for (const Neighbourhood& area : exits.areas) {
      emit(outline_of(exits.dataset, area),
           {++rank, area.place.name, area.street, std::ssize(area.nodes),
            to_real_vehicles(area.vehicles), area.cut.front().id});
    }
  });
}

Layer exits_layer(const Exits& exits) {
  return exits_type.with([&exits](const Layer::Emit& emit) {
    std::int64_t rank = 0;
    for (const Neighbourhood& area : exits.areas) {
      const CutEntry& exit = area.cut.front();
      emit(shape_of(exits.dataset, exit), {++rank, exit.id, exit.name, std::ssize(area.nodes),
                                           to_real_vehicles(area.vehicles), finite(exit.capacity)});
    }
  });
}

Brief brief_of(const Exits& exits) {
  const Dataset& dataset = exits.dataset;
  Brief brief{.title = "Neighbourhoods with one way out",
              .question = "Which neighbourhoods hang on a single road? " + safety_sentence(exits),
              .answer = exits_headline(exits),
              .findings = change_sentences(dataset, ChangedEdges(exits))};
  if (exits.population)
    brief.assumptions.push_back(population_without_folders(dataset, *exits.population));
  return brief;
}

Map map_of(const Exits& exits) {
  const Dataset& dataset = exits.dataset;
  Map map(dataset);
  map.brief = brief_of(exits);
  std::size_t rank = 0;
  map.add(neighbourhoods_sheet("Largest first", "Neighbourhood", exits.areas.size()),
          areas_layer(exits), [&](Map::Row /*row*/, Mark& mark) {
            const Neighbourhood& area = exits.areas[rank];
            if (++rank > most_neighbourhoods_in_key) return;
            mark.entry = {std::to_string(rank), capitalized(title_of(dataset, area)),
                          "by " + entry_name(dataset, area.cut.front()),
                          exits.population ? vehicles_text(dataset, area.vehicles)
                                           : counted(area.nodes.size(), "node")};
          });

  rank = 0;
  map.add({.title = "Only way out", .pens = {{"Only way out", colour::black, 5}}},
          exits_layer(exits), [&](Map::Row /*row*/, Mark& mark) {
            mark.weight = ++rank <= most_neighbourhoods_in_key ? 1 : 0.25;
          });
  add_changes(map, ChangedEdges(exits), exits.closed_areas);
  return map;
}

}  // namespace

std::vector<Layer> layers_of(const Exits& exits) {
  return {areas_layer(exits), exits_layer(exits)};
}

Result result_of(const Exits& exits) {
  return {.dataset = &exits.dataset,
          .warnings = exits.warnings,
          .values = [&] { return values_of(exits); },
          .sections = [&] { return sections_of(exits); },
          .map = [&] { return map_of(exits); },
          .layers = layers_of(exits)};
}

PLANARFLOW_TYPED_REPORT_AND_MAP(Exits, exits)

}  // namespace planarflow
