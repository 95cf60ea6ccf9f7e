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
extern const LayerType areas_type{
    .name = "areas",
    .title = "Neighbourhoods",
    .shape = Layer::Shape::polygon,
    .fields = {{"area", Layer::Type::integer},
               {"place"},
               {"street"},
               {"nodes", Layer::Type::integer},
               {"vehicles", Layer::Type::real},
               {"exit"},
               {"at_border", Layer::Type::boolean}},
    .style = {{{"One exit", colour::orange, R"(NOT "at_border")"},
               {"One exit within the extract", colour::grey, R"("at_border")"}}},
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

bool is_at_border(const Neighbourhood& area) {
  return !area.to_border.empty();
}

/// The sum of some areas.
struct AreaTotal {
  template <class Test>
  AreaTotal(std::span<const Neighbourhood> all, Test counts) {
    for (const Neighbourhood& area : all) {
      if (!counts(area)) continue;
      ++areas;
      nodes += area.nodes.size();
      vehicles += area.vehicles;
    }
  }
  explicit AreaTotal(std::span<const Neighbourhood> all)
      : AreaTotal(all, [](const Neighbourhood&) { return true; }) {}

  Json json() const {
    return Json::object(
        {{"areas", areas}, {"nodes", nodes}, {"vehicles", vehicles_json(vehicles)}});
  }

  std::size_t areas = 0;
  std::size_t nodes = 0;
  Vehicles vehicles = 0;
};

Json values_of(const Exits& exits) {
  const Dataset& dataset = exits.dataset;
  const auto area_json = [&](const Neighbourhood& area) {
    const CutEntry& exit = area.cut.front();
    return neighbourhood_json(dataset, area,
                              {{"id", exit.id},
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
                        {"at_border", AreaTotal(exits.areas, is_at_border).json()},
                        {"too_small", AreaTotal(exits.too_small).json()},
                        {"sources", selections_json(exits.zone)},
                        {"sinks", selections_json(exits.sinks)},
                        {"network", network_json(dataset)},
                        {"warnings", Json::strings(exits.warnings)}};
  if (!exits.changed_edges.empty())
    members.emplace_back("closed", closed_json(dataset, exits.closed_edges));
  if (exits.population) {
    members.emplace_back("vehicles", vehicles_json(exits.population->total()));
    members.emplace_back("population", population_json(*exits.population));
  }
  return Json::object(members);
}

std::string with_vehicles(const Exits& exits, Vehicles vehicles) {
  return exits.population ? ", with " + vehicles_text(exits.dataset, vehicles) : "";
}

std::string of_all_nodes(const Exits& exits, std::size_t nodes) {
  return fmt::format("{} of {}", amount_text(std::to_string(nodes)),
                     counted(exits.node_count, "node"));
}

std::string one_exit_line(const Exits& exits) {
  return fmt::format("One way out{}: {} in {}{}",
                     exits.too_small.empty() ? "" : ", small neighbourhoods aside",
                     of_all_nodes(exits, exits.nodes_with_one_exit()),
                     counted(exits.areas.size(), "neighbourhood"),
                     with_vehicles(exits, exits.vehicles_with_one_exit()));
}

std::string no_exit_line(const Exits& exits) {
  const Neighbourhood& lost = exits.without_route;
  return fmt::format("No way out: {}{}{}", of_all_nodes(exits, lost.nodes.size()),
                     with_vehicles(exits, lost.vehicles),
                     is_at_border(lost) ? "; some lead to the extract's border" : "");
}

/// The headline, and then what qualifies it. Those with no way out come first if they are more than
/// one vehicle in a hundred, or more nodes than have one way.
std::vector<std::string> exits_findings(const Exits& exits) {
  const Neighbourhood& lost = exits.without_route;
  std::vector<std::string> lines{one_exit_line(exits)};
  if (!lost.nodes.empty()) {
    const bool leads = exits.population ? lost.vehicles > exits.population->total() / 100
                                        : lost.nodes.size() > exits.nodes_with_one_exit();
    lines.insert(leads ? lines.begin() : lines.end(), no_exit_line(exits));
    lines.back() += '.';
  }
  if (const AreaTotal cut(exits.areas, is_at_border); cut.areas > 0) {
    lines.push_back(fmt::format("The extract's border may hide another way out of {}: {}{}.",
                                counted(cut.areas, "neighbourhood"), counted(cut.nodes, "node"),
                                with_vehicles(exits, cut.vehicles)));
  }
  if (const AreaTotal small(exits.too_small); small.areas > 0) {
    lines.push_back(fmt::format("Left out as too small: {} in {}{}.", counted(small.nodes, "node"),
                                counted(small.areas, "neighbourhood"),
                                with_vehicles(exits, small.vehicles)));
  }
  append(lines, change_sentences(exits.dataset, ChangedEdges(exits)));
  return lines;
}

std::string safety_sentence(const Exits& exits) {
  const std::string zone = spoken_names(exits.dataset, exits.zone);
  return fmt::format("{}Safety is {}.", zone.empty() ? "" : "The zone is " + zone + ". ",
                     spoken_names(exits.dataset, exits.sinks));
}

template <class Test>
Section areas_section(const Exits& exits, std::string heading, std::size_t most_rows, Test counts) {
  using enum TextTable::Align;
  const Dataset& dataset = exits.dataset;
  TextTable table({{"Neighbourhood"},
                   {"Nodes", right},
                   {"Vehicles", right},
                   {"Only way out"},
                   {"Capacity", right},
                   {"Id"},
                   {"To the border"}});
  std::size_t count = 0;
  for (const Neighbourhood& area : exits.areas) {
    if (!counts(area) || ++count > most_rows) continue;
    const CutEntry& exit = area.cut.front();
    table.add_row({title_of(dataset, area), std::to_string(area.nodes.size()),
                   exits.population ? whole_text(area.vehicles) : "", entry_name(dataset, exit),
                   dataset.text(exit.capacity), shortened(exit.id), border_roads(dataset, area)});
  }
  if (count == 0) return {};
  Section section{std::move(heading)};
  section.show(std::move(table));
  if (count > most_rows) section.list(rest_of_rows(count - most_rows));
  return section;
}

Sections sections_of(const Exits& exits) {
  const std::vector<std::string> findings = exits_findings(exits);
  Section headline{findings.front(), {findings.begin() + 1, findings.end()}};
  headline.say(safety_sentence(exits));
  if (exits.population) headline.say(population_sentence(exits.dataset, *exits.population));
  const AreaTotal single(exits.areas, [](const auto& area) { return area.nodes.size() == 1; });
  if (single.areas > 1) {
    headline.say(fmt::format(
        "{} neighbourhoods are single nodes, which --least-nodes 2 leaves out.", single.areas));
  }
  return {headline, areas_section(exits, "", 15, std::not_fn(is_at_border)),
          areas_section(exits, "At the extract's border, and so in doubt", 5, is_at_border)};
}

Layer areas_layer(const Exits& exits) {
  return areas_type.with([&exits](const Layer::Emit& emit) {
    std::int64_t rank = 0;
    for (const Neighbourhood& area : exits.areas) {
      emit(outline_of(exits.dataset, area),
           {++rank, area.place.name, area.street, std::ssize(area.nodes),
            to_real_vehicles(area.vehicles), area.cut.front().id, is_at_border(area)});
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
  const std::vector<std::string> findings = exits_findings(exits);
  Brief brief{.title = "Neighbourhoods with one way out",
              .question = "Which neighbourhoods hang on a single road? " + safety_sentence(exits),
              .answer = findings.front(),
              .findings = {findings.begin() + 1, findings.end()}};
  if (exits.population)
    brief.assumptions.push_back(population_without_folders(dataset, *exits.population));
  return brief;
}

Map map_of(const Exits& exits) {
  const Dataset& dataset = exits.dataset;
  Map map(dataset);
  map.brief = brief_of(exits);
  std::size_t rank = 0;
  Sheet areas = neighbourhoods_sheet("Largest first", "Neighbourhood", exits.areas.size());
  areas.pens.push_back({"The extract's border may hide a way out", colour::slate});
  map.add(std::move(areas), areas_layer(exits), [&](Map::Row /*row*/, Mark& mark) {
    const Neighbourhood& area = exits.areas[rank];
    mark.pen = is_at_border(area) ? 1 : 0;
    if (++rank > most_neighbourhoods_in_key) return;
    mark.entry = {std::to_string(rank), capitalized(title_of(dataset, area)),
                  "by " + entry_name(dataset, area.cut.front()) +
                      (is_at_border(area) ? ", or perhaps over the border" : ""),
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
