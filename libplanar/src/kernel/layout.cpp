#include "kernel/layout.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <vector>

#include "network/shared_cache.hpp"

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

Layout::Layout(const Network& network, Drawing drawing) : drawing_(std::move(drawing)) {
  if (drawing_.empty()) {
    made_up_ = Landmarks(network).place_all();
    return;
  }
  origin_ = drawing_.unwrapped(drawing_.position(Node{0}));
  if (drawing_.coordinates() == Coordinates::longitude_latitude)
    x_scale_ = std::cos(origin_.y * std::numbers::pi / 180);
}

const Layout& layout_of(const PreparedNetwork& prepared) {
  return SharedCache::get<Layout>(prepared,
                                  [&] { return Layout(prepared.network(), prepared.drawing()); });
}

}  // namespace planar
