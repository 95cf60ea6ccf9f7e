#include "questions/shared/border.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace planarflow {
namespace {

bool is_through_road(std::string_view road_class) {
  constexpr std::array classes{"motorway", "trunk", "primary", "secondary", "tertiary"};
  return std::ranges::any_of(classes,
                             [&](const char* name) { return road_class.starts_with(name); });
}

bool is_dead_end(const planar::Network& network, Node node) {
  return network.darts_from(node).size() == 1;
}

bool lies_in_a_box(const Extract& extract, Point point) {
  return std::ranges::any_of(extract.boxes, [&](const Box& box) { return box.contains(point); });
}

/// A file that was merged from several may keep the box of just one.
bool boxes_hold_most_nodes(const Dataset& dataset) {
  const std::span<const Point> positions = dataset.drawing().positions();
  const auto is_held = [&](Point point) { return lies_in_a_box(dataset.extract, point); };
  return 2 * std::ranges::count_if(positions, is_held) >= std::ssize(positions);
}

}  // namespace

ExtractBorder::ExtractBorder(const planar::Problem& roads, Run& run)
    : run_(run),
      dataset_(run.dataset),
      search_(run.dataset, roads),
      is_safe_(run.dataset.network().node_count()),
      has_true_boxes_(!dataset_.extract.boxes.empty() && boxes_hold_most_nodes(dataset_)) {
  for (const auto [x, y] : dataset_.extract.clipped_ends) clipped_ends_.emplace(x, y);
  for (const auto& [nodes, limit] : roads.terminals.sinks) {
    if (limit != planar::unlimited) continue;
    for (const Node node : nodes) is_safe_[node] = true;
  }
}

std::vector<Dart> ExtractBorder::roads_from(std::span<const Node> nodes,
                                            std::span<const CutEntry> cut) {
  using enum RouteSearch::Next;
  std::vector<Dart> roads;
  if (dataset_.drawing().empty()) return roads;
  std::vector<Edge> exits;
  std::vector<std::string_view> junctions;
  for (const CutEntry& entry : cut) {
    if (entry.kind == CutEntry::Kind::edge) exits.push_back(edge_of(entry.dart));
    if (entry.kind == CutEntry::Kind::node) junctions.push_back(entry.id);
  }
  std::ranges::sort(exits);
  std::ranges::sort(junctions);
  const planar::Network& network = dataset_.network();
  const auto is_in_cut = [&](Dart dart) {
    return std::ranges::binary_search(exits, edge_of(dart)) ||
           std::ranges::binary_search(junctions, dataset_.id(network.tail(dart)));
  };
  search_.run(RouteSearch::Direction::from_the_nodes, nodes, [&](Dart dart) {
    // One who lives at the end of such a road may have the road itself for the way out.
    if (is_in_cut(dart)) {
      if (network.capacity(reverse(dart)) > 0 && runs_off(reverse(dart)))
        roads.push_back(reverse(dart));
      return turn_back;
    }
    if (is_safe_[network.head(dart)]) return turn_back;
    if (runs_off(dart)) roads.push_back(dart);
    return go_on;
  });
  return roads;
}

bool ExtractBorder::runs_off(Dart dart) {
  // In a smaller network every dead end has nothing beyond it.
  constexpr std::size_t least_nodes_with_a_rim = 1000;
  const Node end = dataset_.network().head(dart);
  const Point at = dataset_.drawing().position(end);
  if (clipped_ends_.contains({at.x, at.y})) return true;
  if (!is_dead_end(dataset_.network(), end)) return false;
  if (has_true_boxes_ && !lies_in_a_box(dataset_.extract, at)) return true;
  return is_through_road(dataset_.road_class(edge_of(dart))) && dataset_.crs.known() &&
         dataset_.network().node_count() >= least_nodes_with_a_rim && has_nothing_beyond(end) &&
         !lies_in_whole_place(end);
}

/// Whether the junctions around it leave nearly half of the compass empty.
bool ExtractBorder::has_nothing_beyond(Node end) {
  using std::numbers::pi;
  constexpr double view_metres = 1500;
  constexpr double least_empty_angle = pi * 150 / 180;
  const Point at = dataset_.drawing().position(end);
  const double x_scale = dataset_.crs.geographic ? std::cos(at.y * pi / 180) : 1;
  std::vector<double> angles;
  for (const Node node :
       run_.selector().select({"", TerminalSpec::Circle{at, view_metres}}).nodes) {
    if (is_dead_end(dataset_.network(), node)) continue;
    const Point other = dataset_.drawing().position(node);
    angles.push_back(std::atan2(other.y - at.y, x_scale * (other.x - at.x)));
  }
  if (angles.empty()) return true;
  std::ranges::sort(angles);
  angles.push_back(angles.front() + 2 * pi);
  return std::ranges::adjacent_find(angles, [](double one, double next) {
           return next - one >= least_empty_angle;
         }) != angles.end();
}

bool ExtractBorder::lies_in_whole_place(Node node) {
  const Point at = dataset_.drawing().position(node);
  return std::ranges::any_of(dataset_.places, [&](const Place& place) {
    const auto may_hold_it = [&](const Polygon& rings) {
      return bounding_box(rings.front()).contains(at);
    };
    if (place.kind != Place::Kind::area || std::ranges::none_of(place.boundary, may_hold_it))
      return false;
    const auto [entry, is_new] = nodes_of_places_.try_emplace(&place);
    if (is_new) {
      const TerminalSpec area{"", TerminalSpec::Geometry{place.boundary}};
      entry->second = run_.selector().select(area, TerminalSelector::Empty::allow).nodes;
    }
    return std::ranges::binary_search(entry->second, node);
  });
}

}  // namespace planarflow
