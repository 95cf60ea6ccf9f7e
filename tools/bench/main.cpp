// planarflow-bench: one of our solvers beside other libraries', on the same queries in one run.
#include <cmath>
#include <cstdio>
#include <filesystem>
#include <regex>

#include <CLI/CLI.hpp>

#include "closure_contest.hpp"
#include "common/vocabulary.hpp"
#include "evacuation_contest.hpp"
#include "growth.hpp"
#include "planar/solvers.hpp"
#include "planarflow/lab.hpp"
#include "study_contest.hpp"
#include "table.hpp"
#include "trip_contest.hpp"
#include "whole_run.hpp"

namespace planarflow::bench {
namespace {

struct Options {
  std::vector<std::string> files;
  ContestOptions contest;
  int queries = 20;
  std::uint64_t seed = 1;
  std::vector<std::string> districts;
  std::string only;
  std::string chart;
  bool growth = false;
};

std::string work_name(const std::string& network, QueryKind kind) {
  return kind == QueryKind::its_own ? network : fmt::format("{}, {}", network, name_of(kind));
}

double target_on_roads(const Dataset& dataset, QueryKind kind) {
  constexpr std::size_t least_nodes_of_a_city = 20'000;
  const bool is_city = dataset.network().node_count() >= least_nodes_of_a_city;
  if (kind == QueryKind::two_nodes) return is_city ? 30 : 8;
  if (kind == QueryKind::two_areas) return is_city ? 6 : 2;
  return kind == QueryKind::side_to_side && is_city ? 4 : 1.5;
}

class Benchmark {
 public:
  explicit Benchmark(const Options& options) : options_(options), only_(options.only) {}

  void run() {
    for (const std::string& file : options_.files) measure_file(file);
    measure_generated("Roads, 1M nodes", {"road", 1'000'000}, QueryKind::two_nodes, 50);
    for (const auto& [size, nodes] : {std::pair("250k", 250'000U), std::pair("1M", 1'000'000U)}) {
      measure_generated(fmt::format("Plane grid, {}", size), {"squaregrid", nodes},
                        QueryKind::its_own, nodes == 250'000 ? 45 : 30);
      const auto overpasses = static_cast<std::size_t>(std::sqrt(nodes));
      measure_generated(fmt::format("Grid with overpasses, {}", size),
                        {"squaregrid", nodes, overpasses}, QueryKind::its_own,
                        nodes == 250'000 ? 30 : 15);
    }
    closures().measure_dual();
    for (const char* family : {"ak", "genrmf", "levels"})
      measure_generated(family, {family, 16'384}, QueryKind::its_own, 1);
    if (!options_.chart.empty()) table_.write_chart(options_.chart);
  }

 private:
  bool is_wanted(const std::string& work) const { return std::regex_search(work, only_); }

  ClosureContest closures() {
    return {table_, options_.contest, [this](const std::string& work) { return is_wanted(work); },
            options_.seed};
  }

  void measure(const std::string& name, const Dataset& dataset, QueryKind kind, double target) {
    const std::string work = work_name(name, kind);
    if (!is_wanted(work)) return;
    ContestOptions contest = options_.contest;
    contest.cutoff = std::max(contest.cutoff * target, 10.0);
    const std::size_t count =
        kind == QueryKind::two_regions ? (options_.queries + 4) / 5 : options_.queries;
    table_.add(work, target,
               hold_contest(dataset, draw_queries(dataset, kind, count, options_.seed), contest));
  }

  void measure_generated(const std::string& name, const Recipe& recipe, QueryKind kind,
                         double target) {
    if (is_wanted(work_name(name, kind))) measure(name, generate(recipe), kind, target);
  }

  void measure_file(const std::string& file) {
    using enum QueryKind;
    const Dataset dataset = planarflow::read(file, {.places = false});
    const std::string name = std::filesystem::path(file).filename().string().substr(
        0, std::filesystem::path(file).filename().string().find('.'));
    const TripContest trips{table_, options_.contest,
                            [this](const std::string& work) { return is_wanted(work); }};
    if (!trips_beside(file).empty()) trips.measure_model(name, file, dataset);
    if (!dataset.default_terminals.sources.empty()) return measure(name, dataset, its_own, 1);
    if (dataset.drawing().empty()) {
      for (const QueryKind kind : {two_nodes, two_regions}) measure(name, dataset, kind, 1);
      return;
    }
    for (const QueryKind kind : {two_nodes, two_areas, side_to_side, outwards})
      measure(name, dataset, kind, target_on_roads(dataset, kind));
    for (const QueryKind kind : {two_nodes, two_areas, side_to_side}) {
      const std::string work = work_name(name, kind) + ", turn rules";
      if (dataset.turns.empty() || !is_wanted(work)) continue;
      const TurnTimings times = time_turns(
          dataset, draw_queries(dataset, kind, options_.queries, options_.seed), options_.contest);
      table_.add(work, 0.67, "`--turns ignore`", times.ignored, times.obeyed);
    }
    const StudyContest study{table_, options_.contest, trips.is_wanted};
    const bool has_streets = dataset.profile == "car";
    if (has_streets) study.measure_district(name, file, dataset);
    if (has_streets) closures().measure_roads(name, dataset);
    if (file != options_.files.front()) return;

    if (has_streets) study.measure_city(name, file, dataset);
    trips.measure_city(name, file, dataset);
    if (const std::string work = name + ", closing one edge"; is_wanted(work)) {
      const RepairTimings times =
          time_repairs(dataset, draw_queries(dataset, two_areas, options_.queries, options_.seed));
      table_.add(work, 10, "our fresh solve", times.fresh, times.repair);
    }
    if (const std::string work = name + ", changing every edge"; is_wanted(work)) {
      const RepairTimings times = time_wide_repairs(
          dataset, draw_queries(dataset, two_areas, options_.queries, options_.seed));
      table_.add(work, 1, "our repair", times.repair, times.fresh);
    }
    if (const std::string work = name + ", whole process";
        is_wanted(work) && file.ends_with(".pbf")) {
      setenv("BENCH_FILE", file.c_str(), 1);
      table_.add(work, 0.4, "`osmium fileinfo -e`",
                 time_command("osmium fileinfo -e \"$BENCH_FILE\""),
                 time_command("'" PLANARFLOW_PROGRAM
                              "' solve \"$BENCH_FILE\" --from side:west --to side:east --json -q"));
    }
    if (const std::string work = name + ", evacuation"; is_wanted(work)) {
      measure_evacuation(work + " of the middle", dataset, "");
      for (const std::string& zone : options_.districts)
        measure_evacuation(fmt::format("{} of {}", work, zone), dataset, zone);
    }
  }

  /// The peer's times are inexact, so they stand beside ours in the row and are not compared.
  void measure_evacuation(const std::string& work, const Dataset& dataset,
                          const std::string& zone) {
    const District district(dataset, zone, 50'000);
    const auto ours = district.by_planarflow(options_.contest.repeats);
    const auto text = [](const ClearanceTimes& times) {
      return fmt::format("{} to {} and {} to {} min", times.all.at_least, times.all.at_most,
                         times.nine_tenths.at_least, times.nine_tenths.at_most);
    };
    if (std::ranges::count(options_.contest.peers, or_tools().name, &Peer::name) > 0) {
      const auto [all, most] = district.by_time_expansion();
      table_.add(fmt::format("{}, {}", work, text(ours.answer)), 30,
                 fmt::format("OR-Tools, {} and {} min, the first in {:.1f} s", all.answer,
                             most.answer, all.seconds),
                 all.seconds + most.seconds, ours.seconds);
    }
    const auto many = District(dataset, zone, 500'000).by_planarflow(options_.contest.repeats);
    table_.add(fmt::format("{}, ten times as many, {}", work, text(many.answer)), 0.1,
               "ourselves, for a tenth", ours.seconds, many.seconds);
  }

  const Options& options_;
  std::regex only_;
  Table table_;
};

int run(int argc, char** argv) {
  Options options{.contest = {.cutoff = 3}};
  CLI::App app("Times a planarflow solver beside other libraries and programs.");
  app.option_defaults()->always_capture_default();
  app.add_option("FILE", options.files, "Networks, measured before the generated ones")
      ->default_str("");
  app.add_option("--solver", options.contest.solver, "NAME[:option=value,...]");
  app.add_option("--queries", options.queries, "Pairs of nodes, and of areas, on each network")
      ->check(CLI::Range(1, 100'000));
  app.add_option("--repeats", options.contest.repeats, "Runs of each query; the quickest counts")
      ->check(CLI::Range(1, 1000));
  app.add_option("--cutoff", options.contest.cutoff,
                 "Stop a peer that is this many times slower than the target asks");
  app.add_option("--seed", options.seed, "Chooses the queries");
  app.add_option("--only", options.only,
                 "The rows whose work has a match of this regular expression");
  app.add_option("--district", options.districts, "A further zone of the first file to evacuate")
      ->allow_extra_args(false)
      ->default_str("");
  app.add_option("--chart", options.chart, "Draw the ratios (.svg)");
  std::vector<std::string> peers;
  bool is_alone = false;
  CLI::Option* const peer_option =
      app.add_option("--peer", peers,
                     "Race only these: a built-in NAME, or NAME=COMMAND for any program")
          ->allow_extra_args(false)
          ->default_str("");
  app.add_flag("--no-peers", is_alone, "Time only ourselves")->excludes(peer_option);
  app.add_flag("--growth", options.growth,
               "Time the embedding and the planar solvers on two grids");
  CLI11_PARSE(app, argc, argv);
  planar::check_solver_choice(options.contest.solver);
  if (!is_alone) options.contest.peers = choose_peers(peers);
  if (options.growth) {
    print_growth(options.contest.repeats);
  } else {
    Benchmark(options).run();
  }
  return 0;
}

}  // namespace
}  // namespace planarflow::bench

int main(int argc, char** argv) {
  try {
    return planarflow::bench::run(argc, argv);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "planarflow-bench: %s\n", error.what());
    return 1;
  }
}
