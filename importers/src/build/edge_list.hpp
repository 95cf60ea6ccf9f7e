#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "build/throughput.hpp"
#include "large_array.hpp"
#include "planarflow/dataset.hpp"

namespace planarflow {

/// Edges as they are read, in the arrays that a network and its drawing take over.
struct EdgeList {
  std::size_t size() const { return features.size(); }
  std::span<const Point> bends_of(Edge edge) const {
    return {bends.data() + first_bend[index_of(edge)],
            bends.data() + first_bend[index_of(edge) + 1]};
  }

  void reserve(std::size_t edge_count, std::size_t bend_count);
  void add(Feature feature, Node tail, Node head, const Throughput& throughput,
           std::span<const Point> own_bends);
  void append(const EdgeList& others);

  planar::LargeArray<Feature> features;
  planar::LargeArray<Node> dart_heads;
  planar::LargeArray<Decimal> dart_capacities;  ///< Zero where a dart is not open.
  planar::LargeArray<std::uint8_t> assumed_darts;
  planar::LargeArray<std::uint32_t> first_bend{0};
  planar::LargeArray<Point> bends;
};

}  // namespace planarflow
