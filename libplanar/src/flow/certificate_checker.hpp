#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "base/zeroed_array.hpp"
#include "flow/cut_checker.hpp"
#include "planar/network.hpp"
#include "planar/solve.hpp"

namespace planar {

/// `find_violation` with memory that is kept between checks. The flow's half of a check costs the
/// size of the flow.
class CertificateChecker {
 public:
  explicit CertificateChecker(const Network& network);

  /// The sets must be disjoint. Naming the `small_side` of the cut saves time, and cannot change
  /// the verdict.
  std::optional<std::string> find_violation(const NodeSet& sources, const NodeSet& sinks,
                                            const Solution& solution,
                                            Role small_side = Role::inner);

  CutChecker& cut_checker() { return cut_checker_; }

 private:
  std::optional<std::string> check_flow(const NodeSet& sources, const NodeSet& sinks,
                                        const Solution& solution);

  Network network_;
  ZeroedArray<Node, Capacity> net_outflow_;
  ZeroedArray<Edge, std::uint8_t> carries_flow_;
  bool is_dirty_ = false;  // Whether a check that failed or threw has left something in those two.
  CutChecker cut_checker_;
};

/// Checks a solution that the caller has passed in, and throws Fault::bad_input if it fails.
void require_solution(const Network& network, const Terminals& terminals, const Solution& solution);

}  // namespace planar
