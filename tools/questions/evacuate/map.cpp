#include <algorithm>
#include <cmath>

#include "core/map/changes.hpp"
#include "core/result/names.hpp"
#include "core/result/shapes.hpp"
#include "questions/evacuate/doubts.hpp"
#include "questions/evacuate/hazard_views.hpp"
#include "questions/evacuate/timing_words.hpp"
#include "questions/evacuate/views.hpp"
#include "questions/evacuate/zone_views.hpp"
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
      .answer = many_are_left(evacuation)
                    ? headline_of_those_left(evacuation)
                    : fmt::format("{} to bring {} to safety", minutes_text(evacuation.times.all),
                                  vehicles_text(dataset, evacuation.curve.back().safe)),
      .findings = outcome_sentences(evacuation),
      .assumptions = {population_without_folders(dataset, evacuation.population)}};
  append(brief.assumptions, best_case_sentences(evacuation));
  for (const auto& doubt : {border_sentence(evacuation), crowded_street_sentence(evacuation)}) {
    if (doubt) brief.findings.push_back(capitalized(*doubt) + ".");
  }
  std::ranges::move(assumption_sentences(evacuation), std::back_inserter(brief.assumptions));
  brief.assumptions.push_back(proof_sentence(evacuation));
  return brief;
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
            mark.weight = line_weight_of(static_cast<double>(street->vehicles), most);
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
            const double all = to_real_vehicles(home->vehicles - home->stranded - home->caught);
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

void add_queues(Map& map, const Evacuation& evacuation) {
  Sheet sheet{.title = "Queues on the way",
              .shape = Layer::Shape::point,
              .pens = {{"Queues on the way", colour::purple, 26}},
              .time = Sheet::Time::moment};
  double most = 1;
  for (const Evacuation::Queue& queue : evacuation.queues)
    most = std::max<double>(most, std::ranges::max(queue.waiting));
  for (const auto& [node, waiting] : evacuation.queues) {
    const double longest = std::ranges::max(waiting);
    Mark mark{.points = map.projection().project(shape_of(evacuation.dataset, node)),
              .weight = weight_of(longest, most)};
    for (const float vehicles : waiting) mark.frames += digit_for(vehicles / longest);
    sheet.marks.push_back(std::move(mark));
  }
  map.add(std::move(sheet));
}

/// The slider goes on until the caught are cut off, or else until the time to spare is over.
void add_timing(Map& map, const Evacuation& evacuation) {
  const ClearanceTimes& times = evacuation.times;
  double end = times.all.at_most + (times.spare ? times.spare->at_most : 0);
  for (const Evacuation::Home& home : evacuation.homes) {
    if (home.caught > 0) end = std::max(end, home.cut_off_minute.value_or(0));
  }
  extend_timeline(map, evacuation.frame_minutes, end);
  add_hazard(map, *evacuation.timing);
  for (const Point moment : map.timeline->curve) {
    Vehicles caught = 0;
    for (const Evacuation::Home& home : evacuation.homes)
      caught += home.cut_off_minute <= moment.x ? home.caught : 0;
    map.timeline->caught.push_back(std::round(to_real_vehicles(caught)));
  }
}

void add_caught(Map& map, const Evacuation& evacuation) {
  std::vector<const Evacuation::Home*> homes;
  Vehicles most = 1;
  for (const Evacuation::Home& home : evacuation.homes) {
    if (home.caught > 0) homes.push_back(&home);
    most = std::max(most, home.caught);
  }
  for (const Sheet::Time time : {Sheet::Time::whole, Sheet::Time::moment}) {
    const std::string title = time == Sheet::Time::whole ? "Caught" : "Caught by that time";
    auto home = homes.begin();
    map.add({.title = title,
             .pens = {{title, colour::black, 8}},
             .framed = Sheet::Framed::yes,
             .time = time},
            caught_layer(evacuation), [&](Map::Row /*row*/, Mark& mark) {
              mark.weight =
                  weight_of(static_cast<double>((*home)->caught), static_cast<double>(most));
              if (time == Sheet::Time::moment)
                mark.frames = frames_from(map, (*home)->cut_off_minute.value_or(0));
              ++home;
            });
  }
}

void add_key_of_the_caught(Map& map, const Evacuation& evacuation) {
  constexpr std::size_t most_in_key = 5;
  const Dataset& dataset = evacuation.dataset;
  Sheet sheet{.title = "Who is caught",
              .shape = Layer::Shape::point,
              .pens = {{"", colour::black, 4}},
              .fields = {"place", "vehicles"}};
  for (const Evacuation::Caught& group : first_of(evacuation.caught, most_in_key)) {
    const std::string title = capitalized(title_of(dataset, group));
    const std::string clause = cut_off_clause(group, evacuation.timing);
    Mark mark{map.projection().project(shape_of(dataset, group.nodes[group.nodes.size() / 2])),
              {title, whole_text(group.vehicles)}};
    mark.entry = {std::to_string(sheet.marks.size() + 1), title, clause,
                  whole_text(group.vehicles)};
    sheet.marks.push_back(std::move(mark));
  }
  if (evacuation.caught.size() > most_in_key)
    sheet.rest =
        fmt::format("and {} more", counted(evacuation.caught.size() - most_in_key, "place"));
  map.add(std::move(sheet));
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

std::string shelter_load(const Dataset& dataset, const Evacuation::Sink& shelter) {
  if (!shelter.room) return vehicles_text(dataset, shelter.vehicles);
  return fmt::format("{} of {}", whole_text(shelter.vehicles), whole_text(*shelter.room));
}

}  // namespace

char digit_for(double share) {
  constexpr double rounding = 1e-3;
  return static_cast<char>('0' + std::clamp(std::ceil(9 * share - rounding), 0.0, 9.0));
}

double weight_of(double amount, double most) {
  return 0.25 + 0.75 * std::sqrt(amount / most);
}

double line_weight_of(double amount, double most) {
  return 0.15 + 0.85 * std::sqrt(std::min(1.0, amount / most));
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

// Their key is the brief's table of shelters, with the busiest first.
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

Timeline timeline_of(const Dataset& dataset, std::span<const Evacuation::Moment> curve) {
  Timeline timeline{dataset.counts_trains() ? "trains" : "vehicles"};
  for (const auto [minute, safe] : curve)
    timeline.curve.push_back({minute, std::round(to_real_vehicles(safe))});
  return timeline;
}

Map map_of(const Evacuation& evacuation) {
  const Dataset& dataset = evacuation.dataset;
  Map map(dataset);
  map.brief = brief_of(evacuation);
  map.timeline = timeline_of(dataset, evacuation.curve);
  if (evacuation.timing) add_timing(map, evacuation);
  add_areas(map, evacuation);
  std::size_t rank = 0;
  Sheet pockets =
      neighbourhoods_sheet("Who is last", "Pocket that queues", evacuation.pockets.size());
  // Pockets are those of roads that never change, so they would hide the hazard to no purpose.
  const bool has_closures = evacuation.timing && !evacuation.timing->closures.empty();
  pockets.shown = !has_closures;
  map.add(std::move(pockets), pockets_layer(evacuation), [&](Map::Row /*row*/, Mark& mark) {
    const Evacuation::Pocket& pocket = evacuation.pockets[rank];
    if (++rank > most_neighbourhoods_in_key || has_closures) return;
    mark.entry = {std::to_string(rank), capitalized(pocket_title(dataset, pocket)),
                  fmt::format("{} through {}", vehicles_text(dataset, pocket.vehicles),
                              ways_out(dataset, pocket)),
                  fmt::format("{:.{}f} min", pocket.minutes, pocket.minutes < 10 ? 1 : 0)};
  });
  add_streets(map, evacuation);
  add_zone_routes(map, evacuation);
  add_waiting(map, evacuation);
  add_queues(map, evacuation);

  map.add({.title = "Ways out of a pocket",
           .pens = {{"Ways out of a pocket", colour::black, 5}},
           .style = Sheet::Style::highlighted,
           .shown = !has_closures},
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
  add_caught(map, evacuation);
  add_key_of_the_caught(map, evacuation);
  add_key_of_zones(map, evacuation);
  add_shelters(map, evacuation);
  return map;
}

}  // namespace planarflow
