#include "structures/elimination_forest.hpp"

#include <algorithm>
#include <array>
#include <deque>
#include <iterator>
#include <utility>

namespace planar {
namespace {

/// The graph that elimination leaves, with its narrow nodes queued by their degree.
///
/// A node's list may hold repeats and removed nodes. It is tidied only when the node may have
/// become narrow, and since each removal lowers its degree by one at most, a hub is tidied seldom.
class ShrinkingGraph {
 public:
  ShrinkingGraph(const Network& network, std::span<const Node> absent, std::uint32_t tied_separator)
      : entries_(network.node_count()), tied_separator_(tied_separator) {
    for (const Node node : absent) entries_[node].is_removed = true;
    for (const Node node : network.nodes()) {
      if (is_removed(node)) continue;
      entries_[node].neighbours.reserve(network.darts_from(node).size());
      for (const Dart dart : network.darts_from(node)) {
        if (network.is_open(edge_of(dart))) entries_[node].neighbours.push_back(network.head(dart));
      }
      tidy(node);
    }
  }

  bool is_removed(Node node) const { return entries_[node].is_removed; }
  /// Exact for a narrow node, and otherwise too large for one.
  std::uint32_t degree(Node node) const { return entries_[node].least_degree; }
  bool is_narrow(Node node) const { return degree(node) <= EliminationForest::max_separator; }

  /// Of the narrowest nodes, the one that has been left alone longest. None if all have more than
  /// `most` neighbours.
  Node narrowest(std::uint32_t most) {
    for (std::deque<Ticket>& queue : std::span(queues_).first(most + 1)) {
      for (; !queue.empty(); queue.pop_front()) {
        const auto [node, version] = queue.front();
        if (!is_removed(node) && entries_[node].version == version) return node;
      }
    }
    return none<Node>;
  }

  /// Returns the separator.
  std::vector<Node> eliminate(Node node) {
    entries_[node].is_removed = true;
    std::vector<Node> separator = std::move(entries_[node].neighbours);
    for (const Node neighbour : separator) {
      Entry& entry = entries_[neighbour];
      entry.neighbours.insert(entry.neighbours.end(), separator.begin(), separator.end());
      --entry.least_degree;
      if (is_narrow(neighbour)) tidy(neighbour);
    }
    return separator;
  }

 private:
  struct Entry {
    std::vector<Node> neighbours;
    std::uint32_t least_degree = 0;
    std::uint32_t version = 0;
    bool is_removed = false;
    bool is_listed = false;  ///< Only during `tidy`.
  };

  struct Ticket {
    Node node;
    std::uint32_t version;
  };

  void tidy(Node node) {
    Entry& entry = entries_[node];
    std::erase_if(entry.neighbours, [&](Node other) {
      return other == node || is_removed(other) || std::exchange(entries_[other].is_listed, true);
    });
    for (const Node other : entry.neighbours) entries_[other].is_listed = false;
    entry.least_degree = static_cast<std::uint32_t>(entry.neighbours.size());
    ++entry.version;
    if (is_narrow(node))
      queues_[std::max(entry.least_degree, tied_separator_)].push_back({node, entry.version});
  }

  IdVector<Node, Entry> entries_;
  std::uint32_t tied_separator_;
  std::array<std::deque<Ticket>, EliminationForest::max_separator + 1> queues_;
};

/// All nodes but the absent ones, one component after the other. Each is searched breadth first
/// from the node at which a search before it ended, which lies at one end of it.
std::vector<Node> breadth_first(const Network& network, std::span<const Node> absent) {
  constexpr std::uint8_t searches = 2;
  IdVector<Node, std::uint8_t> visits(network.node_count());
  for (const Node node : absent) visits[node] = searches;
  std::vector<Node> order;
  for (Node start : network.nodes()) {
    const std::size_t first = order.size();
    while (visits[start] < searches) {
      const std::uint8_t search = ++visits[start];
      order.resize(first);
      order.push_back(start);
      for (std::size_t i = first; i < order.size(); ++i) {
        for (const Dart dart : network.darts_from(order[i])) {
          if (visits[network.head(dart)] >= search) continue;
          visits[network.head(dart)] = search;
          order.push_back(network.head(dart));
        }
      }
      start = order.back();
    }
  }
  return order;
}

}  // namespace

EliminationForest::EliminationForest(const Network& network, std::span<const Node> absent,
                                     std::uint32_t tied_separator) {
  ShrinkingGraph graph(network, absent, tied_separator);
  std::vector<Node> separators;
  for (Node next = graph.narrowest(max_separator); next != none<Node>;
       next = graph.narrowest(max_separator)) {
    nodes_.push_back(next);
    std::ranges::copy(graph.eliminate(next), std::back_inserter(separators));
    first_separator_.push_back(separators.size());
  }
  for (const Node next : network.nodes()) {
    if (!graph.is_removed(next)) nodes_.push_back(next);
  }
  finish(network.node_count(), separators);
}

// The *front* is the last separator. Its narrowest node goes next, and of equals the hindmost. Dead
// ends and nodes in series widen no separator, and go wherever they are.
std::optional<EliminationForest> EliminationForest::along_strip(const Network& network,
                                                                std::span<const Node> absent) {
  EliminationForest forest;
  ShrinkingGraph graph(network, absent, 0);
  std::vector<Node> separators;
  const auto eliminate = [&](Node node) {
    std::vector<Node> separator = graph.eliminate(node);
    forest.nodes_.push_back(node);
    separators.insert(separators.end(), separator.begin(), separator.end());
    forest.first_separator_.push_back(separators.size());
    return separator;
  };
  const std::vector<Node> order = breadth_first(network, absent);
  IdVector<Node, std::size_t> places(network.node_count());
  for (std::size_t i = 0; i < order.size(); ++i) places[order[i]] = i;
  for (const Node start : order) {
    for (std::vector front{start};;) {
      while (graph.narrowest(2) != none<Node>) eliminate(graph.narrowest(2));
      std::erase_if(front, [&](Node node) { return graph.is_removed(node); });
      if (front.empty()) break;
      const Node next = std::ranges::min(
          front, {}, [&](Node node) { return std::pair(graph.degree(node), places[node]); });
      if (!graph.is_narrow(next)) return std::nullopt;
      front = eliminate(next);
    }
  }
  forest.finish(network.node_count(), separators);
  return forest;
}

std::size_t EliminationForest::weight() const {
  std::size_t sum = (nodes_.size() - eliminated().size()) << (2 * max_separator);
  for (const Rank place : eliminated()) sum += std::size_t{1} << separator(place).size();
  return sum;
}

void EliminationForest::finish(std::size_t node_count, std::span<const Node> separators) {
  ranks_.assign(node_count, none<Rank>);
  for (const Rank place : nodes_.ids()) ranks_[nodes_[place]] = place;
  separators_.reserve(separators.size());
  for (const Node member : separators) separators_.push_back(ranks_[member]);
  for (std::size_t i = 1; i < first_separator_.size(); ++i)
    std::sort(separators_.data() + first_separator_[i - 1],
              separators_.data() + first_separator_[i]);
}

}  // namespace planar
