#include "kernel/layout.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace planar {
namespace {

class Landmarks {
 public:
  explicit Landmarks(const Network& network) : network_(network), positions_(network.node_count()) {
    for (auto& hops : hops_) hops.assign(network.node_count(), unreached);
  }

  IdVector<Node, Position> place_all() && {
    for (const Node node : network_.nodes()) {
      if (hops_[0][node] == unreached) place_component(node);
    }
    return std::move(positions_);
  }

 private:
  static constexpr std::int32_t unreached = -1;
  using Hops = IdVector<Node, std::int32_t>;

  void place_component(Node start) {
    auto& [from_start, from_west, from_east, from_south, from_north] = hops_;
    search(start, from_start);
    search(component_.back(), from_west);
    search(component_.back(), from_east);
    search(farthest_from({&from_west, &from_east}), from_south);
    search(farthest_from({&from_west, &from_east, &from_south}), from_north);
    for (const Node node : component_) {
      positions_[node] = {static_cast<float>(from_west[node] - from_east[node]),
                          static_cast<float>(from_south[node] - from_north[node])};
    }
  }

  /// Leaves the component in `component_`, farthest node last.
  void search(Node start, Hops& hops) {
    component_.assign(1, start);
    hops[start] = 0;
    for (std::size_t i = 0; i < component_.size(); ++i) {
      const Node node = component_[i];
      for (const Dart dart : network_.darts_from(node)) {
        if (hops[network_.head(dart)] != unreached) continue;
        hops[network_.head(dart)] = hops[node] + 1;
        component_.push_back(network_.head(dart));
      }
    }
  }

  Node farthest_from(std::initializer_list<const Hops*> landmarks) const {
    return *std::ranges::max_element(component_, {}, [&](Node node) {
      std::int32_t nearest = INT32_MAX;
      for (const Hops* hops : landmarks) nearest = std::min(nearest, (*hops)[node]);
      return nearest;
    });
  }

  const Network& network_;
  IdVector<Node, Position> positions_;
  std::array<Hops, 5> hops_;
  std::vector<Node> component_;
};

}  // namespace

std::vector<Position> positions_in_drawing(const Drawing& drawing, std::span<const Node> nodes) {
  std::vector<Position> positions;
  if (nodes.empty()) return positions;
  // Relative to one node and clamped, so that floats keep their precision and squares stay finite.
  const Point origin = drawing.unwrapped(drawing.position(nodes.front()));
  const auto narrow = [](double offset) {
    return static_cast<float>(std::clamp(offset, -1e15, 1e15));
  };
  const double x_scale = drawing.coordinates() == Coordinates::longitude_latitude
                             ? std::cos(origin.y * std::numbers::pi / 180)
                             : 1.0;
  positions.reserve(nodes.size());
  for (const Node node : nodes) {
    const Point point = drawing.unwrapped(drawing.position(node));
    positions.push_back({narrow((point.x - origin.x) * x_scale), narrow(point.y - origin.y)});
  }
  return positions;
}

IdVector<Node, Position> positions_from_landmarks(const Network& network) {
  return Landmarks(network).place_all();
}

}  // namespace planar
