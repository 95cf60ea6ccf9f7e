#include "questions/evacuate/best_case.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "local_evacuation.hpp"
#include "questions/evacuate/shadow_load.hpp"
#include "questions/shared/via_ways.hpp"

namespace planarflow {
namespace {

/// The bounds are promised within a minute, a vehicle or 2%. These allow for rounding them
/// outwards.
constexpr planar::Time allowed_gap = 58 * one_second;
constexpr Vehicles allowed_vehicles = one_vehicle / 2;
constexpr double allowed_share = 0.0195;

template <class Bounds>
Minutes minutes_of(const Bounds& bounds) {
  constexpr double hundredth = one_minute / 100.0;
  return {std::floor(static_cast<double>(bounds.at_least) / hundredth) / 100,
          std::ceil(static_cast<double>(bounds.at_most) / hundredth) / 100 + 0.0};
}

std::string progress_text(planar::EvacuationProgress::Bounds bounds) {
  const double least = std::floor(in_minutes(bounds.at_least));
  return bounds.at_most == planar::max_time
             ? fmt::format("over {:.0f}", least)
             : fmt::format("{:.0f}-{:.0f}", least, std::ceil(in_minutes(bounds.at_most)));
}

}  // namespace

BestCase::BestCase(Study& study, const TimedRegion* region, const planar::Problem& roads,
                   int most_pockets, std::string_view label)
    : study_(study), region_(region) {
  planar::EvacuationOptions options{
      .pockets = static_cast<std::size_t>(most_pockets),
      .gap = allowed_gap,
      .relative_gap = allowed_share,
      .memory = static_cast<std::size_t>(study.options.budget_megabytes) << 20U};
  if (study.run.progress) {
    options.progress = [&](const planar::EvacuationProgress& now) {
      study.run.progress(now.is_about_spare
                             ? fmt::format("{}the time to spare", label)
                             : fmt::format("{}all {}, 90% {} min", label, progress_text(now.all),
                                           progress_text(now.most)),
                         now.scheduled);
    };
  }
  region == nullptr ? solve_at_once(roads, options) : solve_in_time(roads, options);
  times.stranded = study.population.total() - placed;
  times.caught = {placed - times.safe.at_most, placed - times.safe.at_least};
}

void BestCase::solve_at_once(const planar::Problem& roads,
                             const planar::EvacuationOptions& options) {
  const planar::Evacuation& solved = solution_.emplace<planar::Evacuation>(evacuate_locally(
      study_.with_terminals(roads),
      [&](std::span<const Edge> edges) { return study_.times_of_edges(edges); }, study_.period(),
      options));
  placed = solved.all.vehicles;
  times = {.all = minutes_of(solved.all),
           .nine_tenths = minutes_of(solved.most),
           .is_narrow = solved.all.is_narrow && solved.most.is_narrow,
           .safe = {placed, placed}};
  prepared = solved.prepared;
  has_route = solved.has_route;
  pockets = solved.pockets;
  stats = solved.stats;
}

void BestCase::solve_in_time(const planar::Problem& roads,
                             const planar::EvacuationOptions& options) {
  Timed& timed = solution_.emplace<Timed>(
      Timed{after_shadow(region_->problem_on(roads), study_.sources.size()), {}});
  const planar::TimedEvacuation& solved = timed.solved =
      evacuate_in_time(timed.problem, {options, allowed_vehicles});
  placed = solved.placed;
  times = {.all = minutes_of(solved.all),
           .nine_tenths = minutes_of(solved.most),
           .is_narrow = solved.all.is_narrow && solved.most.is_narrow && solved.safe.is_narrow &&
                        solved.spare.is_narrow,
           .safe = {solved.safe.at_least, solved.safe.at_most}};
  if (!solved.spare.is_unlimited) times.spare = minutes_of(solved.spare);
  prepared = with_lanes_shared(roads);
  has_route = solved.has_route;
  last_chance = solved.last_chance;
  pockets = solved.pockets;
  for (planar::Pocket& pocket : pockets) pull_back_from(region_->part(), pocket);
  stats = solved.stats;
}

std::vector<Dart> BestCase::blocked_darts() const {
  const Timed* timed = std::get_if<Timed>(&solution_);
  std::map<Dart, double> passing;
  for (const auto [own, node, from, until] :
       timed != nullptr ? timed->solved.all.cut.roadblocks
                        : std::get<planar::Evacuation>(solution_).all.blockade.roadblocks) {
    if (own == none<Dart> || until <= from) continue;
    const Dart dart = timed != nullptr ? region_->part().original(own) : own;
    passing[dart] +=
        static_cast<double>(prepared.network().capacity(dart)) * in_minutes(until - from);
  }
  std::vector<Dart> darts;
  darts.reserve(passing.size());
  for (const auto& [dart, amount] : passing) darts.push_back(dart);
  std::ranges::stable_sort(darts, std::greater{}, [&](Dart dart) { return passing.at(dart); });
  return darts;
}

std::vector<SourceOutcome> BestCase::follow(Evacuation& evacuation) const {
  if (const Timed* timed = std::get_if<Timed>(&solution_))
    return follow_flow(*timed->solved.all.flow, timed->problem, region_->part(), study_,
                       evacuation);
  return follow_schedule(std::get<planar::Evacuation>(solution_).all.schedule, study_, evacuation);
}

std::vector<std::string> BestCase::via_way_warnings(const Evacuation& evacuation) const {
  const ViaWayCheck via_ways(study_.run.dataset, study_.question.turns);
  if (const auto* solved = std::get_if<planar::Evacuation>(&solution_))
    return via_ways.findings(via_ways.broken_by(solved->all.schedule), "the schedule").sentences();
  std::vector<planar::DartFlow> flow;
  flow.reserve(evacuation.streets.size());
  for (const Evacuation::Street& street : evacuation.streets)
    flow.push_back({street.dart, street.vehicles});
  return via_ways.findings(via_ways.perhaps_broken_by(flow, study_.scenario.rules), "the schedule")
      .sentences();
}

}  // namespace planarflow
