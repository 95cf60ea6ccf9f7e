#pragma once

#include <cassert>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <typeindex>

#include "flow/cut_finder.hpp"
#include "flow/residuals.hpp"
#include "flow/terminal_roles.hpp"
#include "kernel/kernel_cache.hpp"
#include "network/shared_cache.hpp"
#include "planar/solve.hpp"
#include "solvers/solver_settings.hpp"
#include "solvers/work_meter.hpp"
#include "stopwatch.hpp"

namespace planar {

/// A workspace's reusable memory, one object of each type.
using ScratchStore = std::map<std::type_index, std::shared_ptr<void>>;

/// All that a solver sees and produces. A solver is a function of this: it reports a maximum flow
/// or preflow, and the caller removes cycles and excess, finds the cut and checks the result.
///
/// A *preflow* keeps the capacities, but a node may receive more than it sends, and the difference
/// is its *excess*. It is maximum when no path of darts with residual capacity leads from a source
/// or an excess to a sink. The nodes that such paths do reach are then one side of a cut that is
/// full, so no flow can deliver more. Most solvers are argued correct by showing that they end in
/// this state.
///
/// Solvers compute with bounded capacities, so their sums cannot overflow. A query lives for one
/// solve on one thread. What should outlast it goes into `scratch`, which the workspace throws away
/// if a solver stops by an exception.
class Query {
 public:
  Query(const PreparedNetwork& prepared, Queries queries, const TerminalRoles& terminals,
        const SolverSettings& settings, ScratchStore& scratch, WorkMeter& work, Solution& solution)
      : prepared_(prepared),
        queries_(queries),
        terminals_(terminals),
        settings_(settings),
        scratch_(scratch),
        work_(work),
        solution_(solution) {}

  const PreparedNetwork& prepared() const { return prepared_; }
  const Network& network() const { return prepared_.network(); }
  Queries expected_queries() const { return queries_; }
  const TerminalRoles& terminals() const { return terminals_; }
  const SolverSettings& settings() const { return settings_; }

  WorkMeter& work() const { return work_; }

  /// Returns what `prepare` does, and counts its time as preparation.
  template <class Prepare>
  auto planned(Prepare prepare) {
    const Stopwatch stopwatch;
    auto result = prepare();
    solution_.seconds.prepare += stopwatch.seconds();
    return result;
  }

  /// This workspace's `Scratch`, as the last query left it. The first use constructs it from the
  /// prepared network if it takes one, and that time counts as preparation.
  template <class Scratch>
  Scratch& scratch() {
    std::shared_ptr<void>& slot = scratch_[typeid(Scratch)];
    if (!slot) {
      const Stopwatch stopwatch;
      if constexpr (std::is_constructible_v<Scratch, const PreparedNetwork&>) {
        slot = std::make_shared<Scratch>(prepared_);
      } else {
        slot = std::make_shared<Scratch>();
      }
      solution_.seconds.prepare += stopwatch.seconds();
    }
    return *static_cast<Scratch*>(slot.get());
  }

  /// Reports the net flow of an edge, once. A negative amount runs against the dart.
  void report_flow(Dart dart, Capacity amount) {
    assert(-network().capacity(reverse(dart)) <= amount && amount <= network().capacity(dart));
    if (amount > 0) solution_.flow.push_back({dart, amount});
    if (amount < 0) solution_.flow.push_back({reverse(dart), -amount});
  }

  /// For a solver that appends positive flows itself.
  std::vector<DartFlow>& reported_flow() { return solution_.flow; }

  /// Promises that the reported flow already is as `Solution::flow` describes it. A solver
  /// that knows the value saves a pass over the flow by naming it; the certificate checks it
  /// anyway.
  void promise_clean_flow(std::optional<Capacity> value = std::nullopt) {
    flow_is_clean_ = true;
    value_ = value;
  }
  std::optional<Capacity> value() const { return value_; }
  bool flow_is_clean() const { return flow_is_clean_; }

  /// For a solver that can find a canonical cut sooner than a search of the network would. It is
  /// asked before the workspace's next query, if at all.
  using CutOffer = std::function<FoundCut(CutSide)>;
  void offer_cut(CutOffer offer) { cut_offer_ = std::move(offer); }
  const CutOffer& cut_offer() const { return cut_offer_; }

  void report_solver(std::string_view name) { solution_.solver = name; }
  void report_count(std::string_view name, std::uint64_t count) {
    solution_.stats.push_back({std::string(name), static_cast<std::int64_t>(count)});
  }
  void report_amount(std::string_view name, Capacity amount) {
    solution_.stats.push_back({std::string(name), amount, Statistic::Unit::flow});
  }

 private:
  const PreparedNetwork& prepared_;
  Queries queries_;
  const TerminalRoles& terminals_;
  const SolverSettings& settings_;
  ScratchStore& scratch_;
  WorkMeter& work_;
  Solution& solution_;
  bool flow_is_clean_ = false;
  std::optional<Capacity> value_;
  CutOffer cut_offer_;
};

/// Reports the flow that has turned the network's capacities into these residuals.
inline void report_residuals(Query& query, const Residuals& residuals) {
  for (const Edge edge : query.network().edges()) {
    const Dart dart = forward_dart(edge);
    query.report_flow(dart, net_flow(query.network(), residuals, dart));
  }
}

}  // namespace planar
