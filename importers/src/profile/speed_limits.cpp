#include "profile/speed_limits.hpp"

#include <algorithm>

#include "common/strings.hpp"
#include "records/units.hpp"

namespace planarflow {
namespace {

/// From a value in lower case such as "walk", "ro:urban", "be-vlg:rural", "de:zone30" or "de:30".
std::optional<double> named_limit(const Profile::Speed& rules, std::string_view value) {
  const std::size_t colon = value.find(':');
  const bool has_country = colon == 2 || (colon != std::string_view::npos && value.find('-') == 2);
  const std::string_view region = value.substr(0, has_country ? colon : 0);
  const std::string_view country = region.substr(0, 2);
  const std::string_view name = value.substr(has_country ? colon + 1 : 0);
  for (const std::string& key :
       {std::string(value), fmt::format("{}:{}", country, name), std::string(name)}) {
    if (const auto found = rules.named.find(key); found != rules.named.end()) return found->second;
  }
  const std::size_t digits = name.find_first_of("0123456789");
  if (digits == std::string_view::npos || !(has_country || name.starts_with("zone")))
    return std::nullopt;
  const std::string_view number = name.substr(digits);
  const bool is_in_miles = has_word(rules.in_miles, country) && parse_double(number);
  return parse_speed(fmt::format("{}{}", number, is_in_miles ? " mph" : ""));
}

/// The lowest limit of a list, or of the lanes. Nothing if no item can be read.
std::optional<double> lowest_limit(const Profile::Speed& rules, std::string_view list) {
  if (const std::optional<double> plain = parse_speed(list)) return plain;
  std::string items = ascii_lowercase(list);
  std::ranges::replace(items, '|', ';');
  std::optional<double> lowest;
  for (const std::string_view item : split(items, ';')) {
    std::optional<double> limit = has_word(rules.no_limit, item) ? no_limit : parse_speed(item);
    if (!limit) limit = named_limit(rules, item);
    if (limit && (lowest.value_or(no_limit) == no_limit || (*limit != no_limit && limit < lowest)))
      lowest = limit;
  }
  return lowest;
}

/// Exports write 0 or -1 for a limit that was never tagged.
bool is_placeholder(std::string_view value) {
  return value.empty() || parse_double(value).value_or(1) <= 0;
}

double limit_towards(std::string_view direction, const Profile::Speed& rules, const Tags& tags,
                     std::string& unreadable) {
  for (const Words* keys : {&rules.keys, &rules.implied_by}) {
    for (const std::string& key : *keys) {
      for (const std::string_view value : {tags.joined(key, direction), tags[key]}) {
        if (is_placeholder(value)) continue;
        if (const std::optional<double> limit = lowest_limit(rules, value)) return *limit;
        // The other keys are free to say where a limit was seen, as source:maxspeed=sign does.
        if (keys == &rules.keys) unreadable = fmt::format("{}={}", key, value);
      }
    }
  }
  return no_limit;
}

}  // namespace

void SpeedLimits::set_in(NetworkBuilder& builder) const {
  if (forward != no_limit) builder.set("limit_kmh", forward);
  if (backward != forward) builder.set("back_limit", backward);
}

SpeedLimits speed_limits_of(const Profile& profile, const Tags& tags) {
  SpeedLimits limits;
  limits.forward = limit_towards("forward", profile.speed, tags, limits.unreadable);
  limits.backward = tags.has_key_with("ward")
                        ? limit_towards("backward", profile.speed, tags, limits.unreadable)
                        : limits.forward;
  return limits;
}

std::optional<double> parse_speed(std::string_view text) {
  constexpr double kmh_of_a_knot = 1.852;
  constexpr double fastest = 1000;
  const std::size_t end = std::min(text.find_first_not_of("0123456789."), text.size());
  const std::string_view unit = trimmed(text.substr(end));
  std::optional<double> factor = unit.empty() ? 1 : kmh_per(unit);
  if (unit == "knots" || unit == "kn") factor = kmh_of_a_knot;
  const double kmh = parse_double(text.substr(0, end)).value_or(0) * factor.value_or(0);
  return kmh > 0 && kmh < fastest ? std::optional(kmh) : std::nullopt;
}

}  // namespace planarflow
