#include "projects/link_ends.hpp"

#include <algorithm>
#include <set>

#include "geo/geometry.hpp"
#include "geo/measured_line.hpp"
#include "lines/loose_ends.hpp"
#include "node_index.hpp"
#include "terminals/node_finder.hpp"

namespace planarflow {
namespace {

constexpr FindingKind moved_ends{
    "moved_ends", "new links end more than 1 m from the network, and were joined to it",
    "Check that on the map, or say how far they may reach with --link-snap METRES"};

constexpr FindingKind own_nodes{
    "own_nodes", "new links meet at ids that the network does not have, which count as new nodes",
    "Check the spelling if they are meant to be the network's"};

constexpr FindingKind links_on_roads{
    "links_on_roads", "new links run along an existing road, and count as a second road beside it",
    "To widen a road, name it in the column where, with its new total as the capacity"};

constexpr FindingKind repeated_links{
    "repeated_links", "a project has several new links between the same two nodes, which add up",
    "Remove those that are copies"};

class EndFinder {
 public:
  EndFinder(const Dataset& dataset, std::span<const NewLink> links,
            std::optional<double> snap_metres, Findings& findings)
      : dataset_(dataset),
        links_(links),
        findings_(findings),
        is_reach_given_(snap_metres.has_value()),
        reach_(std::max(snap_metres.value_or(dataset.crs.known() ? usual_metres : 0), touching)) {
    found_.of_links.resize(links.size(), {none<Node>, none<Node>});
  }

  LinkEnds find() && {
    for_each_loose_end(
        [&](End end) { node_at(end) = id_at_end(end).empty() ? on_network(end) : with_id(end); });
    for_each_loose_end([&](End end) { node_at(end) = on_other_links(end); });
    require_ways_to_network();
    report_doubtful_links();
    return std::move(found_);
  }

 private:
  static constexpr double usual_metres = 10;
  /// Reprojecting and writing coordinates as text moves them by less.
  static constexpr double touching = 1e-6;

  struct End {
    std::size_t link = 0;
    std::size_t side = 0;
  };
  struct Nearest {
    double metres = HUGE_VAL;
    Edge edge = none<Edge>;
    std::size_t segment = 0;
    Point point = {};
  };

  template <class Visit>
  void for_each_loose_end(Visit visit) {
    for (std::size_t number = 0; number < 2 * links_.size(); ++number) {
      if (const End end{number / 2, number % 2}; node_at(end) == none<Node>) visit(end);
    }
  }
  Node& node_at(End end) { return found_.of_links[end.link].at(end.side); }
  const std::string& id_at_end(End end) const {
    return end.side == 0 ? links_[end.link].source : links_[end.link].target;
  }
  /// The link must have a line.
  Point position_at(End end) const {
    return end.side == 0 ? links_[end.link].line.front() : links_[end.link].line.back();
  }
  Edge edge_for(std::size_t link) const {
    return id_at<Edge>(dataset_.network().edge_count() + link);
  }

  Node add_node(std::string id, Point position) {
    for (std::size_t number = found_.nodes.size() + 1;
         id.empty() || !dataset_.nodes_with_id(id).empty(); ++number)
      id = fmt::format("new-{}", number);
    found_.nodes.push_back({std::move(id), position});
    return id_at<Node>(dataset_.network().node_count() + found_.nodes.size() - 1);
  }

  Node with_id(End end) {
    const std::string& id = id_at_end(end);
    if (const std::span<const Node> parts = dataset_.nodes_with_id(id); !parts.empty())
      return parts.front();
    if (const auto known = own_ids_.find(id); known != own_ids_.end()) return known->second;
    const NewLink& link = links_[end.link];
    const auto shares_it = [&](const NewLink& other) {
      return &other != &link && (other.source == id || other.target == id);
    };
    if (std::ranges::none_of(links_, shares_it) ||
        (link.line.empty() && !dataset_.drawing().empty())) {
      fail(
          "{}: the new link joins nothing, as {} has no node {}. Give the id of a node, such as "
          "{}, or draw the link as a line",
          link.place, dataset_.input, in_quotes(id), in_quotes(dataset_.id(Node{0})));
    }
    findings_.add(own_nodes, in_quotes(id));
    return own_ids_[id] = add_node(id, link.line.empty() ? Point() : position_at(end));
  }

  void approach(Point from, Edge edge, const Polyline& line, Nearest& nearest) const {
    for (std::size_t segment = 0; segment + 1 < line.size(); ++segment) {
      const Point point = nearest_on_segment(line[segment], line[segment + 1], from, dataset_.crs);
      if (const double metres = dataset_.crs.metres(from, point); metres < nearest.metres)
        nearest = {metres, edge, segment, point};
    }
  }

  Node junction_at(const Nearest& nearest) {
    std::vector<LinkEnds::Junction>& junctions = found_.on_edges[nearest.edge];
    for (const LinkEnds::Junction& known : junctions) {
      const Point there =
          found_.nodes[index_of(known.node) - dataset_.network().node_count()].position;
      if (dataset_.crs.metres(there, nearest.point) <= reach_) return known.node;
    }
    return junctions.emplace_back(LinkEnds::Junction{nearest.segment, add_node("", nearest.point)})
        .node;
  }

  /// And perhaps some more.
  std::vector<Edge> open_edges_near(Point point, double metres) const {
    const Box box = dataset_.crs.box_around(point, 1.01 * metres);
    std::vector<Edge> edges = edges_near(dataset_.prepared, [&](const planar::Rectangle& other) {
      return box.meets({other.low, other.high});
    });
    std::erase_if(edges, [&](Edge edge) { return !dataset_.network().is_open(edge); });
    return edges;
  }

  /// None if nothing is within reach.
  Node on_network(End end) {
    const planar::Network& network = dataset_.network();
    if (dataset_.drawing().empty()) {
      fail("{}: a line cannot join {}, which has no coordinates. Give a source and a target",
           links_[end.link].place, dataset_.input);
    }
    const Point from = position_at(end);
    std::pair node(HUGE_VAL, none<Node>);
    Nearest on_line;
    for (const Edge edge : open_edges_near(from, reach_)) {
      for (const Node own : {network.tail(forward_dart(edge)), network.head(forward_dart(edge))})
        node = std::min(
            node, std::pair(dataset_.crs.metres(from, dataset_.drawing().position(own)), own));
      if (dataset_.level(edge) == 0)
        approach(from, edge, dataset_.drawing().polyline(network, forward_dart(edge)), on_line);
    }
    const double metres = node.first <= reach_ ? node.first : on_line.metres;
    if (metres > reach_) return none<Node>;
    if (!is_reach_given_ && std::min(node.first, on_line.metres) > near_miss_metres)
      findings_.add(moved_ends, fmt::format("{}, by {:.1f} m", links_[end.link].place, metres),
                    from);
    return node.first <= reach_ ? node.second : junction_at(on_line);
  }

  Node on_other_links(End end) {
    const Point from = position_at(end);
    std::pair<double, std::size_t> other_end(HUGE_VAL, 0);
    Nearest on_line;
    for (std::size_t link = 0; link < links_.size(); ++link) {
      if (link == end.link || links_[link].line.empty()) continue;
      for (const std::size_t side : {0, 1})
        other_end = std::min(
            other_end,
            std::pair(dataset_.crs.metres(from, position_at({link, side})), 2 * link + side));
      approach(from, edge_for(link), links_[link].line, on_line);
    }
    if (other_end.first <= reach_) {
      Node& node = node_at({other_end.second / 2, other_end.second % 2});
      return node == none<Node> ? node = add_node("", from) : node;
    }
    if (on_line.metres <= reach_) return junction_at(on_line);
    fail("{}: the new link joins nothing at {:.10g},{:.10g}{}", links_[end.link].place, from.x,
         from.y, why_apart(from));
  }

  std::string why_apart(Point end) const {
    const Box extent = extent_of_nodes(dataset_);
    if (!with_margin(extent, 10 * dataset_.crs.metres(extent.low, extent.high), dataset_.crs)
             .contains(end))
      return ", far outside the network. Check that x comes before y, and that the file tells its "
             "CRS";
    return fmt::format(
        ": no open road on the ground, and no node, is within {:.3g}{}. Move that end, or reach "
        "farther with --link-snap METRES",
        reach_ > touching ? reach_ : 0, dataset_.crs.known() ? " m" : "");
  }

  bool runs_along_a_road(const Polyline& line) const {
    const double metres = dataset_.crs.known() ? 3 * near_miss_metres : touching;
    const MeasuredLine measured(line, dataset_.crs);
    return std::ranges::all_of(std::array{0.2, 0.4, 0.6, 0.8}, [&](double position) {
      const Point point = measured.between(position, 1).front();
      Nearest nearest;
      for (const Edge edge : open_edges_near(point, metres))
        approach(point, edge, dataset_.drawing().polyline(dataset_.network(), forward_dart(edge)),
                 nearest);
      return nearest.metres <= metres;
    });
  }

  void report_doubtful_links() {
    std::set<std::pair<std::string_view, std::array<Node, 2>>> seen;
    for (std::size_t number = 0; number < links_.size(); ++number) {
      const NewLink& link = links_[number];
      if (!seen.emplace(link.id, found_.of_links[number]).second)
        findings_.add(repeated_links, link.place);
      if (link.source.empty() && runs_along_a_road(link.line))
        findings_.add(links_on_roads, link.place);
    }
  }

  /// Links that only join each other are of no use, and nor is one that ends where it starts.
  void require_ways_to_network() const {
    const std::size_t own_nodes_from = dataset_.network().node_count();
    std::vector<planar::EdgeSpec> meetings;  // The network is node 0.
    const auto merged = [&](Node node) {
      return index_of(node) < own_nodes_from ? Node{0}
                                             : id_at<Node>(index_of(node) - own_nodes_from + 1);
    };
    for (const auto [start, end] : found_.of_links)
      meetings.push_back({merged(start), merged(end)});
    for (const auto& [edge, junctions] : found_.on_edges) {
      const Node owner =
          edge < edge_for(0) ? Node{0} : meetings[index_of(edge) - index_of(edge_for(0))].tail;
      for (const LinkEnds::Junction& junction : junctions)
        meetings.push_back({owner, merged(junction.node)});
    }
    const auto parts =
        connected_components(planar::Network(found_.nodes.size() + 1, meetings)).of_node;
    for (std::size_t link = 0; link < links_.size(); ++link) {
      if (found_.of_links[link][0] == found_.of_links[link][1] &&
          !found_.on_edges.contains(edge_for(link)))
        fail("{}: the new link joins nothing, as both its ends are at one node. Check them",
             links_[link].place);
      if (parts[meetings[link].tail] != parts[Node{0}])
        fail(
            "{}: the new link joins nothing but other new links. Let one of them end on the "
            "network",
            links_[link].place);
    }
  }

  const Dataset& dataset_;
  std::span<const NewLink> links_;
  Findings& findings_;
  bool is_reach_given_;
  double reach_;
  std::map<std::string, Node> own_ids_;
  LinkEnds found_;
};

}  // namespace

LinkEnds find_link_ends(const Dataset& dataset, std::span<const NewLink> links,
                        std::optional<double> snap_metres, Findings& findings) {
  return EndFinder(dataset, links, snap_metres, findings).find();
}

}  // namespace planarflow
