#include "records/units.hpp"

#include "records/record.hpp"

namespace planarflow {

std::optional<double> metres_per(std::string_view unit) {
  const std::string name = column_key(unit);
  if (is_one_of(name, {"m", "metre", "metres", "meter", "meters"})) return 1;
  if (is_one_of(name, {"km", "kilometre", "kilometres", "kilometer", "kilometers"})) return 1000;
  if (is_one_of(name, {"ft", "foot", "feet"})) return 0.3048;
  if (is_one_of(name, {"mi", "mile", "miles"})) return 1609.344;
  return std::nullopt;
}

std::optional<double> seconds_per(std::string_view unit) {
  const std::string name = column_key(unit);
  if (is_one_of(name, {"s", "sec", "second", "seconds"})) return 1;
  if (is_one_of(name, {"min", "mins", "minute", "minutes"})) return 60;
  if (is_one_of(name, {"h", "hr", "hour", "hours"})) return 3600;
  return std::nullopt;
}

std::optional<double> kmh_per(std::string_view unit) {
  std::string name = column_key(unit);
  if (is_one_of(name, {"kph", "kmh", "kmph"})) return 1;
  if (name == "mph") name = "mi/h";
  const std::size_t slash = name.find('/');
  if (slash == std::string::npos) return std::nullopt;
  const std::optional<double> metres = metres_per(name.substr(0, slash));
  const std::optional<double> seconds = seconds_per(name.substr(slash + 1));
  if (!metres || !seconds) return std::nullopt;
  return *metres / 1000 * (3600 / *seconds);
}

}  // namespace planarflow
