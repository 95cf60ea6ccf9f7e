#include "osm/osm_restrictions.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include <osmium/osm/relation.hpp>

#include "build/headings.hpp"
#include "common/strings.hpp"
#include "osm/osm_source.hpp"
#include "osm/osm_via_ways.hpp"

namespace planarflow {
namespace {

using planar::Turn;

constexpr std::string_view for_other_vehicles = "restrictions for other vehicles";
constexpr std::string_view conditional = "restrictions that hold only at times";
constexpr std::string_view missing_member =
    "restrictions with a member that is missing, or is no road of the profile";

/// Whether a turn of so many degrees to the left could be the one that the kind names.
bool fits_kind(std::string_view kind, double degrees) {
  constexpr double slight = 45;
  if (kind.ends_with("_left_turn")) return degrees > 0;
  if (kind.ends_with("_right_turn")) return degrees < 0;
  if (kind.ends_with("_straight_on")) return std::abs(degrees) < slight;
  return !kind.ends_with("_u_turn") || std::abs(degrees) > 180 - slight;
}

std::vector<Feature> features_of(const std::vector<OsmId>& ways, const RoadCollector& roads) {
  std::vector<Feature> features;
  for (const OsmId way : ways) {
    if (const std::optional<Feature> feature = roads.feature_of(way)) features.push_back(*feature);
  }
  return features;
}

}  // namespace

void RestrictionCollector::relation(const osmium::Relation& relation) {
  if (!std::string_view(relation.tags().get_value_by_key("type", "")).starts_with("restriction"))
    return;
  view_tags(relation.tags(), tags_);
  Restriction restriction{relation.id()};
  restriction.passed_over = read_kind(restriction.kind);
  for (const osmium::RelationMember& member : relation.members()) {
    const std::string_view role = member.role();
    const bool is_way = member.type() == osmium::item_type::way;
    if (role == "from" && is_way) restriction.from.push_back(member.ref());
    if (role == "to" && is_way) restriction.to.push_back(member.ref());
    if (role == "via" && is_way) restriction.via_ways.push_back(member.ref());
    if (role == "via" && member.type() == osmium::item_type::node)
      restriction.via_nodes.push_back(member.ref());
  }
  restrictions_.push_back(std::move(restriction));
}

std::string_view RestrictionCollector::read_kind(std::string& kind) const {
  const Words& keys = profile_.turns.keys;
  const auto is_ours = [&](std::string_view mode) { return has_word(profile_.turns.except, mode); };
  std::string excepted(tags_["except"]);
  std::ranges::replace(excepted, ',', ';');
  // The type can name the vehicles too, as in type=restriction:hgv.
  if ((tags_["type"] != "restriction" && !has_word(keys, tags_["type"])) ||
      std::ranges::any_of(split(excepted, ';'), is_ours))
    return for_other_vehicles;

  const auto key =
      std::ranges::find_if(keys, [&](const std::string& name) { return !tags_[name].empty(); });
  if (key == keys.end()) {
    const auto has_condition = [&](const std::string& name) {
      return !tags_.joined(name, "conditional").empty();
    };
    return std::ranges::any_of(keys, has_condition) ? conditional : for_other_vehicles;
  }
  kind = ascii_lowercase(trimmed(tags_[*key]));
  const auto is_set = [&](const char* name) { return !tags_[name].empty(); };
  if (kind.find('@') != std::string::npos ||
      std::ranges::any_of(std::array{"day_on", "hour_on", "date_on", "time"}, is_set))
    return conditional;
  if (kind.ends_with("_on_red")) return "restrictions that hold only at a red light";
  if (kind == "none") return for_other_vehicles;
  if (!kind.starts_with("no_") && !kind.starts_with("only_"))
    return "restrictions of an unknown kind";
  return "";
}

void RestrictionCollector::finish(const RoadCollector& roads) {
  const auto via_of = [&](const Restriction& restriction) {
    return restriction.via_nodes.size() == 1 ? roads.node_of(restriction.via_nodes.front())
                                             : none<Node>;
  };
  if (restrictions_.empty()) return;
  std::ranges::sort(restrictions_, {}, &Restriction::id);

  std::unordered_map<Node, std::vector<Dart>> exits;
  for (const Restriction& restriction : restrictions_) exits[via_of(restriction)];
  for (const Dart dart : planar::first_ids<Dart>(2 * builder_.edge_count())) {
    const auto at_via = exits.find(builder_.head(reverse(dart)));
    if (at_via != exits.end()) at_via->second.push_back(dart);
  }
  std::vector<ViaWayRestriction> over_ways;
  for (const Restriction& restriction : restrictions_) {
    if (restriction.passed_over.empty() && !restriction.via_ways.empty()) {
      over_ways.push_back({restriction.id, restriction.kind.starts_with("only_"),
                           features_of(restriction.from, roads),
                           features_of(restriction.via_ways, roads),
                           features_of(restriction.to, roads)});
      if (over_ways.back().via.size() < restriction.via_ways.size()) over_ways.pop_back();
      builder_.count_via_way();
      continue;
    }
    const std::string_view reason = apply(restriction, roads, exits[via_of(restriction)]);
    builder_.count_turn_rules(reason.empty() ? "restrictions with a via node" : reason,
                              reason.empty());
  }
  forbid_sequences(over_ways, builder_);
}

std::string_view RestrictionCollector::apply(const Restriction& restriction,
                                             const RoadCollector& roads,
                                             std::span<const Dart> exits) {
  if (!restriction.passed_over.empty()) return restriction.passed_over;
  const std::vector<Feature> froms = features_of(restriction.from, roads);
  const std::vector<Feature> tos = features_of(restriction.to, roads);
  if (froms.empty() || tos.empty() || exits.empty()) return missing_member;

  std::vector<Turn> named;
  for (const Feature from : froms) {
    for (const Feature to : tos)
      std::ranges::copy(named_turns(restriction.kind, from, to, exits), std::back_inserter(named));
  }
  if (named.empty()) return "restrictions whose ways do not meet at the via node as they say";
  for (const Turn turn : named) {
    if (restriction.kind.starts_with("no_")) {
      builder_.forbid(turn);
      continue;
    }
    for (const Dart exit : exits) {
      if (std::ranges::count(named, Turn{turn.from, exit}) == 0) builder_.forbid({turn.from, exit});
    }
  }
  return "";
}

// Both ways should end at the via node, and then there is one turn between them. Where one passes
// through it, the one-way streets tell which turn is meant, or else the shape of the junction.
std::vector<Turn> RestrictionCollector::named_turns(std::string_view kind, Feature from, Feature to,
                                                    std::span<const Dart> exits) const {
  std::vector<Turn> turns;
  for (const Dart back : exits) {
    for (const Dart onto : exits) {
      if (builder_.feature(edge_of(back)) == from && builder_.feature(edge_of(onto)) == to)
        turns.push_back({reverse(back), onto});
    }
  }
  if (turns.size() <= 1) return turns;
  std::erase_if(turns, [&](Turn turn) {
    return !builder_.is_open(turn.from) || !builder_.is_open(turn.onto);
  });
  if (turns.size() <= 1 && from != to) return turns;
  std::erase_if(turns, [&](Turn turn) {
    if (turn.onto == reverse(turn.from)) return !kind.ends_with("_u_turn");
    return !fits_kind(
        kind, degrees_turned(builder_.towards(reverse(turn.from)),
                             builder_.position(builder_.head(turn.from)).value_or(Point{}),
                             builder_.towards(turn.onto), planar::Coordinates::longitude_latitude));
  });
  return turns;
}

}  // namespace planarflow
