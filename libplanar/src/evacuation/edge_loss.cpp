#include "evacuation/edge_loss.hpp"

namespace planar::over_time {

EdgeLoss::EdgeLoss(const RouteGraph& graph) : is_lost_(graph.vertex_count()) {
  successors_ = group_by_key<Vertex, std::uint32_t>(graph.vertex_count(), [&](auto emit) {
    for (const auto& [head, tail] : graph.reversed_arcs) emit(Vertex{tail}, head);
  });
  predecessors_ = group_by_key<Vertex, std::uint32_t>(graph.vertex_count(), [&](auto emit) {
    for (const auto& [head, tail] : graph.reversed_arcs) emit(Vertex{head}, tail);
  });

  constexpr std::uint32_t unreached = UINT32_MAX;
  std::vector<std::uint32_t> parent(graph.vertex_count(), unreached);
  std::vector<std::uint32_t> order{graph.safety};
  parent[graph.safety] = graph.safety;
  for (std::size_t next = 0; next < order.size(); ++next) {
    for (const std::uint32_t vertex : predecessors_[Vertex{order[next]}]) {
      if (parent[vertex] != unreached) continue;
      parent[vertex] = order[next];
      order.push_back(vertex);
    }
  }
  subtrees_ = subtrees_of(order, parent);
}

const std::vector<std::uint32_t>& EdgeLoss::without(std::uint32_t one, std::uint32_t other) {
  for (const std::uint32_t vertex : lost_) is_lost_[vertex] = false;
  lost_ = {one, other};
  is_lost_[one] = is_lost_[other] = true;
  for (std::size_t next = 0; next < lost_.size();) {
    for (const std::uint32_t vertex : predecessors_[Vertex{lost_[next++]}]) try_to_escape(vertex);
  }
  return lost_;
}

// What it reaches counts as lost, until a vertex with a whole way in the tree proves otherwise.
void EdgeLoss::try_to_escape(std::uint32_t start) {
  const std::size_t surely_lost = lost_.size();
  bool has_escaped = false;
  const auto reach = [&](std::uint32_t vertex) {
    if (is_lost_[vertex]) return;
    has_escaped = has_escaped || !(passes(vertex, lost_[0]) || passes(vertex, lost_[1]));
    is_lost_[vertex] = true;
    lost_.push_back(vertex);
  };
  reach(start);
  for (std::size_t next = surely_lost; next < lost_.size() && !has_escaped;) {
    for (const std::uint32_t vertex : successors_[Vertex{lost_[next++]}]) reach(vertex);
  }
  for (; has_escaped && lost_.size() > surely_lost; lost_.pop_back())
    is_lost_[lost_.back()] = false;
}

}  // namespace planar::over_time
