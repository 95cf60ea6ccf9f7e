#include "solvers/nearly_planar/reduced_network.hpp"

#include <algorithm>
#include <utility>

#include "solvers/nearly_planar/residual_hops.hpp"

namespace planar {

/// The graph of the live links while it shrinks. Each node has its darts in a doubly linked list.
class ReducedNetwork::Reducer {
 public:
  struct End {
    Node head;
    Dart first;  ///< The original dart with which the line starts.
    Dart next = none<Dart>;
    Dart previous = none<Dart>;
  };

  Reducer(ReducedNetwork& result, const Query& query, const IdVector<Edge, Membership>& membership)
      : result_(result), terminals_(query.terminals()), lists_(query.network().node_count()) {
    for (const Dart dart : query.network().darts())
      ends.push_back({query.network().head(dart), dart});
    for (const Membership kind : membership) is_other.push_back(kind != Membership::part);
  }

  Node tail(Dart dart) const { return ends[reverse(dart)].head; }
  Dart first_dart(Node node) const { return lists_[node].first; }

  void add(Edge link) {
    if (!is_useless(link)) attach(link);
  }

  /// A link that has a parallel one is joined with it.
  void add_simply(Edge link) {
    if (is_useless(link)) return;
    std::array pair{find_parallel(forward_dart(link)), forward_dart(link)};
    if (pair[0] == none<Dart>) return attach(link);
    detach(edge_of(pair[0]));
    if (is_other[edge_of(pair[0])]) std::swap(pair[0], pair[1]);
    attach(join({pair, false}));
  }

  /// Removes inner nodes with fewer than three links, until there are none.
  void shrink() {
    for (const Node node : lists_.ids()) doubtful_.push_back(node);
    while (!doubtful_.empty()) {
      const Node node = doubtful_.back();
      doubtful_.pop_back();
      const auto [one, degree] = lists_[node];
      if (degree == 0 || degree > 2 || terminals_[node] != Role::inner) continue;
      const Dart other = ends[one].next;
      detach(edge_of(one));
      if (other == none<Dart>) continue;
      detach(edge_of(other));
      add_simply(join({{reverse(one), other}, true}));
    }
  }

  IdVector<Dart, End> ends;
  IdVector<Edge, bool> is_other;

 private:
  struct List {
    Dart first = none<Dart>;
    std::uint32_t degree = 0;
  };

  bool is_useless(Edge link) const {
    const Dart dart = forward_dart(link);
    return terminals_.merged(tail(dart)) == terminals_.merged(ends[dart].head) ||
           result_.link_residuals_[dart] + result_.link_residuals_[reverse(dart)] == 0;
  }

  /// Reads the shorter of the two lists, so that a hub is not read again for each of its links.
  Dart find_parallel(Dart dart) const {
    const bool turned = lists_[ends[dart].head].degree < lists_[tail(dart)].degree;
    const Dart wanted = turned ? reverse(dart) : dart;
    for (Dart known = first_dart(tail(wanted)); known != none<Dart>; known = ends[known].next) {
      if (ends[known].head == ends[wanted].head) return turned ? reverse(known) : known;
    }
    return none<Dart>;
  }

  Edge join(const Join& join) {
    const auto [first, second] = join.links;
    const Dart last = join.in_series ? second : first;
    const auto residual = [&](Dart one, Dart other) {
      return join.in_series ? std::min(result_.link_residuals_[one], result_.link_residuals_[other])
                            : result_.link_residuals_[one] + result_.link_residuals_[other];
    };
    result_.link_residuals_.insert(
        result_.link_residuals_.end(),
        {residual(first, second), residual(reverse(first), reverse(second))});
    ends.insert(ends.end(),
                {{ends[last].head, ends[first].first}, {tail(first), ends[reverse(last)].first}});
    is_other.push_back(is_other[edge_of(first)] || is_other[edge_of(last)]);
    result_.joins_.push_back(join);
    return id_at<Edge>(is_other.size() - 1);
  }

  void attach(Edge link) {
    for (const Dart dart : {forward_dart(link), backward_dart(link)}) {
      List& list = lists_[tail(dart)];
      if (list.first != none<Dart>) ends[list.first].previous = dart;
      ends[dart].next = std::exchange(list.first, dart);
      ++list.degree;
    }
  }

  void detach(Edge link) {
    for (const Dart dart : {forward_dart(link), backward_dart(link)}) {
      List& list = lists_[tail(dart)];
      const End& end = ends[dart];
      (end.previous == none<Dart> ? list.first : ends[end.previous].next) = end.next;
      if (end.next != none<Dart>) ends[end.next].previous = end.previous;
      --list.degree;
      doubtful_.push_back(tail(dart));
    }
  }

  ReducedNetwork& result_;
  const TerminalRoles& terminals_;
  IdVector<Node, List> lists_;
  std::vector<Node> doubtful_;
};

namespace {

/// The edges that do not wait, and whose ends both lie between the two sides.
std::vector<Edge> edges_between_sides(const Query& query, const Residuals& residuals,
                                      const IdVector<Edge, Membership>& membership) {
  const Network& network = query.network();
  const auto search = [&](Role side) {
    return count_hops(network, residuals, query.terminals(), side, query.work(), [&](Edge edge) {
      return membership[edge] == Membership::waiting ? Passing::barred : Passing::free;
    });
  };
  const Hops from_sources = search(Role::source);
  const Hops to_sinks = search(Role::sink);
  const auto is_between = [&](Node node) {
    return from_sources.reaches(node) && to_sinks.reaches(node);
  };
  std::vector<Edge> edges;
  for (const Edge edge : network.edges()) {
    if (membership[edge] != Membership::waiting && is_between(network.tail(forward_dart(edge))) &&
        is_between(network.head(forward_dart(edge))))
      edges.push_back(edge);
  }
  return edges;
}

}  // namespace

ReducedNetwork::ReducedNetwork(const Query& query, const Residuals& residuals,
                               const IdVector<Edge, Membership>& membership, Moves moves)
    : link_residuals_(residuals),
      starting_(residuals.size(), none<Dart>),
      drawn_as_(membership.size(), none<Edge>) {
  query.work().spend(membership.size());
  Reducer reducer(*this, query, membership);
  if (moves == Moves::all) {
    for (const Edge edge : edges_between_sides(query, residuals, membership))
      reducer.add_simply(edge);
    reducer.shrink();
  } else {
    for (const Edge edge : membership.ids()) {
      if (membership[edge] != Membership::waiting) reducer.add(edge);
    }
  }

  IdVector<Node, Node> renamed(query.network().node_count());
  std::size_t node_count = 0;
  Terminals sides;
  for (const Node node : renamed.ids()) {
    const Role role = query.terminals()[node];
    const bool stands_for_side = role != Role::inner && node == query.terminals().first(role);
    if (reducer.first_dart(node) == none<Dart> && !stands_for_side) continue;
    renamed[node] = id_at<Node>(node_count++);
    if (role != Role::inner)
      (role == Role::source ? sides.sources : sides.sinks).push_back(renamed[node]);
    for (Dart dart = reducer.first_dart(node); dart != none<Dart>; dart = reducer.ends[dart].next) {
      if (is_forward(dart)) links_.push_back(edge_of(dart));
    }
  }
  std::vector<EdgeSpec> edges;
  for (const Edge edge : links_.ids()) {
    const Dart link = forward_dart(links_[edge]);
    edges.push_back({renamed[reducer.tail(link)], renamed[reducer.ends[link].head],
                     link_residuals_[link], link_residuals_[reverse(link)]});
    is_other_.push_back(reducer.is_other[edge_of(link)]);
    starting_[reducer.ends[link].first] = forward_dart(edge);
    starting_[reducer.ends[reverse(link)].first] = backward_dart(edge);
  }
  network_ = Network(node_count, edges);
  terminals_ = TerminalRoles(network_, sides);
  trace_lines();
}

void ReducedNetwork::trace_lines() {
  IdVector<Edge, Edge> owners(link_residuals_.size() / 2, none<Edge>);
  for (const Edge edge : links_.ids()) owners[links_[edge]] = edge;
  for (std::size_t i = joins_.size(); i-- > 0;) {
    owners[edge_of(joins_[i].links[0])] = owners[link_of(i)];
    if (joins_[i].in_series) owners[edge_of(joins_[i].links[1])] = owners[link_of(i)];
  }
  std::copy_n(owners.begin(), drawn_as_.size(), drawn_as_.begin());
}

std::vector<Dart> ReducedNetwork::rotations(const Embedding& original) const {
  std::vector<Dart> darts;
  for (const Dart dart : original.rotations()) {
    if (starting_[dart] != none<Dart>) darts.push_back(starting_[dart]);
  }
  return darts;
}

// The joins are undone from the last, so a link's flow is known before that of its two.
void ReducedNetwork::expand(const Residuals& solved, Residuals& residuals) const {
  IdVector<Edge, Capacity> flows(link_residuals_.size() / 2);
  for (const Edge edge : links_.ids())
    flows[links_[edge]] = net_flow(network_, solved, forward_dart(edge));
  const auto set = [&](Dart link, Capacity amount) {
    flows[edge_of(link)] = is_forward(link) ? amount : -amount;
  };
  for (std::size_t i = joins_.size(); i-- > 0;) {
    const auto [first, second] = joins_[i].links;
    const Capacity flow = flows[link_of(i)];
    const Capacity share =
        std::clamp(flow, -link_residuals_[reverse(first)], link_residuals_[first]);
    set(first, share);
    set(second, joins_[i].in_series ? flow : flow - share);
  }
  for (const Edge edge : drawn_as_.ids()) send(residuals, forward_dart(edge), flows[edge]);
}

}  // namespace planar
