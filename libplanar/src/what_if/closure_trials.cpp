// A repaired flow is proved without building the changed network.
//
// Narrowing only takes capacity away. So a flow of the changed network is one of the original that
// also holds the new capacities, and a cut of it is one of the original once the closed darts are
// added. The usual checkers see those. Where the value is kept, the first cut still bounds it, and
// where no flow has to move, the first flow still reaches it.
#include <algorithm>
#include <map>
#include <optional>
#include <variant>

#include "base/sparse_map.hpp"
#include "derived/steps.hpp"
#include "flow/merged_residuals.hpp"
#include "flow/solution_finisher.hpp"
#include "model/turn_workspace.hpp"
#include "network/input_checks.hpp"
#include "planar/what_if.hpp"
#include "sort_unique.hpp"
#include "what_if/guided_repair.hpp"

namespace planar {
namespace {

/// The work after which a repair gives up. It is a little more than solving afresh would cost.
std::uint64_t fresh_solve_cost(const Network& network) {
  return 50'000 + 24 * std::uint64_t{network.dart_count()};
}

using NewCapacities = std::map<Dart, Capacity>;

}  // namespace

class ClosureTrials::State {
 public:
  State(const Problem& problem, const Solution& solution)
      : network_(problem.prepared.network()),
        roles_(network_, {nodes_in(problem.terminals.sources), nodes_in(problem.terminals.sinks)}),
        value_(solution.value),
        first_flow_(network_.dart_count()),
        checker_(network_, problem.turns) {
    Violation violation = checker_.check_flow(roles_, solution);
    if (!violation) violation = checker_.check_cut(roles_, solution, Role::inner);
    require_valid_solution(violation);
    // Each trial reads these darts, and in this order it reads its arrays from front to back.
    std::vector<DartFlow> ascending = solution.flow;
    std::ranges::sort(ascending, {}, &DartFlow::dart);
    for (const auto [dart, amount] : ascending) first_flow_.set(dart, amount);
    if (problem.turns.empty()) {
      start(FlowRepair(MergedResiduals(network_, roles_, solution.flow), value_), solution);
    } else {
      TurnRepair repair({network_, problem.turns}, 0);
      load(repair, roles_, solution);
      start(std::move(repair), solution);
    }
  }

  std::optional<Capacity> value_if(std::span<const CapacityChange> changes) {
    const std::optional<NewCapacities> narrowed = narrowed_by(changes);
    if (!narrowed) return std::nullopt;
    const auto is_held = [&](const auto& entry) {
      return first_flow_[entry.first] <= entry.second;
    };
    if (std::ranges::all_of(*narrowed, is_held)) return value_;
    const std::optional<Solution> solution =
        std::visit([&](auto& guided) { return repaired(guided, *narrowed); }, *guided_);
    if (!solution) return std::nullopt;
    require_no(check_flow(*solution, *narrowed), *solution);
    if (solution->value != value_) require_no(check_cut(*solution, *narrowed), *solution);
    return solution->value;
  }

 private:
  template <class Graph>
  void start(FlowRepair<Graph> repair, const Solution& solution) {
    distances_.emplace(repair.graph(), solution.flow);
    guided_.emplace(GuidedRepair(std::move(repair), *distances_));
  }

  /// The darts that change. Returns nothing if one is widened, or was unlimited: a number in its
  /// place could break the overflow contract.
  std::optional<NewCapacities> narrowed_by(std::span<const CapacityChange> changes) const {
    NewCapacities narrowed;
    for (const auto [dart, capacity] : changes) {
      require_fit({dart, capacity}, network_);
      narrowed[dart] = capacity;
    }
    std::erase_if(narrowed, [&](const auto& entry) {
      return entry.second == network_.capacity(entry.first);
    });
    for (const auto& [dart, capacity] : narrowed) {
      if (capacity > network_.capacity(dart) || network_.capacity(dart) == unlimited)
        return std::nullopt;
    }
    return narrowed;
  }

  /// The repaired flow, with a cut only if the value has fallen. Returns nothing if the repair gave
  /// up.
  template <class Graph>
  std::optional<Solution> repaired(GuidedRepair<Graph>& guided,
                                   const NewCapacities& narrowed) const {
    FlowRepair<Graph>& repair = guided.repair();
    std::vector<CapacityChange> changes;
    for (const auto& [dart, capacity] : narrowed) changes.push_back({dart, capacity});
    repair.undo();  // The last trial, however it ended.
    repair.limit_work(fresh_solve_cost(network_));
    Solution solution{.value = guided.change(changes), .solver = "repair"};
    if (solution.value != value_) solution.cut = guided.cut(flow_in(repair));
    guided.return_imbalances();
    if (repair.gave_up()) return std::nullopt;
    solution.flow = flow_in(repair);
    return solution;
  }

  template <class Repair>
  std::vector<DartFlow> flow_in(const Repair& repair) const {
    std::vector<Dart> darts;
    repair.for_each_raised([&](Dart dart) {
      if (first_flow_[dart] == 0) darts.push_back(dart);
    });
    sort_unique(darts);
    darts.insert(darts.end(), first_flow_.written().begin(), first_flow_.written().end());
    std::vector<DartFlow> flow;
    flow.reserve(darts.size());
    for (const Dart dart : darts) {
      if (const Capacity amount = repair.graph().flow(dart); amount > 0)
        flow.push_back({dart, amount});
    }
    return flow;
  }

  Violation check_flow(const Solution& solution, const NewCapacities& narrowed) {
    if (Violation violation = checker_.check_flow(roles_, solution)) return violation;
    for (const auto& [dart, capacity] : narrowed) {
      if (checker_.flow(dart) > capacity) return "a flow exceeds the capacity that a change leaves";
    }
    return std::nullopt;
  }

  Violation check_cut(const Solution& solution, const NewCapacities& narrowed) {
    Solution original{.value = solution.value, .cut = solution.cut};
    for (const auto& [dart, capacity] : narrowed) {
      if (capacity == 0) original.cut.push_back(dart);
    }
    for (const Dart dart : original.cut) {
      if (const auto found = narrowed.find(dart); found != narrowed.end())
        original.value += network_.capacity(dart) - found->second;
    }
    return checker_.check_cut(roles_, original, Role::inner);
  }

  Network network_;
  TerminalRoles roles_;
  Capacity value_;
  SparseMap<Dart, Capacity> first_flow_;
  TurnChecker checker_;
  std::optional<ResidualDistances> distances_;
  std::optional<std::variant<GuidedRepair<MergedResiduals>, GuidedRepair<TurnResiduals>>> guided_;
};

// A limit or a contraflow needs a derived network, and under turn rules more than one.
ClosureTrials::ClosureTrials(const Problem& problem, const ProblemSolution& solved) {
  if (problem.terminals.has_limit() || !problem.contraflow.empty()) return;
  require_fit(problem.turns, problem.prepared.network());
  state_ = std::make_unique<State>(problem, solved.solution);
}

ClosureTrials::~ClosureTrials() = default;

std::optional<Capacity> ClosureTrials::value_if(std::span<const CapacityChange> changes) {
  return state_ ? state_->value_if(changes) : std::nullopt;
}

}  // namespace planar
