#include "kernel/kernel_problem.hpp"

#include <cassert>

namespace planar {

KernelProblem::KernelProblem(CoreGraph core)
    : core_(std::move(core)),
      core_vertices_(core_.vertex_count()),
      undone_(core_),
      graph_(core_),
      place_of_(core_.network().node_count()),
      near_(core_.network().node_count()),
      roles_(core_.network().node_count()),
      cleaner_(core_.network().node_count()) {}

void KernelProblem::set_up(const TerminalRoles& terminals) {
  forget();
  undone_.find(terminals);
  const std::span<const Move> moves = undone_.ascending();
  for (std::size_t left = moves.size(); left > 0; --left)
    restore_inputs({core_.kernel(), moves[left - 1]}, terminals);
  for (const Renewed& renewed : renewed_) lay_out(renewed, terminals);
  for (const auto& [tail, head, width, link] : restored_)
    graph_.add_arcs(renewed_[tail].vertex, renewed_[head].vertex, width, link);
  for (const Renewed& renewed : renewed_) {
    if (renewed.role == Role::inner || graph_.arcs_from(renewed.vertex).size() == 0) continue;
    add_terminal(renewed.vertex, renewed.role);
    for (const Arc arc : graph_.arcs_from(renewed.vertex))
      sides_[number_of(renewed.role)].exits.push_back(arc);
  }
  for (const Node node : undone_.loose_ends()) add_loose_terminal(node, terminals);
}

void KernelProblem::forget() {
  for (Side& side : sides_) {
    for (const Vertex vertex : side.terminals) roles_[vertex] = Role::inner;
    side.terminals.clear();
    side.exits.clear();
  }
  place_of_.clear();
  renewed_.clear();
  restored_.clear();
  graph_.reset();
}

/// Returns the node's place in `renewed_`. If it is not in the core, it is drawn where `near` is.
inline std::uint32_t KernelProblem::renew(Node node, Vertex near, const TerminalRoles& terminals) {
  if (place_of_[node] != 0) return place_of_[node] - 1;
  Vertex vertex = core_.vertex_of(node);
  if (vertex == none<Vertex>) {
    assert(near != none<Vertex> && "a pivot's neighbours come back before it");
    vertex = graph_.add_vertex();
    near_[vertex] = index_of(near) < core_vertices_ ? near : near_[near];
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
           (role == Role::inner || terminals[core_.node_of(graph_.head(arc))] != role);
  });
}

inline void KernelProblem::add_terminal(Vertex vertex, Role role) {
  roles_[vertex] = role;
  sides_[number_of(role)].terminals.push_back(vertex);
}

/// A terminal that no undone move touches keeps the run that it has in the core.
inline void KernelProblem::add_loose_terminal(Node node, const TerminalRoles& terminals) {
  const Role role = terminals[node];
  if (role == Role::inner || place_of_[node] != 0) return;
  const Vertex vertex = core_.vertex_of(node);
  if (vertex == none<Vertex> || roles_[vertex] != Role::inner) return;
  add_terminal(vertex, role);
  for (const Arc arc : graph_.arcs_from(vertex)) {
    if (terminals[core_.node_of(graph_.head(arc))] != role)
      sides_[number_of(role)].exits.push_back(arc);
  }
}

KernelProblem::Boundary KernelProblem::boundary(Role side) const {
  Boundary boundary;
  for (const Arc exit : exits(side)) {
    boundary.arc_count += graph_.is_open(side, exit) ? 1 : 0;
    boundary.capacity += graph_.residual(graph_.carrier(side, exit));
  }
  return boundary;
}

Capacity KernelProblem::value() const {
  const Role side =
      exits(Role::source).size() <= exits(Role::sink).size() ? Role::source : Role::sink;
  Capacity sum = 0;
  for (const Arc exit : exits(side)) sum += graph_.flow(graph_.carrier(side, exit));
  return sum;
}

void KernelProblem::list_flow() {
  arc_flows_.clear();
  carriers_.clear();
  graph_.for_each_flow([&](Arc arc, Capacity flow) {
    arc_flows_.push_back({index_of(graph_.tail(arc)), index_of(graph_.head(arc)), flow});
    carriers_.push_back(arc);
  });
}

// No flow passes through a terminal, so none need be merged here. The graph keeps its cycles, which
// change no cut.
void KernelProblem::cancel_cycles() {
  list_flow();
  cleaner_.cancel_cycles(arc_flows_);
}

void KernelProblem::return_excess(Role origin) {
  const auto merged = [&](std::uint32_t vertex) {
    const Role side = role(Vertex{vertex});
    return side == Role::inner ? vertex : index_of(terminals(side).front());
  };
  list_flow();
  for (FlowCleaner::ArcFlow& flow : arc_flows_) {
    flow = {merged(flow.tail), merged(flow.head), flow.amount};
    if (origin == Role::sink) std::swap(flow.tail, flow.head);
  }
  // Without targets, the origins take everything back.
  const Role keeper = terminals(opposite(origin)).empty() ? origin : opposite(origin);
  if (!arc_flows_.empty()) cleaner_.clean(arc_flows_, index_of(terminals(keeper).front()));
  for (std::size_t i = 0; i < arc_flows_.size(); ++i) {
    const Capacity returned = graph_.flow(carriers_[i]) - arc_flows_[i].amount;
    if (returned > 0) graph_.push(graph_.twin(carriers_[i]), returned);
  }
}

}  // namespace planar
