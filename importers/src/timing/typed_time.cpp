#include <algorithm>
#include <cmath>

#include "common/strings.hpp"
#include "common/vocabulary.hpp"
#include "planarflow/numbers.hpp"
#include "planarflow/timing.hpp"
#include "records/time_columns.hpp"

namespace planarflow {

std::optional<TypedTime> TypedTime::of_day(std::string_view text, std::string place) {
  text = trimmed(text);
  const bool is_run_together = text.size() == 4 && text.starts_with('0') && !contains(text, ":");
  const std::vector<std::string_view> parts =
      is_run_together ? std::vector{text.substr(0, 2), text.substr(2)} : split(text, ':');
  if (parts.size() < 2 || parts.size() > 3) return std::nullopt;
  double minutes = 0;
  for (double unit = 60; const std::string_view part : parts) {
    const bool is_hours = unit == 60;
    const std::int64_t number = parse_integer(part).value_or(-1);
    if (part.find_first_not_of("0123456789") != std::string_view::npos || number < 0 ||
        number > (is_hours ? 24 : 59) || (!is_hours && part.size() != 2))
      return std::nullopt;
    minutes += unit * static_cast<double>(number);
    unit /= 60;
  }
  return TypedTime{minutes, true, std::move(place)};
}

std::optional<TypedTime> TypedTime::parse(std::string_view text, DecimalMark mark,
                                          std::string place, Findings& findings) {
  if (std::optional<TypedTime> time = of_day(text, place)) return time;
  const std::optional<double> minutes =
      parse_double(typed_number(trimmed(text), mark, place, findings).value_or(""));
  if (!minutes) return std::nullopt;
  return TypedTime{*minutes, false, std::move(place)};
}

bool TypedTime::could_be_by_the_clock() const {
  ClockTimeDetector detector;
  detector.add(minutes);
  return detector.verdict() != ClockTimeDetector::Verdict::no;
}

double TypedTime::after(std::optional<double> clock) const {
  constexpr double day = 24 * 60;
  constexpr double most_before = 6 * 60;
  if (is_by_the_clock && !clock) {
    fail(
        "{} looks like a clock time, but times are minutes after the first order. Write them so, "
        "or say when that order came, as with --clock 07:45",
        place);
  }
  if (is_by_the_clock)
    return std::fmod(minutes - *clock + most_before + 2 * day, day) - most_before;
  if (std::abs(minutes) > most_minutes) {
    fail("{} is past the limit of {:.0f} minutes. Times are minutes after the first order", place,
         most_minutes);
  }
  return minutes;
}

}  // namespace planarflow
