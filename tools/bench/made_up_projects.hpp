#pragma once

#include <functional>
#include <random>
#include <set>
#include <vector>

#include "common/vocabulary.hpp"
#include "planar/resilience.hpp"

namespace planarflow::bench {

/// Projects that all matter: each doubles a road of the bottleneck that those before it leave. They
/// cost from 1 to 20, and the budget is a quarter of all.
struct MadeUpProjects {
  /// `bottleneck` gives the roads that bind in a network.
  MadeUpProjects(
      planar::Network network, std::size_t count, std::uint64_t seed,
      const std::function<std::vector<std::vector<Edge>>(const planar::Network&)>& bottleneck) {
    std::mt19937_64 dice(seed);
    const planar::Network original = network;
    std::set<Edge> widened;
    for (std::size_t round = 0; round < 10 * count && projects.size() < count; ++round) {
      for (const std::vector<Edge>& road : bottleneck(network)) {
        network = network.with_changes(doubled(network, road));
        if (projects.size() == count || !widened.insert(road.front()).second) continue;
        projects.push_back({static_cast<std::int64_t>(1 + dice() % 20), doubled(original, road)});
        budget += projects.back().cost;
      }
    }
    budget /= 4;
  }

  static std::vector<planar::CapacityChange> doubled(const planar::Network& network,
                                                     std::span<const Edge> road) {
    std::vector<planar::CapacityChange> changes;
    for (const Edge edge : road) {
      for (const Dart dart : {forward_dart(edge), backward_dart(edge)}) {
        if (network.capacity(dart) > 0) changes.push_back({dart, 2 * network.capacity(dart)});
      }
    }
    return changes;
  }

  std::vector<planar::Project> projects;
  std::int64_t budget = 0;
};

}  // namespace planarflow::bench
