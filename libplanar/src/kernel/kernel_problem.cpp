#include "kernel/kernel_problem.hpp"

#include <cassert>

namespace planar {

KernelProblem::KernelProblem(CoreGraph core)
    : core_(std::move(core)),
      core_vertices_(core_.vertex_count()),
      undone_(core_),
      graph_(core_),
      place_of_(core_.network().node_count()),
      near_(most_vertices(core_.network())),
      roles_(most_vertices(core_.network())),
      cleaner_(most_vertices(core_.network())) {}

void KernelProblem::set_up(const TerminalRoles& terminals) {
  forget();
  undone_.find(terminals);
  const std::span<const Move> moves = undone_.ascending();
  for (std::size_t left = moves.size(); left > 0; --left)
    restore_inputs({core_.kernel(), moves[left - 1]}, terminals);
  for (const auto [vertex, added_arcs] : renewed_)
    graph_.renew_run(vertex, added_arcs, [&](Link link) { return !undone_.has_made(link); });
  for (const auto& [tail, head, width, link] : restored_)
    graph_.add_arcs(renewed_[tail].vertex, renewed_[head].vertex, width, link);
  for (const Role role : {Role::source, Role::sink}) {
    Side& side = sides_[number_of(role)];
    if (side.place == 0) continue;
    const Vertex vertex = renewed_[side.place - 1].vertex;
    add_terminal(vertex, role);
    for (const Arc arc : graph_.arcs_from(vertex)) side.exits.push_back(arc);
  }
  for (const Node node : undone_.loose_terminals()) add_loose_terminal(node, terminals);
}

void KernelProblem::forget() {
  for (Side& side : sides_) {
    for (const Vertex vertex : side.terminals) roles_[vertex] = Role::inner;
    side.terminals.clear();
    side.exits.clear();
    side.place = 0;
  }
  place_of_.clear();
  renewed_.clear();
  restored_.clear();
  graph_.reset();
}

/// Returns its place in `renewed_`, plus 1. If the vertex is none, a new one is drawn at `near`.
inline std::uint32_t KernelProblem::add_renewed(Vertex vertex, Vertex near) {
  if (vertex == none<Vertex>) {
    vertex = graph_.add_vertex();
    near_[vertex] = index_of(near) < core_vertices_ ? near : near_[near];
  }
  renewed_.push_back({vertex});
  return static_cast<std::uint32_t>(renewed_.size());
}

/// The place in `renewed_` of the vertex that stands for the node.
inline std::uint32_t KernelProblem::place_for(Node node, Role role, Vertex near) {
  if (role != Role::inner) {
    std::uint32_t& place = sides_[number_of(role)].place;
    if (place == 0) place = add_renewed(none<Vertex>, near);
    return place - 1;
  }
  if (place_of_[node] == 0) place_of_.set(node, add_renewed(core_.vertex_of(node), near));
  return place_of_[node] - 1;
}

// An inner neighbour is in the core or has come back already, so the pivot can be drawn there.
inline void KernelProblem::restore_inputs(const LoggedMove& move, const TerminalRoles& terminals) {
  const std::uint8_t arm_count = move.shape().arm_count;
  std::array<Role, most_arms> roles{};
  std::array<std::uint32_t, most_arms> places{};
  Vertex near{0};
  for (std::uint8_t i = 0; i < arm_count; ++i) {
    roles[i] = terminals[move.ties(i).head];
    if (roles[i] != Role::inner) continue;
    places[i] = place_for(move.ties(i).head, Role::inner, near);
    near = renewed_[places[i]].vertex;
  }
  const Role role = terminals[move.pivot()];
  const std::uint32_t tail = place_for(move.pivot(), role, near);
  for (std::uint8_t i = 0; i < arm_count; ++i) {
    if (undone_.has_made(move.input(i)) || (role != Role::inner && role == roles[i])) continue;
    const std::uint32_t head =
        roles[i] == Role::inner ? places[i] : place_for(move.ties(i).head, roles[i], near);
    ++renewed_[tail].added_arcs;
    ++renewed_[head].added_arcs;
    restored_.push_back({tail, head, move.width(i), move.input(i)});
  }
}

inline void KernelProblem::add_terminal(Vertex vertex, Role role) {
  roles_[vertex] = role;
  sides_[number_of(role)].terminals.push_back(vertex);
}

/// It keeps the run that it has in the core, of which only the exits are used.
inline void KernelProblem::add_loose_terminal(Node node, const TerminalRoles& terminals) {
  const Role role = terminals[node];
  const Vertex vertex = core_.vertex_of(node);
  if (vertex == none<Vertex> || roles_[vertex] != Role::inner) return;
  add_terminal(vertex, role);
  for (const Arc arc : graph_.arcs_from(vertex)) {
    if (terminals[core_.node_of(graph_.head(arc))] != role && !undone_.has_made(graph_.link(arc)))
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
