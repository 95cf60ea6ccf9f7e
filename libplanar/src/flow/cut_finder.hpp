#pragma once

#include <span>
#include <vector>

#include "base/sparse_map.hpp"
#include "flow/terminal_roles.hpp"
#include "planar/solve.hpp"

namespace planar {

/// Finds the canonical minimum cuts. The nodes that the sources reach in the residual graph, and
/// those that reach the sinks, are the same for every maximum flow (Picard and Queyranne 1980).
class CutFinder {
 public:
  explicit CutFinder(const Network& network);

  std::vector<Dart> find(const TerminalRoles& terminals, std::span<const DartFlow> maximum_flow,
                         CutSide side);

  /// The side that the last `find` has read whole, if that holds at most half of the nodes.
  Role small_side() const { return small_side_; }

 private:
  enum class Room : std::uint8_t { its_capacity, none, some };

  struct Search {
    Role role;
    std::vector<Node> reached = {};
    std::size_t scanned = 0;
    bool finished() const { return scanned == reached.size(); }
  };

  void start(Search& search, std::span<const Node> terminals);
  void step(Search& search);

  Network network_;
  SparseMap<Dart, Room> room_;
  SparseMap<Node, Role> side_;
  Search from_sources_{Role::source};
  Search to_sinks_{Role::sink};
  Role small_side_ = Role::inner;
};

}  // namespace planar
