#include "questions/evacuate/evacuation.hpp"

#include <algorithm>

#include "core/result/words.hpp"
#include "planarflow/travel_times.hpp"
#include "questions/evacuate/doors.hpp"
#include "questions/evacuate/doubts.hpp"
#include "questions/evacuate/fates.hpp"
#include "questions/evacuate/views.hpp"
#include "questions/shared/border.hpp"
#include "questions/shared/lane_range.hpp"
#include "questions/shared/neighbourhoods.hpp"
#include "sort_unique.hpp"
#include "stopwatch.hpp"

namespace planarflow {
namespace {

class Evacuator {
 public:
  Evacuator(Study& study, const TimedRegion* region)
      : study_(study),
        run_(study.run),
        scenario_(study.scenario),
        region_(study.is_timed() ? region : nullptr),
        result_{scenario_.dataset, study.population, study.zone, study.sinks} {
    for (const Population::Home& home : study.population.homes) result_.homes.push_back({home});
    if (region_ != nullptr) result_.timing = region_->timing();
  }

  Evacuation evacuate() && {
    const planar::Stopwatch stopwatch;
    if (scenario_.before)
      result_.before =
          times_of({study_, region_, *scenario_.before, 1, "before: "}, " before the changes");
    const BestCase best(study_, region_, scenario_.problem(), study_.options.pockets, "");
    result_.dataset.prepared = best.prepared;
    result_.times = times_of(best, "");
    tell_fates(study_, best, best.follow(result_), result_);
    result_.assumed_speeds = share_of_assumed_speeds();
    study_.warn(best.via_way_warnings(result_));
    for (const planar::Pocket& pocket : best.pockets) add_pocket(pocket);
    name_places();
    name_queues_at_doors(result_);
    weigh_doubts(study_.with_terminals(scenario_.problem()));
    if (study_.question.lane_range)
      result_.lane_range =
          range_within_limits([&] { return lane_range_of(best); }, study_.warnings);

    scenario_.tell_changes(result_);
    scenario_.warn_of_contraflow(study_.warnings);
    result_.obeys_turns = !scenario_.rules.empty();
    result_.stats = best.stats;
    result_.seconds = stopwatch.seconds();
    result_.warnings = each_once(study_.warnings);
    return std::move(result_);
  }

 private:
  double share_of_assumed_speeds() const {
    std::vector<Edge> driven;
    driven.reserve(result_.streets.size());
    for (const Evacuation::Street& street : result_.streets) driven.push_back(edge_of(street.dart));
    if (driven.empty()) return 0;
    planar::sort_unique(driven);
    const TravelTimes times = travel_times(run_.dataset, study_.options.default_kmh, driven);
    return 1 - static_cast<double>(times.from_data + times.from_limits) /
                   static_cast<double>(driven.size());
  }

  ClearanceTimes times_of(const BestCase& best, std::string_view when) {
    if (best.times.is_narrow) return best.times;
    const bool may_clash = !scenario_.rules.empty() &&
                           !(scenario_.contraflow.empty() && scenario_.node_limits.empty());
    study_.warn({fmt::format(
        "the bounds{} are proved, but could not be brought within a minute or 2% in the budget of "
        "{} MB. Raise --budget, or evacuate a smaller zone{}{}",
        when, study_.options.budget_megabytes,
        may_clash ? ". Where a turn rule meets a contraflow or a junction's limit, a gap can remain"
                  : "",
        result_.can_catch()
            ? ". Where the last vehicles only just get through before a road closes, a gap can "
              "remain"
            : "")});
    return best.times;
  }

  ClearanceRange lane_range_of(const BestCase& best) {
    const Minutes now = result_.times.all;
    std::vector<Dart> worth_checking;
    const auto times_with = [&](OneLane change, std::string_view which) {
      const OtherLanes lanes(run_.dataset, scenario_, change);
      const auto& prepared = lanes.prepared();
      if (!prepared) return result_.times;
      planar::Problem other = scenario_.problem();
      other.prepared = *prepared;
      const BestCase moved(study_, region_, other, 1, which);
      // The longer of two times has a proof that fails for the shorter, and so holds a changed
      // dart.
      if (!moved.times.all.meets(now))
        lanes.blame((change == OneLane::more ? best : moved).blocked_darts(), worth_checking);
      return moved.times;
    };
    const ClearanceTimes more = times_with(OneLane::more, "a lane more: ");
    const ClearanceTimes fewer = times_with(OneLane::fewer, "a lane fewer: ");
    return {fewer.all, more.all, std::move(worth_checking), fewer.caught, more.caught};
  }

  void add_pocket(const planar::Pocket& found) {
    const Dataset& dataset = result_.dataset;
    Evacuation::Pocket pocket{{found.nodes, found.vehicles},
                              result_.minutes_for(found.vehicles, found.capacity),
                              found.vehicles_behind,
                              found.room};
    for (Node& node : pocket.nodes) node = dataset.parts_of(node).front();
    planar::sort_unique(pocket.nodes);
    for (const Dart dart : found.exits) pocket.cut.push_back(cut_entry(dataset, dart));
    for (const Node node : found.limited_exits) pocket.cut.push_back(scenario_.cut_entry(node));
    std::ranges::stable_sort(pocket.cut, std::greater{}, &CutEntry::capacity);
    result_.pockets.push_back(std::move(pocket));
  }

  void name_places() {
    const auto last = std::ranges::max_element(result_.homes, {}, [](const Evacuation::Home& home) {
      return std::pair(home.safe_minute, home.vehicles);
    });
    if (last != result_.homes.end() && last->safe_minute > 0)
      result_.last = {{last->node}, last->vehicles};
    std::vector<Neighbourhood*> stranded;
    for (Neighbourhood& group : result_.stranded) stranded.push_back(&group);
    for (Neighbourhood& group : result_.caught) stranded.push_back(&group);
    name_neighbourhoods(result_.dataset, study_.vehicles, stranded);

    std::vector<Population::Home> moving;
    moving.reserve(result_.homes.size());
    for (const Evacuation::Home& home : result_.homes)
      moving.push_back({home.node, home.vehicles - home.stranded - home.caught});
    std::vector<Neighbourhood*> queues{&result_.last};
    for (Neighbourhood& pocket : result_.pockets) queues.push_back(&pocket);
    name_neighbourhoods(result_.dataset, {result_.dataset, moving}, queues);
  }

  void weigh_doubts(const planar::Problem& roads) {
    ExtractBorder border(roads, run_);
    for (Evacuation::Stranded& group : result_.stranded) {
      if (group.lack == Lack::route) group.to_border = border.roads_from(group.nodes, {});
    }
    for (Evacuation::Pocket& pocket : result_.pockets) {
      if (!pocket.door.empty()) continue;
      // Turn rules may split its other nodes, of which it then holds only a part.
      std::vector<Node> homes = pocket.nodes;
      std::erase_if(homes, [&](Node node) { return study_.vehicles[node] == 0; });
      pocket.to_border = border.roads_from(homes, pocket.cut);
    }
    study_.warn(doubts_about(result_, roads, study_.vehicles));
  }

  Study& study_;
  Run& run_;
  const Scenario& scenario_;
  const TimedRegion* region_;
  Evacuation result_;
};

}  // namespace

std::string_view name_of(Evacuation::Lack lack) {
  constexpr std::array<std::string_view, 3> names{"no_street", "no_route", "no_room"};
  return names.at(static_cast<std::size_t>(lack));
}

Vehicles Evacuation::stranded_for(Lack lack) const {
  Vehicles total = 0;
  for (const Stranded& group : stranded) total += group.lack == lack ? group.vehicles : 0;
  for (const Population::Remote& group : population.remote)
    total += lack == Lack::street ? group.vehicles : 0;
  return total;
}

Evacuation evacuate(Study& study, const TimedRegion* region) {
  std::optional<TimedRegion> own;
  if (region == nullptr && study.is_timed()) region = &own.emplace(study);
  return Evacuator(study, region).evacuate();
}

Evacuation evacuate(const Dataset& dataset, const Question& question, const Population& population,
                    const EvacuationOptions& options) {
  Run run(dataset, question.progress);
  Study study(question, {{{"", population}}}, options, run);
  return evacuate(study, nullptr);
}

}  // namespace planarflow
