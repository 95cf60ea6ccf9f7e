// Combinatorial embeddings.
//
// The one orientation convention: x runs right and y up. Rotations are counter-clockwise, and a
// face lies to the left of its darts, so a bounded face is walked counter-clockwise.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "planar/drawing.hpp"
#include "planar/ids.hpp"
#include "planar/network.hpp"
#include "planar/shared_array.hpp"

namespace planar {

/// The index of a face of an `Embedding`.
enum class Face : std::uint32_t {};

/// A graph with a cyclic order of the darts at each node, and the faces that follow from it.
/// It may hold only some of a network's edges, which keep their ids.
///
/// Each connected component has faces of its own, even where it is drawn inside another.
/// A node without edges has none. Immutable.
class Embedding {
 public:
  Embedding() = default;

  /// `rotations` lists both darts of each edge that is to be held, such that those with the same
  /// tail come in counter-clockwise order. Throws Fault::bad_input otherwise. O(n + m).
  Embedding(const Network& network, std::span<const Dart> rotations)
      : Embedding(network.node_count(), network.heads(), rotations) {}

  /// The same for a graph that is given by the head of each dart.
  Embedding(std::size_t node_count, SharedArray<Node> heads, std::span<const Dart> rotations);

  std::size_t node_count() const { return first_around_.size() - 1; }
  /// Counts the edges that it holds.
  std::size_t edge_count() const { return rotations_.size() / 2; }
  std::size_t face_count() const { return first_on_boundary_.size() - 1; }
  std::size_t dart_id_count() const { return heads_.size(); }  ///< Counts all darts, held or not.
  IdRange<Node> nodes() const { return first_ids<Node>(node_count()); }
  IdRange<Face> faces() const { return first_ids<Face>(face_count()); }

  bool holds(Edge edge) const { return left_face(forward_dart(edge)) != none<Face>; }
  Node head(Dart dart) const { return heads_[index_of(dart)]; }
  Node tail(Dart dart) const { return head(reverse(dart)); }

  /// All darts held, node by node.
  std::span<const Dart> rotations() const { return rotations_; }
  std::span<const Dart> darts_around(Node node) const {
    return slice(rotations_, first_around_, index_of(node));
  }
  /// The next dart clockwise with the same tail.
  Dart clockwise(Dart dart) const { return next_in_face(reverse(dart)); }

  /// The sharpest left turn at the dart's head.
  Dart next_in_face(Dart dart) const { return next_in_face_[dart]; }
  Face left_face(Dart dart) const { return left_face_[dart]; }
  Face right_face(Dart dart) const { return left_face(reverse(dart)); }
  std::span<const Dart> boundary(Face face) const {
    return slice(boundaries_, first_on_boundary_, index_of(face));
  }

  /// Node i of the dual is face i, and each dart leads from its left face to its right one.
  Embedding dual() const;

 private:
  static std::span<const Dart> slice(std::span<const Dart> darts,
                                     const std::vector<std::uint32_t>& first, std::uint32_t row) {
    return darts.subspan(first[row], first[row + 1] - first[row]);
  }
  void trace_faces();

  SharedArray<Node> heads_;
  std::vector<std::uint32_t> first_around_{0};
  std::vector<Dart> rotations_;
  IdVector<Dart, Dart> next_in_face_;
  IdVector<Dart, Face> left_face_;
  std::vector<std::uint32_t> first_on_boundary_{0};
  std::vector<Dart> boundaries_;
};

/// The terms of Euler's formula for one connected component.
struct EulerTerms {
  std::int64_t nodes = 0;
  std::int64_t edges = 0;
  std::int64_t faces = 0;

  std::int64_t genus() const { return (2 - nodes + edges - faces) / 2; }
};

/// The components that have edges.
struct EmbeddedComponents {
  IdVector<Face, Component> of_face;
  IdVector<Component, EulerTerms> terms;
};

EmbeddedComponents embedded_components(const Embedding& embedding);

/// Whether the embedding is plane, that is, whether nodes - edges + faces = 2 in every component.
bool is_plane(const Embedding& embedding);

/// The closed line around a face. Its longitudes go on past 180 degrees where it straddles the
/// antimeridian.
std::vector<Point> outline(const Embedding& embedding, const Drawing& drawing, Face face);

/// Positive for a closed line that runs counter-clockwise.
double signed_area(std::span<const Point> ring);

/// Each component's outer face: the one of least signed area, or without coordinates the longest.
IdVector<Component, Face> outer_faces(const Embedding& embedding, const Drawing& drawing);

}  // namespace planar
