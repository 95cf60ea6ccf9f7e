// The kernel of a network: a far smaller one with the same cuts, prepared once for any terminals.
//
// Only a program that stores kernels needs the arrays here. Solvers build and use them unasked.
#pragma once

#include <array>
#include <cstdint>

#include "planar/prepared_network.hpp"

namespace planar {

/// A log of *moves*, and the *cores* that are left after them. A move replaces the few links at one
/// node, its *pivot*, by others that give every cut among the remaining nodes the same least value.
struct Kernel {
  /// A position in the log.
  enum class Move : std::uint32_t {};
  /// A dart of the network, or after those 16 numbers for each move: its outputs, both ways.
  enum class Link : std::uint32_t {};
  /// A node and a dart of a core.
  enum class Vertex : std::uint32_t {};
  enum class Arc : std::uint32_t {};

  enum class Kind : std::uint32_t {
    leaf,      ///< The pivot goes with its only link.
    series,    ///< The pivot goes, and its two links become one.
    parallel,  ///< Two links from the pivot to one neighbour become one.
    star,      ///< The pivot goes, and its three links become a triangle.
    flip,      ///< Of the pivot's four neighbours, the first two give their link to the others.
  };

  struct Record {
    Kind kind{};
    Node pivot{};
    std::uint32_t first_slot = 0;  ///< It has one slot for each input.
    std::array<Link, 5> inputs{};  ///< From the pivot; a flip's last joins its first two heads.
  };

  /// A link's capacities in both directions.
  struct Width {
    Capacity along = 0;
    Capacity against = 0;
  };

  /// Where a slot's input ends, and the later moves that depend on the slot, or none.
  struct Dependents {
    Node head{};
    Move next_at_head{};  ///< The next that changes the head itself.
    Move consumer{};      ///< The one that takes the output with this slot's number as an input.
  };
  using Ties = Dependents;  ///< Another name for `Dependents`.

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

  struct Core {
    std::uint32_t move_count = 0;           ///< It is what so many of the first moves leave.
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

  Core outer;  ///< Before the first flip. Few moves lie between it and the network.
  Core inner;  ///< After all moves.
};

/// Whether a stored item stays within the log, one core and the network. It knows only their sizes,
/// so a reader can ask as it fetches.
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
  std::size_t slots_;
  std::size_t vertices_;
  std::size_t arcs_;
};

/// Built on all cores when it is first asked for, in about linear time. It does not depend on the
/// number of threads, and lives as long as any copy of the prepared network.
const Kernel& kernel(const PreparedNetwork& prepared);

/// Gives a network that has had no query yet what `kernel` once gave for it. Every answer is still
/// checked on the network itself. Throws Fault::bad_input if the sizes do not fit.
void adopt_kernel(const PreparedNetwork& prepared, Kernel stored);

/// A `Workspace` builds the kernel, since it is there for many queries. The functions `solve` build
/// it only where one query repays it, unless this has been called.
void expect_many_queries(const PreparedNetwork& prepared);

}  // namespace planar
