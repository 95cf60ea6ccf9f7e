#include "planar/embedding.hpp"

#include <algorithm>
#include <utility>

#include "base/grouping.hpp"
#include "planar/error.hpp"

namespace planar {
namespace {

[[noreturn]] void reject_rotations() {
  throw Error(Fault::bad_input,
              "the rotations do not fit the graph: they must list both darts of each edge, once");
}

}  // namespace

Embedding::Embedding(std::size_t node_count, SharedArray<Node> heads,
                     std::span<const Dart> rotations)
    : heads_(std::move(heads)), next_in_face_(heads_.size(), none<Dart>) {
  const auto is_dart = [&](Dart dart) {
    return (index_of(dart) | 1U) < heads_.size() && index_of(tail(dart)) < node_count;
  };
  if (!std::ranges::all_of(rotations, is_dart)) reject_rotations();

  auto by_tail = group_by_key<Node, Dart>(node_count, [&](auto emit) {
    for (const Dart dart : rotations) emit(tail(dart), dart);
  });
  first_around_ = std::move(by_tail.first);
  rotations_ = std::move(by_tail.items);

  for (const Node node : nodes()) {
    const std::span<const Dart> darts = darts_around(node);
    for (std::size_t i = 0; i < darts.size(); ++i) {
      Dart& next = next_in_face_[reverse(darts[i])];
      if (next != none<Dart>) reject_rotations();
      next = darts[i == 0 ? darts.size() - 1 : i - 1];
    }
  }
  const auto has_reverse = [&](Dart dart) { return next_in_face_[dart] != none<Dart>; };
  if (!std::ranges::all_of(rotations_, has_reverse)) reject_rotations();
  trace_faces();
}

void Embedding::trace_faces() {
  left_face_.assign(heads_.size(), none<Face>);
  boundaries_.reserve(rotations_.size());
  for (const Dart start : rotations_) {
    if (left_face_[start] != none<Face>) continue;
    const auto face = id_at<Face>(face_count());
    for (Dart dart = start; left_face_[dart] == none<Face>; dart = next_in_face(dart)) {
      left_face_[dart] = face;
      boundaries_.push_back(dart);
    }
    first_on_boundary_.push_back(static_cast<std::uint32_t>(boundaries_.size()));
  }
}

Embedding Embedding::dual() const {
  std::vector<Node> heads(heads_.size(), none<Node>);
  for (const Dart dart : boundaries_) heads[index_of(dart)] = Node{index_of(right_face(dart))};
  return {face_count(), std::move(heads), boundaries_};
}

EmbeddedComponents embedded_components(const Embedding& embedding) {
  EmbeddedComponents components;
  components.of_face.assign(embedding.face_count(), none<Component>);
  std::vector<Face> reached;
  for (const Face start : embedding.faces()) {
    if (components.of_face[start] != none<Component>) continue;
    const Component component = components.of_face[start] = components.terms.next_id();
    EulerTerms& terms = components.terms.emplace_back();
    reached.assign(1, start);
    for (std::size_t i = 0; i < reached.size(); ++i) {
      ++terms.faces;
      for (const Dart dart : embedding.boundary(reached[i])) {
        terms.edges += is_forward(dart) ? 1 : 0;
        const Face beyond = embedding.right_face(dart);
        if (components.of_face[beyond] != none<Component>) continue;
        components.of_face[beyond] = component;
        reached.push_back(beyond);
      }
    }
  }
  for (const Node node : embedding.nodes()) {
    const std::span<const Dart> darts = embedding.darts_around(node);
    if (!darts.empty()) ++components.terms[components.of_face[embedding.left_face(darts[0])]].nodes;
  }
  return components;
}

bool is_plane(const Embedding& embedding) {
  return std::ranges::all_of(embedded_components(embedding).terms,
                             [](const EulerTerms& terms) { return terms.genus() == 0; });
}

}  // namespace planar
