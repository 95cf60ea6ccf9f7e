#pragma once

#include <span>
#include <vector>

#include "base/sparse_map.hpp"
#include "flow/terminal_roles.hpp"
#include "planar/solve.hpp"

namespace planar {

struct FoundCut {
  std::vector<Dart> darts;  ///< Ascending.
  /// A side that is quicker to search than the other, or Role::inner if that is not known.
  Role small_side = Role::inner;
};

/// Finds the canonical minimum cuts. The nodes that the sources reach in the residual graph, and
/// those that reach the sinks, are the same for every maximum flow (Picard and Queyranne 1980).
class CutFinder {
 public:
  explicit CutFinder(const Network& network);

  FoundCut find(const TerminalRoles& terminals, std::span<const DartFlow> maximum_flow,
                CutSide side);

 private:
  enum class Residual : std::uint8_t { its_capacity, none, some };

  struct Search {
    Role role;
    std::vector<Node> reached = {};
    std::size_t scanned = 0;
    bool finished() const { return scanned == reached.size(); }
  };

  void start(Search& search, std::span<const Dart> border);
  void step(Search& search);
  void follow(Search& search, Dart out);

  Network network_;
  SparseMap<Dart, Residual> residual_;
  SparseMap<Node, Role> side_;
  Search from_sources_{Role::source};
  Search to_sinks_{Role::sink};
};

}  // namespace planar
