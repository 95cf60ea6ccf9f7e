// Tags that describe single lanes: each in turn, as access:lanes=yes|yes|no does, or by their side.
#pragma once

#include "profile/profile.hpp"

namespace planarflow {

/// Such a list has the cycle lanes too, which the count of lanes leaves out.
struct LaneList {
  Lanes open = 0;
  Lanes closed = 0;  ///< By an access tag, or reserved for a mode.
  Lanes reserved = 0;
  Lanes closed_cycle_lanes = 0;
  bool has_access_tags = false;
  /// What a list such as turn:lanes has, without the cycle lanes.
  std::optional<Lanes> entries = std::nullopt;

  /// How many of the lanes that were counted are closed. A list that is longer than the count has
  /// cycle lanes, whether it says so or not.
  Lanes closed_of(std::optional<Lanes> count) const {
    if (!count || open + closed + closed_cycle_lanes < *count) return closed;
    return std::clamp<Lanes>(*count - open, reserved, closed + closed_cycle_lanes);
  }

  Lanes most_open() const { return has_access_tags && closed > 0 ? open : INT64_MAX; }
};

/// `direction` is "forward", "backward" or empty. For each lane, the most specific tag wins.
LaneList read_lane_list(const Profile& profile, const Tags& tags, std::string_view direction);

/// The bus lanes that tags such as busway:right=lane give.
struct SideLanes {
  Lanes right = 0;
  Lanes left = 0;
  Lanes each_way = 0;  ///< Of a tag without a side.
  Lanes against = 0;   ///< The direction of a one-way street.
};

SideLanes read_side_lanes(const Profile& profile, const Tags& tags);

}  // namespace planarflow
