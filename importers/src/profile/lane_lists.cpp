#include "profile/lane_lists.hpp"

namespace planarflow {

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
  return list;
}

}  // namespace planarflow
