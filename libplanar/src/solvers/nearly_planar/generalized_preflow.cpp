#include "solvers/nearly_planar/generalized_preflow.hpp"

#include <algorithm>
#include <cassert>

#include "planar/error.hpp"

namespace planar {

GeneralizedPreflow::GeneralizedPreflow(Query& query, SplitNetwork split, Observer observer)
    : query_(query),
      terminals_(query.terminals()),
      split_(std::move(split)),
      observer_(std::move(observer)),
      residuals_(bounded_capacities(query.network())),
      excess_(query.network().node_count()),
      labels_(excess_.size()),
      candidates_(excess_.size()) {
  other_darts_ = group_by_key<Node, Dart>(excess_.size(), [&](auto emit) {
    for (const Edge edge : split_.other_edges) {
      for (const Dart dart : {forward_dart(edge), backward_dart(edge)})
        emit(split_.part.tail(dart), dart);
    }
  });
  for (const Node node : excess_.ids()) {
    if (!other_darts_[node].empty() ||
        (terminals_[node] != Role::inner && !split_.part.darts_around(node).empty()))
      stops_.push_back(node);
  }
  for (const Node source : terminals_.sources())
    labels_[source] = static_cast<std::uint32_t>(stops_.size());
}

std::vector<Node> GeneralizedPreflow::augmenting_arcs(Node node) const {
  IdVector<Node, bool> reached(excess_.size());
  std::vector<Node> queue{node};
  reached[node] = true;
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const Dart dart : split_.part.darts_around(queue[next])) {
      if (residuals_[dart] == 0 || reached[split_.part.head(dart)]) continue;
      reached[split_.part.head(dart)] = true;
      queue.push_back(split_.part.head(dart));
    }
  }
  query_.work().spend(queue.size() / 4 + stops_.size());
  for (const Dart dart : other_darts_[node]) {
    if (residuals_[dart] > 0) reached[split_.part.head(dart)] = true;
  }
  std::vector<Node> heads;
  std::ranges::copy_if(stops_, std::back_inserter(heads),
                       [&](Node stop) { return reached[stop] && stop != node; });
  return heads;
}

// Listing 7. Two stop vertices may be joined both ways, and P3 wants both used.
void GeneralizedPreflow::push_to(Node from, Node to, Capacity limit) {
  Capacity sent = 0;
  for (const Dart dart : other_darts_[from]) {
    const Capacity amount =
        split_.part.head(dart) == to ? std::min(limit - sent, residuals_[dart]) : 0;
    send(residuals_, dart, amount);
    sent += amount;
    edge_pushes_ += amount > 0 ? 1 : 0;
  }
  if (sent < limit) {
    query_.work().spend(2 * split_.part.edge_count() + 1);
    sent += split_.push(residuals_, from, to, limit - sent);
    ++part_pushes_;
  }
  assert(0 <= sent && sent <= limit);
  zero_pushes_ += sent == 0 ? 1 : 0;
  excess_[from] -= sent;
  excess_[to] += sent;
}

Node GeneralizedPreflow::push(Node node) {
  std::vector<Node>& candidates = candidates_[node];
  while (!candidates.empty() && labels_[candidates.back()] + 1 != labels_[node])
    candidates.pop_back();
  if (candidates.empty()) return none<Node>;
  const Node to = candidates.back();
  const std::function<void()> afterwards = observer_ ? observer_(*this, node, to) : nullptr;
  push_to(node, to, excess_[node]);
  if (excess_[node] > 0)
    candidates.pop_back();  // By P4, it stays saturated while this node pushes.
  if (afterwards) afterwards();
  return to;
}

// Other nodes' pushes can open new admissible arcs, so a scan may find that the label stands.
void GeneralizedPreflow::relabel(Node node) {
  std::vector<Node>& candidates = candidates_[node] = augmenting_arcs(node);
  assert(!candidates.empty() && "excess has a way back to a source");
  const std::uint32_t label =
      labels_[std::ranges::min(candidates, {}, [&](Node head) { return labels_[head]; })] + 1;
  assert(labels_[node] <= label && label < 2 * stops_.size());
  relabels_ += std::exchange(labels_[node], label) != label ? 1 : 0;
  std::erase_if(candidates, [&](Node head) { return labels_[head] + 1 != label; });
  std::stable_partition(candidates.begin(), candidates.end(),
                        [&](Node head) { return terminals_[head] != Role::sink; });
}

void GeneralizedPreflow::run(Scheme scheme) {
  const auto is_source = [&](Node node) { return terminals_[node] == Role::source; };
  for (const Node source : stops_) {
    while (is_source(source)) {
      std::vector<Node> heads = augmenting_arcs(source);
      std::erase_if(heads, is_source);
      if (heads.empty()) break;
      push_to(source, std::ranges::max(heads, {}, [&](Node head) { return terminals_[head]; }),
              unlimited);
    }
  }
  push_and_relabel(*this, stops_, excess_.size(), scheme);
  query_.report_count("stop_vertices", stops_.size());
  query_.report_count("planar_pushes", part_pushes_);
  query_.report_count("edge_pushes", edge_pushes_);
  query_.report_count("zero_pushes", zero_pushes_);
  query_.report_count("relabels", relabels_);
  report_residuals(query_, residuals_);
}

namespace {

/// P1, from the residuals alone.
bool is_preflow(const Query& query, const GeneralizedPreflow& state) {
  const Network& network = query.network();
  IdVector<Node, Capacity> excess(network.node_count());
  for (const Dart dart : network.darts())
    excess[network.tail(dart)] += state.residuals()[dart] - network.bounded_capacity(dart);
  for (const Node node : network.nodes()) {
    const bool may_hold = std::ranges::binary_search(state.stops(), node);
    if (query.terminals()[node] == Role::inner &&
        (excess[node] < 0 || (excess[node] > 0) != (may_hold && state.is_active(node))))
      return false;
  }
  return std::ranges::min(state.residuals()) >= 0;
}

/// P2.
bool has_valid_labels(const GeneralizedPreflow& state) {
  return std::ranges::all_of(state.stops(), [&](Node tail) {
    return std::ranges::all_of(state.augmenting_arcs(tail), [&](Node head) {
      return state.label(tail) <= state.label(head) + 1;
    });
  });
}

}  // namespace

GeneralizedPreflow::Observer audit_pushes(const Query& query) {
  return [&query](const GeneralizedPreflow& state, Node from, Node to) {
    return [&query, &state, from, to, before = state.augmenting_arcs(from)] {
      const std::vector<Node> after = state.augmenting_arcs(from);
      const auto require = [](bool holds, const std::string& property) {
        if (!holds) throw Error(Fault::failed_check, "a push breaks the property " + property);
      };
      require(is_preflow(query, state), "P1");
      require(has_valid_labels(state), "P2");
      require(!state.is_active(from) || !std::ranges::binary_search(after, to), "P3");
      require(std::ranges::includes(before, after), "P4");
    };
  };
}

}  // namespace planar
