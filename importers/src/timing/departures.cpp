#include <cmath>
#include <filesystem>

#include "common/passwords.hpp"
#include "files/located_input.hpp"
#include "planarflow/numbers.hpp"
#include "planarflow/timing.hpp"
#include "records/time_columns.hpp"
#include "records/units.hpp"
#include "rows/table_file.hpp"

namespace planarflow {
namespace {

constexpr FindingKind times_without_unit{
    "times_without_unit", "a departure curve names no unit of time, so it is read in minutes",
    "Name the column minutes or seconds, or write FILE@seconds"};
constexpr FindingKind curve_without_start{
    "curve_without_start",
    "a departure curve has no row for minute 0, so it rises evenly from there to its first row",
    "If nobody leaves at first, add a row with the share 0"};

double positive_minutes(double minutes, const std::string& source) {
  if (minutes >= 0 && minutes <= most_minutes / 4) return minutes;
  fail(Fault::bad_usage, "--depart {}: give minutes from 0 to {:.0f}", printable(source),
       most_minutes / 4);
}

/// Half are ready by the median. The straight pieces are within 0.06% of all vehicles of the curve.
Departures rayleigh_curve(double median) {
  constexpr int pieces = 48;
  constexpr double left_at_end = 0.005;
  const double end = std::sqrt(-std::log2(left_at_end));
  Departures curve{{}, fmt::format("by Rayleigh's curve, half within {:g} minutes", median)};
  for (int piece = 0; piece <= pieces; ++piece) {
    const double medians = end * piece / pieces;
    curve.points.push_back({median * medians, 1 - std::exp2(-medians * medians)});
  }
  curve.points.push_back({curve.points.back().minute, 1});
  return curve;
}

Column time_column(const Record& header) {
  if (const Column named =
          header.find({"minutes", "minute", "min", "seconds", "hours", "time", "t"}))
    return named;
  for (std::size_t column = 0; column < header.column_names().size(); ++column) {
    if (minutes_per_unit(header, column)) return column;
  }
  return std::nullopt;
}

Column share_column(const Record& header) {
  const Column named = header.find({"share", "cumulative", "cumulative_share", "percent",
                                    "percentage", "cumulative_probability"});
  const Column time = time_column(header);
  return named || !time || header.column_names().size() != 2 ? named : 1 - *time;
}

class CurveReader {
 public:
  CurveReader(const std::string& path, std::string unit, const Reading& reading)
      : file_(path, reading),
        rows_(file_.open_only(
            [](const Record& header) { return time_column(header) && share_column(header); },
            "the columns minutes and share")),
        time_(time_column(*rows_)),
        share_(share_column(*rows_)),
        unit_(std::move(unit)) {}

  Departures read() && {
    while (rows_->next_row()) add_row();
    if (points_.empty()) fail("{}: has no rows. Give times and cumulative shares", file_.name());
    const double all = total();
    const double minutes_each = minutes_per_number();
    for (Departures::Point& point : points_)
      point = {minutes_each * point.minute, std::min(point.share / all, 1.0)};
    while (points_.size() > 1 && points_[points_.size() - 2].share == 1) points_.pop_back();
    if (points_.back().minute > most_minutes / 4) {
      fail("{}: ends after {:.0f} minutes, which is past the limit of {:.0f}. Check its unit",
           file_.name(), points_.back().minute, most_minutes / 4);
    }
    if (points_.front().minute > 0 && points_.front().share > 0) {
      file_.reading().findings.add(curve_without_start, file_.name());
      points_.insert(points_.begin(), {0, 0});
    }
    const double last = points_.back().minute;
    return {std::move(points_),
            fmt::format("by the curve of {}, the last after {:.4g} minutes",
                        std::filesystem::path(file_.name()).filename().string(), last)};
  }

 private:
  void add_row() {
    if (TypedTime::of_day(rows_->required_text(time_), ""))
      rows_->reject(time_, "looks like a clock time. Write the minutes after the order");
    std::string_view share_text = rows_->required_text(share_);
    const bool has_sign = share_text.ends_with('%');
    share_text.remove_suffix(has_sign ? 1 : 0);
    const std::optional<double> share =
        has_sign
            ? parse_double(typed_number(trimmed(share_text), file_.reading().format.decimal_mark,
                                        rows_->place(), file_.reading().findings)
                               .value_or(""))
            : rows_->real(share_);
    if (!share) rows_->reject(share_, "is no number");
    const Departures::Point point{rows_->real(time_).value_or(0), *share};
    const Departures::Point last = points_.empty() ? Departures::Point() : points_.back();
    if (!(point.minute >= last.minute) || !std::isfinite(point.minute))
      rows_->reject(time_, "goes back in time. Sort the rows by their times, from 0 on");
    if (!(point.share >= last.share)) {
      rows_->reject(share_,
                    "makes the curve fall. Shares are cumulative: each row has all who have left "
                    "by then, so add them up");
    }
    is_in_percent_ = is_in_percent_ || has_sign;
    clock_times_.add(point.minute);
    points_.push_back(point);
  }

  /// The last share, which stands for everyone. It may be rounded.
  double total() const {
    constexpr double rounding = 0.0015;
    const double last = points_.back().share;
    const double all = is_in_percent_ || last > 1.5 ? 100 : 1;
    if (std::abs(last / all - 1) <= rounding) return last;
    fail(
        "{}: the curve ends at {:g}{}, and so not with everyone gone. Its shares are cumulative "
        "and "
        "must end at 1, or at 100%. To leave out those who stay, lower the population",
        file_.name(), last, is_in_percent_ ? "%" : "");
  }

  double minutes_per_number() const {
    constexpr double longest_likely = 360;
    if (!unit_.empty()) {
      if (const std::optional<double> seconds = seconds_per(unit_)) return *seconds / 60;
      fail("{}: {} is no unit of time. After the @ write seconds, minutes or hours", file_.name(),
           in_quotes(unit_));
    }
    const std::optional<double> stated = minutes_per_unit(*rows_, *time_);
    if (stated.value_or(1) == 1 && clock_times_.verdict() != ClockTimeDetector::Verdict::no) {
      fail(
          "{}: its times, {}, look like clock times. Write the minutes after the order, or if they "
          "are those, FILE@minutes",
          file_.name(), clock_times_.range());
    }
    if (stated) return *stated;
    if (points_.back().minute > longest_likely) {
      fail(
          "{}: the column {} names no unit, and runs to {:g}, which may be seconds or minutes. Say "
          "which, as in --depart FILE@seconds, or name the column so",
          file_.name(), in_quotes(rows_->column_names()[*time_]), points_.back().minute);
    }
    file_.reading().findings.add(times_without_unit, file_.name());
    return 1;
  }

  TableFile file_;
  std::unique_ptr<Rows> rows_;
  Column time_;
  Column share_;
  std::string unit_;
  std::vector<Departures::Point> points_;
  ClockTimeDetector clock_times_;
  bool is_in_percent_ = false;
};

}  // namespace

Departures read_departures(const std::string& source, const Dataset& dataset, Findings& findings,
                           const InputFiles& files) {
  constexpr std::string_view rayleigh = "rayleigh:";
  const bool is_rayleigh = ascii_lowercase(source).starts_with(rayleigh);
  const std::optional<TypedTime> time =
      TypedTime::parse(std::string_view(source).substr(is_rayleigh ? rayleigh.size() : 0),
                       dataset.text_format.decimal_mark, "--depart", findings);
  if (time ? time->is_by_the_clock : is_rayleigh) {
    fail(Fault::bad_usage,
         "--depart {}: takes a number of minutes after the order, and no clock time or unit",
         printable(source));
  }
  if (!time) {
    const auto [path, unit] = path_and_field(source);
    return CurveReader(path, unit, Reading::beside(dataset, findings, files)).read();
  }
  const double minutes = positive_minutes(time->minutes, source);
  if (minutes == 0) return {};
  if (is_rayleigh) return rayleigh_curve(minutes);
  return {{{0, 0}, {minutes, 1}}, fmt::format("evenly over {:g} minutes", minutes)};
}

}  // namespace planarflow
