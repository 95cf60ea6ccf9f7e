#include <algorithm>
#include <cmath>

#include "common/passwords.hpp"
#include "files/located_input.hpp"
#include "geo/box_index.hpp"
#include "node_index.hpp"
#include "records/time_columns.hpp"
#include "records/units.hpp"
#include "terminals/side_layers.hpp"
#include "timing/hazard_raster.hpp"

namespace planarflow {
namespace {

constexpr FindingKind hazard_without_crs{
    "hazard_without_crs", "the hazard names no CRS, so it is taken to be in the network's",
    "If it is not, put its .prj file beside it"};
constexpr FindingKind blank_minutes{
    "blank_minutes", "features of the hazard have no time, so they never close a road",
    "Fill it in if they do"};
constexpr FindingKind perhaps_clock_times{
    "perhaps_clock_times", "the hazard's times are read as minutes, but could be clock times",
    "If they are those, give --clock with the time of the first order, and a field whose name "
    "states no unit, as in FILE@time"};
constexpr FindingKind minutes_beside_clock{
    "minutes_beside_clock", "the hazard's times are read as minutes, as they are no clock times",
    "Check that they count from the time of --clock"};
constexpr FindingKind zero_for_nothing{
    "zero_for_nothing", "the hazard is on most roads from minute 0",
    "If 0 marks the cells that it never reaches, declare that with gdal_edit -a_nodata 0"};

/// Turns the numbers of a file into minutes, once all are known.
class HazardClock {
 public:
  HazardClock(std::string name, std::optional<double> clock, Findings& findings)
      : name_(std::move(name)), clock_(clock), findings_(findings) {}

  void see(double number) { detector_.add(number); }

  /// For a file in which some are written as only clock times are.
  void take_for_clock_times() { is_by_the_clock_ = true; }
  /// `minutes_each` is the unit that the file states, if any.
  void decide(std::optional<double> minutes_each) {
    using enum ClockTimeDetector::Verdict;
    minutes_each_ = minutes_each.value_or(1);
    const ClockTimeDetector::Verdict verdict = minutes_each_ == 1 ? detector_.verdict() : no;
    is_by_the_clock_ = verdict != no && !minutes_each && (clock_ || verdict == yes);
    if (verdict != no && !is_by_the_clock_)
      findings_.add(perhaps_clock_times, fmt::format("{} in {}", detector_.range(), name_));
    if (verdict == no && clock_ && !minutes_each) findings_.add(minutes_beside_clock, name_);
  }

  double minutes_of(double number) const {
    if (std::isinf(number)) return number;
    const double minutes =
        is_by_the_clock_ ? ClockTimeDetector::of_day(number) : minutes_each_ * number;
    return TypedTime{minutes, is_by_the_clock_, fmt::format("{}: the time {:g}", name_, number)}
        .after(clock_);
  }

 private:
  std::string name_;
  std::optional<double> clock_;
  Findings& findings_;
  ClockTimeDetector detector_;
  double minutes_each_ = 1;
  bool is_by_the_clock_ = false;
};

HazardTimes minutes_in_raster(const RasterBand& band, std::span<const Polyline> lines,
                              const Dataset& dataset, const Box& extent,
                              const HazardOptions& options, Findings& findings) {
  HazardTimes times = times_in_raster(band, lines, dataset.crs, extent, options.progress);
  HazardClock clock(band.name(), options.clock, findings);
  for (const double number : times.on_lines) {
    if (number < 0) {
      fail(
          "{}: has the negative time {:g}. If that marks the cells that the hazard never reaches, "
          "declare it with gdal_edit -a_nodata",
          band.name(), number);
    }
    if (!std::isinf(number)) clock.see(number);
  }
  const std::optional<double> seconds = seconds_per(band.unit());
  clock.decide(seconds ? std::optional(*seconds / 60) : std::nullopt);
  if (2 * std::ranges::count(times.on_lines, 0.0) > std::ssize(lines))
    findings.add(zero_for_nothing, band.name());
  for (double& number : times.on_lines) number = clock.minutes_of(number);
  return times;
}

class FeatureHazard {
 public:
  FeatureHazard(std::span<const Polyline> lines, const Dataset& dataset, const Box& extent,
                const HazardOptions& options, Findings& findings)
      : lines_(lines),
        dataset_(dataset),
        extent_(extent),
        options_(options),
        findings_(findings),
        index_(boxes_of(lines)),
        times_{std::vector(lines.size(), HUGE_VAL)} {}

  static Column time_in(const Record& header, const std::string& field) {
    if (!field.empty()) return header.find({field});
    return header.find({"minute", "minutes", "from_minute", "arrival_minute", "seconds", "hours"});
  }

  /// One without the field is passed over, as a file may hold other layers too.
  void add_layer(SideLayer& layer, const std::string& field) {
    Rows& rows = layer.rows;
    const Column time = time_in(rows, field);
    if (!time) return passed_over_.push_back(rows.column_list());
    const std::string name = rows.place();
    if (layer.lacks_crs() && dataset_.crs.known()) findings_.add(hazard_without_crs, name);
    HazardClock clock(name, options_.clock, findings_);
    std::vector<std::pair<TypedTime, Shapes>> features;
    std::optional<TypedTime> first_clock_time;
    while (rows.next_row()) {
      if (options_.progress) options_.progress("reading the hazard", rows.share_read());
      if (stands_for_nothing(rows.text(time))) {
        findings_.add(blank_minutes, rows.place());
        continue;
      }
      const auto of_day = TypedTime::of_day(
          rows.text(time), fmt::format("{}: {}", rows.place(), in_quotes(rows.text(time))));
      if (!of_day && contains(rows.text(time), ":"))
        rows.reject(time,
                    "is neither minutes nor a time of day. Write one such as 14:15, without a "
                    "date, and give --clock");
      features.emplace_back(of_day ? *of_day : TypedTime{*rows.real(time)}, shapes_in(layer));
      clock.see(features.back().first.minutes);
      if (of_day) first_clock_time = first_clock_time.value_or(*of_day);
    }
    if (first_clock_time) {
      first_clock_time->after(options_.clock);
      clock.take_for_clock_times();
    } else {
      clock.decide(minutes_per_unit(rows, *time));
    }
    for (const auto& [typed, shapes] : features)
      spread(shapes,
             typed.is_by_the_clock ? typed.after(options_.clock) : clock.minutes_of(typed.minutes));
    has_layer_ = true;
    has_time_ = has_time_ || !features.empty();
  }

  HazardTimes finish(const std::string& name, const std::string& field) && {
    if (has_time_) return std::move(times_);
    if (has_layer_)
      fail("{}: none of its features has a time. Fill in when the hazard reaches each", name);
    fail(
        "{}: has no field {}. Name the one with the hazard's time after an @, as in FILE@FIELD. "
        "It has: {}",
        name, field.empty() ? "minute" : in_quotes(field), passed_over_.front());
  }

 private:
  static std::vector<Box> boxes_of(std::span<const Polyline> lines) {
    std::vector<Box> boxes;
    for (const Polyline& line : lines) boxes.push_back(bounding_box(line));
    return boxes;
  }

  static Shapes shapes_in(const SideLayer& layer) {
    Shapes shapes = layer.shapes();
    if (shapes.points.empty() && shapes.polygons.empty()) {
      fail(
          "{}: has a time, but neither a point nor a polygon. Turn a front that is drawn as a line "
          "into the area behind it",
          layer.rows.place());
    }
    return shapes;
  }

  template <class Touches>
  void close_within(const Box& box, double minute, Touches touches) {
    times_.is_near = times_.is_near || box.meets(extent_);
    for (const std::uint32_t line : index_.touching(box)) {
      double& least = times_.on_lines[line];
      if (minute < least && touches(lines_[line])) least = minute;
    }
  }

  void spread(const Shapes& shapes, double minute) {
    for (const Polygon& rings : shapes.polygons) {
      const PreparedPolygon area(rings);
      close_within(area.box(), minute, [&](const Polyline& line) {
        return line.size() == 1 ? area.covers(line.front()) : area.touches(line);
      });
    }
    const Crs& crs = dataset_.crs;
    for (const Point point : shapes.points) {
      close_within(crs.box_around(point, options_.reach_metres), minute, [&](const Polyline& line) {
        for (std::size_t i = 0; i < line.size(); ++i) {
          const Point nearest = nearest_on_segment(line[i == 0 ? 0 : i - 1], line[i], point, crs);
          if (crs.metres(point, nearest) <= options_.reach_metres) return true;
        }
        return false;
      });
    }
  }

  std::span<const Polyline> lines_;
  const Dataset& dataset_;
  Box extent_;
  const HazardOptions& options_;
  Findings& findings_;
  BoxIndex index_;
  HazardTimes times_;
  std::vector<std::string> passed_over_;  // The fields of each such layer.
  bool has_layer_ = false;
  bool has_time_ = false;
};

}  // namespace

std::vector<double> read_hazard(const std::string& source, std::span<const Polyline> lines,
                                const Dataset& dataset, const HazardOptions& options,
                                Findings& findings, const InputFiles& files) {
  if (dataset.drawing().empty()) {
    fail(
        "{} has no coordinates, so no hazard can reach it. Close its roads by id, with --close "
        "edge:ID@MINUTE or from_minute in --changes",
        dataset.input);
  }
  const std::pair<std::string, std::string> named = path_and_field(source);
  const std::string& field = named.second;
  const std::string name = without_passwords(named.first);
  const Reading reading = Reading::beside(dataset, findings, files);
  const auto [low, high] = extent_of(dataset.prepared);
  HazardTimes times;
  if (const std::string raster = raster_path(named.first, field); !raster.empty()) {
    times = minutes_in_raster({raster, named.first, field, reading}, lines, dataset, {low, high},
                              options, findings);
  } else {
    FeatureHazard hazard(lines, dataset, {low, high}, options, findings);
    for_each_side_layer(
        named.first, reading, dataset.crs, TerminalColumns::ignore,
        [&](SideLayer& layer, Column /*terminal*/) { hazard.add_layer(layer, field); },
        [&](const Record& header) { return FeatureHazard::time_in(header, field).has_value(); });
    times = std::move(hazard).finish(name, field);
  }
  if (!times.is_near) {
    fail(
        "{}: the hazard misses the network, and touches no road: it lies wholly outside "
        "{:.7g},{:.7g} to "
        "{:.7g},{:.7g}. Check its position and its CRS",
        name, low.x, low.y, high.x, high.y);
  }
  return std::move(times.on_lines);
}

}  // namespace planarflow
