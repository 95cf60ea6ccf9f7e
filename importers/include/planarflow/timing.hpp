// When people leave, and when fire or water reaches the roads. Minute 0 is the first order to
// leave.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "planarflow/read.hpp"

namespace planarflow {

/// No time of an evacuation lies further from minute 0. It is about ten weeks.
inline constexpr double most_minutes = 100'000;

/// A time as a user wrote it: in minutes, or by the clock.
struct TypedTime {
  double minutes = 0;
  bool is_by_the_clock = false;  ///< The minutes then count from midnight.
  std::string place = {};        ///< Where it stands and how, for messages.

  /// From 08:30, 08:30:15 or 0830. Nothing for any other text, such as 830.
  static std::optional<TypedTime> of_day(std::string_view text, std::string place);
  /// The same, or else a number as in numbers.hpp. Nothing if it is neither.
  static std::optional<TypedTime> parse(std::string_view text, DecimalMark mark, std::string place,
                                        Findings& findings);

  /// Whether minutes such as 830 could be a clock time that has lost its zero.
  bool could_be_by_the_clock() const;

  /// After minute 0, which `clock` gives as minutes from midnight. A time by the clock lies from 6
  /// hours before that to 18 after it. Throws Fault::bad_input for one without a `clock`, and past
  /// `most_minutes`.
  double after(std::optional<double> clock) const;
};

/// The share of the vehicles that is ready, over the minutes after their order.
struct Departures {
  struct Point {
    double minute = 0;
    double share = 0;
  };

  /// It is linear between them, and ends at the share 1. Two of one minute are a jump.
  std::vector<Point> points = {{0, 1}};
  std::string description = "all at once";  ///< It follows "They leave".

  bool is_at_once() const { return points.back().minute == 0; }
};

/// From MINUTES, rayleigh:MEDIAN, or a table PATH[@UNIT] of times and cumulative shares. The unit
/// is for a header that names none. Throws planar::Error.
Departures read_departures(const std::string& source, const Dataset& dataset, Findings& findings,
                           const InputFiles& files);

struct HazardOptions {
  double reach_metres = 100;                   ///< Around each point.
  std::optional<double> clock = std::nullopt;  ///< As for `TypedTime::after`.
  Progress progress = {};
};

/// The earliest minute at which the hazard touches each of the lines, or infinity. A line may be a
/// single point, and is in the dataset's CRS. The source is PATH[@FIELD]: a raster, whose field is
/// a band, or polygons and points. Throws planar::Error, also if it lies apart from the network.
std::vector<double> read_hazard(const std::string& source, std::span<const Polyline> lines,
                                const Dataset& dataset, const HazardOptions& options,
                                Findings& findings, const InputFiles& files);

/// How much standing traffic the roads hold.
struct RoadSpace {
  /// Both by dart, as if the edges were numbered in the order given.
  std::vector<double> lanes;
  std::vector<double> metres;  ///< NaN where the input gives no length.
};

/// A dart has as many lanes as its capacity needs at the rate of its class, or else at 1,800 an
/// hour.
RoadSpace road_space(const Dataset& dataset, std::span<const planar::Edge> edges);

}  // namespace planarflow
