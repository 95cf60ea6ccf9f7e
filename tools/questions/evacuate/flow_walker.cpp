#include "questions/evacuate/flow_walker.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace planarflow {

using planar::Capacity;
using planar::none;

double FlowWalker::Tally::by(std::int64_t step) const {
  if (step < first || totals.empty()) return 0;
  return totals[std::min<std::size_t>(step - first, totals.size() - 1)];
}

void FlowWalker::Tally::add(std::int64_t from, std::span<const Capacity> amounts) {
  if (totals.empty()) first = from;
  if (from < first) totals.insert(totals.begin(), std::exchange(first, from) - from, 0);
  totals.resize(std::max<std::size_t>(totals.size(), from - first + amounts.size()));
  for (std::size_t step = from - first; const Capacity amount : amounts)
    totals[step++] += static_cast<double>(amount);
}

FlowWalker::FlowWalker(const planar::FlowOverTime& flow,
                       const planar::IdVector<planar::Dart, planar::Time>& travel_times)
    : flow_(flow),
      travel_times_(travel_times),
      come_(flow.stands.size()),
      gone_(flow.stands.size()),
      ways_on_(flow.stands.size()) {
  for (const Stream& stream : flow.streams) {
    ways_on_[stream.from].push_back(&stream);
    gone_[stream.from].add(stream.first_step, flow.amounts_of(stream));
    if (stream.to != none<StandId>)
      come_[stream.to].add(arrival_step(stream), flow.amounts_of(stream));
  }
  for (auto* tallies : {&come_, &gone_}) {
    for (Tally& tally : *tallies)
      std::partial_sum(tally.totals.begin(), tally.totals.end(), tally.totals.begin());
  }
}

std::int64_t FlowWalker::arrival_step(const Stream& stream) const {
  const planar::Time travel = stream.dart == none<planar::Dart> ? 0 : travel_times_[stream.dart];
  const planar::Time late = flow_.start_of(stream) + travel - flow_.stands[stream.to].start;
  return late / flow_.step + (late % flow_.step > 0 ? 1 : 0);
}

double FlowWalker::waiting(StandId stand, std::int64_t step) const {
  return std::max(0.0, come_[stand].by(step) - gone_[stand].by(step));
}

// The way on is drawn with multiples of the golden ratio, which spread evenly without chance.
void FlowWalker::walk(StandId home, double rank, const Visit& visit) const {
  double place = rank * gone_[home].totals.back();
  double draw = std::fmod(place * std::numbers::phi + index_of(home) * std::numbers::phi, 1);
  for (StandId stand = home; stand != none<StandId>;) {
    const Tally& gone = gone_[stand];
    const auto leaves = std::ranges::lower_bound(gone.totals, std::min(place, gone.totals.back()));
    const std::int64_t step = gone.first + (leaves - gone.totals.begin());
    const double in_step = gone.by(step) - gone.by(step - 1);
    const double within = std::clamp((place - gone.by(step - 1)) / in_step, 1e-6, 1.0);
    draw = ways_on_[stand].size() == 1 ? draw : std::fmod(draw + std::numbers::phi, 1);
    double left = draw * in_step;
    const Stream* taken = nullptr;
    for (const Stream* stream : ways_on_[stand]) {
      const std::int64_t own = step - stream->first_step;
      if (left < 0 || own < 0 || own >= stream->step_count || flow_.amounts_of(*stream)[own] == 0)
        continue;
      left -= static_cast<double>(flow_.amounts_of(*stream)[own]);
      taken = stream;
    }
    const auto into_step = static_cast<planar::Time>(within * static_cast<double>(flow_.step));
    visit(*taken, flow_.stands[stand].start + step * flow_.step + into_step);
    if ((stand = taken->to) == none<StandId>) return;
    const std::int64_t arrives = arrival_step(*taken) + step - taken->first_step;
    place = std::lerp(come_[stand].by(arrives - 1), come_[stand].by(arrives), within);
    place = std::max(place, come_[stand].by(arrives - 1) + 0.5);
  }
}

}  // namespace planarflow
