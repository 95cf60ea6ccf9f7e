#include "resilience/dual_closures.hpp"

#include <algorithm>

#include "embedding/builders.hpp"
#include "planar/planarity.hpp"
#include "resilience/segment_graph.hpp"
#include "solvers/planar/terminal_rims.hpp"
#include "structures/radix_queue.hpp"

namespace planar {
namespace {

/// Each run of a rim is a face of its own. A cut must part every piece, so the goal of one piece
/// and the start of the next are one face.
struct ChainedDual {
  struct Arc {
    Face head{};
    Dart dart{};
    Capacity length = 0;
  };

  ChainedDual(const Network& network, const Embedding& embedding, const TerminalRoles& terminals,
              std::span<const Rim> rims)
      : start(id_at<Face>(embedding.face_count())), goal(start) {
    for (const Dart dart : network.darts()) left.push_back(embedding.left_face(dart));
    std::size_t faces = embedding.face_count() + 1;
    for (const Rim& rim : rims) {
      const Face start_of_piece = goal;
      for (std::size_t run = 0; run < rim.runs.size(); ++run) {
        goal = run + 1 == rim.source_count ? start_of_piece : id_at<Face>(faces++);
        for_each_dart(embedding, rim.runs[run], [&](Dart dart) { left[dart] = goal; });
      }
    }
    arcs = group_by_key<Face, Arc>(faces, [&](auto emit) {
      for (const Dart dart : network.darts()) {
        const Role role = terminals[network.tail(dart)];
        if (left[dart] != none<Face> &&
            (role == Role::inner || role != terminals[network.head(dart)]))
          emit(left[dart], Arc{left[reverse(dart)], dart, network.bounded_capacity(dart)});
      }
    });
  }

  IdVector<Dart, Face> left;
  Grouping<Face, Arc> arcs;
  Face start;
  Face goal;
};

/// Searches one copy of the dual after the other.
class LayeredSearch {
 public:
  LayeredSearch(const ChainedDual& dual, const IdVector<Edge, Road>& road_of)
      : dual_(dual), road_of_(road_of), distances_(dual.arcs.first.size() - 1, unlimited) {
    steps_.emplace_back(distances_.size());
    reach(dual.start, 0, {});
    settle();
  }

  /// A face keeps its distance unless a closure shortens it, so no road is named without need.
  JointClosure close_one_more() {
    const IdVector<Face, Capacity> before = distances_;
    steps_.emplace_back(distances_.size());
    for (const Face face : before.ids()) {
      if (before[face] >= before[dual_.goal]) continue;
      for (const ChainedDual::Arc& arc : dual_.arcs[face]) {
        if (road_of_[edge_of(arc.dart)] != none<Road>)
          reach(arc.head, before[face], {arc.dart, true});
      }
    }
    settle();
    return {closed_roads(), distances_[dual_.goal], distances_[dual_.goal]};
  }

 private:
  /// How a face was reached. Without a dart it was as in the copy before.
  struct Step {
    Dart dart = none<Dart>;
    bool is_closed = false;
  };

  void reach(Face face, Capacity distance, Step step) {
    if (distance >= distances_[face]) return;
    distances_[face] = distance;
    steps_.back()[face] = step;
    queue_.push(distance, face);
  }

  void settle() {
    while (!queue_.empty()) {
      const auto [distance, face] = queue_.pop();
      if (distance >= distances_[dual_.goal]) break;
      if (distance != distances_[face]) continue;
      for (const ChainedDual::Arc& arc : dual_.arcs[face])
        reach(arc.head, distance + arc.length, {arc.dart});
    }
    queue_.clear();
  }

  std::vector<std::uint32_t> closed_roads() const {
    std::vector<std::uint32_t> roads;
    std::size_t copy = steps_.size() - 1;
    for (Face face = dual_.goal; face != dual_.start;) {
      const auto [dart, is_closed] = steps_[copy][face];
      if (is_closed) roads.push_back(index_of(road_of_[edge_of(dart)]));
      if (is_closed || dart == none<Dart>) --copy;
      if (dart != none<Dart>) face = dual_.left[dart];
    }
    return roads;
  }

  const ChainedDual& dual_;
  const IdVector<Edge, Road>& road_of_;
  IdVector<Face, Capacity> distances_;  // In the last copy. Exact below the goal's.
  std::vector<IdVector<Face, Step>> steps_;
  RadixQueue<Face> queue_;
};

}  // namespace

std::optional<Interdiction> closures_in_the_dual(const Problem& problem,
                                                 std::span<const std::vector<Edge>> roads,
                                                 std::size_t most_roads) {
  const PreparedNetwork& prepared = problem.prepared;
  const auto is_one_edge = [](const std::vector<Edge>& road) { return road.size() == 1; };
  if (!problem.turns.empty() || problem.terminals.has_limit() ||
      !std::ranges::all_of(roads, is_one_edge) || !has_own_plane_rotations(prepared))
    return std::nullopt;
  const DerivedProblem plain(problem);
  const TerminalRoles terminals(prepared.network(), plain.terminals);
  TerminalRims rims(rotations(prepared));
  rims.assign(terminals);
  if (!rims.share_faces()) return std::nullopt;

  const ChainedDual dual(plain.derived.network(), rotations(prepared), terminals, rims.all());
  const IdVector<Edge, Road> road_of = roads_by_edge(prepared.network(), roads);
  LayeredSearch search(dual, road_of);
  Interdiction found{.method = Interdiction::Method::planar_dual};
  while (found.curve.size() < most_roads) found.curve.push_back(search.close_one_more());
  return found;
}

}  // namespace planar
