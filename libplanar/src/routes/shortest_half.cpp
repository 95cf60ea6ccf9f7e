#include "routes/shortest_half.hpp"

#include <algorithm>
#include <cassert>

#include "planar/error.hpp"
#include "structures/radix_queue.hpp"

namespace planar {
namespace {

class ShortestHalf {
 public:
  explicit ShortestHalf(ChainGraph& graph) : graph_(graph) { keep_up(); }

  void fill(const std::function<void(double)>& progress) {
    std::vector<Imbalance> deficits = graph_.deficits();
    std::ranges::stable_sort(deficits, {}, &Imbalance::amount);
    for (const auto [vertex, amount] : deficits) {
      trails_[vertex].excess += amount;
      trails_[ChainGraph::root].excess -= amount;
    }
    start_potentials(deficits);
    for (std::size_t i = 0; i < deficits.size(); ++i) {
      progress(static_cast<double>(i) / static_cast<double>(deficits.size()));
      satisfy(deficits[i].vertex);
    }
    const auto take_over = [&](Vertex old, Imbalance port) {
      keep_up();
      labels_[port.vertex].potential = labels_[old].potential;
      trails_[port.vertex].excess = port.amount;
      deficits.push_back(port);
    };
    for (deficits.clear(); graph_.split_doubtful_vertices(take_over); deficits.clear()) {
      for (const Imbalance& port : deficits) satisfy(port.vertex);
    }
  }

 private:
  using Vertex = ChainGraph::Vertex;
  using Way = ChainGraph::Way;
  using Imbalance = ChainGraph::Imbalance;

  static constexpr Capacity unreached = unlimited;

  struct Label {
    Capacity potential = 0;
    Capacity distance = unreached;
  };
  /// The rest of what a vertex has, which searches seldom read.
  struct Trail {
    Capacity excess = 0;
    Way way{};  ///< On the path to the deficit.
    bool adds_flow = false;
  };

  /// Makes room for the vertices that the graph has gained.
  void keep_up() {
    if (labels_.size() >= graph_.vertex_count()) return;
    labels_.resize(2 * graph_.vertex_count());
    trails_.resize(labels_.size());
  }

  std::span<const ChainGraph::Arm> arms(Vertex vertex) {
    const std::span<const ChainGraph::Arm> found = graph_.arms(vertex);
    keep_up();
    return found;
  }

  /// Returns whether that is the shortest distance so far.
  bool reach(Vertex vertex, Capacity distance) {
    Capacity& known = labels_[vertex].distance;
    if (known <= distance) return false;
    if (known == unreached) reached_.push_back(vertex);
    known = distance;
    graph_.prefetch_arms(vertex);
    queue_.push(distance, vertex);
    return true;
  }

  /// Ends a search that has settled all that is nearer than the radius. All other vertices count as
  /// being that far, and keep their potentials.
  void shift_potentials(Capacity radius, Capacity sign) {
    for (const Vertex vertex : reached_) {
      auto& [potential, distance] = labels_[vertex];
      potential += sign * (std::min(std::exchange(distance, unreached), radius) - radius);
    }
    reached_.clear();
    queue_.clear();
  }

  /// Dijkstra's algorithm from the sources. Returns how many vertices it has reached.
  template <class IsFarEnough>
  std::size_t make_potentials_distances(IsFarEnough is_far_enough) {
    Capacity radius = 0;
    for (reach(ChainGraph::root, 0); !queue_.empty();) {
      const auto [distance, vertex] = queue_.pop();
      if (distance != labels_[vertex].distance) continue;
      radius = distance;
      if (is_far_enough(distance)) break;
      const Capacity base = distance + labels_[vertex].potential;
      for (const auto& [out, in, end, start, length] : arms(vertex)) {
        if (graph_.has_flow(in)) reach(start, base - length - labels_[start].potential);
        if (graph_.has_room(out)) reach(end, base + length - labels_[end].potential);
      }
    }
    const std::size_t count = reached_.size();
    shift_potentials(radius, 1);
    work_ = 0;
    return count;
  }

  /// Half as far again as the farthest deficit, since detours lead beyond it.
  void start_potentials(std::span<const Imbalance> unsettled) {
    Capacity farthest = 0;
    region_size_ = make_potentials_distances([&](Capacity distance) {
      for (; !unsettled.empty(); unsettled = unsettled.subspan(1)) {
        if (labels_[unsettled.front().vertex].distance > distance) return false;
        farthest = distance;
      }
      return distance >= farthest + farthest / 2;
    });
  }

  /// Searches backwards, and gives the path that it finds the reduced cost 0.
  Vertex nearest_excess(Vertex deficit) {
    for (reach(deficit, 0); !queue_.empty();) {
      const auto nearest = queue_.pop();
      if (nearest.key != labels_[nearest.item].distance) continue;
      Vertex found = trails_[nearest.item].excess > 0 ? nearest.item : none<Vertex>;
      const Capacity base = nearest.key - labels_[nearest.item].potential;
      const auto step_back = [&](Vertex from, Capacity cost, Way way, bool adds_flow) {
        const Capacity distance = base + cost + labels_[from].potential;
        assert(distance >= nearest.key && "no reduced cost is negative");
        if (!reach(from, distance)) return;
        trails_[from].way = way;
        trails_[from].adds_flow = adds_flow;
        if (distance == nearest.key && trails_[from].excess > 0) found = from;
      };
      for (const auto& [out, in, end, start, length] : arms(nearest.item)) {
        if (graph_.has_flow(out)) step_back(end, -length, out, false);
        if (graph_.has_room(in)) step_back(start, length, in, true);
      }
      if (found == none<Vertex>) continue;
      work_ += reached_.size();
      region_size_ = std::max(region_size_, reached_.size());
      shift_potentials(nearest.key, -1);
      return found;
    }
    throw Error(Fault::failed_check, "no flow fills the cut of the solution");
  }

  void augment(Vertex start, Vertex deficit) {
    const auto along_path = [&](const auto& visit) {
      for (Vertex vertex = start; vertex != deficit;) {
        const Trail& trail = trails_[vertex];
        visit(trail.way, trail.adds_flow);
        vertex = trail.adds_flow ? graph_[trail.way].end : graph_[trail.way].start;
      }
    };
    Capacity amount = std::min(trails_[start].excess, -trails_[deficit].excess);
    along_path([&](Way way, bool adds_flow) {
      amount = std::min(amount, adds_flow ? graph_[way].room : graph_[way].flow);
    });
    along_path([&](Way way, bool adds_flow) { graph_.send(way, adds_flow ? amount : -amount); });
    trails_[start].excess -= amount;
    trails_[deficit].excess += amount;
  }

  void satisfy(Vertex deficit) {
    while (trails_[deficit].excess < 0) {
      if (work_ > 2 * region_size_ && trails_[ChainGraph::root].excess > 0)
        make_potentials_distances([&](Capacity) { return reached_.size() > region_size_; });
      augment(nearest_excess(deficit), deficit);
    }
  }

  ChainGraph& graph_;
  IdVector<Vertex, Label> labels_;
  IdVector<Vertex, Trail> trails_;
  std::vector<Vertex> reached_;
  RadixQueue<Vertex> queue_;
  std::size_t region_size_ = 0;  // The most vertices that one search has reached.
  std::size_t work_ = 0;         // The vertices reached since the potentials were distances.
};

}  // namespace

void fill_cut_by_shortest_ways(ChainGraph& graph, const std::function<void(double)>& progress) {
  ShortestHalf(graph).fill(progress);
}

}  // namespace planar
