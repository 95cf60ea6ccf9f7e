#pragma once

#include "flow/certificate_checker.hpp"
#include "flow/cut_finder.hpp"
#include "flow/flow_cleaner.hpp"
#include "planar/error.hpp"

namespace planar {

Error unbounded_error();

/// Throws Fault::failed_check if a solution of ours has a violation.
void require_no(const std::optional<std::string>& violation, const Solution& solution);

/// The steps that follow every solver: cleaning the flow, measuring it, finding the cut and
/// checking both.
class SolutionFinisher {
 public:
  explicit SolutionFinisher(const Network& network)
      : network_(network),
        cleaner_(network.node_count()),
        cut_finder_(network),
        checker_(network) {}

  /// Removes the cycles and the excess of a preflow.
  void clean(const TerminalRoles& roles, std::vector<DartFlow>& flow);

  /// Gives a solution with a clean flow its value, unless that is known. Throws Fault::unbounded.
  void measure(const TerminalRoles& roles, Solution& solution,
               std::optional<Capacity> known = std::nullopt) const;

  FoundCut find_cut(const TerminalRoles& roles, std::span<const DartFlow> flow, CutSide side) {
    return cut_finder_.find(roles, flow, side);
  }

  /// Gives a measured solution the cut, and checks both. Throws Fault::failed_check.
  void certify(const TerminalRoles& roles, FoundCut cut, Solution& solution);

  CutChecker& cut_checker() { return checker_.cut_checker(); }

 private:
  Network network_;
  FlowCleaner cleaner_;
  CutFinder cut_finder_;
  CertificateChecker checker_;
};

}  // namespace planar
