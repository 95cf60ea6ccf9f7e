#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "profile/profile.hpp"

namespace planarflow {

/// Reads "2", "1.5" or a list such as "2;3", of which the smallest counts. More than 100 is a
/// typing error.
std::optional<Lanes> parse_lanes(std::string_view text);

enum class Traffic { forward, backward, both };

/// The lanes open to general traffic in each direction. Nothing where the tags do not say.
struct LaneCount {
  std::optional<Lanes> forward;
  std::optional<Lanes> backward;
  /// The open lanes in a list that closes some. They bound a default.
  Lanes most_forward = INT64_MAX;
  Lanes most_backward = INT64_MAX;
  std::string unreadable;  ///< The tags that had to be ignored, if any.
};

LaneCount count_lanes(const Profile& profile, const Tags& tags, Traffic traffic);

}  // namespace planarflow
