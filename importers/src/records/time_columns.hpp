// The unit of a column of times, and whether its numbers are clock times in disguise.
#pragma once

#include <optional>
#include <set>
#include <string>

#include "records/record.hpp"

namespace planarflow {

/// The minutes in the unit that a header states, as "time (s)", "t_seconds" and "minutes" do.
std::optional<double> minutes_per_unit(const Record& header, std::size_t column);

/// A spreadsheet drops the zero of 0830, and the rest then passes for minutes. What gives it away
/// is that the last two digits never reach 60.
class ClockTimeDetector {
 public:
  enum class Verdict { no, perhaps, yes };

  void add(double number);
  Verdict verdict() const;
  /// Such as "625 to 1400".
  std::string range() const;

  /// 830 as minutes from midnight.
  static double of_day(double number);

 private:
  std::set<double> values_;  // At most one for each minute of a day.
  bool is_ruled_out_ = false;
};

}  // namespace planarflow
