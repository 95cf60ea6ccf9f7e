#include "profile/tag_rules.hpp"

#include <algorithm>

#include "common/strings.hpp"
#include "profile/lanes.hpp"

namespace planarflow {
namespace {

constexpr FindingKind unreadable_tags{"unreadable_tags",
                                      "tags cannot be read, so the defaults apply", ""};
constexpr FindingKind reversible_roads{
    "reversible_roads", "roads that change direction with the time of day count as closed", ""};

/// Whether the most specific access tag closes that direction; nothing if there is no such tag.
std::optional<bool> is_closed(const Profile& profile, const Tags& tags,
                              std::string_view direction) {
  for (const std::string& key : profile.access.keys) {
    std::string_view value = direction.empty() ? "" : tags.joined(key, direction);
    if (value.empty()) value = tags[key];
    if (value.empty()) continue;
    return std::ranges::all_of(split(value, ';'), [&](std::string_view item) {
      return has_word(profile.access.closed, item);
    });
  }
  return std::nullopt;
}

enum class Direction { forward, backward, both, halved, closed };

Direction direction_of(const Profile& profile, const Tags& tags, RatedWay& way) {
  const auto& rules = profile.direction;
  for (const std::string& key : rules.keys) {
    if (tags[key].empty()) continue;
    const std::string value = ascii_lowercase(trimmed(tags[key]));
    if (has_word(rules.forward, value)) return Direction::forward;
    if (has_word(rules.backward, value)) return Direction::backward;
    if (has_word(rules.both, value)) return Direction::both;
    if (has_word(rules.halved, value)) return Direction::halved;
    const bool closed = has_word(rules.closed, value);
    way.doubts.push_back(
        {closed ? &reversible_roads : &unreadable_tags, fmt::format("{}={}", key, tags[key])});
    if (closed) return Direction::closed;
  }
  return rules.implied.matches(tags) ? Direction::forward : Direction::both;
}

Traffic traffic_of(Direction direction) {
  if (direction == Direction::both) return Traffic::both;
  return direction == Direction::backward ? Traffic::backward : Traffic::forward;
}

}  // namespace

std::optional<RatedWay> rate_way(const Profile& profile, const Tags& tags) {
  const auto entry = profile.classes.find(tags[profile.class_key]);
  if (entry == profile.classes.end() || profile.skip.matches(tags)) return std::nullopt;
  const Profile::Class& road_class = entry->second;
  const bool forward_closed = is_closed(profile, tags, "forward").value_or(false);
  const bool backward_closed = is_closed(profile, tags, "backward").value_or(false);
  if (forward_closed && backward_closed) return std::nullopt;

  RatedWay way;
  const Direction direction = direction_of(profile, tags, way);
  if (direction == Direction::closed) return way;
  LaneCount count = count_lanes(profile, tags, traffic_of(direction));
  if (!count.unreadable.empty()) way.doubts.push_back({&unreadable_tags, count.unreadable});
  if (direction == Direction::halved) count.backward = count.forward;

  const Decimal rate = profile.main.matches(tags) ? road_class.main_rate : road_class.rate;
  const auto carried = [&](std::optional<Lanes> tagged) {
    const Lanes lanes =
        tagged.value_or(road_class.lanes) / (direction == Direction::halved ? 2 : 1);
    const Decimal factor{static_cast<std::uint64_t>(lanes), -lane_decimals};
    return Throughput::OneWay{factor * rate, !tagged};
  };
  if (direction != Direction::backward && !forward_closed) {
    way.throughput.forward = carried(count.forward);
  }
  if (direction != Direction::forward && !backward_closed) {
    way.throughput.backward = carried(count.backward);
  }
  return way;
}

NodeRole role_of_node(const Profile& profile, const Tags& tags) {
  if (profile.crossings.matches(tags)) return NodeRole::diamond;
  const std::string_view barrier = tags[profile.barriers.key];
  if (barrier.empty()) return NodeRole::plain;
  const bool closed_by_kind = std::ranges::any_of(split(barrier, ';'), [&](std::string_view kind) {
    return has_word(profile.barriers.closed, kind);
  });
  return is_closed(profile, tags, "").value_or(closed_by_kind) ? NodeRole::closed_barrier
                                                               : NodeRole::open_barrier;
}

int level_of(const Tags& tags) {
  constexpr double most_levels = 100;
  static const Words denials{"", "no", "f", "false", "n", "0"};
  const auto is_set = [&](std::string_view key) {
    return !has_word(denials, ascii_lowercase(tags[key]));
  };
  // Exports write 0 for a layer that was never tagged, so 0 does not overrule a bridge.
  const double layer = parse_double(split(tags["layer"], ';').front()).value_or(0);
  if (layer != 0) return static_cast<int>(std::clamp(layer, -most_levels, most_levels));
  if (is_set("bridge")) return 1;
  return is_set("tunnel") ? -1 : 0;
}

std::string_view name_of(const Tags& tags) {
  return tags["name"].empty() ? tags["ref"] : tags["name"];
}

}  // namespace planarflow
