// The speed limits of a way, in all of OpenStreetMap's spellings.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "build/network_builder.hpp"
#include "profile/profile.hpp"

namespace planarflow {

/// Stands for a limit where none is fixed or known.
inline constexpr double no_limit = 0;

inline constexpr FindingKind unreadable_limits{
    "unreadable_limits", "values of maxspeed cannot be read, so the speed of the class applies",
    "Correct them, or give them a speed under [speed.named] in a profile"};

/// In km/h.
struct SpeedLimits {
  double forward = no_limit;
  double backward = no_limit;
  std::string unreadable = {};  ///< A tag that had to be ignored, if any.

  /// Gives them to the feature that was added last.
  void set_in(NetworkBuilder& builder) const;
};

SpeedLimits speed_limits_of(const Profile& profile, const Tags& tags);

/// The km/h of a number, alone or with a unit as in "30 mph".
std::optional<double> parse_speed(std::string_view text);

}  // namespace planarflow
