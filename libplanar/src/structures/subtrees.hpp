#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace planar {

/// The positions that a subtree takes in a preorder. They tell ancestors in constant time.
struct Subtree {
  std::uint32_t first = 0;
  std::uint32_t size = 1;

  bool holds(Subtree other) const { return first <= other.first && other.first < first + size; }
};

/// By vertex. `order` has the root first, and each other vertex of the tree after its parent.
inline std::vector<Subtree> subtrees_of(std::span<const std::uint32_t> order,
                                        std::span<const std::uint32_t> parent) {
  std::vector<Subtree> subtrees(parent.size());
  for (std::size_t i = order.size() - 1; i > 0; --i)
    subtrees[parent[order[i]]].size += subtrees[order[i]].size;
  std::vector<std::uint32_t> placed(parent.size(), 1);  // Of each subtree's vertices, so far.
  for (const std::uint32_t vertex : order.subspan(1)) {
    subtrees[vertex].first = subtrees[parent[vertex]].first + placed[parent[vertex]];
    placed[parent[vertex]] += subtrees[vertex].size;
  }
  return subtrees;
}

}  // namespace planar
