// The kernel of a network: a far smaller one with the same cuts, prepared once for any terminals.
//
// It is made by contraction, with series, parallel and star-triangle reductions. Solvers build and
// use it by themselves, so only a program that stores kernels needs the arrays here.
#pragma once

#include <array>
#include <cstdint>

#include "planar/prepared_network.hpp"

namespace planar {

/// A log of reductions, called *moves*, and the contracted graph that they leave, called the
/// *core*. A move replaces the few links at one node, its *pivot*, by other links that give every
/// cut among the remaining nodes the same least value.
struct Kernel {
  /// A position in the log.
  enum class Move : std::uint32_t {};
  /// A directed edge of the network or of a contracted graph. The first numbers are the network's
  /// darts. After them each move has 16 numbers, for both directions of the links that it makes,
  /// its *outputs*.
  enum class Link : std::uint32_t {};
  /// A node of a core.
  enum class Vertex : std::uint32_t {};
  /// A dart of a core.
  enum class Arc : std::uint32_t {};

  /// What a move does.
  enum class Kind : std::uint32_t {
    leaf,      ///< The pivot goes with its only link.
    series,    ///< The pivot goes, and its two links become one.
    parallel,  ///< Two links from the pivot to one neighbour become one.
    star,      ///< The pivot goes, and its three links become a triangle.
    /// Found only in stored logs, after the moves that lead to `outer`. No query reads it.
    flip,
  };

  /// One move. Its *inputs* are the links that it replaces.
  struct Record {
    Kind kind{};
    Node pivot{};
    /// Its first index in `widths` and `ties`. It has one such *slot* for each input.
    std::uint32_t first_slot = 0;
    /// Each starts at the pivot. There are three at most, but for a flip.
    std::array<Link, 5> inputs{};
  };

  /// A link's capacities in both directions.
  struct Width {
    Capacity along = 0;
    Capacity against = 0;
  };

  /// Where a slot's input ends, and the later moves that depend on the slot, or none.
  struct Dependents {
    Node head{};
    Move next_at_head{};  ///< The next move whose pivot is the head.
    Move consumer{};      ///< The move that consumes the output with this slot's number.
  };
  using Ties = Dependents;  ///< Another name for `Dependents`.

  /// A dart of a core. Its twin runs the other way.
  struct CoreArc {
    Vertex head;
    Arc twin;
    Capacity capacity;
  };

  /// A rough position, which only guides searches.
  struct Position {
    float x = 0;
    float y = 0;
  };
  using Spot = Position;  ///< Another name for `Position`.

  /// A contracted graph, in flat arrays.
  struct Core {
    std::uint32_t move_count = 0;           ///< How many moves, from the first, lead to this core.
    SharedArray<Vertex> vertices;           ///< By node, or none.
    SharedArray<Node> nodes;                ///< By vertex.
    SharedArray<Position> spots;            ///< By vertex.
    SharedArray<std::uint32_t> first_arcs;  ///< By vertex, and one past the last.
    SharedArray<CoreArc> arcs;
    SharedArray<Link> links;  ///< By arc.
  };

  SharedArray<Record> moves;
  SharedArray<Width> widths;     ///< By slot.
  SharedArray<Dependents> ties;  ///< By slot.
  SharedArray<Move> consumers;   ///< By edge: the move that takes it as an input, or none.

  Core outer;  ///< The core, on which queries are solved.
  Core inner;  ///< A copy of `outer`. `adopt_kernel` ignores it, so it need not be stored.
};

/// Checks that the indices in a stored kernel are in range. It needs only the sizes of the log, one
/// core and the network, so a reader can check each item as it is fetched.
class KernelBounds {
 public:
  KernelBounds(const Kernel& kernel, const Kernel::Core& core, std::size_t node_count,
               std::size_t dart_count);

  bool admits(Kernel::Move position, const Kernel::Record& move) const;
  bool admits(const Kernel::Dependents& ties) const;
  bool admits(const Kernel::CoreArc& arc) const;
  bool admits(Kernel::Link link) const { return is_made_before(link, moves_); }
  bool admits(Kernel::Move move) const {
    return move == none<Kernel::Move> || index_of(move) < moves_;
  }
  bool admits(Kernel::Vertex vertex) const {
    return vertex == none<Kernel::Vertex> || index_of(vertex) < vertices_;
  }
  static bool admits(Kernel::Width width);

 private:
  bool is_made_before(Kernel::Link link, std::size_t move) const;

  std::size_t nodes_;
  std::size_t darts_;
  std::size_t moves_;
  std::size_t used_moves_;
  std::size_t slots_;
  std::size_t vertices_;
  std::size_t arcs_;
};

/// The network's kernel. It is built on all threads when it is first asked for, in about linear
/// time. It does not depend on the number of threads, and lives as long as any copy of the prepared
/// network.
const Kernel& kernel(const PreparedNetwork& prepared);

/// Restores a stored result of `kernel` to a network that has had no query yet. Every answer is
/// still checked on the network itself. Throws Fault::bad_input if the sizes do not fit.
void adopt_kernel(const PreparedNetwork& prepared, Kernel stored);

/// Tells the `solve` functions to build the kernel. Without this call they use only one that was
/// adopted, since a single query cannot repay it. A `Workspace` always expects many queries.
void expect_many_queries(const PreparedNetwork& prepared);

}  // namespace planar
