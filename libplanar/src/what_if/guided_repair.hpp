// Repairs the same maximum flow after each of many separate changes.
//
// The detour round a main road is long, and a breadth-first search reads most of a city for each of
// its paths. Three things avoid that, and none can change the value.
//
// - The terminals join in from the start, and the search from a deficit heads for the source by the
//   heights of `ResidualDistances`. That from an excess heads for the sink.
// - Unless a dart is widened, no path between the disturbed zones can leave them, so no
//   search does.
// - After a path is filled, both search trees are kept, less the subtrees below its full arcs.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "base/zeroed_array.hpp"
#include "flow/flow_repair.hpp"
#include "what_if/bucket_queue.hpp"
#include "what_if/residual_distances.hpp"

namespace planar {

/// Finds the augmenting paths for a `FlowRepair`, which keeps the imbalances, counts the work and
/// can undo the change.
template <class Graph>
class GuidedRepair {
 public:
  /// The distances must be those of the repair's flow, and must outlive this.
  GuidedRepair(FlowRepair<Graph> repair, const ResidualDistances& distances)
      : repair_(std::move(repair)), distances_(distances), marks_(graph().vertex_count()) {}

  FlowRepair<Graph>& repair() { return repair_; }
  const FlowRepair<Graph>& repair() const { return repair_; }

  /// As `FlowRepair::change`, but imbalances may remain even where the value is kept. The change
  /// must be undone before the next.
  Capacity change(std::span<const CapacityChange> changes) {
    zones_ = {Zone::sink_side, Zone::source_side};
    return change_further(changes);
  }

  /// Adds to the last change, before it is undone.
  Capacity change_further(std::span<const CapacityChange> changes) {
    Zones disturbed = zones_;
    for (const auto [dart, capacity] : changes) {
      if (capacity > graph().capacity(dart)) disturbed = all_zones;
      repair_.set_capacity(dart, capacity);
    }
    for (const Node vertex : repair_.balance().written()) {
      disturbed = {std::min(disturbed.lowest, distances_.zone(vertex)),
                   std::max(disturbed.highest, distances_.zone(vertex))};
    }
    start(disturbed, Arcs::all);
    if (disturbed.lowest == Zone::source_side) aim(backwards, graph().source());
    if (disturbed.highest == Zone::sink_side) aim(forwards, graph().sink());
    plant_imbalances(forwards);
    plant_imbalances(backwards);
    const bool is_bounded = fill_paths([&] {
      return trees_[forwards].members.size() <= trees_[backwards].members.size() ? forwards
                                                                                 : backwards;
    });
    return is_bounded ? repair_.value_that_arrives() : unlimited;
  }

  /// Right after `change`, a minimum cut. `flow` lists the graph's flow. The tree that could not
  /// grow is one side of it, together with the zones behind that tree.
  std::vector<Dart> cut(std::span<const DartFlow> flow) {
    const auto on_source_side = [&](Node vertex) {
      const Zone zone = distances_.zone(vertex);
      return trees_[forwards].queue.empty() ? zone < zones_.lowest || is_in(forwards, vertex)
                                            : zone <= zones_.highest && !is_in(backwards, vertex);
    };
    std::vector<Dart> darts;
    for (const DartFlow& entry : flow) {
      const Arc arc = graph().arc_of(entry.dart);
      if (on_source_side(graph().head(graph().twin(arc))) && !on_source_side(graph().head(arc)))
        darts.push_back(entry.dart);
    }
    return darts;
  }

  /// After `change`, makes a flow of what it left. Each imbalance goes back the way that it came.
  void return_imbalances() {
    for (const Side side : {forwards, backwards}) {
      start(all_zones, Arcs::against_flow);
      aim(side, side == forwards ? graph().source() : graph().sink());
      plant_imbalances(side);
      fill_paths([side] { return side; });
    }
  }

 private:
  using Arc = typename Graph::Arc;
  using Zone = ResidualDistances::Zone;
  enum Side : std::uint8_t { forwards, backwards };
  enum class Arcs : std::uint8_t { all, against_flow };

  struct Zones {
    Zone lowest;
    Zone highest;
  };
  static constexpr Zones all_zones{Zone::source_side, Zone::sink_side};

  /// A vertex is in a tree while its stamp is `round_ + side`. A root is its own parent.
  struct Mark {
    std::uint32_t stamp;
    std::uint32_t distance;
    Node parent;
    Arc arc;
  };

  /// Each residual arc that leads out of a tree starts at a member in its queue. So once a queue is
  /// empty, there is no path.
  struct Tree {
    std::vector<Node> members;  ///< Parents before their children.
    BucketQueue queue{ResidualDistances::max_height + ResidualDistances::zone_height};
    Node goal = none<Node>;  ///< A terminal, if the search heads for one.
  };

  struct Meeting {
    Arc arc = Graph::no_arc;
    std::array<Node, 2> ends{};  ///< By side.
  };

  /// Pruning passes this many members in the time that a search takes for an arc.
  static constexpr std::size_t members_per_arc_read = 4;

  static constexpr Side other(Side side) { return side == forwards ? backwards : forwards; }
  static constexpr Role role_of(Side side) { return side == forwards ? Role::source : Role::sink; }

  Graph& graph() { return repair_.graph(); }
  Mark& mark(Node vertex) { return marks_[index_of(vertex)]; }
  bool is_in(Side side, Node vertex) { return mark(vertex).stamp == round_ + side; }

  /// How much a root can still send, or receive.
  Capacity supply(Side side, Node root) const {
    if (repair_.is_terminal(root)) return unlimited;
    return side == forwards ? repair_.balance()[root] : -repair_.balance()[root];
  }

  void start(Zones zones, Arcs arcs) {
    if ((round_ += 2) == 0) {
      std::ranges::fill(marks_, Mark{});
      round_ = 2;
    }
    zones_ = zones;
    arcs_ = arcs;
    for (Tree& tree : trees_) {
      tree.members.clear();
      tree.queue.clear();
      tree.goal = none<Node>;
    }
  }

  /// The terminal becomes a root of the other tree. That grows from there only as a last resort,
  /// since a terminal's border is long, and a path between two imbalances is often short.
  void aim(Side side, Node terminal) {
    trees_[side].goal = terminal;
    reach(other(side), terminal, terminal, Graph::no_arc, ResidualDistances::zone_height / 2);
  }

  void plant_imbalances(Side side) {
    for (const Node vertex : repair_.balance().written()) {
      if (!repair_.is_terminal(vertex) && supply(side, vertex) > 0 && !is_in(side, vertex))
        reach(side, vertex, vertex, Graph::no_arc, 0);
    }
  }

  void reach(Side side, Node vertex, Node parent, Arc arc, std::uint32_t distance) {
    mark(vertex) = {round_ + side, distance, parent, arc};
    trees_[side].members.push_back(vertex);
    enqueue(side, vertex);
  }

  // As in A*, but the way ahead counts eightfold, which leads straight on wherever it can.
  void enqueue(Side side, Node vertex) {
    Tree& tree = trees_[side];
    std::uint32_t key = mark(vertex).distance / 8;
    if (tree.goal == graph().source()) key += distances_.height(vertex);
    if (tree.goal == graph().sink())
      key += ResidualDistances::max_height - distances_.height(vertex);
    tree.queue.push(key, vertex);
  }

  /// Returns false on finding a path without limit.
  template <class ChooseSide>
  bool fill_paths(ChooseSide choose_side) {
    while (!trees_[forwards].queue.empty() && !trees_[backwards].queue.empty() &&
           !repair_.gave_up()) {
      const Meeting meeting = choose_side() == forwards ? grow<forwards>() : grow<backwards>();
      if (meeting.arc == Graph::no_arc) continue;
      if (fill(meeting) == unlimited) return false;
      prune<forwards>(meeting.ends[forwards]);
      prune<backwards>(meeting.ends[backwards]);
    }
    return true;
  }

  /// Scans the first vertex of the queue, up to an arc that leads to the other tree.
  template <Side side>
  [[gnu::flatten]] Meeting grow() {
    const Node vertex = trees_[side].queue.pop();
    Meeting meeting;
    if (!is_in(side, vertex)) return meeting;
    std::uint64_t arcs_read = 0;
    const auto is_new = [&](Node neighbour) {
      ++arcs_read;
      return !is_in(side, neighbour);
    };
    const auto step = [&](Arc arc, Node neighbour) {
      if (arcs_ == Arcs::against_flow && !graph().is_against_flow(arc)) return false;
      if (is_in(other(side), neighbour)) {
        meeting.arc = arc;
        meeting.ends[side] = vertex;
        meeting.ends[other(side)] = neighbour;
        return true;
      }
      if (const Zone zone = distances_.zone(neighbour);
          zones_.lowest <= zone && zone <= zones_.highest) {
        reach(side, neighbour, vertex, arc,
              distances_.extended(mark(vertex).distance, graph().rough_residual(arc)));
      }
      return false;
    };
    if (graph().template any_step_from<role_of(side)>(vertex, is_new, step)) enqueue(side, vertex);
    repair_.count_work(arcs_read);
    return meeting;
  }

  Capacity fill(const Meeting& meeting) {
    path_.assign(1, meeting.arc);
    std::array<Node, 2> roots = meeting.ends;
    for (Node& vertex : roots) {
      for (; mark(vertex).parent != vertex; vertex = mark(vertex).parent)
        path_.push_back(mark(vertex).arc);
    }
    return repair_.send(
        roots[forwards], path_, roots[backwards],
        std::min(supply(forwards, roots[forwards]), supply(backwards, roots[backwards])));
  }

  /// Drops what the filled path has cut off, and queues the members from which it can be regained.
  template <Side side>
  void prune(Node path_end) {
    if (!cut_off_spent(side, path_end)) return;
    Tree& tree = trees_[side];
    repair_.count_work(tree.members.size() / members_per_arc_read);
    dropped_.clear();
    std::size_t kept = 0;
    for (const Node vertex : tree.members) {
      if (is_in(side, vertex) && is_in(side, mark(vertex).parent)) {
        tree.members[kept++] = vertex;
      } else {
        mark(vertex).stamp = 0;
        dropped_.push_back(vertex);
      }
    }
    tree.members.resize(kept);
    if (kept < dropped_.size()) {
      tree.queue.clear();
      for (const Node vertex : tree.members) enqueue(side, vertex);
      return;
    }
    const auto is_member = [&](Node vertex) { return is_in(side, vertex); };
    for (const Node vertex : dropped_) {
      graph().template any_step_from<role_of(other(side))>(vertex, is_member,
                                                           [&](Arc, Node member) {
                                                             enqueue(side, member);
                                                             return false;
                                                           });
    }
  }

  /// Unmarks the path's vertices whose arcs are full, and a spent root. Returns whether it found
  /// any.
  bool cut_off_spent(Side side, Node vertex) {
    bool found = false;
    for (bool is_root = false; !is_root; vertex = mark(vertex).parent) {
      is_root = mark(vertex).parent == vertex;
      if ((is_root ? supply(side, vertex) : graph().residual(mark(vertex).arc)) > 0) continue;
      mark(vertex).stamp = 0;
      found = true;
    }
    return found;
  }

  FlowRepair<Graph> repair_;
  const ResidualDistances& distances_;
  std::vector<Mark, ZeroedAllocator<Mark>> marks_;
  std::uint32_t round_ = 0;
  Zones zones_{};  // Where the trees may grow,
  Arcs arcs_{};    // and along which residual arcs.
  std::array<Tree, 2> trees_;
  std::vector<Arc> path_;
  std::vector<Node> dropped_;
};

}  // namespace planar
