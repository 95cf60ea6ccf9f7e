#include "evacuation/step_choice.hpp"

#include <algorithm>
#include <unordered_map>

namespace planar::over_time {

Forecast::Forecast(const Phases& phases, std::span<const DartFlow> flow, double rate, Time least)
    : phases_(phases), least_(least) {
  std::unordered_map<Dart, Capacity> on_dart;
  for (const auto [dart, amount] : flow) on_dart[dart] = amount;
  for (const Arc arc : phases.graph().arcs()) {
    if (const auto found = on_dart.find(phases.graph()[arc].dart); found != on_dart.end())
      shares_.emplace_back(arc, static_cast<double>(found->second) / rate);
  }
}

// Along a route the waits for the first step cancel out, but for the one at its start.
Time Forecast::time_with(Time step) const {
  double lost = 0;
  for (const auto& [arc, share] : shares_) {
    const EvacuationGraph::ArcData& data = phases_.graph()[arc];
    const Time wait = phases_.wait_after(arc, step) + phases_.wait_at(data.tail, step) -
                      phases_.wait_at(data.head, step);
    lost += share * static_cast<double>(wait);
  }
  return least_ + static_cast<Time>(lost);
}

Time longest_step(std::span<const Deadline> deadlines, Time shortest, Time longest) {
  constexpr Time tries_to_a_factor_e = 200;
  for (Time step = longest; step > shortest; step -= step / tries_to_a_factor_e + 1) {
    const auto is_met = [step](const Deadline& deadline) {
      const Time end = deadline.needs_whole_step ? deadline.time / step * step : deadline.time;
      const auto margin = static_cast<Time>(deadline.margin * static_cast<double>(step));
      return deadline.forecast.time_with(step) + margin <= end;
    };
    if (std::ranges::all_of(deadlines, is_met)) return step;
  }
  return shortest;
}

}  // namespace planar::over_time
