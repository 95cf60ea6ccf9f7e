// Maximum flows and minimum cuts.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "planar/node_set.hpp"
#include "planar/prepared_network.hpp"
#include "planar/turns.hpp"

namespace planar {

/// Flow starts at any source and ends at any sink. Repeated nodes count once.
struct Terminals {
  std::vector<Node> sources;
  std::vector<Node> sinks;
};

/// Which minimum cut to report. None of them depends on the solver.
enum class CutSide {
  source,   ///< The one nearest the sources.
  sink,     ///< The one nearest the sinks.
  quickest  ///< Whichever of those two is found first, which may avoid reading the network.
};

/// How to solve one query.
struct SolveOptions {
  std::string solver = "auto";  ///< NAME[:option=value,...], from `solvers()` in solvers.hpp.
  CutSide cut = CutSide::source;

  /// Called now and then by all but the planar solvers and Boost's. An exception that it throws
  /// ends the solve.
  std::function<void()> poll = {};
};

/// The flow along one dart.
struct DartFlow {
  Dart dart{};
  Capacity amount = 0;
  bool operator==(const DartFlow&) const = default;
};

/// A named figure about a solver's work.
struct Statistic {
  enum class Unit { count, flow };
  std::string name;
  std::int64_t value = 0;
  Unit unit = Unit::count;
};

/// A maximum flow, and the minimum cut that proves it.
struct Solution {
  Capacity value = 0;
  /// The positive flows, at most one an edge, in no particular order. They form no cycle, and none
  /// enters a source or leaves a sink. Under turn rules there is at most one a dart, and a loop
  /// that a rule forces is no cycle.
  std::vector<DartFlow> flow;
  /// The darts of positive capacity that cross the minimum cut, in ascending order.
  std::vector<Dart> cut;
  /// The name of the solver that ran. Where one solver finished another's work, both names, joined
  /// by '+'.
  std::string solver;
  std::vector<Statistic> stats;

  struct Seconds {
    double prepare = 0;  ///< Building what later queries reuse.
    double solve = 0;    ///< Finding the flow.
    double verify = 0;   ///< Finding the cut and checking both.
  } seconds;

  /// The value of the statistic of that name, or 0.
  std::int64_t stat(std::string_view name) const;
};

/// Answers queries on one network and keeps its memory between them, so that a query which stays
/// local costs less than reading the network. Use one for each thread.
class Workspace {
 public:
  explicit Workspace(PreparedNetwork prepared);

  /// A workspace under turn rules. Its flows obey the rules, and its cuts block every route that
  /// does. The solver must be one that `obeys_turns` (solvers.hpp). `CutSide::quickest` then gives
  /// any minimum cut, and does not look for loops that the flow could do without. Throws
  /// Fault::bad_input if the rules do not fit.
  Workspace(PreparedNetwork prepared, TurnRules turns);

  Workspace(Workspace&&) noexcept;
  Workspace& operator=(Workspace&&) noexcept;
  ~Workspace();

  /// Finds a maximum flow and a minimum cut. Returns only a solution that passed its certificate
  /// (certificate.hpp). Throws Error for an empty side, a node on both sides, an unbounded flow, or
  /// a solver that is unknown or does not apply. The workspace stays usable after that.
  Solution solve(const Terminals& terminals, const SolveOptions& options = {});

  /// The same between two sets of this network's nodes. Only their borders are read, so a set that
  /// serves many queries is paid for once.
  Solution solve_between(const NodeSet& sources, const NodeSet& sinks,
                         const SolveOptions& options = {});

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Answers a single query, and prepares only what pays off within it (kernel.hpp). For many
/// queries, use a `Workspace`.
Solution solve(const PreparedNetwork& prepared, const Terminals& terminals,
               const SolveOptions& options = {});

}  // namespace planar
