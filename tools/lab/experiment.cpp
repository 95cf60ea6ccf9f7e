#include <cmath>
#include <filesystem>
#include <set>

#include "core/scenario/sides.hpp"
#include "lab/queries.hpp"
#include "lab/staged_results.hpp"
#include "planar/planar_bounds.hpp"
#include "planar/planarity.hpp"
#include "planar/solvers.hpp"
#include "planarflow/lab.hpp"
#include "stopwatch.hpp"

namespace planarflow {
namespace {

struct OutOfTime {};

constexpr std::string_view timed_out = "time limit";

void measure(planar::Workspace& workspace, const Dataset& dataset,
             const planar::Terminals& terminals, const Experiment& experiment, Measurement& row) {
  planar::Solution quickest;
  for (int run = 0; run < experiment.repeats; ++run) {
    const planar::Stopwatch stopwatch;
    const auto poll = [&] {
      if (stopwatch.seconds() > experiment.time_limit) throw OutOfTime();
    };
    planar::Solution solution =
        workspace.solve(terminals, {row.solver, planar::CutSide::quickest, poll});
    poll();
    if (run == 0 || solution.seconds.solve < quickest.seconds.solve) quickest = std::move(solution);
  }
  row.status = "ok";
  row.value = dataset.text(quickest.value);
  row.figures.emplace_back("seconds", quickest.seconds.solve);
  for (const auto& [name, value, unit] : quickest.stats) {
    if (!row.figure(name))
      row.figures.emplace_back(
          name, static_cast<double>(value) /
                    std::pow(10, unit == planar::Statistic::Unit::flow ? dataset.decimals : 0));
  }
}

planar::Terminals terminals_for(const Dataset& dataset, const Experiment& experiment) {
  const auto side = [&](const std::vector<TerminalSpec>& given, const char* usual) {
    if (std::ranges::any_of(given, &TerminalSpec::has_limit))
      fail(Fault::bad_usage, "an experiment takes no limits on terminals. Leave them out");
    return given.empty() && dataset.default_terminals.sources.empty()
               ? std::vector{TerminalSpec::parse(usual)}
               : given;
  };
  TerminalSelector selector(dataset);
  return select_sides(dataset, selector, side(experiment.from, "side:west"),
                      side(experiment.to, "side:east"))
      .terminals;
}

void add_bounds(const Dataset& dataset, const planar::Terminals& terminals, Measurement& row) {
  const auto [lower, upper] =
      planar::planar_bounds({dataset.prepared, {{{terminals.sources}}, {{terminals.sinks}}}});
  for (const auto& [name, bound] : {std::pair("lower_bound", lower),
                                    std::pair("upper_bound", upper.value_or(planar::unlimited))}) {
    if (bound != planar::unlimited)
      row.figures.emplace_back(name, static_cast<double>(bound) / std::pow(10, dataset.decimals));
  }
}

class Laboratory {
 public:
  explicit Laboratory(const Experiment& experiment) : experiment_(experiment) {}

  void run(const Dataset& dataset, Measurement common) {
    experiment_.inputs.note_all(dataset.files);
    common.figures.insert(common.figures.begin(), {{"nodes", dataset.network().node_count()},
                                                   {"edges", dataset.network().edge_count()}});
    if (!dataset.drawing().empty()) {
      common.figures.insert(
          common.figures.end(),
          {{"crossings", crossing_lists(dataset.prepared).contacts.size()},
           {"crossing_edges", planar_part(dataset.prepared).crossing_edges.size()}});
    }
    planar::Workspace workspace(dataset.prepared);
    if (experiment_.queries == 0)
      return run_query(workspace, dataset, terminals_for(dataset, experiment_), std::move(common));

    const bool between_areas = experiment_.between == Experiment::Between::areas;
    if (between_areas && dataset.drawing().empty())
      fail("{} has no coordinates, so it has no areas. Use --between nodes", dataset.input);
    const QuerySet drawn =
        draw_queries(dataset, between_areas ? QueryKind::two_areas : QueryKind::two_nodes,
                     experiment_.queries, 1);
    for (std::size_t i = 0; i < drawn.pairs.size(); ++i) {
      common.from = drawn.pairs[i].from;
      common.to = drawn.pairs[i].to;
      run_query(workspace, dataset, drawn.terminals[i], common);
    }
  }

  std::vector<Measurement> rows;

 private:
  void run_query(planar::Workspace& workspace, const Dataset& dataset,
                 const planar::Terminals& terminals, Measurement common) {
    if (experiment_.bounds) add_bounds(dataset, terminals, common);
    const std::size_t total = experiment_.solvers.size() * std::max(1, experiment_.queries) *
                              (experiment_.recipes.size() + experiment_.files.size());
    std::string agreed;
    for (const std::string& solver : experiment_.solvers) {
      if (experiment_.progress)
        experiment_.progress(solver, static_cast<double>(rows.size()) / static_cast<double>(total));
      Measurement& row = rows.emplace_back(common);
      row.solver = solver;
      row.status = timed_out;
      if (!too_slow_.contains({row.instance, solver}))
        try_solver(workspace, dataset, terminals, row);
      if (agreed.empty()) agreed = row.value;
      if (!row.value.empty() && row.value != agreed)
        fail(Fault::failed_check, "{}: {} finds {}, but another solver {}", row.instance, solver,
             row.value, agreed);
    }
  }

  void try_solver(planar::Workspace& workspace, const Dataset& dataset,
                  const planar::Terminals& terminals, Measurement& row) {
    try {
      measure(workspace, dataset, terminals, experiment_, row);
    } catch (const OutOfTime&) {
      too_slow_.emplace(row.instance, row.solver);
    } catch (const Error& error) {
      if (error.fault() != Fault::not_applicable && error.fault() != Fault::too_large) throw;
      row.status = error.what();
    }
  }

  const Experiment& experiment_;
  std::set<std::pair<std::string, std::string>> too_slow_;
};

void fit(PowerLaw& law) {
  const auto count = static_cast<double>(law.points.size());
  Point mean;
  for (const Point point : law.points)
    mean = {mean.x + std::log(point.x) / count, mean.y + std::log(point.y) / count};
  double covariance = 0;
  double variance = 0;
  for (const Point point : law.points) {
    covariance += (std::log(point.x) - mean.x) * (std::log(point.y) - mean.y);
    variance += std::pow(std::log(point.x) - mean.x, 2);
  }
  if (variance < 1e-9) return;
  law.exponent = covariance / variance;
  law.factor = std::exp(mean.y - covariance / variance * mean.x);
}

}  // namespace

std::optional<double> Measurement::figure(std::string_view name) const {
  const auto found = std::ranges::find(figures, name, &std::pair<std::string, double>::first);
  return found == figures.end() ? std::nullopt : std::optional(found->second);
}

std::vector<Measurement> run_experiment(const Experiment& experiment) {
  for (const std::string& solver : experiment.solvers) planar::check_solver_choice(solver);
  if (experiment.repeats < 1 || !(experiment.time_limit > 0))
    fail(Fault::bad_usage, "--repeats and --time-limit must be above 0");
  if (experiment.queries < 0) fail(Fault::bad_usage, "--queries cannot be below 0");
  if (experiment.queries > 0 && !(experiment.from.empty() && experiment.to.empty()))
    fail(Fault::bad_usage, "--queries draws its own terminals. Leave out --from and --to");
  Laboratory laboratory(experiment);
  for (const Recipe& recipe : experiment.recipes)
    laboratory.run(generate(recipe),
                   {.instance = recipe.family, .seed = recipe.seed, .figures = {{"k", recipe.k}}});
  for (const std::string& file : experiment.files) {
    const Dataset dataset = planarflow::read(file, experiment.read_options);
    laboratory.run(dataset, {dataset.input});
  }
  return std::move(laboratory.rows);
}

std::vector<PowerLaw> fit_power_laws(std::span<const Measurement> measurements, std::string_view x,
                                     std::string_view y) {
  std::vector<PowerLaw> laws;
  for (const Measurement& row : measurements) {
    const Point point{row.figure(x).value_or(0), row.figure(y).value_or(0)};
    if (point.x <= 0 || point.y <= 0 || row.value.empty()) continue;
    const std::string series =
        row.figure("k") ? fmt::format("{} on {}", row.solver, row.instance) : row.solver;
    auto law = std::ranges::find(laws, series, &PowerLaw::series);
    if (law == laws.end()) law = laws.insert(law, {series});
    law->points.push_back(point);
  }
  std::ranges::for_each(laws, fit);
  return laws;
}

void stage_measurements(std::span<const Measurement> measurements, const Destination& csv,
                        OutputBatch& batch) {
  std::vector<std::string> names;
  for (const Measurement& row : measurements) {
    for (const auto& figure : row.figures) {
      if (std::ranges::find(names, figure.first) == names.end()) names.push_back(figure.first);
    }
  }
  const bool has_queries = !measurements.empty() && !measurements.front().from.empty();
  batch.add_file(csv, [&](OutputFile& file) {
    std::vector<std::string> cells{"instance", "seed", "solver", "status", "value"};
    cells.insert(cells.end(), names.begin(), names.end());
    if (has_queries) cells.insert(cells.end(), {"from", "to"});
    file.write_row(cells);
    for (const Measurement& row : measurements) {
      cells = {row.instance, row.figure("k") ? std::to_string(row.seed) : "", row.solver,
               row.status, row.value};
      for (const std::string& name : names)
        cells.push_back(row.figure(name) ? fmt::to_string(row.figure(name).value_or(0)) : "");
      if (has_queries) cells.insert(cells.end(), {row.from, row.to});
      file.write_row(cells);
    }
  });
}

void write_measurements(std::span<const Measurement> measurements, const Destination& csv) {
  OutputBatch batch;
  stage_measurements(measurements, csv, batch);
  batch.commit();
}

}  // namespace planarflow
