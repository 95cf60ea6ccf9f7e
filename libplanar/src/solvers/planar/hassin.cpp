#include "solvers/planar/hassin.hpp"

#include <algorithm>
#include <cassert>

namespace planar {

Hassin::Hassin(const Embedding& embedding, std::span<const Capacity> capacities)
    : embedding_(embedding), arc_of_(embedding.dart_id_count()) {
  const auto with_room_for_runs = [](std::size_t count) { return count + count / 8; };
  nodes_.reserve(with_room_for_runs(embedding.face_count()));
  arcs_.reserve(with_room_for_runs(2 * embedding.edge_count()));
  for (const Face face : embedding.faces()) {
    const auto first = static_cast<std::uint32_t>(arcs_.size());
    for (const Dart dart : embedding.boundary(face)) {
      arc_of_[dart] = static_cast<std::uint32_t>(arcs_.size());
      arcs_.push_back({embedding.right_face(dart), dart, capacities[index_of(dart)]});
    }
    nodes_.push_back({first, static_cast<std::uint32_t>(arcs_.size())});
  }
}

std::uint64_t Hassin::run(std::span<const Rim> rims, std::vector<DartFlow>& flow) {
  std::uint64_t settled = 0;
  for (const Rim& rim : rims) {
    assert(rim.side_changes == 2);
    split_faces(rim);
    const auto start = id_at<Face>(embedding_.face_count() + rim.source_count - 1);
    const auto goal = id_at<Face>(nodes_.size() - 1);
    distances_.search(nodes_.size(), start, goal, [&](Face face, auto relax) {
      for (const DualArc& arc : arcs_from(face)) {
        if (relax(arc.head, arc.length)) __builtin_prefetch(arcs_from(arc.head).data());
      }
    });
    assert(distances_.settled().back() == goal);
    settled += distances_.settled().size();
    level_hills(goal, flow);
    join_faces();
  }
  return settled;
}

/// Gives each run a node of its own, with copies of its arcs.
void Hassin::split_faces(const Rim& rim) {
  Face face = nodes_.next_id();
  for (const Run& run : rim.runs) {
    for_each_dart(embedding_, run, [&](Dart dart) { arcs_[arc_of_[reverse(dart)]].head = face; });
    face = Face{index_of(face) + 1};
  }
  for (const Run& run : rim.runs) {
    const auto first = static_cast<std::uint32_t>(arcs_.size());
    for_each_dart(embedding_, run,
                  [&](Dart dart) { arcs_.push_back(DualArc(arcs_[arc_of_[dart]])); });
    nodes_.push_back({first, static_cast<std::uint32_t>(arcs_.size())});
  }
}

void Hassin::join_faces() {
  const std::size_t own_arcs = 2 * embedding_.edge_count();
  for (const DualArc& copy : std::span(arcs_).subspan(own_arcs)) {
    arcs_[arc_of_[reverse(copy.dart)]].head = embedding_.left_face(copy.dart);
  }
  arcs_.resize(own_arcs);
  nodes_.resize(embedding_.face_count());
}

// Flow circles every hill of the distances. So each face is lowered to the highest level at which
// it is still connected to the goal. Differences only shrink, and every contour is then one path
// from a source to a sink.
void Hassin::level_hills(Face goal, std::vector<DartFlow>& flow) {
  if (potentials_.size() < nodes_.size()) potentials_.resize(nodes_.size(), dry);
  potentials_[goal] = on_shore;
  const std::span<const Face> settled = distances_.settled();
  std::for_each(settled.rbegin(), settled.rend(), [&](Face face) {
    if (potentials_[face] == on_shore) flood(face, flow);
  });
  for (const Face face : flooded_) potentials_[face] = dry;
  flooded_.clear();
}

/// Gives the level of `start` to all that is as high and connected to it.
void Hassin::flood(Face start, std::vector<DartFlow>& flow) {
  const Capacity level = potentials_[start] = distances_[start];
  std::size_t next = flooded_.size();
  for (flooded_.push_back(start); next < flooded_.size(); ++next) {
    for (const DualArc& arc : arcs_from(flooded_[next])) {
      Capacity& beyond = potentials_[arc.head];
      if (beyond > level) {
        assert(beyond - level <= arc.length && "the potentials keep the capacities");
        flow.push_back({arc.dart, beyond - level});
      } else if (beyond < 0 && distances_[arc.head] >= level) {
        beyond = level;
        flooded_.push_back(arc.head);
      } else if (beyond < 0) {
        beyond = on_shore;
        __builtin_prefetch(arcs_from(arc.head).data());
      }
    }
  }
}

}  // namespace planar
