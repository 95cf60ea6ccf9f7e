#include "routes/shortest_half.hpp"

#include <algorithm>
#include <cassert>

#include "planar/error.hpp"

namespace planar {

ShortestHalf::ShortestHalf(const Network& network, const TurnRules& rules,
                           const TerminalRoles& terminals, Role side, const LengthOf& length_of)
    : network_(network),
      rules_(rules),
      terminals_(terminals),
      side_(side),
      length_of_(length_of),
      root_(Vertex{index_of(terminals.first(side))}),
      is_split_(network.node_count()),
      labels_(network.node_count() + (rules.empty() ? 0 : 2 * network.dart_count())),
      tracks_(network.dart_count()) {}

bool ShortestHalf::allows(Dart from, Dart onto) const {
  return side_ == Role::source ? rules_.allows(from, onto)
                               : rules_.allows(reverse(onto), reverse(from));
}

/// For a vertex that is no port. It reads their edges too.
inline std::span<const Dart> ShortestHalf::ways_out(Vertex vertex) {
  std::span<const Dart>& darts = labels_[vertex].ways_out;
  if (!darts.empty()) return darts;
  darts = vertex == root_ ? terminals_.set(side_).border()
                          : network_.darts_from(Node{index_of(vertex)});
  for (const Dart dart : darts) read_edge(edge_of(dart));
  return darts;
}

// No flow enters its own terminals, or leaves the others.
void ShortestHalf::read_edge(Edge edge) {
  if (tracks_[forward_dart(edge)].is_known) return;
  const std::uint32_t length = length_of_(edge);
  for (const Dart dart : {forward_dart(edge), backward_dart(edge)}) {
    const Node tail = network_.tail(dart);
    const Node head = network_.head(dart);
    const bool is_of_use = terminals_[tail] != opposite(side_) && terminals_[head] != side_;
    tracks_[dart] = {.room = is_of_use ? network_.capacity(oriented(dart)) : 0,
                     .start = vertex_of(tail),
                     .end = vertex_of(head),
                     .length = length,
                     .is_known = true};
  }
}

inline ShortestHalf::Vertex ShortestHalf::port(Dart dart, bool is_end) const {
  return id_at<Vertex>(network_.node_count() + 2 * std::size_t{index_of(dart)} + (is_end ? 1 : 0));
}

ShortestHalf::Vertex ShortestHalf::vertex_of(Node node) const {
  return terminals_[node] == side_ ? root_ : Vertex{index_of(node)};
}

void ShortestHalf::fill(std::span<const Dart> cut, std::vector<DartFlow>& flow,
                        const std::function<void(double)>& progress) {
  for (const Dart original : cut) {
    read_edge(edge_of(original));
    Track& full = tracks_[oriented(original)];
    cut_.push_back({oriented(original), full.room});
    labels_[full.start].excess -= full.room;
    labels_[root_].excess += std::exchange(full.room, 0);
  }
  std::vector<DartFlow> widest_first = cut_;
  std::ranges::stable_sort(widest_first, std::greater{}, &DartFlow::amount);
  std::ranges::sort(cut_, {}, &DartFlow::dart);
  start_potentials();
  for (std::size_t i = 0; i < cut.size(); ++i) {
    if (progress) progress(static_cast<double>(i) / static_cast<double>(cut.size()));
    for (const Vertex deficit = tracks_[widest_first[i].dart].start; labels_[deficit].excess < 0;) {
      if (work_ > 2 * region_size_) {
        make_potentials_distances(
            [&](Capacity /*distance*/) { return reached_.size() > region_size_; });
      }
      augment(deficit);
    }
  }
  for (std::vector<Vertex> deficits; !(deficits = split_doubtful_nodes()).empty();) {
    for (const Vertex deficit : deficits) {
      while (labels_[deficit].excess < 0) augment(deficit);
    }
  }
  for (const Dart dart : used_) {
    if (tracks_[dart].flow > 0) flow.push_back({oriented(dart), tracks_[dart].flow});
  }
}

/// Dijkstra's algorithm from the sources, before any node is split. All that it does not settle
/// counts as being as far as the last vertex that it does. Returns how many it has reached.
template <class IsFarEnough>
std::size_t ShortestHalf::make_potentials_distances(IsFarEnough is_far_enough) {
  Capacity radius = 0;
  for (reach(root_, 0); !queue_.empty();) {
    const auto [distance, vertex] = queue_.pop();
    if (distance + 1 != labels_[vertex].distance) continue;
    radius = distance;
    if (is_far_enough(distance)) break;
    for (const Dart dart : ways_out(vertex)) {
      const Track& way = tracks_[dart];
      const bool takes_back = tracks_[reverse(dart)].flow > 0;
      if (way.room == 0 && !takes_back) continue;
      const Capacity cost = takes_back ? -Capacity{way.length} : way.length;
      reach(way.end, distance + cost + labels_[vertex].potential - labels_[way.end].potential);
    }
  }
  for (const Vertex vertex : reached_) {
    Label& label = labels_[vertex];
    label.potential += std::min(std::exchange(label.distance, 0) - 1, radius) - radius;
  }
  const std::size_t count = reached_.size();
  reached_.clear();
  queue_.clear();
  work_ = 0;
  return count;
}

/// Half as far again as the farthest deficit, since detours lead beyond it.
void ShortestHalf::start_potentials() {
  auto unsettled = cut_.begin();
  Capacity farthest = 0;
  region_size_ = make_potentials_distances([&](Capacity distance) {
    for (; unsettled != cut_.end(); ++unsettled) {
      const Capacity label = labels_[tracks_[unsettled->dart].start].distance;
      if (label == 0 || label > distance + 1) return false;
      farthest = distance;
    }
    return distance >= farthest + farthest / 2;
  });
}

/// Returns whether that is the shortest distance so far.
inline bool ShortestHalf::reach(Vertex vertex, Capacity distance) {
  Capacity& known = labels_[vertex].distance;
  if (known != 0 && known <= distance + 1) return false;
  if (known == 0) reached_.push_back(vertex);
  known = distance + 1;
  queue_.push(distance, vertex);
  return true;
}

/// Calls `visit(from, cost, step)` for each residual arc into the vertex.
template <class Visit>
inline void ShortestHalf::for_each_step_into(Vertex vertex, Visit visit) {
  const auto along = [&](Dart in) {
    if (const Track& way = tracks_[in]; way.room > 0)
      visit(way.start, Capacity{way.length}, Step{in, none<Dart>, true});
  };
  const auto against = [&](Dart out) {
    if (const Track& way = tracks_[out]; way.flow > 0)
      visit(way.end, -Capacity{way.length}, Step{out, none<Dart>, false});
  };
  if (index_of(vertex) < network_.node_count()) {
    for (const Dart out : ways_out(vertex)) {
      along(reverse(out));
      against(out);
    }
  } else {
    const std::size_t number = index_of(vertex) - network_.node_count();
    const auto dart = id_at<Dart>(number / 2);
    const bool is_end = number % 2 == 1;
    is_end ? along(dart) : against(dart);
    for_each_step_into_port(dart, is_end, visit);
  }
}

template <class Visit>
void ShortestHalf::for_each_step_into_port(Dart dart, bool is_end, Visit visit) {
  if (is_end) {
    for (auto used = turn_flows_.lower_bound({dart, Dart{0}});
         used != turn_flows_.end() && used->first.from == dart; ++used) {
      const Dart onto = used->first.onto;
      if (used->second > 0) visit(port(onto, false), 0, Step{dart, onto, false});
    }
    return;
  }
  for (const Dart out : network_.darts_from(network_.tail(dart))) {
    if (allows(reverse(out), dart))
      visit(port(reverse(out), true), 0, Step{reverse(out), dart, true});
  }
}

ShortestHalf::Vertex ShortestHalf::nearest_excess(Vertex deficit) {
  for (reach(deficit, 0); !queue_.empty();) {
    const auto nearest = queue_.pop();
    const Label& label = labels_[nearest.item];
    if (nearest.key + 1 != label.distance) continue;
    Vertex found = label.excess > 0 ? nearest.item : none<Vertex>;
    if (found == none<Vertex>) {
      for_each_step_into(nearest.item, [&](Vertex from, Capacity cost, Step step) {
        Label& before = labels_[from];
        const Capacity reduced_cost = cost + before.potential - label.potential;
        assert(reduced_cost >= 0);
        if (!reach(from, nearest.key + reduced_cost)) return;
        before.next = nearest.item;
        before.step = step;
        if (reduced_cost == 0 && before.excess > 0) found = from;
      });
    }
    if (found == none<Vertex>) continue;
    shift_potentials(nearest.key);
    return found;
  }
  throw Error(Fault::failed_check, "no flow fills the cut of the solution");
}

/// Gives the path that was found the reduced cost 0, which its reverse then has too.
void ShortestHalf::shift_potentials(Capacity radius) {
  for (const Vertex vertex : reached_) {
    Label& label = labels_[vertex];
    label.potential += radius - std::min(std::exchange(label.distance, 0) - 1, radius);
  }
  work_ += reached_.size();
  region_size_ = std::max(region_size_, reached_.size());
  reached_.clear();
  queue_.clear();
}

Capacity ShortestHalf::residual(const Step& step) {
  if (step.onto != none<Dart>)
    return step.adds_flow ? unlimited : turn_flows_[{step.dart, step.onto}];
  return step.adds_flow ? tracks_[step.dart].room : tracks_[step.dart].flow;
}

void ShortestHalf::push(const Step& step, Capacity amount) {
  if (!step.adds_flow) amount = -amount;
  if (step.onto != none<Dart>) {
    turn_flows_[{step.dart, step.onto}] += amount;
    return;
  }
  Track& way = tracks_[step.dart];
  way.flow += amount;
  way.room -= amount;
  if (!std::exchange(way.is_listed, true)) used_.push_back(step.dart);
}

void ShortestHalf::augment(Vertex deficit) {
  const Vertex start = nearest_excess(deficit);
  Capacity amount = std::min(labels_[start].excess, -labels_[deficit].excess);
  for (Vertex vertex = start; vertex != deficit; vertex = labels_[vertex].next)
    amount = std::min(amount, residual(labels_[vertex].step));
  for (Vertex vertex = start; vertex != deficit; vertex = labels_[vertex].next)
    push(labels_[vertex].step, amount);
  labels_[start].excess -= amount;
  labels_[deficit].excess += amount;
}

/// Its flow, on the cut too.
Capacity ShortestHalf::leaving_by(Dart dart) const {
  const auto found = std::ranges::lower_bound(cut_, dart, {}, &DartFlow::dart);
  return found != cut_.end() && found->dart == dart ? found->amount : tracks_[dart].flow;
}

/// Only a node with a rule, or with an edge that is used both ways, can have a forbidden turn.
/// Returns the new deficits.
std::vector<ShortestHalf::Vertex> ShortestHalf::split_doubtful_nodes() {
  std::vector<Vertex> deficits;
  if (rules_.empty()) return deficits;
  for (const Dart dart : used_) {
    const Node node = network_.head(dart);
    if (tracks_[dart].flow > 0 && is_split_[node] == 0 &&
        (rules_.has_rule(node) || leaving_by(reverse(dart)) > 0))
      split(node, deficits);
  }
  return deficits;
}

void ShortestHalf::split(Node node, std::vector<Vertex>& deficits) {
  is_split_[node] = 1;
  const Capacity potential = labels_[vertex_of(node)].potential;
  for (const Dart out : ways_out(vertex_of(node))) {
    const Vertex way_in = tracks_[reverse(out)].end = port(reverse(out), true);
    const Vertex way_out = tracks_[out].start = port(out, false);
    labels_[way_in] = {.potential = potential, .excess = tracks_[reverse(out)].flow};
    labels_[way_out] = {.potential = potential, .excess = -leaving_by(out)};
    if (labels_[way_out].excess < 0) deficits.push_back(way_out);
  }
}

}  // namespace planar
