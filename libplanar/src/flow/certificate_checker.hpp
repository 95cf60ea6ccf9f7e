#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "base/sparse_map.hpp"
#include "flow/terminal_roles.hpp"
#include "network/overflow.hpp"
#include "planar/network.hpp"
#include "planar/solve.hpp"

namespace planar {

/// `find_violation` with memory that is kept between checks. A check costs the size of the flow
/// plus what lies between the cut and the border of its smaller side.
class CertificateChecker {
 public:
  explicit CertificateChecker(const Network& network);

  /// The sets must be apart. Naming the `small_side` of the cut saves time, and cannot change the
  /// verdict.
  std::optional<std::string> find_violation(const NodeSet& sources, const NodeSet& sinks,
                                            const Solution& solution,
                                            Role small_side = Role::inner);

 private:
  enum class Side : std::uint8_t { unknown, source, sink };
  enum class Seen : std::uint8_t { no, yes };
  using Violation = std::optional<std::string>;

  Violation check_flow(const NodeSet& sources, const NodeSet& sinks, const Solution& solution);
  Violation check_cut_capacity(const Solution& solution);
  Violation check_separation(const NodeSet& sources, const NodeSet& sinks, Role small_side);
  bool spread(std::span<const Dart> ways_out, Side side, std::vector<Node>& reached);

  Network network_;
  SparseMap<Node, Side> side_;
  SparseMap<Node, Capacity> net_outflow_;
  SparseMap<Edge, Seen> carries_flow_;
  SparseMap<Dart, Seen> in_cut_;
};

/// For a solution that the caller hands in. Throws Fault::bad_input if it fails the check.
void require_solution(const Network& network, const Terminals& terminals, const Solution& solution);

}  // namespace planar
