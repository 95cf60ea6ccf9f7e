#include "osm/osm_roads.hpp"

#include <algorithm>
#include <map>
#include <string>

#include <fmt/format.h>
#include <osmium/osm/node.hpp>
#include <osmium/osm/way.hpp>

#include "common/strings.hpp"
#include "common/unicode.hpp"
#include "geo/geometry.hpp"
#include "osm/osm_source.hpp"

namespace planarflow {
namespace {

constexpr FindingKind missing_nodes{
    "missing_nodes", "ways use nodes that the extract lacks, and are split there",
    "Flow cannot pass the gaps; `osmium extract --strategy complete_ways` leaves none"};
constexpr FindingKind ways_without_nodes{
    "ways_without_nodes",
    "the file has ways but none of their nodes, so barriers and signals are unknown",
    "In Overpass, ask for the nodes too, with `(._;>;); out;`"};

}  // namespace

void RoadCollector::way(const osmium::Way& way) {
  if (!way.tags().has_key(profile_.class_key.c_str())) return;
  view_tags(way.tags(), tags_);
  std::optional<RatedWay> rated = rate_way(profile_, tags_);
  if (!rated) return;
  const std::size_t first_stop = stops_.size();
  for (const osmium::NodeRef& node : way.nodes()) {
    if (stops_.size() > first_stop && stops_.back() == node.ref()) continue;
    stops_.push_back(node.ref());
    if (node.location().valid()) locations_on_ways_.emplace_back(node.ref(), node.location());
  }
  const Feature feature = builder_.add_feature({std::to_string(way.id()), as_utf8(name_of(tags_)),
                                                tags_[profile_.class_key], level_of(tags_), false,
                                                as_utf8(tags_["ref"])});
  builder_.set_if_known("limit_kmh", speed_limit_of(tags_));
  if (!rated->normal_direction.empty()) builder_.set("normal_dir", rated->normal_direction);
  roads_.push_back({way.id(), first_stop, stops_.size() - first_stop, feature, std::move(*rated)});
}

void RoadCollector::end_of_ways() {
  if (!std::ranges::is_sorted(roads_, {}, &Road::id))
    std::ranges::stable_sort(roads_, {}, &Road::id);
  nodes_ = NodeTable(stops_);
  uses_.resize(nodes_.size());
  nodes_.turn_into_rows(stops_);
  for (const auto& [id, location] : locations_on_ways_) nodes_.location(nodes_.row(id)) = location;
  locations_on_ways_ = {};
}

void RoadCollector::node(const osmium::Node& node) {
  has_seen_node_ = true;
  const std::optional<std::size_t> row = nodes_.find(node.id());
  if (!row || node.location().is_undefined()) return;
  if (!node.location().valid()) {
    fail("{}, node {}: its position is not on the globe. Check whether lat and lon are swapped",
         builder_.input(), node.id());
  }
  nodes_.location(*row) = node.location();
  if (node.tags().empty()) return;
  view_tags(node.tags(), tags_);
  uses_[*row].role = role_of_node(profile_, tags_);
  uses_[*row].control = control_of_node(profile_, tags_);
}

template <class Visit>
void RoadCollector::for_each_run(const Road& road, Visit visit) {
  const auto stops = std::span<const OsmId>(stops_).subspan(road.first_stop, road.stop_count);
  const auto is_known = [&](OsmId row) { return nodes_.location(row).valid(); };
  for (auto first = stops.begin(); first != stops.end();) {
    const auto last = std::find_if_not(first, stops.end(), is_known);
    if (last - first >= 2) visit(std::span(first, last));
    first = std::find_if(last, stops.end(), is_known);
  }
}

void RoadCollector::finish() {
  if (roads_.empty()) {
    fail(
        "{}: has no way that the profile {} uses (an open way tagged {}={}, or the like). Check "
        "the extract, or choose another --profile",
        builder_.input(), profile_.name, profile_.class_key, profile_.classes.rbegin()->first);
  }
  join_across_antimeridian();
  for (const Road& road : roads_) {
    report_doubts(road);
    for_each_run(road, [&](std::span<const OsmId> run) { count_visits(road, run); });
  }
  for (std::size_t row = 0; row < uses_.size(); ++row) {
    Use& use = uses_[row];
    if (use.visits < (use.role == NodeRole::plain && !use.control.exists() ? 2 : 1)) continue;
    use.node = builder_.add_node(fmt::format_int(nodes_.id(row)).c_str());
    builder_.place(use.node, point_of(nodes_.location(row)));
    if (use.role == NodeRole::diamond) builder_.mark_diamond(use.node);
  }
  for (const Road& road : roads_) {
    for_each_run(road, [&](std::span<const OsmId> run) { add_edges(road, run); });
  }
  if (builder_.edge_count() == 0) {
    fail("{}: has ways, but not their nodes. Export them too; in Overpass, with `(._;>;); out;`",
         builder_.input());
  }
  if (!has_seen_node_) builder_.findings().add(ways_without_nodes, builder_.input());
}

std::optional<Feature> RoadCollector::feature_of(OsmId way) const {
  const auto after = std::ranges::upper_bound(roads_, way, {}, &Road::id);
  if (after == roads_.begin() || std::prev(after)->id != way) return std::nullopt;
  return std::prev(after)->feature;
}

Node RoadCollector::node_of(OsmId id) {
  const std::optional<std::size_t> row = nodes_.find(id);
  return row ? uses_[*row].node : none<Node>;
}

// No way may cross the antimeridian, so a road has a node at 180 degrees and a twin at -180.
void RoadCollector::join_across_antimeridian() {
  std::map<std::int32_t, OsmId> first_at_latitude;
  std::map<OsmId, OsmId> twins;
  for (OsmId row = 0; std::cmp_less(row, nodes_.size()); ++row) {
    const osmium::Location location = nodes_.location(row);
    if (!location.valid() || !is_on_antimeridian(point_of(location))) continue;
    const OsmId first = first_at_latitude.try_emplace(location.y(), row).first->second;
    if (nodes_.location(first) == location) continue;
    twins.emplace(row, first);
    if (std::exchange(uses_[row], {}).role == NodeRole::closed_barrier)
      uses_[first].role = NodeRole::closed_barrier;
  }
  if (twins.empty()) return;
  for (OsmId& row : stops_) {
    if (const auto twin = twins.find(row); twin != twins.end()) row = twin->second;
  }
}

void RoadCollector::count_visits(const Road& road, std::span<const OsmId> run) {
  for (const OsmId row : run) {
    uses_[row].visits = uses_[row].visits == 0 ? 1 : 2;
    uses_[row].is_on_roundabout = uses_[row].is_on_roundabout || road.rated.is_roundabout;
  }
  uses_[run.front()].visits = uses_[run.back()].visits = 2;
}

void RoadCollector::report_doubts(const Road& road) {
  std::optional<Point> position;
  std::size_t missing = 0;
  for (const OsmId row : std::span(stops_).subspan(road.first_stop, road.stop_count)) {
    if (!nodes_.location(row).valid()) {
      ++missing;
    } else if (missing == 0 || !position) {
      position = point_of(nodes_.location(row));
    }
  }
  if (missing > 0) {
    builder_.findings().add(missing_nodes, fmt::format("way {} lacks {}", road.id, missing),
                            position);
  }
  for (const auto& [kind, tags] : road.rated.doubts) {
    builder_.findings().add(*kind, fmt::format("way {}: {}", road.id, printable(as_utf8(tags))),
                            position);
  }
}

void RoadCollector::add_edges(const Road& road, std::span<const OsmId> run) {
  const Use* tail = &uses_[run.front()];
  for (const OsmId row : run.subspan(1)) {
    const Use& head = uses_[row];
    if (head.node == none<Node>) {
      bends_.push_back(point_of(nodes_.location(row)));
      continue;
    }
    const bool blocked =
        tail->role == NodeRole::closed_barrier || head.role == NodeRole::closed_barrier;
    builder_.add_edge(
        road.feature, tail->node, head.node,
        blocked ? Throughput{} : between(road.rated, tail->junction(), head.junction()), bends_);
    bends_.clear();
    tail = &head;
  }
}

}  // namespace planarflow
