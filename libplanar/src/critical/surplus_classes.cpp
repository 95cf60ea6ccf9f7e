#include "critical/surplus_classes.hpp"

#include <algorithm>
#include <map>

#include "flow/residuals.hpp"
#include "sort_unique.hpp"

namespace planar {
namespace {

/// The most capacity that the road can bring to a cut, which crosses an edge only one way.
Capacity most_in_a_cut(const Network& network, const Road& road) {
  std::vector<Edge> edges;
  for (const Dart dart : road) edges.push_back(edge_of(dart));
  sort_unique(edges);
  Capacity total = 0;
  for (const Edge edge : edges) {
    const Capacity wider =
        std::max(network.capacity(forward_dart(edge)), network.capacity(backward_dart(edge)));
    if (wider == unlimited) return unlimited;
    total += wider;
  }
  return total;
}

/// Finds darts that no cut with a surplus below the level crosses. The search goes downstream from
/// the sources, and asks about a road only when no dart with enough residual leads any further.
class LevelSearch {
 public:
  LevelSearch(const Network& network, const Residuals& residuals, Capacity level,
              std::function<bool(Dart)> has_no_loss)
      : network_(network),
        residuals_(residuals),
        level_(level),
        has_no_loss_(std::move(has_no_loss)),
        is_reached_(network.node_count()),
        uncrossed_(network.dart_count()) {
    for (const Dart dart : network.darts()) uncrossed_[dart] = residuals[dart] >= level ? 1 : 0;
  }

  Components classes(std::vector<Node> sources) && {
    roots_ = std::move(sources);
    for (std::size_t next = 0; next < roots_.size();) {
      spread_from(roots_[next++]);
      while (!doubtful_.empty()) {
        const Dart dart = doubtful_.back();
        doubtful_.pop_back();
        if (is_reached_[network_.head(dart)] || !has_no_loss_(dart)) continue;
        uncrossed_[dart] = 1;
        spread_from(network_.head(dart));
      }
    }
    return strong_components(
        network_.with_capacities(std::vector<Capacity>(std::move(uncrossed_))));
  }

 private:
  void spread_from(Node start) {
    for (stack_.assign(1, start); !stack_.empty();) {
      const Node node = stack_.back();
      stack_.pop_back();
      if (is_reached_[node]) continue;
      is_reached_[node] = true;
      for (const Dart out : network_.darts_from(node)) {
        if (is_reached_[network_.head(out)]) continue;
        if (uncrossed_[out] != 0) {
          stack_.push_back(network_.head(out));
        } else if (net_flow(network_, residuals_, out) > 0) {
          roots_.push_back(network_.head(out));
          if (network_.capacity(out) >= level_) doubtful_.push_back(out);
        }
      }
    }
  }

  const Network& network_;
  const Residuals& residuals_;
  Capacity level_;
  std::function<bool(Dart)> has_no_loss_;
  IdVector<Node, bool> is_reached_;
  IdVector<Dart, Capacity> uncrossed_;  // 1 or 0, as the capacities of a network.
  std::vector<Node> stack_;
  std::vector<Dart> doubtful_;
  std::vector<Node> roots_;  // Where the search goes on behind a dart that it could not pass.
};

}  // namespace

std::vector<std::size_t> lossless_by_surplus(const Network& network, const Terminals& terminals,
                                             std::span<const DartFlow> flow,
                                             std::span<const Road> roads,
                                             std::span<const std::size_t> open,
                                             const std::function<bool(std::size_t)>& has_no_loss) {
  constexpr std::size_t most_levels = 8;
  std::map<Capacity, std::vector<std::size_t>> by_level;
  for (const std::size_t i : open) by_level[most_in_a_cut(network, roads[i])].push_back(i);
  std::erase_if(by_level, [&](const auto& entry) {
    return entry.first == unlimited || most_levels * entry.second.size() < open.size();
  });
  if (by_level.empty()) return {};

  Residuals residuals = bounded_capacities(network);
  for (const auto [dart, amount] : flow) send(residuals, dart, amount);
  IdVector<Dart, std::size_t> road_of(network.dart_count(), SIZE_MAX);
  for (std::size_t i = 0; i < roads.size(); ++i) {
    for (const Dart dart : roads[i]) road_of[dart] = i;
  }
  const auto is_lossless = [&](Dart dart) {
    return road_of[dart] != SIZE_MAX && has_no_loss(road_of[dart]);
  };
  std::vector<std::size_t> lossless;
  for (const auto& [level, members] : by_level) {
    const Components classes =
        LevelSearch(network, residuals, level, is_lossless).classes(terminals.sources);
    const auto is_safe = [&](Dart dart) {
      return net_flow(network, residuals, dart) <= 0 ||
             classes.of_node[network.tail(dart)] == classes.of_node[network.head(dart)];
    };
    for (const std::size_t i : members) {
      if (std::ranges::all_of(roads[i], is_safe)) lossless.push_back(i);
    }
  }
  return lossless;
}

}  // namespace planar
