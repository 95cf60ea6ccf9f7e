#include "kernel/kernel_problem.hpp"

#include <cassert>

namespace planar {

KernelProblem::KernelProblem(const Kernel& kernel, const Core& core, const Network& network)
    : kernel_(kernel),
      core_(core),
      undone_(kernel, core, network),
      graph_(core, network),
      place_of_(network.node_count()),
      roles_(network.node_count()),
      cleaner_(network.node_count()) {}

void KernelProblem::set_up(const TerminalRoles& terminals) {
  forget();
  undone_.find(terminals);
  for (const Node node : undone_.loose_ends()) {
    if (terminals[node] != Role::inner && core_.vertices[index_of(node)] != none<Vertex>)
      renew(node, none<Vertex>, terminals);
  }
  const std::span<const Move> moves = undone_.ascending();
  for (std::size_t left = moves.size(); left > 0; --left)
    restore_inputs({kernel_, moves[left - 1]}, terminals);
  for (const Renewed& renewed : renewed_) lay_out(renewed, terminals);
  for (const auto& [tail, head, width, link] : restored_)
    graph_.add_arcs(renewed_[tail].vertex, renewed_[head].vertex, width, link);
}

void KernelProblem::forget() {
  for (const Vertex vertex : sources_) roles_[vertex] = Role::inner;
  for (const Vertex vertex : sinks_) roles_[vertex] = Role::inner;
  sources_.clear();
  sinks_.clear();
  place_of_.clear();
  renewed_.clear();
  restored_.clear();
  near_.clear();
  graph_.reset();
  has_clean_flow_ = false;
}

/// Returns the node's place in `renewed_`. If it is not in the core, it is drawn where `near` is.
inline std::uint32_t KernelProblem::renew(Node node, Vertex near, const TerminalRoles& terminals) {
  if (place_of_[node] != 0) return place_of_[node] - 1;
  Vertex vertex = core_.vertices[index_of(node)];
  if (vertex == none<Vertex>) {
    assert(near != none<Vertex> && "a pivot's neighbours come back before it");
    const std::size_t core = core_.nodes.size();
    near_.push_back(index_of(near) < core ? near : near_[index_of(near) - core]);
    vertex = graph_.add_vertex();
  }
  renewed_.push_back({vertex, terminals[node]});
  place_of_.set(node, static_cast<std::uint32_t>(renewed_.size()));
  return static_cast<std::uint32_t>(renewed_.size() - 1);
}

inline void KernelProblem::restore_inputs(const LoggedMove& move, const TerminalRoles& terminals) {
  const MoveShape& shape = move.shape();
  std::array<std::uint32_t, most_arms> places{};
  for (std::uint8_t i = 0; i < shape.arm_count; ++i)
    places[i] = renew(move.ties(i).head, none<Vertex>, terminals);
  const std::uint32_t tail = renew(move.pivot(), renewed_[places[0]].vertex, terminals);
  for (std::uint8_t i = 0; i < shape.arm_count; ++i) {
    if (undone_.has_made(move.input(i))) continue;
    const std::uint32_t head = places[i];
    if (renewed_[tail].role != Role::inner && renewed_[tail].role == renewed_[head].role) continue;
    ++renewed_[tail].added_arcs;
    ++renewed_[head].added_arcs;
    restored_.push_back({tail, head, move.width(i), move.input(i)});
  }
}

inline void KernelProblem::lay_out(const Renewed& renewed, const TerminalRoles& terminals) {
  const Role role = renewed.role;
  graph_.renew_run(renewed.vertex, renewed.added_arcs, [&](Arc arc) {
    return !undone_.has_made(graph_.link(arc)) &&
           (role == Role::inner || terminals[core_.nodes[index_of(graph_.head(arc))]] != role);
  });
  if (role == Role::inner || renewed.added_arcs + graph_.arcs_from(renewed.vertex).size() == 0)
    return;
  roles_[renewed.vertex] = role;
  (role == Role::source ? sources_ : sinks_).push_back(renewed.vertex);
}

void KernelProblem::return_excess(Role origin) {
  const auto merged = [&](Vertex vertex) {
    return index_of(role(vertex) == Role::inner ? vertex : terminals(role(vertex)).front());
  };
  arc_flows_.clear();
  carriers_.clear();
  graph_.for_each_flow([&](Vertex tail, Arc arc, Capacity flow) {
    arc_flows_.push_back({merged(tail), merged(graph_.head(arc)), flow});
    if (origin == Role::sink) std::swap(arc_flows_.back().tail, arc_flows_.back().head);
    carriers_.push_back({arc, graph_.link(arc), flow});
  });
  // Without targets, the origins take everything back.
  const Role keeper = terminals(opposite(origin)).empty() ? origin : opposite(origin);
  if (!arc_flows_.empty()) cleaner_.clean(arc_flows_, index_of(terminals(keeper).front()));
  for (std::size_t i = 0; i < arc_flows_.size(); ++i) {
    const auto [arc, link, amount] = carriers_[i];
    if (amount > arc_flows_[i].amount) graph_.push(graph_.twin(arc), amount - arc_flows_[i].amount);
  }
  has_clean_flow_ = true;
}

}  // namespace planar
