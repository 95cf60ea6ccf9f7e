#include "questions/matrix/matrix.hpp"

#include <atomic>
#include <deque>
#include <future>
#include <thread>

#include "common/passwords.hpp"
#include "planar/solvers.hpp"
#include "questions/matrix/pair_solver.hpp"
#include "stopwatch.hpp"

namespace planarflow {
namespace {

std::string name_of(const Pair& pair) {
  return fmt::format("{} to {}", in_quotes(without_passwords(pair.from)),
                     in_quotes(without_passwords(pair.to)));
}

/// Tells each doubt once, with the first pair that it concerns.
class DoubtTally {
 public:
  void add(const Pair& pair) {
    for (const std::string& doubt : pair.doubts) {
      auto& [first, count] = by_doubt_[doubt];
      if (count++ == 0) first = name_of(pair);
    }
  }

  void tell(std::vector<std::string>& warnings) const {
    for (const auto& [doubt, pairs] : by_doubt_)
      warnings.push_back(fmt::format("{}{}: {}", pairs.first, and_more(pairs.second), doubt));
  }

 private:
  std::map<std::string, std::pair<std::string, std::size_t>> by_doubt_;
};

/// Tells the first few warnings about terminals, each once. Every pair may have its own.
class WarningTally {
 public:
  void add(const Pair& pair) {
    constexpr std::size_t most_warnings = 10;
    bool has_untold = false;
    for (const std::string& warning : pair.warnings) {
      if (std::ranges::find(told_, warning) != told_.end()) continue;
      if (told_.size() < most_warnings) {
        told_.push_back(warning);
      } else {
        has_untold = true;
      }
    }
    untold_pairs_ += has_untold ? 1 : 0;
  }

  void tell(std::vector<std::string>& warnings) const {
    std::ranges::copy(told_, std::back_inserter(warnings));
    if (untold_pairs_ == 0) return;
    warnings.push_back(fmt::format(
        "other terminals are doubtful too, in {} of the pairs. `solve` tells why for one pair",
        untold_pairs_));
  }

 private:
  std::vector<std::string> told_;
  std::size_t untold_pairs_ = 0;
};

/// Counts the pairs whose value is 0, and tells why for the first.
class ZeroTally {
 public:
  void add(const Pair& pair, PairSolver& solver) {
    if (pair.value == "0" && count_++ == 0)
      first_ = fmt::format("{}: {}", name_of(pair), solver.explain_zero_of(pair));
  }

  void tell(std::vector<std::string>& warnings) const {
    if (count_ > 0) warnings.push_back(first_);
    if (count_ > 1) {
      warnings.push_back(
          fmt::format("{} pairs have the value 0. `solve` tells why for any one", count_));
    }
  }

 private:
  std::string first_;
  std::size_t count_ = 0;
};

/// The caller's thread works too, and reports the progress. If that throws, the others stop.
void solve_batch(std::vector<Pair>& batch, std::deque<PairSolver>& solvers,
                 const std::function<void(double)>& progress) {
  std::atomic<std::size_t> next = 0;
  const auto work = [&](PairSolver& solver) {
    try {
      for (std::size_t i = next++; i < batch.size(); i = next++) {
        solver.solve(batch[i]);
        if (&solver == &solvers.front())
          progress(static_cast<double>(i) / static_cast<double>(batch.size()));
      }
    } catch (...) {
      next = batch.size();
      throw;
    }
  };
  std::vector<std::future<void>> helpers;
  for (std::size_t i = 1; i < std::min(solvers.size(), batch.size()); ++i)
    helpers.push_back(std::async(std::launch::async, work, std::ref(solvers[i])));
  work(solvers.front());
  for (std::future<void>& helper : helpers) helper.get();
}

std::vector<planar::TurnRules> stricter_rules_for(const MatrixModel& model) {
  if (!model.via_ways.has_any() || !planar::obeys_turns(model.question.options.solver)) return {};
  const Dataset& dataset = model.scenario.dataset;
  std::vector<planar::Turn> last_turns;
  std::vector<planar::Turn> first_turns;
  for (const auto& [origin, darts] : dataset.forbidden_sequences) {
    last_turns.push_back({darts[darts.size() - 2], darts.back()});
    first_turns.push_back({darts[0], darts[1]});
  }
  return {with_turns(dataset.network(), model.scenario.rules, std::move(last_turns)),
          with_turns(dataset.network(), model.scenario.rules, std::move(first_turns))};
}

// The tree costs one solve a node, on one thread. The choice ignores the number of threads, so that
// the summary does not depend on it.
std::optional<planar::FlowTree> tree_if_it_pays(const MatrixModel& model, const PairSource& pairs) {
  const std::string& solver = model.question.options.solver;
  const Dataset& dataset = model.scenario.dataset;
  constexpr std::size_t least_pairs_per_node = 4;
  if (solver != "auto" || !model.scenario.rules.empty() || model.via_ways.has_any() ||
      !model.is_plain() ||
      pairs.single_node_pairs <= least_pairs_per_node * pairs.single_nodes.size() ||
      !planar::FlowTree::applies_to(dataset.network())) {
    return std::nullopt;
  }
  return planar::FlowTree(dataset.prepared, pairs.single_nodes, solver,
                          model.run.progress_of("building the flow tree"));
}

}  // namespace

MatrixSummary solve_pairs(const PairSource& pairs, const std::function<void(const Pair&)>& take,
                          const MatrixOptions& options, Run& run) {
  constexpr std::size_t pairs_per_thread = 1024;
  planar::check_solver_choice(options.solver);
  const planar::Stopwatch stopwatch;
  const Question question{.options = {options.solver},
                          .given = options.given,
                          .changes = options.changes,
                          .turns = options.turns};
  MatrixModel model{run, question, Scenario(run.dataset, question, run.selector()),
                    pairs.decimal_mark};
  for (const Zone& zone : pairs.zones) model.zones.emplace(zone.name, zone.spec);
  model.stricter_rules = stricter_rules_for(model);
  model.tree = tree_if_it_pays(model, pairs);
  MatrixSummary summary{.warnings = model.scenario.warnings};
  model.scenario.warn_of_contraflow(summary.warnings);
  const std::size_t threads =
      options.threads > 0 ? options.threads : std::max(1U, std::thread::hardware_concurrency());
  std::deque<PairSolver> solvers;
  DoubtTally doubts;
  WarningTally terminals;
  ZeroTally zeros;

  double done = 0;
  for (std::vector<Pair> batch;; batch.clear()) {
    for (std::optional<Pair> pair;
         batch.size() < pairs_per_thread * threads && (pair = pairs.next());)
      batch.push_back(std::move(*pair));
    if (batch.empty()) break;
    while (solvers.size() < std::min(threads, batch.size())) solvers.emplace_back(model);
    const double before = std::exchange(done, pairs.share_done ? pairs.share_done() : 0);
    solve_batch(batch, solvers, [&](double share) {
      if (run.progress) run.progress("solving pairs", before + share * (done - before));
    });
    for (const Pair& pair : batch) {
      ++summary.pairs;
      if (!pair.error.empty() && summary.failed++ == 0)
        summary.first_error = fmt::format("pair {}: {}", summary.pairs, pair.error);
      doubts.add(pair);
      terminals.add(pair);
      zeros.add(pair, solvers.front());
      take(pair);
    }
  }
  for (const PairSolver& solver : solvers) summary.from_tree += solver.from_tree();
  terminals.tell(summary.warnings);
  zeros.tell(summary.warnings);
  doubts.tell(summary.warnings);
  if (pairs.warnings) std::ranges::copy(pairs.warnings(), std::back_inserter(summary.warnings));
  summary.seconds = stopwatch.seconds();
  return summary;
}

MatrixSummary matrix(const Dataset& dataset, const PairSource& pairs,
                     const std::function<void(const Pair&)>& take, const MatrixOptions& options) {
  Run run(dataset, options.progress);
  return solve_pairs(pairs, take, options, run);
}

}  // namespace planarflow
