// A road is all edges with one id, which is what `--close edge:ID` closes.
#pragma once

#include <string_view>
#include <unordered_map>
#include <vector>

#include "common/vocabulary.hpp"
#include "planarflow/dataset.hpp"

namespace planarflow {

/// Each with its open edges, in the order of their first ones.
inline std::vector<std::vector<Edge>> open_roads(const Dataset& dataset) {
  std::vector<std::vector<Edge>> roads;
  std::unordered_map<std::string_view, std::size_t> road_with_id;
  for (const Edge edge : dataset.network().edges()) {
    if (!dataset.network().is_open(edge)) continue;
    const auto [entry, is_new] = road_with_id.try_emplace(dataset.id(edge), roads.size());
    if (is_new) roads.emplace_back();
    roads[entry->second].push_back(edge);
  }
  return roads;
}

}  // namespace planarflow
