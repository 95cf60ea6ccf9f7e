#include "planarflow/matrix.hpp"

#include <atomic>
#include <deque>
#include <future>
#include <thread>

#include "planar/flow_tree.hpp"
#include "planar/solvers.hpp"
#include "questions/solved_question.hpp"
#include "stopwatch.hpp"

namespace planarflow {
namespace {

using ZonesByName = std::map<std::string, TerminalSpec, std::less<>>;

/// What one thread keeps from pair to pair.
class PairSolver {
 public:
  PairSolver(const Dataset& dataset, const ZonesByName& zones, const planar::FlowTree* tree,
             const std::string& solver, const planar::TurnRules& rules)
      : dataset_(dataset),
        zones_(zones),
        tree_(tree),
        options_{solver, planar::CutSide::quickest},
        rules_(rules),
        selector_(dataset),
        workspace_(dataset.prepared, rules) {}

  void solve(Pair& pair) {
    try {
      if (pair.error.empty()) pair.value = value_of(pair);
    } catch (const Error& error) {
      pair.error = error.what();
    }
  }

  std::size_t from_tree() const { return from_tree_; }

 private:
  TerminalSpec spec_of(const std::string& text) const {
    const auto zone = zones_.find(text);
    return zone == zones_.end() ? TerminalSpec::parse(text) : zone->second;
  }

  /// By the pair's own word for it, since zones that differ may have one text.
  const planar::NodeSet& nodes_of(const std::string& word, const TerminalSpec& spec) {
    const auto known = selected_.find(word);
    if (known != selected_.end()) return known->second;
    planar::NodeSet nodes = selector_.select_set(spec);
    cached_bytes_ += nodes.node_count() / 8 + nodes.border().size_bytes() + word.size();
    return selected_[word] = std::move(nodes);
  }

  /// Nothing unless both are single nodes that the tree knows.
  std::optional<Capacity> value_in_tree(const planar::NodeSet& sources,
                                        const planar::NodeSet& sinks) const {
    if (tree_ == nullptr || sources.size() != 1 || sinks.size() != 1) return std::nullopt;
    const Node source = sources.nodes().front();
    const Node sink = sinks.nodes().front();
    return tree_->knows(source, sink) ? std::optional(tree_->value(source, sink)) : std::nullopt;
  }

  std::string value_of(const Pair& pair) {
    const TerminalSpec from = spec_of(pair.from);
    const TerminalSpec to = spec_of(pair.to);
    if (from.has_limit() || to.has_limit()) {
      const Turns turns = rules_.empty() ? Turns::ignore : Turns::obey;
      const Answer limited = planarflow::solve(
          dataset_, {.from = {from}, .to = {to}, .options = options_, .turns = turns});
      return limited.dataset.text(limited.solution.value);
    }
    constexpr std::size_t least_cache_bytes = std::size_t{16} << 20U;
    if (cached_bytes_ > least_cache_bytes + 8 * dataset_.network().node_count()) {
      selected_.clear();
      cached_bytes_ = 0;
    }
    const planar::NodeSet& sources = nodes_of(pair.from, from);
    const planar::NodeSet& sinks = nodes_of(pair.to, to);
    if (const std::optional<Capacity> value = value_in_tree(sources, sinks)) {
      ++from_tree_;
      return dataset_.text(*value);
    }
    try {
      return dataset_.text(workspace_.solve_between(sources, sinks, options_).value);
    } catch (const Error&) {
      select_sides(dataset_, selector_, {from}, {to});  // Tells an overlap in the user's words.
      throw;
    }
  }

  const Dataset& dataset_;
  const ZonesByName& zones_;
  const planar::FlowTree* tree_;
  planar::SolveOptions options_;
  planar::TurnRules rules_;
  TerminalSelector selector_;
  planar::Workspace workspace_;
  std::map<std::string, planar::NodeSet> selected_;
  std::size_t cached_bytes_ = 0;
  std::size_t from_tree_ = 0;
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

// The tree costs one solve a node, on one thread. The choice ignores the number of threads, so that
// the summary does not depend on it.
std::optional<planar::FlowTree> tree_if_it_pays(const Dataset& dataset, const PairSource& pairs,
                                                const MatrixOptions& options) {
  constexpr std::size_t least_pairs_per_node = 4;
  if (options.solver != "auto" ||
      pairs.single_node_pairs <= least_pairs_per_node * pairs.single_nodes.size() ||
      !planar::FlowTree::applies_to(dataset.network())) {
    return std::nullopt;
  }
  return planar::FlowTree(dataset.prepared, pairs.single_nodes, options.solver,
                          progress_of(options.progress, "building the flow tree"));
}

}  // namespace

MatrixSummary matrix(const Dataset& dataset, const PairSource& pairs,
                     const std::function<void(const Pair&)>& take, const MatrixOptions& options) {
  constexpr std::size_t pairs_per_thread = 1024;
  planar::check_solver_choice(options.solver);
  const planar::Stopwatch stopwatch;
  ZonesByName zones;
  for (const Zone& zone : pairs.zones) zones.emplace(zone.name, zone.spec);
  MatrixSummary summary;
  const planar::TurnRules rules =
      rules_for(dataset, options.turns, options.solver, summary.warnings);
  const std::optional<planar::FlowTree> tree =
      rules.empty() ? tree_if_it_pays(dataset, pairs, options) : std::nullopt;
  const std::size_t threads =
      options.threads > 0 ? options.threads : std::max(1U, std::thread::hardware_concurrency());
  std::deque<PairSolver> solvers;

  double done = 0;
  for (std::vector<Pair> batch;; batch.clear()) {
    for (std::optional<Pair> pair;
         batch.size() < pairs_per_thread * threads && (pair = pairs.next());)
      batch.push_back(std::move(*pair));
    if (batch.empty()) break;
    while (solvers.size() < std::min(threads, batch.size()))
      solvers.emplace_back(dataset, zones, tree ? &*tree : nullptr, options.solver, rules);
    const double before = std::exchange(done, pairs.share_done ? pairs.share_done() : 0);
    solve_batch(batch, solvers, [&](double share) {
      if (options.progress) options.progress("solving pairs", before + share * (done - before));
    });
    for (const Pair& pair : batch) {
      ++summary.pairs;
      if (!pair.error.empty() && summary.failed++ == 0)
        summary.first_error = fmt::format("pair {}: {}", summary.pairs, pair.error);
      take(pair);
    }
  }
  for (const PairSolver& solver : solvers) summary.from_tree += solver.from_tree();
  if (pairs.warnings) std::ranges::copy(pairs.warnings(), std::back_inserter(summary.warnings));
  summary.seconds = stopwatch.seconds();
  return summary;
}

}  // namespace planarflow
