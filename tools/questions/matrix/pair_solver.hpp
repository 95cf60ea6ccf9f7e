// One pair of a matrix at a time.
#pragma once

#include <functional>
#include <map>
#include <vector>

#include "core/run.hpp"
#include "core/scenario/scenario.hpp"
#include "planar/flow_tree.hpp"
#include "planarflow/matrix.hpp"
#include "questions/shared/via_ways.hpp"

namespace planarflow {

/// What all pairs and threads share.
struct MatrixModel {
  const Run& run;
  const Question& question;  ///< Without terminals.
  Scenario scenario;
  DecimalMark decimal_mark = DecimalMark::point;
  std::map<std::string, TerminalSpec, std::less<>> zones = {};
  std::optional<planar::FlowTree> tree = std::nullopt;
  ViaWayCheck via_ways{run.dataset, question.turns};

  /// The rules with the last turn of every forbidden sequence forbidden too, and with the first.
  /// Under either, a flow keeps all restrictions over a via way.
  std::vector<planar::TurnRules> stricter_rules = {};

  /// Whether the scenario is all in its capacities, so that one workspace serves every pair.
  bool is_plain() const { return scenario.node_limits.empty() && scenario.contraflow.empty(); }
};

/// What one thread keeps from pair to pair.
class PairSolver {
 public:
  /// The model must outlive this.
  explicit PairSolver(const MatrixModel& model);

  /// Gives the pair its value, doubts and warnings, or its error.
  void solve(Pair& pair);

  /// The warning that `solve` has for a pair whose value is 0. That costs far more than the value.
  std::string explain_zero_of(const Pair& pair);

  std::size_t from_tree() const { return from_tree_; }

 private:
  struct End {
    planar::NodeSet nodes;
    std::vector<std::string> warnings;
  };

  TerminalSpec spec_of(const std::string& text) const;
  std::vector<TerminalSpec> read_end(const TerminalSpec& spec, Findings& findings,
                                     std::vector<Decimal>& limits) const;
  const End& end_of(const std::string& word, const TerminalSpec& spec);
  std::optional<Capacity> value_between_sets(Pair& pair, const TerminalSpec& from,
                                             const TerminalSpec& to);
  void solve_as_problem(Pair& pair, const TerminalSpec& from, const TerminalSpec& to);
  void check_via_ways(Pair& pair, const planar::Solution& solution, const Scenario& scenario,
                      const std::function<Capacity(std::size_t stricter)>& value_under);
  Capacity value_between(Pair& pair, const planar::NodeSet& sources, const planar::NodeSet& sinks);

  const MatrixModel& model_;
  planar::SolveOptions options_;
  TerminalSelector selector_;
  planar::Workspace workspace_;
  std::map<std::size_t, planar::Workspace> stricter_workspaces_;  ///< Made at first use.
  std::map<std::string, End> selected_;
  std::size_t cached_bytes_ = 0;
  std::size_t from_tree_ = 0;
};

}  // namespace planarflow
