#pragma once

#include <functional>

#include "planar/timed_evacuation.hpp"

namespace planarflow {

/// Follows single vehicles through a flow over time, which itself does not tell them apart. At each
/// stand they leave in the order in which they came, and are shared among its ways on in
/// proportion.
class FlowWalker {
 public:
  using Stream = planar::FlowOverTime::Stream;
  using StandId = planar::FlowOverTime::StandId;
  /// A stream that the vehicle takes, and when it sets out on it.
  using Visit = std::function<void(const Stream&, planar::Time)>;

  FlowWalker(const planar::FlowOverTime& flow,
             const planar::IdVector<planar::Dart, planar::Time>& travel_times);

  /// `rank` is its place among those who leave the stand: above 0 for the first, and 1 for the
  /// last.
  void walk(StandId home, double rank, const Visit& visit) const;

  /// The vehicles that have come to a stand by the end of that step, and have not left.
  double waiting(StandId stand, std::int64_t step) const;

 private:
  /// The vehicles that have passed by the end of each step from `first` on.
  struct Tally {
    std::int64_t first = 0;
    std::vector<double> totals;

    double by(std::int64_t step) const;
    void add(std::int64_t from, std::span<const planar::Capacity> amounts);
  };

  /// The step at its end in which the vehicles of its first step arrive.
  std::int64_t arrival_step(const Stream& stream) const;

  const planar::FlowOverTime& flow_;
  const planar::IdVector<planar::Dart, planar::Time>& travel_times_;
  planar::IdVector<StandId, Tally> come_;
  planar::IdVector<StandId, Tally> gone_;
  planar::IdVector<StandId, std::vector<const Stream*>> ways_on_;
};

}  // namespace planarflow
