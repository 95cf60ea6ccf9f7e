// Inhibiting turn-off (Hochstein 2007, 7.5).
#include <algorithm>
#include <array>
#include <cassert>

#include "base/min_heap.hpp"
#include "solvers/nearly_planar/nearly_planar_solvers.hpp"
#include "solvers/nearly_planar/planarized.hpp"

namespace planar {
namespace {

/// Hassin's labelling on the planarization, except that once three faces at a crossing have labels,
/// the fourth is *pinned* to the one that keeps both flows straight. Differences of labels conserve
/// flow at every node, and where both edges carry as much after a crossing as before, they are a
/// flow of the network too.
///
/// A round is one run of Dijkstra's algorithm. Its *sources* are the start faces, at 0, and the
/// pinned faces, whose labels no neighbour may offer to change. A face that is pinned during a
/// round may still take a label that was offered before, so only a round that pins none gives each
/// source its own. After a round the pinned labels are computed anew from the three other faces. If
/// none changes and none is new, the labelling has settled. The thesis backtracks at each change of
/// a pinned label; we relabel everything, in O((m + k) log m) a round. Without crossings one round
/// gives Hassin's distances.
class PinnedLabelling {
 public:
  PinnedLabelling(Query& query, const Planarized& problem, const PlanarizedDual& dual)
      : network_nodes_(query.network().node_count()),
        work_(query.work()),
        problem_(problem),
        dual_(dual),
        is_source_(dual.face_count()) {
    for (const PlanarizedDual::Ends ends : dual.ends()) add_source({ends.start});
  }

  /// Labels all faces from the sources, then updates those. Returns whether any changed.
  bool run_round() {
    labels_.assign(dual_.face_count(), unlabelled);
    for (const Source& source : sources_) queue_.emplace(source.label, source.face);
    while (!queue_.empty()) {
      const auto [label, face] = queue_.top();
      queue_.pop();
      if (labels_[face] == unlabelled) settle(face, label);
    }
    assert(has_new_source_ || sources_have_their_labels());
    bool changed = std::exchange(has_new_source_, false);
    for (Source& source : sources_) {
      const Capacity label =
          source.crossing == none<Node> ? 0 : straight_label(source.crossing, source.corner);
      changed = std::exchange(source.label, label) != label || changed;
    }
    return changed;
  }

  Capacity label(Face face) const { return std::max<Capacity>(labels_[face], 0); }
  std::size_t pinned_count() const { return sources_.size() - dual_.ends().size(); }

 private:
  static constexpr Capacity unlabelled = -1;
  static constexpr std::size_t corners = 4;

  struct Source {
    Face face;
    Capacity label = 0;
    Node crossing = none<Node>;
    std::size_t corner = 0;
  };

  Face face_at(Node crossing, std::size_t corner) const {
    return dual_.left_face(problem_.plane.embedding.darts_around(crossing)[corner % corners]);
  }

  /// Flow goes straight if the two diagonals have the same sum.
  Capacity straight_label(Node crossing, std::size_t corner) const {
    const auto at = [&](std::size_t turn) { return label(face_at(crossing, corner + turn)); };
    return std::clamp<Capacity>(at(1) + at(3) - at(2), 0, max_total_capacity);
  }

  bool sources_have_their_labels() const {
    return std::ranges::all_of(
        sources_, [&](const Source& source) { return labels_[source.face] == source.label; });
  }

  void add_source(const Source& source) {
    assert(!is_source_[source.face]);
    is_source_[source.face] = true;
    sources_.push_back(source);
  }

  void settle(Face face, Capacity label) {
    labels_[face] = label;
    work_.spend(dual_.boundary(face).size());
    for (const Dart piece : dual_.boundary(face)) {
      const Node corner = problem_.plane.embedding.tail(piece);
      if (index_of(corner) >= network_nodes_) pin_last_face(corner);
      const Face beyond = dual_.right_face(piece);
      if (!is_source_[beyond])
        queue_.emplace(std::min(label + problem_.capacities[piece], max_total_capacity), beyond);
    }
  }

  void pin_last_face(Node crossing) {
    std::vector<std::size_t> open;
    for (std::size_t corner = 0; corner < corners; ++corner) {
      if (labels_[face_at(crossing, corner)] == unlabelled) open.push_back(corner);
    }
    if (open.size() != 1 || is_source_[face_at(crossing, open[0])]) return;
    add_source({face_at(crossing, open[0]), straight_label(crossing, open[0]), crossing, open[0]});
    queue_.emplace(sources_.back().label, sources_.back().face);
    has_new_source_ = true;
  }

  std::size_t network_nodes_;
  WorkMeter& work_;
  const Planarized& problem_;
  const PlanarizedDual& dual_;
  std::vector<Source> sources_;
  IdVector<Face, bool> is_source_;
  bool has_new_source_ = false;
  IdVector<Face, Capacity> labels_;
  MinHeap<std::pair<Capacity, Face>> queue_;
};

}  // namespace

// A pinned label may break a capacity, and the rounds need not settle. The sketch ends there. So we
// stop after a bounded number of rounds, take each edge's flow from its first piece, and leave it
// to `finish_guess` to make a maximum flow of that.
void solve_no_turn_off(Query& query) {
  set_crossing_budget(query);
  const Planarized problem(query);
  const PlanarizedDual dual(problem);
  PinnedLabelling labelling(query, problem, dual);
  const std::size_t crossings = problem.plane.embedding.node_count() - query.network().node_count();
  const std::uint64_t most_rounds = std::min(
      query.settings().number("rounds"), std::uint64_t{2} << std::min<std::size_t>(crossings, 60));
  std::uint64_t rounds = 1;
  bool changed = labelling.run_round();
  for (; changed && rounds < most_rounds; ++rounds) changed = labelling.run_round();
  query.report_count("rounds", rounds);
  query.report_count("settled", changed ? 0 : 1);
  query.report_count("pinned_faces", labelling.pinned_count());

  IdVector<Edge, Capacity> guess;
  for (const Edge edge : query.network().edges()) {
    const Dart piece = forward_dart(problem.plane.pieces(edge).first);
    guess.push_back(labelling.label(dual.right_face(piece)) -
                    labelling.label(dual.left_face(piece)));
  }
  finish_guess(query, guess);
}

}  // namespace planar
