#include "records/time_columns.hpp"

#include <cmath>

#include "records/units.hpp"

namespace planarflow {

std::optional<double> minutes_per_unit(const Record& header, std::size_t column) {
  const std::string& name = header.column_names()[column];
  std::optional<double> seconds = seconds_per(header.columns().unit(column));
  if (!seconds) seconds = seconds_per(name.substr(name.find_last_of(" _.-") + 1));
  return seconds ? std::optional(*seconds / 60) : std::nullopt;
}

void ClockTimeDetector::add(double number) {
  is_ruled_out_ = is_ruled_out_ || number != std::floor(number) || number < 100 || number > 2400 ||
                  std::fmod(number, 100) >= 60;
  if (!is_ruled_out_) values_.insert(number);
}

// Minutes pass the test by chance six times in ten, so ten different ones hardly ever do. Fewer are
// suspect only if even the first is many hours away, and they are no whole hours.
ClockTimeDetector::Verdict ClockTimeDetector::verdict() const {
  constexpr std::size_t convincing_count = 10;
  constexpr std::size_t convincing_if_late = 4;
  constexpr double late_start = 500;
  if (is_ruled_out_ || values_.empty()) return Verdict::no;
  if (values_.size() >= convincing_count) return Verdict::yes;
  const bool are_hours =
      std::ranges::all_of(values_, [](double value) { return std::fmod(value, 60) == 0; });
  if (*values_.begin() < late_start || are_hours) return Verdict::no;
  return values_.size() >= convincing_if_late ? Verdict::yes : Verdict::perhaps;
}

std::string ClockTimeDetector::range() const {
  if (values_.size() == 1) return fmt::format("{}", *values_.begin());
  return fmt::format("{} to {}", *values_.begin(), *values_.rbegin());
}

double ClockTimeDetector::of_day(double number) {
  return 60 * std::floor(number / 100) + std::fmod(number, 100);
}

}  // namespace planarflow
