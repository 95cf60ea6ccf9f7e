#include "build/left_out_links.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "common/vocabulary.hpp"
#include "geo/geometry.hpp"

namespace planarflow {
namespace {

/// For each node of `wider`, the same of `kept`, or none. Lines that have no ids for their ends get
/// other numbers there, and are told by their positions. Of several alike, none counts.
IdVector<Node, Node> same_nodes(const Dataset& kept, const Dataset& wider) {
  IdVector<Node, Node> same(wider.network().node_count(), none<Node>);
  const bool is_drawn = !kept.drawing().empty() && !wider.drawing().empty();
  bool keeps_ids = true;
  for (const Node node : kept.network().nodes()) {
    const std::span<const Node> namesakes = wider.nodes_with_id(kept.id(node));
    if (namesakes.size() == 1 && !kept.is_part(node)) same[namesakes.front()] = node;
    keeps_ids = keeps_ids && is_drawn && !namesakes.empty() &&
                wider.drawing().position(namesakes.front()) == kept.drawing().position(node);
  }
  if (keeps_ids || !is_drawn) return same;

  const auto by_position = [](const Dataset& dataset) {
    std::map<Point, Node, decltype(&point_less)> nodes(point_less);
    for (const Node node : dataset.network().nodes()) {
      const auto [entry, is_new] = nodes.emplace(dataset.drawing().position(node), node);
      if (!is_new) entry->second = none<Node>;
    }
    return nodes;
  };
  std::ranges::fill(same, none<Node>);
  const auto kept_nodes = by_position(kept);
  for (const auto& [position, node] : by_position(wider)) {
    if (node != none<Node> && kept_nodes.contains(position)) same[node] = kept_nodes.at(position);
  }
  return same;
}

class LinkFinder {
 public:
  LinkFinder(const Dataset& kept, const Dataset& wider)
      : wider_(wider),
        other_mode_(kept.counts_trains() ? "highway=" : "railway="),
        same_(same_nodes(kept, wider)),
        components_(strong_components(kept.network())) {}

  std::vector<LeftOutLink> find_all() && {
    for (const bool may_change_mode : {false, true}) {
      may_change_mode_ = may_change_mode;
      const Forest from = nearest_kept_nodes(Search::with_traffic);
      const Forest to = nearest_kept_nodes(Search::against_traffic);
      for (const Dart dart : network_.darts()) {
        if (is_left_out(dart) && is_usable(dart)) add_link_over(dart, from, to);
      }
    }
    return std::move(links_);
  }

 private:
  enum class Search { with_traffic, against_traffic };

  /// How a search from all kept nodes has reached a node.
  struct Arrival {
    Node root = none<Node>;  ///< Of the kept network.
    Dart by = none<Dart>;
  };
  using Forest = IdVector<Node, Arrival>;

  std::string_view tag_of(Dart dart) const { return wider_.road_class(edge_of(dart)); }
  bool is_left_out(Dart dart) const { return contains(tag_of(dart), "="); }
  bool is_usable(Dart dart) const {
    return network_.capacity(dart) > 0 &&
           (may_change_mode_ || !tag_of(dart).starts_with(other_mode_));
  }

  Forest nearest_kept_nodes(Search search) const {
    Forest forest(network_.node_count());
    std::vector<Node> reached;
    for (const Node node : network_.nodes()) {
      forest[node].root = same_[node];
      if (same_[node] != none<Node>) reached.push_back(node);
    }
    for (std::size_t i = 0; i < reached.size(); ++i) {
      for (const Dart out : network_.darts_from(reached[i])) {
        const Node next = network_.head(out);
        if (forest[next].root != none<Node> ||
            !is_usable(search == Search::with_traffic ? out : reverse(out)))
          continue;
        forest[next] = {forest[reached[i]].root, out};
        reached.push_back(next);
      }
    }
    return forest;
  }

  void add_link_over(Dart dart, const Forest& from, const Forest& to) {
    LeftOutLink link{from[network_.tail(dart)].root, to[network_.head(dart)].root};
    if (link.tail == none<Node> || link.head == none<Node>) return;
    const std::pair ends(components_.of_node[link.tail], components_.of_node[link.head]);
    if (ends.first == ends.second || !linked_.insert(ends).second) return;
    std::vector<Dart> route{dart};
    trace_to_root(network_.tail(dart), from, route);
    std::ranges::reverse(route);
    trace_to_root(network_.head(dart), to, route);
    for (const Dart step : route) add_way(step, link);
    links_.push_back(std::move(link));
  }

  void trace_to_root(Node node, const Forest& forest, std::vector<Dart>& darts) const {
    for (; forest[node].by != none<Dart>; node = network_.tail(darts.back()))
      darts.push_back(forest[node].by);
  }

  void add_way(Dart dart, LeftOutLink& link) const {
    if (!is_left_out(dart) ||
        std::ranges::count(link.ways, tag_of(dart), &LeftOutLink::Way::tag) > 0)
      return;
    link.ways.push_back({std::string(tag_of(dart)), wider_.label(edge_of(dart))});
    link.changes_mode = link.changes_mode || tag_of(dart).starts_with(other_mode_);
  }

  const Dataset& wider_;
  const planar::Network& network_ = wider_.network();
  std::string_view other_mode_;
  IdVector<Node, Node> same_;
  planar::Components components_;
  bool may_change_mode_ = false;
  std::set<std::pair<planar::Component, planar::Component>> linked_;
  std::vector<LeftOutLink> links_;
};

}  // namespace

std::vector<LeftOutLink> left_out_links(const Dataset& kept, const Dataset& wider) {
  return LinkFinder(kept, wider).find_all();
}

}  // namespace planarflow
