#include "overture/overture_rules.hpp"

#include <algorithm>

#include "records/record.hpp"
#include "records/units.hpp"

namespace planarflow {
namespace {

/// Positions have nine decimals, and those of one point can differ in the last few.
constexpr double position_tolerance = 1e-6;

Stretch stretch_of(const JsonValue& rule) {
  const std::span<const JsonValue> ends = items_of(member(rule, "between"));
  if (ends.size() != 2) return {};
  return {number_of(ends[0]).value_or(0), number_of(ends[1]).value_or(1)};
}

bool lists_any(const JsonValue& list, Names words) {
  return std::ranges::any_of(
      items_of(list), [&](const JsonValue& item) { return is_one_of(text_of(item), words); });
}

bool is_for_cars_at_all_times(const JsonValue& when) {
  const JsonValue& modes = member(when, "mode");
  return (items_of(modes).empty() || lists_any(modes, {"car", "motor_vehicle", "vehicle"})) &&
         text_of(member(when, "during")).empty() && items_of(member(when, "vehicle")).empty();
}

/// Whether the rule denies or allows cars; nothing if it is about others. OpenStreetMap's private,
/// agricultural and forestry arrive as a permission for those alone, and close a road as they do
/// there.
std::optional<bool> denies_cars(const JsonValue& rule) {
  const JsonValue& when = member(rule, "when");
  const bool is_denial = text_of(member(rule, "access_type")) == "denied";
  if (holds_for_cars(rule)) return is_denial;
  if (is_denial || !is_for_cars_at_all_times(when)) return std::nullopt;
  if (lists_any(member(when, "using"), {"at_destination"})) return false;
  if (lists_any(member(when, "recognized"), {"as_private"}) ||
      lists_any(member(when, "using"), {"to_farm", "for_forestry"}))
    return true;
  return std::nullopt;
}

bool applies_at(const JsonValue& rule, double position, std::string_view heading) {
  const Stretch stretch = stretch_of(rule);
  return stretch.from <= position && position <= stretch.to && holds_when_heading(rule, heading);
}

/// The stretch, cut wherever a rule starts or ends. One point of each piece then tells for all of
/// it.
std::vector<Stretch> pieces_under(const JsonValue& rules, Stretch stretch) {
  std::vector<double> ends{stretch.to};
  for (const JsonValue& rule : items_of(rules)) {
    for (const double end : {stretch_of(rule).from, stretch_of(rule).to}) {
      if (end > stretch.from + position_tolerance && end < stretch.to - position_tolerance)
        ends.push_back(end);
    }
  }
  std::ranges::sort(ends);
  std::vector<Stretch> pieces;
  for (double start = stretch.from; const double end : ends) {
    if (end < stretch.to && end - start <= position_tolerance) continue;
    pieces.push_back({start, end});
    start = end;
  }
  return pieces;
}

/// 0 if it has none that can be read.
double limit_kmh_of(const JsonValue& rule) {
  const JsonValue& limit = member(rule, "max_speed");
  return std::max(0.0, number_of(member(limit, "value")).value_or(0)) *
         kmh_per(text_of(member(limit, "unit"))).value_or(0);
}

/// The last rule that applies decides.
std::optional<double> limit_at(const JsonValue& rules, double position, std::string_view heading) {
  std::optional<double> kmh;
  for (const JsonValue& rule : items_of(rules)) {
    if (applies_at(rule, position, heading) && holds_for_cars(rule) && limit_kmh_of(rule) > 0)
      kmh = limit_kmh_of(rule);
  }
  return kmh;
}

// The last rule that applies decides. But a permission that names no heading says who may use the
// road, and does not open a one-way street the wrong way.
bool is_closed_at(const JsonValue& rules, double position, std::string_view heading) {
  bool is_closed = false;
  bool is_wrong_way = false;
  for (const JsonValue& rule : items_of(rules)) {
    if (!applies_at(rule, position, heading)) continue;
    const std::optional<bool> denies = denies_cars(rule);
    if (!denies) continue;
    if (!text_of(member(member(rule, "when"), "heading")).empty()) is_wrong_way = *denies;
    is_closed = *denies || is_wrong_way;
  }
  return is_closed;
}

}  // namespace

bool touches(const JsonValue& rule, Stretch stretch) {
  const Stretch own = stretch_of(rule);
  const double shared = std::min(own.to, stretch.to) - std::max(own.from, stretch.from);
  return shared > position_tolerance || shared >= stretch.to - stretch.from;
}

bool holds_for_cars(const JsonValue& rule) {
  const JsonValue& when = member(rule, "when");
  return is_for_cars_at_all_times(when) && items_of(member(when, "using")).empty() &&
         items_of(member(when, "recognized")).empty();
}

bool holds_when_heading(const JsonValue& rule, std::string_view heading) {
  return is_one_of(text_of(member(member(rule, "when"), "heading")), {"", heading});
}

bool lets_cars_pass(const JsonValue& access_restrictions, Stretch stretch,
                    std::string_view heading) {
  return std::ranges::none_of(pieces_under(access_restrictions, stretch), [&](Stretch piece) {
    return is_closed_at(access_restrictions, piece.middle(), heading);
  });
}

bool has_flag(const JsonValue& flags, Stretch stretch, std::string_view flag) {
  return std::ranges::any_of(items_of(flags), [&](const JsonValue& rule) {
    return lists_any(member(rule, "values"), {flag}) && touches(rule, stretch);
  });
}

bool has_unreadable_limit(const JsonValue& rule) {
  return !member(rule, "max_speed").is_null() && limit_kmh_of(rule) == 0;
}

std::optional<double> speed_limit_on(const JsonValue& speed_limits, Stretch stretch,
                                     std::string_view heading, std::optional<double> usual) {
  const std::vector<Stretch> pieces = pieces_under(speed_limits, stretch);
  if (pieces.size() == 1) return limit_at(speed_limits, stretch.middle(), heading);
  bool has_limit = false;
  double length = 0;
  double time = 0;
  for (const Stretch piece : pieces) {
    const std::optional<double> own = limit_at(speed_limits, piece.middle(), heading);
    has_limit = has_limit || own;
    if (const std::optional<double> kmh = own ? own : usual) {
      length += piece.to - piece.from;
      time += (piece.to - piece.from) / *kmh;
    }
  }
  return has_limit ? std::optional(length / time) : std::nullopt;
}

}  // namespace planarflow
