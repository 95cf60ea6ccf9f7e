// Overture's rules. Each may be limited to a stretch of its segment, a heading, a kind of traveller
// or a time. Positions on a segment are shares of its length.
#pragma once

#include "syntax/json_value.hpp"

namespace planarflow {

struct Stretch {
  double from = 0;
  double to = 1;

  double middle() const { return (from + to) / 2; }
};

/// Whether the rule holds on some part of the stretch.
bool touches(const JsonValue& rule, Stretch stretch);

/// Whether it holds at all times for an ordinary car, whichever way that goes.
bool holds_for_cars(const JsonValue& rule);

bool holds_when_heading(const JsonValue& rule, std::string_view heading);

/// Whether a car may pass all of the stretch, "forward" or "backward".
bool lets_cars_pass(const JsonValue& access_restrictions, Stretch stretch,
                    std::string_view heading);

/// Whether a rule of `road_flags` has the flag on some part of the stretch.
bool has_flag(const JsonValue& flags, Stretch stretch, std::string_view flag);

/// Whether the rule states a greatest speed that is no number above 0 with a known unit.
bool has_unreadable_limit(const JsonValue& rule);

/// The one limit, in km/h, under which the stretch takes as long as under all of its own. `usual`
/// stands in where a part has none; without it, such a part is like the others. Nothing if no part
/// has one.
std::optional<double> speed_limit_on(const JsonValue& speed_limits, Stretch stretch,
                                     std::string_view heading, std::optional<double> usual);

}  // namespace planarflow
