#include <algorithm>

#include "core/map/changes.hpp"
#include "core/result/names.hpp"
#include "core/result/shapes.hpp"
#include "questions/evacuate/hazard_views.hpp"
#include "questions/evacuate/timing_words.hpp"
#include "questions/evacuate/views.hpp"
#include "questions/shared/people.hpp"
#include "questions/simulate/simulated.hpp"

namespace planarflow {
namespace {

Brief simulation_brief(const Simulated& simulated) {
  const Evacuation& best = simulated.best;
  const std::string zone = spoken_names(best.dataset, best.zone);
  Brief brief{
      .title = zone.empty() ? "Simulated evacuation" : "Simulated evacuation of " + zone,
      .question = "How long does it take when drivers find their own way, and queues spill back?",
      .answer = headline_of(simulated),
      .findings = finding_sentences(simulated),
      .assumptions = {population_without_folders(best.dataset, best.population)}};
  append(brief.assumptions, model_sentences(simulated));
  return brief;
}

/// How many of the ascending minutes have passed.
double count_by(const std::vector<double>& minutes, double now) {
  return static_cast<double>(std::ranges::upper_bound(minutes, now) - minutes.begin());
}

void add_simulated_timeline(Map& map, const Simulated& simulated) {
  map.timeline = timeline_of(simulated.dataset(), simulated.curve);
  map.timeline->best_case = timeline_of(simulated.dataset(), simulated.best.curve).curve;
  double end = 0;
  for (const Simulated::Loss& loss : simulated.losses) {
    if (loss.fate == Simulated::Fate::caught) end = std::max(end, loss.minutes.back());
  }
  extend_timeline(map, simulated.frame_minutes, end);
  for (const Point moment : map.timeline->curve) {
    double& caught = map.timeline->caught.emplace_back();
    for (const Simulated::Loss& loss : simulated.losses)
      caught += loss.fate == Simulated::Fate::caught ? count_by(loss.minutes, moment.x) : 0;
  }
}

void add_traffic(Map& map, const Simulated& simulated) {
  double most = 1;
  for (const Simulated::Street& street : simulated.streets)
    most = std::max(most, static_cast<double>(street.vehicles));
  auto street = simulated.streets.begin();
  map.add({.title = "Load in all, wider where there is more",
           .pens = {{"Never a queue", colour::sky, 5},
                    {"A queue at times", colour::blue, 5},
                    {"Full at times", colour::orange, 5}},
           .framed = Sheet::Framed::yes,
           .time = Sheet::Time::whole},
          traffic_layer(simulated), [&](Map::Row /*row*/, Mark& mark) {
            const std::uint32_t longest = std::ranges::max(street->queued);
            mark.pen = 10 * longest >= 8 * street->storage && longest > 1 ? 2 : longest > 1 ? 1 : 0;
            mark.weight = line_weight_of(static_cast<double>(street++->vehicles), most);
          });
  street = simulated.streets.begin();
  map.add({.title = "Traffic at that time",
           .pens = {{"Moving", colour::sky, 1.5},
                    {"A queue", colour::blue, 2.5},
                    {"Full, and spilling back", colour::orange, 3.5}},
           .time = Sheet::Time::moment},
          traffic_layer(simulated), [&](Map::Row /*row*/, Mark& mark) {
            for (std::size_t frame = 0; frame < street->queued.size(); ++frame) {
              const std::uint32_t queued = street->queued[frame];
              const bool moves =
                  queued > 0 || (frame < street->entering.size() && street->entering[frame] > 0);
              mark.frames += 10 * queued >= 8 * street->storage ? '9'
                             : queued > 1                       ? '6'
                             : moves                            ? '3'
                                                                : '0';
            }
            mark.values.clear();
            ++street;
          });
}

void add_those_at_home(Map& map, const Simulated& simulated) {
  Sheet sheet{.title = "Still at home",
              .shape = Layer::Shape::point,
              .pens = {{"Still at home", colour::gold, 10}},
              .time = Sheet::Time::moment};
  std::size_t most = 1;
  for (const Simulated::Home& home : simulated.homes) most = std::max(most, home.leaving.size());
  for (const auto& [node, leaving] : simulated.homes) {
    const auto all = static_cast<double>(leaving.size());
    Mark mark{.points = map.projection().project(shape_of(simulated.dataset(), node)),
              .weight = weight_of(all, static_cast<double>(most))};
    for (const Point moment : map.timeline->curve)
      mark.frames += digit_for(1 - count_by(leaving, moment.x - 1e-3) / all);
    sheet.marks.push_back(std::move(mark));
  }
  map.add(std::move(sheet));
}

void add_longest_queues(Map& map, const Simulated& simulated) {
  constexpr std::size_t most_in_key = 5;
  const Dataset& dataset = simulated.dataset();
  Sheet sheet{.title = "The longest queues",
              .pens = {{"Head of a queue", colour::black, 5}},
              .style = Sheet::Style::highlighted,
              .fields = {"road", "vehicles"}};
  for (const Simulated::Queue& queue : first_of(simulated.queues, most_in_key)) {
    const std::string name = road_name(dataset, queue.bottleneck);
    Mark mark{map.projection().project(shape_of(dataset, queue.bottleneck)),
              {name, amount_text(queue.on_roads)}};
    mark.entry = {std::to_string(sheet.marks.size() + 1), capitalized(name),
                  fmt::format("{:.1f} km of lane at {}", queue.metres / 1000,
                              moment_text(queue.minute, simulated.best.timing)),
                  amount_text(queue.on_roads)};
    sheet.marks.push_back(std::move(mark));
  }
  map.add(std::move(sheet));
}

void add_exit_use(Map& map, const Simulated& simulated) {
  const std::vector<const Simulated::Exit*> idle = idle_exits(simulated);
  const auto size_of_exit = [](const Simulated::Exit& exit) {
    return std::max(static_cast<double>(exit.vehicles), to_real_vehicles(exit.best_case));
  };
  double most = 1;
  for (const Simulated::Exit& exit : simulated.exits) most = std::max(most, size_of_exit(exit));
  auto exit = simulated.exits.begin();
  map.add({.title = idle.empty() ? "Exits" : "Exits that guidance would use more",
           .pens = {{"Exit", colour::purple, 12},
                    {idle.empty() ? "" : "Exit that stays idle", colour::green, 14, true}},
           .framed = Sheet::Framed::yes,
           .badge = colour::green},
          used_exits_layer(simulated), [&](Map::Row /*row*/, Mark& mark) {
            mark.weight = weight_of(size_of_exit(*exit), most);
            if (const auto found = std::ranges::find(idle, &*exit); found != idle.end()) {
              mark.pen = 1;
              mark.entry = {fmt::format("E{}", found - idle.begin() + 1),
                            capitalized(road_name(simulated.dataset(), exit->dart)),
                            fmt::format("takes {}, and {} at best", amount_text(exit->vehicles),
                                        whole_text(exit->best_case)),
                            "+" + whole_text(exit->best_case - exit->vehicles * one_vehicle)};
            }
            ++exit;
          });
}

void add_losses(Map& map, const Simulated& simulated) {
  using enum planar::Simulation::Fate;
  if (simulated.losses.empty()) return;
  const auto most = static_cast<double>(simulated.losses.front().minutes.size());
  const auto add = [&](const std::string& title, std::string_view colour, Sheet::Time time,
                       std::initializer_list<Simulated::Fate> fates) {
    auto loss = simulated.losses.begin();
    map.add({.title = title, .pens = {{title, colour, 12}}, .time = time}, losses_layer(simulated),
            [&](Map::Row /*row*/, Mark& mark) {
              const auto all = static_cast<double>(loss->minutes.size());
              mark.weight = weight_of(all, most);
              for (const Point moment : map.timeline->curve) {
                if (time == Sheet::Time::moment)
                  mark.frames += digit_for(count_by(loss->minutes, moment.x) / all);
              }
              if (std::ranges::count(fates, loss++->fate) == 0) mark.points.clear();
            });
  };
  add("Stranded: no route or no room", colour::indigo, Sheet::Time::always, {no_route, no_room});
  add("Caught", colour::black, Sheet::Time::whole, {caught});
  add("Caught by that time", colour::black, Sheet::Time::moment, {caught});
}

void add_gridlocks(Map& map, const Simulated& simulated) {
  Sheet sheet{.title = "Gridlock",
              .pens = {{"Gridlock", colour::vermilion, 5}},
              .style = Sheet::Style::highlighted,
              .badge = colour::vermilion,
              .fields = {"road"}};
  for (std::size_t count = 0; const Simulated::Gridlock& gridlock : simulated.gridlocks) {
    for (const Dart dart : gridlock.ring) {
      const std::string name = road_name(simulated.dataset(), dart);
      Mark& mark = sheet.marks.emplace_back(
          Mark{map.projection().project(shape_of(simulated.dataset(), dart)), {name}});
      if (dart == gridlock.ring.front() && ++count <= 5)
        mark.entry = {fmt::format("G{}", count), capitalized(name),
                      "from " + moment_text(gridlock.minute, simulated.best.timing), ""};
    }
  }
  map.add(std::move(sheet));
}

}  // namespace

Map map_of(const Simulated& simulated) {
  Evacuation sinks{simulated.dataset(), {}, simulated.best.zone, simulated.best.sinks};
  for (std::size_t sink = 0; sink < sinks.sinks.size(); ++sink)
    sinks.sinks[sink].vehicles = simulated.by_sink[sink] * one_vehicle;
  for (const Simulated::Exit& exit : simulated.exits)
    sinks.streets.push_back({.dart = exit.dart, .arrivals = exit.vehicles * one_vehicle});

  Map map(simulated.dataset());
  map.brief = simulation_brief(simulated);
  add_simulated_timeline(map, simulated);
  if (simulated.best.timing) add_hazard(map, *simulated.best.timing);
  add_areas(map, sinks);
  add_those_at_home(map, simulated);
  add_traffic(map, simulated);
  add_changes(map, ChangedEdges(simulated.best), simulated.best.closed_areas);
  add_losses(map, simulated);
  add_longest_queues(map, simulated);
  add_gridlocks(map, simulated);
  add_exit_use(map, simulated);
  add_shelters(map, sinks);
  return map;
}

}  // namespace planarflow
