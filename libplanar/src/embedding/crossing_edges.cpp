// Chooses the edges to take out of the plane.
#include <algorithm>
#include <tuple>
#include <utility>

#include "base/grouping.hpp"
#include "base/min_heap.hpp"
#include "embedding/builders.hpp"
#include "sort_unique.hpp"

namespace planar {
namespace {

/// A line that crosses itself holds a simple one with the same first and last segments, which its
/// whole bundle can follow. So only different bundles conflict.
Grouping<Edge, Edge> conflicts_of(const Network& network, const BundledDrawing& bundles,
                                  const CrossingLists& lists) {
  std::vector<std::pair<Edge, Edge>> pairs;
  for (const Contact& contact : lists.contacts) pairs.emplace_back(contact.first, contact.second);
  for (const Crossing& crossing : lists.crossings) {
    const auto [first, second] = std::minmax(crossing.darts[0], crossing.darts[1]);
    if (edge_of(bundles.leader(first)) == edge_of(bundles.leader(second))) continue;
    pairs.emplace_back(edge_of(first), edge_of(second));
  }
  sort_unique(pairs);
  return group_by_key<Edge, Edge>(network.edge_count(), [&](auto emit) {
    for (const auto& [first, second] : pairs) {
      emit(first, second);
      emit(second, first);
    }
  });
}

/// Marks a spanning forest, and lists the other darts in the order of a walk around each tree.
std::vector<Dart> darts_around_forest(const Embedding& embedding) {
  IdVector<Node, bool> reached(embedding.node_count());
  IdVector<Edge, bool> in_forest(embedding.dart_id_count() / 2);
  std::vector<Dart> around;
  for (const Node root : embedding.nodes()) {
    if (reached[root] || embedding.darts_around(root).empty()) continue;
    reached[root] = true;
    const Dart start = embedding.darts_around(root).front();
    Dart dart = start;
    do {
      if (!reached[embedding.head(dart)]) {
        reached[embedding.head(dart)] = true;
        in_forest[edge_of(dart)] = true;
      }
      if (!in_forest[edge_of(dart)]) around.push_back(dart);
      dart = in_forest[edge_of(dart)] ? embedding.next_in_face(dart) : embedding.clockwise(dart);
    } while (dart != start);
  }
  return around;
}

}  // namespace

// A greedy vertex cover of the conflict graph. The edge with the fewest conflicts left stays, the
// widest among equals, and its rivals go. That is optimal where the conflicts form a forest.
std::vector<Edge> cover_crossings(const Network& network, const BundledDrawing& bundles,
                                  const CrossingLists& lists) {
  const Grouping<Edge, Edge> conflicts = conflicts_of(network, bundles, lists);
  IdVector<Edge, std::uint32_t> rivals_left(network.edge_count());
  IdVector<Edge, bool> decided(network.edge_count());
  using Entry = std::tuple<std::uint32_t, Capacity, Edge>;
  MinHeap<Entry> queue;
  const auto enqueue = [&](Edge edge) {
    const Capacity width = network.bounded_capacity(forward_dart(edge)) +
                           network.bounded_capacity(backward_dart(edge));
    queue.emplace(rivals_left[edge], -width, edge);
  };
  for (const Edge edge : network.edges()) {
    rivals_left[edge] = static_cast<std::uint32_t>(conflicts[edge].size());
    if (rivals_left[edge] > 0) enqueue(edge);
  }

  std::vector<Edge> cover;
  while (!queue.empty()) {
    const Edge staying = std::get<Edge>(queue.top());
    queue.pop();
    if (decided[staying]) continue;
    decided[staying] = true;
    for (const Edge rival : conflicts[staying]) {
      if (decided[rival]) continue;
      decided[rival] = true;
      cover.push_back(rival);
      for (const Edge freed : conflicts[rival]) {
        --rivals_left[freed];
        if (!decided[freed]) enqueue(freed);
      }
    }
  }
  std::ranges::sort(cover);
  return cover;
}

// Around a spanning tree the other edges are chords, and are plane if they nest like brackets.
std::vector<Edge> cover_handles(const Embedding& embedding) {
  enum class Chord : std::uint8_t { unseen, open, dropped };
  IdVector<Edge, Chord> chords(embedding.dart_id_count() / 2);
  std::vector<Edge> open;
  std::vector<Edge> cover;
  for (const Dart dart : darts_around_forest(embedding)) {
    const Edge edge = edge_of(dart);
    while (!open.empty() && chords[open.back()] == Chord::dropped) open.pop_back();
    if (chords[edge] == Chord::unseen) {
      chords[edge] = Chord::open;
      open.push_back(edge);
    } else if (open.back() == edge) {
      open.pop_back();
    } else {
      chords[edge] = Chord::dropped;
      cover.push_back(edge);
    }
  }
  std::ranges::sort(cover);
  return cover;
}

}  // namespace planar
