// The network is answered for as it is, the search chooses the projects, and the network with those
// is answered for in the same way. So both figures are verified as any other.
#include "questions/upgrade/upgrade.hpp"

#include <algorithm>
#include <cmath>

#include "core/result/words.hpp"
#include "core/scenario/question_options.hpp"
#include "questions/shared/time_limit.hpp"
#include "questions/solve/solved_question.hpp"
#include "stopwatch.hpp"

namespace planarflow {
namespace {

constexpr std::string_view search_step = "choosing projects";

template <class Value, class Bound>
planar::Upgrade<Carried, Carried> as_carried(planar::Upgrade<Value, Bound> found, Carried bound) {
  planar::Upgrade<Carried, Carried> upgrade{
      {}, bound, found.is_best, found.is_cheapest, found.has_whole_frontier, found.sets_solved};
  for (auto& [projects, cost, value] : found.frontier)
    upgrade.frontier.push_back({std::move(projects), cost, value});
  return upgrade;
}

/// The stage after the projects has the last word on their value, and its warnings hold.
UpgradeAnswer finished(UpgradeAnswer answer, std::span<const std::string> warnings,
                       const Run& run) {
  answer.found.frontier.back().value = answer.after.carried();
  answer.warnings = run.warnings();
  append(answer.warnings, answer.offer.warnings);
  append(answer.warnings, warnings);
  if (!answer.found.is_cheapest) {
    answer.warnings.emplace_back(answer.found.is_best
                                     ? "the time limit ended the search, so a cheaper set may be "
                                       "as good. Allow more with --time-limit"
                                     : "the search has not closed its gap, so another set may gain "
                                       "more, up to the bound. Allow more with --time-limit");
  }
  answer.warnings = each_once(answer.warnings);
  return answer;
}

/// The network as it is has a bounded flow, so a project with an unlimited capacity is to blame for
/// any other.
planar::FlowUpgrade projects_for_flow(const planar::Problem& problem, const Offer& offer,
                                      const planar::SearchLimits& limits) {
  try {
    return best_projects(problem, offer.projects, offer.budget, limits);
  } catch (const Error& error) {
    if (error.fault() != Fault::unbounded) throw;
    std::vector<std::string> names;
    for (std::size_t project = 0; project < offer.projects.size(); ++project) {
      if (std::ranges::count(offer.projects[project].darts, planar::unlimited,
                             &planar::CapacityChange::capacity) > 0)
        names.push_back(in_quotes(offer.names[project]));
    }
    if (names.empty()) throw;
    fail(Fault::unbounded,
         "projects within the budget make the flow unbounded. Give a finite capacity to {}",
         in_words(names, 5));
  }
}

/// The same question on the network with the new links.
PosedQuestion with_links(PosedQuestion posed, const LinkedNetwork& linked) {
  Scenario& scenario = posed.scenario;
  scenario.dataset = linked.dataset;
  scenario.rules = linked.rules_from(scenario.rules);
  scenario.contraflow = linked.with_pieces(scenario.contraflow);
  for (auto* side : {&posed.sides.sources, &posed.sides.sinks}) {
    for (Terminal& terminal : *side) terminal.nodes = linked.with_nodes_between(terminal.nodes);
  }
  posed.sides.terminals = {united(posed.sides.sources), united(posed.sides.sinks)};
  return posed;
}

TripStudy with_links(TripStudy study, const LinkedNetwork& linked) {
  planar::TripProblem& problem = study.problem;
  study.dataset = linked.dataset;
  problem.network = linked.dataset.network();
  problem.turns = without_through_traffic(problem.network, linked.rules_from(problem.turns),
                                          study.dataset.zones);
  problem.contraflow = linked.with_pieces(problem.contraflow);
  return study;
}

/// Returns the problem of these pairs alone.
planar::TripProblem take_out(std::span<const std::uint32_t> pairs, planar::TripProblem& problem) {
  const std::vector<planar::ZonePair> all = std::exchange(problem.pairs, {});
  planar::TripProblem taken = problem;
  for (std::uint32_t pair = 0; pair < all.size(); ++pair)
    (std::ranges::binary_search(pairs, pair) ? taken : problem).pairs.push_back(all[pair]);
  return taken;
}

/// The projects within the budget that each give some of the pairs a route.
std::vector<std::string> projects_that_connect(const planar::TripProblem& without_route,
                                               const Offer& offer, const Run& run) {
  const auto is_closed = [&](planar::CapacityChange change) {
    return without_route.network.capacity(change.dart) == 0;
  };
  std::vector<std::string> names;
  for (std::uint32_t position = 0; position < offer.projects.size() && !without_route.pairs.empty();
       ++position) {
    const planar::Project& project = offer.projects[position];
    const bool may_open = !project.contraflow.empty() || !project.nodes.empty() ||
                          std::ranges::any_of(project.darts, is_closed);
    if (project.cost > offer.budget || !may_open) continue;
    run.stop_if_asked();
    const planar::Reserve found =
        reserve(with_projects(without_route, offer.projects, {&position, 1}), {.served = false});
    if (found.without_route.size() < without_route.pairs.size())
      names.push_back(shortened(offer.names[position]));
  }
  return names;
}

}  // namespace

const Dataset& Stage::dataset() const {
  const auto* flow = std::get_if<Answer>(&answer);
  return flow != nullptr ? flow->dataset : std::get<ReserveAnswer>(answer).study.dataset;
}

Carried Stage::carried() const {
  if (const auto* flow = std::get_if<Answer>(&answer)) return flow->solution.value;
  return std::get<ReserveAnswer>(answer).reserve.multiplier;
}

std::vector<CutEntry> Stage::bottleneck() const {
  std::vector<CutEntry> entries;
  if (const auto* flow = std::get_if<Answer>(&answer)) {
    entries = flow->cut;
  } else if (const auto& trips = std::get<ReserveAnswer>(answer);
             !trips.reserve.bottlenecks.empty()) {
    for (auto& priced : entries_of(trips.study, trips.reserve.bottlenecks.front()))
      entries.push_back(std::move(priced.first));
  }
  std::ranges::stable_sort(entries, std::greater{}, &CutEntry::capacity);
  return entries;
}

double UpgradeAnswer::gain(const Carried& carried) const {
  if (const auto* value = std::get_if<Capacity>(&carried))
    return static_cast<double>(*value - std::get<Capacity>(before.carried())) /
           std::pow(10.0, before.dataset().decimals);
  const double now = std::get<planar::Bounds>(before.carried()).at_most;
  const double then = std::get<planar::Bounds>(carried).at_least;
  return then > now ? then - now : 0;
}

UpgradeAnswer upgrade_for_one_flow(const Arguments& arguments, Run& run) {
  const std::vector<ProjectRow> rows = project_rows(arguments, run);
  const Question question = question_of(arguments, run);
  PosedQuestion posed = pose(question, run, capacities_on_offer(rows, arguments));
  posed.scenario.before.reset();
  Offer offer(rows, posed.scenario.dataset, posed.scenario.problem().terminals.node_limits,
              arguments, run);
  Answer before = solve_question(question, posed, run).answer;

  const planar::Stopwatch stopwatch;
  posed = with_links(std::move(posed), offer.linked);
  Scenario& scenario = posed.scenario;
  const planar::Problem problem = posed.sides.added_to(scenario.problem());
  const planar::FlowUpgrade found =
      projects_for_flow(problem, offer, search_limits(arguments, run, search_step));

  const std::vector<std::uint32_t>& chosen = found.frontier.back().projects;
  const planar::Problem built = with_projects(problem, offer.projects, chosen);
  scenario.dataset = offer.dataset_with(built.prepared.network(), chosen);
  scenario.contraflow = built.contraflow;
  scenario.node_limits.clear();
  for (const auto [node, capacity] : built.terminals.node_limits)
    scenario.node_limits[node] = capacity;
  Run run_after(scenario.dataset, {run.purpose, run.progress}, run.files);
  Answer after = solve_question(question, posed, run_after).answer;
  const std::vector<std::string> warnings = after.warnings;
  return finished({std::move(offer),
                   {std::move(before)},
                   {std::move(after)},
                   as_carried(found, found.bound),
                   stopwatch.seconds()},
                  warnings, run);
}

UpgradeAnswer upgrade_for_trips(const Arguments& arguments, Run& run) {
  const std::vector<ProjectRow> rows = project_rows(arguments, run);
  TripStudy study(arguments, run, capacities_on_offer(rows, arguments));
  study.before.reset();
  Offer offer(rows, study.dataset, study.problem.node_limits, arguments, run);
  const planar::ReserveOptions options{.progress = trip_progress(run)};
  ReserveAnswer before(study, planar::reserve(study.problem, options), run);

  const planar::Stopwatch stopwatch;
  study = with_links(std::move(study), offer.linked);
  // They stay out, so that all multipliers are of the same trips.
  const planar::TripProblem without_route = take_out(before.reserve.without_route, study.problem);
  std::vector<std::string> connecting = projects_that_connect(without_route, offer, run);
  if (study.problem.pairs.empty())
    fail(
        "no trip has a route, so no project can raise their multiplier. Check the zones and the "
        "closures, or use --from and --to");
  const planar::TripUpgrade found = best_projects(study.problem, offer.projects, offer.budget,
                                                  search_limits(arguments, run, search_step));

  const std::vector<std::uint32_t>& chosen = found.frontier.back().projects;
  study.problem = with_projects(study.problem, offer.projects, chosen);
  study.dataset = offer.dataset_with(study.problem.network, chosen);
  study.contraflow_edges = study.problem.contraflow;
  ReserveAnswer after(study, planar::reserve(study.problem, options), run);
  const std::vector<std::string> warnings = before.study.warnings;
  const double bound = std::max(found.bound, after.reserve.multiplier.at_most);
  return finished({std::move(offer),
                   {std::move(before)},
                   {std::move(after)},
                   as_carried(found, planar::Bounds{bound, bound}),
                   stopwatch.seconds(),
                   std::move(connecting)},
                  warnings, run);
}

}  // namespace planarflow
