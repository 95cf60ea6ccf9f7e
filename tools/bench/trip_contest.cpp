#include "trip_contest.hpp"

#include <cmath>
#include <filesystem>

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <tbb/task_arena.h>

#include "common/vocabulary.hpp"
#include "made_up_projects.hpp"
#include "made_up_trips.hpp"
#include "outside_peer.hpp"
#include "planarflow/travel_times.hpp"
#include "planarflow/trip_table.hpp"
#include "stopwatch.hpp"
#include "whole_run.hpp"

namespace planarflow::bench {
namespace {

/// As `reserve` has it by default, and with only what the peer finds.
const planar::ReserveOptions whole_reserve{.bottlenecks = 3, .next_only_if_quick = true};
const planar::ReserveOptions multiplier_alone{.served = false};

/// A TNTP network with its trips. Its edges are one-way, and its ids are numbers.
class Model {
 public:
  Model(const Dataset& dataset, const std::string& trips)
      : dataset_(dataset), table_(read_trips(trips, dataset)) {
    problem = {.network = dataset.network(),
               .pairs = table_.pairs,
               .capacity_decimals = dataset.decimals,
               .trip_decimals = table_.decimals};
    for (const NetworkZone& zone : table_.zones) problem.zones.push_back(zone.nodes);
    const TravelTimes times = travel_times(dataset);
    for (const Dart dart : dataset.network().darts()) {
      delays.push_back({times.seconds[dart] / 60,
                        std::get<double>(dataset.attribute("bpr_b", edge_of(dart))),
                        std::get<double>(dataset.attribute("bpr_power", edge_of(dart)))});
    }
  }

  /// Its value is in millionths. Nothing if it has none after that long.
  std::optional<PeerResult> ask_peer(std::string_view sought, double seconds,
                                     const MadeUpProjects* offer = nullptr) const {
    constexpr double seconds_to_build = 120;
    const std::optional<PeerResult> result =
        answer_of_program(sought,
                          fmt::format("'{}' '{}' {} {}", PLANARFLOW_PYTHON,
                                      PLANARFLOW_TRIP_PEERS_SCRIPT, sought, seconds),
                          as_json(offer), seconds + seconds_to_build);
    return result && result->value >= 0 ? result : std::nullopt;
  }

  /// Boost's Dijkstra from each origin, on the times of empty roads.
  void search_from_all_origins() const {
    std::vector<std::pair<std::uint32_t, std::uint32_t>> arcs;
    std::vector<planar::VolumeDelay> of_arcs;
    for (const Edge edge : problem.network.edges()) {
      const Dart dart = forward_dart(edge);
      arcs.emplace_back(index_of(problem.network.tail(dart)), index_of(problem.network.head(dart)));
      of_arcs.push_back(delays[dart]);
    }
    const boost::compressed_sparse_row_graph<boost::directedS, boost::no_property,
                                             planar::VolumeDelay>
        graph(boost::edges_are_unsorted_multi_pass, arcs.begin(), arcs.end(), of_arcs.begin(),
              problem.network.node_count());
    std::vector<double> distances(problem.network.node_count());
    for (const std::vector<Node>& zone : problem.zones) {
      const Node start = std::ranges::max(
          zone, {}, [&](Node part) { return out_degree(std::size_t{index_of(part)}, graph); });
      boost::dijkstra_shortest_paths_no_color_map(
          graph, index_of(start),
          boost::distance_map(distances.data()).weight_map(get(&planar::VolumeDelay::time, graph)));
    }
  }

  planar::TripProblem problem;
  IdVector<Dart, planar::VolumeDelay> delays;

 private:
  std::string as_json(const MadeUpProjects* offer) const {
    const planar::Network& network = problem.network;
    std::vector<std::string> links;
    for (const Edge edge : network.edges()) {
      const Dart dart = forward_dart(edge);
      links.push_back(fmt::format("[{},{},{},{},{},{}]", dataset_.id(network.tail(dart)),
                                  dataset_.id(network.head(dart)),
                                  dataset_.text(network.capacity(dart)), delays[dart].time,
                                  delays[dart].b, delays[dart].power));
    }
    std::vector<std::string> trips;
    for (const auto [from, to, amount] : problem.pairs) {
      trips.push_back(fmt::format("[{},{},{}]", table_.zones[from].id, table_.zones[to].id,
                                  planar::format_capacity(amount, table_.decimals)));
    }
    std::vector<std::string_view> centroids;
    for (const Node node : network.nodes()) {
      if (dataset_.is_part(node)) centroids.push_back(dataset_.id(node));
    }
    std::vector<std::string> projects;
    for (const planar::Project& project :
         offer != nullptr ? offer->projects : std::vector<planar::Project>()) {
      const auto [dart, capacity] = project.darts.front();
      projects.push_back(fmt::format("[{},{},{}]", index_of(edge_of(dart)),
                                     dataset_.text(capacity - network.capacity(dart)),
                                     project.cost));
    }
    return fmt::format(
        R"({{"links": [{}], "trips": [{}], "centroids": [{}], "projects": [{}], "budget": {}}})",
        fmt::join(links, ","), fmt::join(trips, ","), fmt::join(centroids, ","),
        fmt::join(projects, ","), offer != nullptr ? offer->budget : 0);
  }

  const Dataset& dataset_;
  TripTable table_;
};

void require_overlap(const std::string& work, planar::Bounds ours, planar::Bounds theirs) {
  if (ours.at_least <= theirs.at_most && theirs.at_least <= ours.at_most) return;
  fail("{}: we have {} to {}, and the peer {} to {}", work, ours.at_least, ours.at_most,
       theirs.at_least, theirs.at_most);
}

void race_reserve(const TripContest& contest, const std::string& work, const Model& model) {
  constexpr double target = 100;
  planar::Bounds ours;
  const auto time = [&](const planar::ReserveOptions& options) {
    return quickest(contest.options.repeats,
                    [&] { ours = reserve(model.problem, options).multiplier; });
  };
  const double alone = time(multiplier_alone);
  const double whole = time(whole_reserve);
  if (!contest.options.peers.empty()) {
    const double limit = std::max(10.0, contest.options.cutoff * target * whole);
    const std::optional<PeerResult> peer = model.ask_peer("multiplier", limit);
    if (peer) {
      const auto value = static_cast<double>(peer->value);
      require_overlap(work, ours, {(value - 1) / 1e6, (value + 1) / 1e6});
    }
    const std::string_view name = peer ? "HiGHS" : "HiGHS, stopped";
    contest.table.add(work, target, name, peer ? peer->seconds : limit, whole);
    contest.table.add(work + ", multiplier alone", target, name, peer ? peer->seconds : limit,
                      alone);
  }
  contest.table.add(work + ", on one thread", 0.01, "one pass of Boost's Dijkstra",
                    quickest(contest.options.repeats, [&] { model.search_from_all_origins(); }),
                    tbb::task_arena(1).execute([&] { return time(whole_reserve); }));
}

/// Our time is for the whole frontier, and the peer's for its last point alone.
void race_projects(const TripContest& contest, const std::string& work, const Model& model) {
  constexpr double target = 10;
  planar::TripProblem widened = model.problem;
  const MadeUpProjects offer(widened.network, 30, 1, [&](const planar::Network& network) {
    widened.network = network;
    const planar::Reserve found = reserve(widened, multiplier_alone);
    std::vector<std::vector<Edge>> roads;
    for (const auto& priced : found.bottlenecks.at(0).darts) roads.push_back({edge_of(priced.id)});
    return roads;
  });
  planar::TripUpgrade ours;
  double until_best = HUGE_VAL;
  const double seconds = quickest(contest.options.repeats, [&] {
    const planar::Stopwatch stopwatch;
    // Without a time limit, there is no progress until the whole budget is settled.
    const auto note = [&](double done) {
      if (done > 0) until_best = std::min(until_best, stopwatch.seconds());
    };
    ours = best_projects(model.problem, offer.projects, offer.budget, {.progress = note});
    note(1);
  });
  const std::string row =
      fmt::format("{}, {} points from {} sets", work, ours.frontier.size(), ours.sets_solved);
  if (contest.options.peers.empty()) return Table::add(row, seconds);
  const double limit = std::max(60.0, contest.options.cutoff * target * seconds);
  const std::optional<PeerResult> peer = model.ask_peer("multiplier", limit, &offer);
  if (peer) {
    const auto value = static_cast<double>(peer->value);
    require_overlap(work, {ours.frontier.back().value.at_least, ours.bound},
                    {(value - 1) / 1e6, 1.001 * (value + 1) / 1e6});
  }
  const std::string_view name = peer ? "HiGHS" : "HiGHS, stopped";
  contest.table.add(row, target, name, peer ? peer->seconds : limit, seconds);
  contest.table.add(work + ", best set alone", target, name, peer ? peer->seconds : limit,
                    until_best);
}

void race_assign(const TripContest& contest, const std::string& work, const Model& model) {
  planar::Equilibrium ours;
  const double seconds = quickest(contest.options.repeats,
                                  [&] { ours = user_equilibrium(model.problem, model.delays); });
  constexpr double limit = 1800;
  const std::optional<PeerResult> peer = model.ask_peer("objective", limit);
  if (peer) {
    // An objective is above the least by at most the gap times the total cost.
    const double value = static_cast<double>(peer->value) / 1e6;
    const double slack = 1e-6 * ours.total_cost;
    require_overlap(work, {ours.objective - slack, ours.objective}, {value - slack, value});
  }
  contest.table.add(work, 20, peer ? "AequilibraE" : "AequilibraE, stopped",
                    peer ? peer->seconds : limit, seconds);
}

/// Of a large network, only a sample of the roads is solved afresh.
void race_closures(const TripContest& contest, const std::string& work, const Model& model) {
  constexpr std::size_t most_afresh = 1000;
  std::vector<std::vector<Edge>> roads;
  for (const Edge edge : model.problem.network.edges()) roads.push_back({edge});
  planar::Closures ours;
  const double seconds =
      quickest(contest.options.repeats, [&] { ours = close_each(model.problem, roads); });
  const std::size_t step = 1 + roads.size() / most_afresh;
  for (const bool is_whole : {true, false}) {
    planar::TripProblem closed = model.problem;
    const planar::Stopwatch stopwatch;
    for (std::size_t road = 0; road < roads.size(); road += step) {
      const planar::CapacityChange closing{forward_dart(roads[road].front()), 0};
      closed.network = model.problem.network.with_changes({&closing, 1});
      require_overlap(work, ours.of_roads[road].multiplier,
                      reserve(closed, is_whole ? whole_reserve : multiplier_alone).multiplier);
    }
    contest.table.add(work, 20, is_whole ? "`reserve` for each road" : "its multiplier alone",
                      stopwatch.seconds() * static_cast<double>(step), seconds);
  }
}

}  // namespace

std::string trips_beside(const std::string& file) {
  constexpr std::string_view ending = "_net.tntp";
  if (!file.ends_with(ending)) return "";
  std::string trips = file.substr(0, file.size() - ending.size()) + "_trips.tntp";
  return std::filesystem::exists(trips) ? trips : "";
}

void TripContest::measure_model(const std::string& name, const std::string& file,
                                const Dataset& dataset) const {
  const Model model(dataset, trips_beside(file));
  if (const std::string work = name + ", reserve"; is_wanted(work)) {
    race_reserve(*this, work, model);
    const WholeRun run = run_program({"reserve", file, "--trips", trips_beside(file)});
    Table::add(fmt::format("{}, whole process, {:.0f} MB", work, run.megabytes), run.seconds);
  }
  if (const std::string work = name + ", assign"; is_wanted(work) && !options.peers.empty())
    race_assign(*this, work, model);
  if (const std::string work = name + ", critical --trips"; is_wanted(work))
    race_closures(*this, work, model);
  constexpr std::size_t most_edges_for_projects = 1000;
  if (const std::string work = name + ", 30 projects";
      is_wanted(work) && dataset.network().edge_count() <= most_edges_for_projects)
    race_projects(*this, work, model);
}

void TripContest::measure_city(const std::string& name, const std::string& file,
                               const Dataset& dataset) const {
  for (const std::size_t zones : {200, 2000}) {
    const std::string work = fmt::format("{}, {} zones", name, zones);
    if (!is_wanted(work)) continue;
    const MadeUpTrips trips(dataset, zones);
    for (const std::string question : {"reserve", "assign"}) {
      const WholeRun run = run_program(
          {question, file, "--zones", trips.zones_file(), "--trips", trips.trips_file()});
      Table::add(fmt::format("{}, {}, whole process, {:.0f} MB", work, question, run.megabytes),
                 run.seconds);
    }
  }
}

}  // namespace planarflow::bench
