// A simulation as JSON.
#include "core/result/json_parts.hpp"
#include "core/result/names.hpp"
#include "questions/evacuate/views.hpp"
#include "questions/shared/minutes.hpp"
#include "questions/shared/people.hpp"
#include "questions/simulate/simulated.hpp"

namespace planarflow {
namespace {

Json road_json(const Dataset& dataset, Dart dart, Json::Members own) {
  own.insert(own.begin(), {{"id", dataset.id(edge_of(dart))},
                           {"name", road_name(dataset, dart)},
                           {"from", dataset.id(dataset.network().tail(dart))},
                           {"to", dataset.id(dataset.network().head(dart))}});
  return Json::object(own);
}

template <class Number>
Json range_over_runs(const Simulated& simulated, Number Simulated::Outcome::*figure) {
  std::vector<double> values;
  values.reserve(simulated.runs.size());
  for (const Simulated::Outcome& run : simulated.runs)
    values.push_back(to_hundredths(static_cast<double>(run.*figure)));
  std::ranges::sort(values);
  return Json::object(
      {{"least", values.front()}, {"median", values[values.size() / 2]}, {"most", values.back()}});
}

}  // namespace

Json::Members outcome_members(const Simulated::Outcome& outcome) {
  return {{"minutes", to_hundredths(outcome.minutes)},
          {"minutes_90", to_hundredths(outcome.minutes_90)},
          {"vehicles", outcome.vehicles()},
          {"safe", outcome.safe},
          {"caught", outcome.caught},
          {"stranded", outcome.stranded},
          {"gridlocked", outcome.gridlocked},
          {"seed", outcome.seed}};
}

Json spread_json(const Simulated& simulated) {
  return Json::object(
      {{"minutes", range_over_runs(simulated, &Simulated::Outcome::minutes)},
       {"minutes_90", range_over_runs(simulated, &Simulated::Outcome::minutes_90)},
       {"caught", range_over_runs(simulated, &Simulated::Outcome::caught)},
       {"gridlocked", range_over_runs(simulated, &Simulated::Outcome::gridlocked)}});
}

Json values_of(const Simulated& simulated) {
  const Dataset& dataset = simulated.dataset();
  const auto queue_json = [&](const Simulated::Queue& queue) {
    return road_json(dataset, queue.bottleneck,
                     {{"vehicles", queue.on_roads},
                      {"waiting_at_home", queue.at_home},
                      {"metres", queue.metres},
                      {"minute", queue.minute}});
  };
  const auto exit_json = [&](const Simulated::Exit& exit) {
    return road_json(dataset, exit.dart,
                     {{"vehicles", exit.vehicles},
                      {"best_case", vehicles_json(exit.best_case)},
                      {"busy_minutes", to_hundredths(exit.busy_minutes)},
                      {"last_minute", to_hundredths(exit.last_minute)}});
  };
  const auto gridlock_json = [&](const Simulated::Gridlock& gridlock) {
    return Json::object({{"minute", to_hundredths(gridlock.minute)},
                         {"roads", Json::array(gridlock.ring, [&](Dart dart) {
                            return road_json(dataset, dart, {});
                          })}});
  };
  Json::Members members = outcome_members(simulated.outcome());
  members.insert(members.end(),
                 {{"informed", simulated.informed},
                  {"curve", curve_json(simulated.curve)},
                  {"queues", Json::array(simulated.queues, queue_json)},
                  {"exits", Json::array(simulated.exits, exit_json)},
                  {"gridlocks", Json::array(simulated.gridlocks, gridlock_json)},
                  {"runs", Json::array(simulated.runs,
                                       [](const Simulated::Outcome& run) {
                                         return Json::object(outcome_members(run));
                                       })},
                  {"spread", spread_json(simulated)},
                  {"best_case", values_of(simulated.best)},
                  {"seconds", Json::object({{"read", Json::seconds(dataset.read_seconds)},
                                            {"simulate", Json::seconds(simulated.seconds)}})},
                  {"stats", stats_json(dataset, simulated.stats)},
                  {"warnings", Json::strings(simulated.best.warnings)}});
  return Json::object(members);
}

}  // namespace planarflow
