#include <algorithm>
#include <cmath>

#include "core/map/changes.hpp"
#include "core/result/names.hpp"
#include "questions/evacuate/doubts.hpp"
#include "questions/evacuate/views.hpp"
#include "questions/shared/assumptions.hpp"
#include "questions/shared/minutes.hpp"
#include "questions/shared/neighbourhood_views.hpp"
#include "questions/shared/people.hpp"

namespace planarflow {
namespace {

Brief brief_of(const Evacuation& evacuation) {
  const Dataset& dataset = evacuation.dataset;
  std::vector<std::string> sinks;
  for (const Evacuation::Sink& sink : evacuation.sinks) sinks.push_back(sink_name(dataset, sink));
  const std::string zone = spoken_names(dataset, evacuation.zone);
  Brief brief{
      .title = zone.empty() ? "Evacuation" : "Evacuation of " + zone,
      .question = fmt::format("How long until everyone{} is safe? Safety is {}.",
                              zone.empty() ? "" : " in " + zone, in_words(sinks, 3)),
      .answer = many_are_stranded(evacuation)
                    ? stranded_headline(evacuation)
                    : fmt::format("{} to bring {} to safety", minutes_text(evacuation.times.all),
                                  vehicles_text(dataset, evacuation.curve.back().safe)),
      .findings = outcome_sentences(evacuation),
      .assumptions = {population_without_folders(dataset, evacuation.population),
                      std::string(best_case_sentence)}};
  for (const auto& doubt : {border_sentence(evacuation), crowded_street_sentence(evacuation)}) {
    if (doubt) brief.findings.push_back(capitalized(*doubt) + ".");
  }
  std::ranges::move(assumption_sentences(evacuation), std::back_inserter(brief.assumptions));
  brief.assumptions.push_back(proof_sentence(evacuation));
  return brief;
}

/// From 0 for nothing to 9 for all; anything at all is at least 1.
char digit_for(double share) {
  constexpr double rounding = 1e-3;
  return static_cast<char>('0' + std::clamp(std::ceil(9 * share - rounding), 0.0, 9.0));
}

/// A mark's size goes with the root of its amount, so that its area goes with the amount.
double weight_of(double amount, double most) {
  return 0.25 + 0.75 * std::sqrt(amount / most);
}

template <class Item>
double most_vehicles_of(const std::vector<Item>& items) {
  Vehicles most = 1;
  for (const Item& item : items) most = std::max(most, item.vehicles);
  return static_cast<double>(most);
}

void add_streets(Map& map, const Evacuation& evacuation) {
  const double most = most_vehicles_of(evacuation.streets);
  auto street = evacuation.streets.begin();
  map.add({.title = "Load in all, wider where there is more",
           .pens = {{"Busy up to a third of the time", colour::sky, 5},
                    {"Busy up to two thirds", colour::blue, 5},
                    {"Busier", colour::orange, 5}},
           .framed = Sheet::Framed::yes,
           .time = Sheet::Time::whole},
          streets_layer(evacuation), [&](Map::Row /*row*/, Mark& mark) {
            const double busy = street->busy_minutes / evacuation.times.all.at_most;
            mark.pen = static_cast<std::size_t>(std::min(2.0, 3 * busy));
            mark.weight = 0.15 + 0.85 * std::sqrt(static_cast<double>(street->vehicles) / most);
            ++street;
          });

  street = evacuation.streets.begin();
  map.add({.title = "Traffic at that time",
           .pens = {{"Up to a third full", colour::sky, 1.5},
                    {"Up to two thirds", colour::blue, 2.5},
                    {"Fuller", colour::orange, 3.5}},
           .time = Sheet::Time::moment},
          streets_layer(evacuation), [&](Map::Row /*row*/, Mark& mark) {
            const double minutes_each =
                street->busy_minutes * one_vehicle / static_cast<double>(street->vehicles);
            for (const float vehicles : street->entering) {
              const char digit = digit_for(vehicles * minutes_each / evacuation.frame_minutes);
              mark.frames += vehicles > 0 ? std::max('1', digit) : digit;
            }
            mark.values.clear();
            ++street;
          });
}

void add_waiting(Map& map, const Evacuation& evacuation) {
  const double most = most_vehicles_of(evacuation.homes);
  auto home = evacuation.homes.begin();
  map.add({.title = "Still waiting",
           .pens = {{"Still waiting", colour::gold, 12}},
           .time = Sheet::Time::moment},
          homes_layer(evacuation), [&](Map::Row /*row*/, Mark& mark) {
            const double all = to_real_vehicles(home->vehicles - home->stranded);
            double waiting = all;
            for (const float vehicles : home->leaving) {
              mark.frames += digit_for(waiting / all);
              waiting -= vehicles;
            }
            mark.weight = weight_of(static_cast<double>(home->vehicles), most);
            mark.values.clear();
            if (mark.frames.empty()) mark.points.clear();
            ++home;
          });
}

/// Sizes the points of a layer by one of its fields.
void add_amounts(Map& map, Sheet sheet, const Layer& layer, std::size_t field,
                 const std::function<std::size_t(Map::Row)>& pen_of) {
  double most = 0;
  layer.rows([&](std::span<const Point> points, Map::Row row) {
    if (!points.empty()) most = std::max(most, std::get<double>(row[field]));
  });
  map.add(std::move(sheet), layer, [&](Map::Row row, Mark& mark) {
    mark.pen = pen_of(row);
    mark.weight = weight_of(std::get<double>(row[field]), most);
  });
}

/// Where most arrive at it, or else one of its nodes.
Point gate_of(const Evacuation& evacuation, const Evacuation::Sink& sink) {
  Node gate = sink.nodes.front();
  Vehicles most = 0;
  for (const Evacuation::Street& street : evacuation.streets) {
    const Node end = evacuation.dataset.network().head(street.dart);
    if (street.arrivals <= most || !std::ranges::binary_search(sink.nodes, end)) continue;
    most = street.arrivals;
    gate = end;
  }
  return evacuation.dataset.drawing().position(gate);
}

void add_areas(Map& map, const Evacuation& evacuation) {
  Sheet areas{.title = "Areas",
              .pens = {{"Zone to clear", colour::green}, {"Safety", colour::purple}}};
  for (const Selection& part : evacuation.zone) map.mark_areas(areas, part.areas, part.text, 0);
  for (const Evacuation::Sink& sink : evacuation.sinks) {
    map.mark_areas(areas, sink.areas, sink.text, 1);
    if (sink.vehicles > 0 && !sink.is_shelter)
      map.add_name(Name::Kind::terminal, "To " + sink_name(evacuation.dataset, sink),
                   gate_of(evacuation, sink));
  }
  map.add(std::move(areas));
}

std::string shelter_load(const Dataset& dataset, const Evacuation::Sink& shelter) {
  if (!shelter.room) return vehicles_text(dataset, shelter.vehicles);
  return fmt::format("{} of {}", whole_text(shelter.vehicles), whole_text(*shelter.room));
}

/// Their key is the brief's table of shelters, with the busiest first.
void add_shelters(Map& map, const Evacuation& evacuation) {
  constexpr std::size_t letters = 26;
  const Dataset& dataset = evacuation.dataset;
  std::vector<const Evacuation::Sink*> shelters;
  for (const Evacuation::Sink& sink : evacuation.sinks) {
    if (sink.is_shelter) shelters.push_back(&sink);
  }
  std::ranges::stable_sort(shelters, std::greater{}, &Evacuation::Sink::vehicles);
  Sheet sheet{.title = "Shelters: vehicles taken, and room",
              .shape = Layer::Shape::point,
              .pens = {{"Shelter", colour::purple, 9, true}},
              .framed = Sheet::Framed::if_near,
              .badge = colour::purple,
              .fields = {"shelter", "vehicles"}};
  Vehicles in_the_rest = 0;
  for (const Evacuation::Sink* shelter : shelters) {
    const std::string name = sink_name(dataset, *shelter);
    const std::string load = shelter_load(dataset, *shelter);
    Mark mark{map.projection().project(std::array{gate_of(evacuation, *shelter)}), {name, load}};
    if (const std::size_t rank = sheet.marks.size(); rank < letters) {
      const bool is_full = shelter->room == shelter->vehicles;
      mark.entry = {std::string(1, static_cast<char>('A' + rank)), capitalized(name),
                    is_full ? "full" : "", load};
    } else {
      in_the_rest += shelter->vehicles;
    }
    sheet.marks.push_back(std::move(mark));
  }
  if (shelters.size() > letters) {
    sheet.rest = fmt::format("and {} more, which take {}", shelters.size() - letters,
                             vehicles_text(dataset, in_the_rest));
  }
  map.add(std::move(sheet));
}

Timeline timeline_of(const Evacuation& evacuation) {
  Timeline timeline{evacuation.dataset.counts_trains() ? "trains" : "vehicles"};
  for (const auto [minute, safe] : evacuation.curve)
    timeline.curve.push_back({minute, std::round(to_real_vehicles(safe))});
  return timeline;
}

}  // namespace

Map map_of(const Evacuation& evacuation) {
  const Dataset& dataset = evacuation.dataset;
  Map map(dataset);
  map.brief = brief_of(evacuation);
  map.timeline = timeline_of(evacuation);
  add_areas(map, evacuation);
  std::size_t rank = 0;
  map.add(neighbourhoods_sheet("Who is last", "Pocket that queues", evacuation.pockets.size()),
          pockets_layer(evacuation), [&](Map::Row /*row*/, Mark& mark) {
            const Evacuation::Pocket& pocket = evacuation.pockets[rank];
            if (++rank > most_neighbourhoods_in_key) return;
            mark.entry = {std::to_string(rank), capitalized(pocket_title(dataset, pocket)),
                          fmt::format("{} through {}", vehicles_text(dataset, pocket.vehicles),
                                      ways_out(dataset, pocket)),
                          fmt::format("{:.{}f} min", pocket.minutes, pocket.minutes < 10 ? 1 : 0)};
          });
  add_streets(map, evacuation);
  add_waiting(map, evacuation);

  map.add({.title = "Ways out of a pocket",
           .pens = {{"Ways out of a pocket", colour::black, 5}},
           .style = Sheet::Style::highlighted},
          pocket_exits_layer(evacuation));
  add_changes(map, ChangedEdges(evacuation), evacuation.closed_areas);
  add_amounts(map,
              {.title = "Arrivals",
               .pens = {{"Arrivals", colour::purple, 12}},
               .framed = Sheet::Framed::yes},
              arrivals_layer(evacuation), arrival_vehicles, [](Map::Row) { return 0; });
  add_amounts(
      map,
      {.title = "Stranded",
       .pens = {{"Stranded: no route or no room", colour::indigo, 11},
                {"Stranded: no street near", colour::slate, 11}},
       .framed = many_are_stranded(evacuation) ? Sheet::Framed::yes : Sheet::Framed::no},
      stranded_layer(evacuation), stranded_vehicles, [](Map::Row row) {
        return std::get<std::string_view>(row[stranded_reason]) == name_of(Lack::street) ? 1 : 0;
      });
  add_shelters(map, evacuation);
  return map;
}

}  // namespace planarflow
