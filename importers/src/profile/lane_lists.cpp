#include "profile/lane_lists.hpp"

#include <algorithm>

namespace planarflow {
namespace {

std::optional<Lanes> entries_of(const Profile& profile, const Tags& tags, std::string_view suffix) {
  for (const std::string& subject : profile.lanes.listed_by) {
    if (const std::string_view list = tags.joined(subject, suffix); !list.empty())
      return (std::ranges::count(list, '|') + 1) * one_lane;
  }
  return std::nullopt;
}

}  // namespace

LaneList read_lane_list(const Profile& profile, const Tags& tags, std::string_view direction) {
  struct Lane {
    std::string_view access;
    bool is_reserved = false;
    bool is_for_cycles = false;
  };
  std::vector<Lane> lanes;
  const std::string suffix =
      profile.lanes.key + (direction.empty() ? "" : ":") + std::string(direction);
  const auto for_each_lane = [&](std::string_view mode, auto visit) {
    const std::string_view list = tags.joined(mode, suffix);
    if (list.empty()) return;
    const std::vector<std::string_view> values = split(list, '|');
    lanes.resize(std::max(lanes.size(), values.size()));
    for (std::size_t i = 0; i < values.size(); ++i) visit(lanes[i], values[i]);
  };
  for (const std::string& key : profile.access.keys) {
    for_each_lane(key, [](Lane& lane, std::string_view value) {
      if (lane.access.empty()) lane.access = value;
    });
  }
  LaneList list{.has_access_tags = !lanes.empty()};
  for (const std::string& mode : profile.lanes.reserved_for) {
    for_each_lane(mode, [](Lane& lane, std::string_view value) {
      lane.is_reserved |= value == "designated";
    });
  }
  for (const std::string_view key : {"bicycle", "cycleway"}) {
    for_each_lane(key, [](Lane& lane, std::string_view value) {
      lane.is_for_cycles |= value == "designated" || value == "lane" || value == "track";
    });
  }
  for (const Lane& lane : lanes) {
    const bool is_closed = has_word(profile.access.closed, lane.access);
    if (lane.is_reserved || (is_closed && !lane.is_for_cycles)) {
      list.closed += one_lane;
      list.reserved += lane.is_reserved ? one_lane : 0;
    } else if (is_closed) {
      list.closed_cycle_lanes += one_lane;
    } else if (!lane.is_for_cycles || !lane.access.empty()) {
      list.open += one_lane;
    }
  }
  list.entries = entries_of(profile, tags, suffix);
  if (list.entries) {
    const Lanes for_cycles = std::ssize(lanes) * one_lane - list.open - list.closed;
    list.entries = std::max(one_lane, *list.entries - for_cycles);
  }
  return list;
}

SideLanes read_side_lanes(const Profile& profile, const Tags& tags) {
  const auto& [key, along, against] = profile.lanes.at_side;
  const auto lanes_of = [&](const Words& kinds, std::string_view value) {
    const auto is_kind = [&](std::string_view item) { return has_word(kinds, item); };
    return !value.empty() && std::ranges::any_of(split(value, ';'), is_kind) ? one_lane : 0;
  };
  const auto at = [&](const Words& kinds, std::string_view side) {
    return lanes_of(kinds, tags.joined(profile.lanes.at_side.key, side));
  };
  if (key.empty() || !tags.has_key_with(key)) return {};
  return {.right = std::max({at(along, "right"), at(along, "forward"), at(along, "both")}),
          .left = std::max({at(along, "left"), at(along, "backward"), at(along, "both")}),
          .each_way = lanes_of(along, tags[key]),
          .against =
              std::max({lanes_of(against, tags[key]), at(against, "left"), at(against, "right")})};
}

}  // namespace planarflow
