#include "questions/evacuate/timeline.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <unordered_map>

#include "questions/evacuate/flow_walker.hpp"

namespace planarflow {
namespace {

/// A round length that cuts the time into at most about a hundred frames.
double frame_for(double minutes) {
  constexpr double most_frames = 100;
  for (const double length : {0.1, 0.25, 0.5, 1.0, 2.0, 5.0, 10.0, 15.0, 30.0}) {
    if (minutes <= most_frames * length) return length;
  }
  return 60 * std::ceil(minutes / most_frames / 60);
}

class Frames {
 public:
  Frames(double minutes, double convoy_minutes)
      : length(frame_for(minutes)),
        count(static_cast<std::size_t>(std::max(1.0, std::ceil(minutes / length)))),
        convoy_minutes_(convoy_minutes) {}

  /// Shares out vehicles that begin to pass at that minute.
  template <class Number>
  void add(std::vector<Number>& amounts, double start, double vehicles) const {
    amounts.resize(count);
    const double end = start + convoy_minutes_;
    for (auto frame = static_cast<std::size_t>(std::max(start, 0.0) / length); frame < count;
         ++frame) {
      const double from = std::max(start, static_cast<double>(frame) * length);
      const double until = std::min(end, static_cast<double>(frame + 1) * length);
      if (from >= end) break;
      amounts[frame] +=
          static_cast<Number>(vehicles * std::max(0.0, until - from) / convoy_minutes_);
    }
  }

  double length;
  std::size_t count;

 private:
  double convoy_minutes_;
};

std::vector<Evacuation::Moment> curve_of(std::span<const double> arriving, double frame_minutes,
                                         Vehicles at_start, Evacuation::Moment end) {
  std::vector<Evacuation::Moment> curve;
  double arrived = 0;
  for (const double vehicles : arriving) {
    const double minute = std::round(100 * frame_minutes * static_cast<double>(curve.size())) / 100;
    if (minute >= end.minute) break;
    curve.push_back(
        {minute, std::min<Vehicles>(at_start + std::llround(arrived * one_vehicle), end.safe)});
    arrived += vehicles;
  }
  curve.push_back(end);
  return curve;
}

/// Adds up vehicles that pass during one step of a schedule, from some minute on.
class Recorder {
 public:
  Recorder(planar::Time step, const Study& study, Evacuation& evacuation)
      : study_(study),
        evacuation_(evacuation),
        step_(in_minutes(step)),
        frames_(evacuation.times.all.at_most, step_),
        arriving_(frames_.count),
        outcomes_(study.sources.size()) {}

  const Frames& frames() const { return frames_; }
  Vehicles sent_by(planar::Group source) const { return outcomes_[index_of(source)].sent; }
  bool has_zones() const { return study_.zones.size() > 1; }

  void start_in_safety(planar::Group source, planar::Group sink, Vehicles vehicles) {
    outcomes_[index_of(source)].sent += vehicles;
    evacuation_.sinks[index_of(sink)].vehicles += vehicles;
    at_start_ += vehicles;
    in_all_ += vehicles;
  }
  void leave(planar::Group source, double minute, Vehicles vehicles) {
    outcomes_[index_of(source)].sent += vehicles;
    frames_.add(evacuation_.homes[study_.sources[index_of(source)].home].leaving, minute,
                to_real_vehicles(vehicles));
  }
  Evacuation::Street& street(Dart dart) { return streets_[dart]; }
  void enter(Evacuation::Street& street, double minute, Vehicles vehicles) const {
    count(street, minute, minute + step_, vehicles);
    frames_.add(street.entering, minute, to_real_vehicles(vehicles));
  }
  void arrive(planar::Group sink, double minute, Vehicles vehicles) {
    evacuation_.sinks[index_of(sink)].vehicles += vehicles;
    in_all_ += vehicles;
    frames_.add(arriving_, minute, to_real_vehicles(vehicles));
  }
  void note_safe(planar::Group source, double minute) {
    double& latest = outcomes_[index_of(source)].safe_minute;
    latest = std::max(latest, minute);
  }
  Evacuation::Route& add_to_route(planar::Group source, Dart dart, double from, double until,
                                  Vehicles vehicles) {
    const std::size_t zone = study_.sources[index_of(source)].zone;
    Evacuation::Route& route = routes_[zone << 32U | index_of(dart)];
    route.zone = zone;
    route.dart = dart;
    count(route, from, until, vehicles);
    return route;
  }

  std::vector<SourceOutcome> finish() && {
    for (auto& [dart, street] : streets_) {
      street.dart = dart;
      street.busy_minutes =
          evacuation_.minutes_for(street.vehicles, evacuation_.dataset.network().capacity(dart));
      if (!has_zones()) {
        evacuation_.routes.push_back(
            {0, dart, street.vehicles, street.arrivals, street.first_minute, street.last_minute});
      }
      evacuation_.streets.push_back(std::move(street));
    }
    for (const auto& [key, route] : routes_) evacuation_.routes.push_back(route);
    std::ranges::sort(evacuation_.streets, {}, &Evacuation::Street::dart);
    std::ranges::sort(evacuation_.routes, {}, [](const Evacuation::Route& route) {
      return std::pair(route.zone, route.dart);
    });
    evacuation_.frame_minutes = frames_.length;
    evacuation_.curve =
        curve_of(arriving_, frames_.length, at_start_, {evacuation_.times.all.at_most, in_all_});
    return std::move(outcomes_);
  }

 private:
  template <class Load>
  static void count(Load& load, double from, double until, Vehicles vehicles) {
    load.first_minute = load.vehicles == 0 ? from : std::min(load.first_minute, from);
    load.last_minute = std::max(load.last_minute, until);
    load.vehicles += vehicles;
  }

  const Study& study_;
  Evacuation& evacuation_;
  double step_;
  Frames frames_;
  std::unordered_map<Dart, Evacuation::Street> streets_;
  std::unordered_map<std::uint64_t, Evacuation::Route> routes_;
  std::vector<double> arriving_;
  std::vector<SourceOutcome> outcomes_;
  Vehicles at_start_ = 0;
  Vehicles in_all_ = 0;
};

using Stream = planar::FlowOverTime::Stream;
using StandId = planar::FlowOverTime::StandId;

void record_streams(const planar::FlowOverTime& flow, const planar::TimedProblem& problem,
                    const planar::Subnetwork& part, Recorder& recorder) {
  for (const Stream& stream : flow.streams) {
    const planar::Group source = flow.stands[stream.from].source;
    const bool drives = stream.dart != none<Dart>;
    Evacuation::Street* street = drives ? &recorder.street(part.original(stream.dart)) : nullptr;
    const planar::Time travel = drives ? problem.travel_times[stream.dart] : 0;
    planar::Time time = flow.start_of(stream) - flow.step;
    for (const Vehicles vehicles : flow.amounts_of(stream)) {
      time += flow.step;
      if (vehicles == 0) continue;
      if (source != none<planar::Group> && stream.sink != none<planar::Group>) {
        recorder.start_in_safety(source, stream.sink, vehicles);
        continue;
      }
      if (source != none<planar::Group>) recorder.leave(source, in_minutes(time), vehicles);
      if (drives) recorder.enter(*street, in_minutes(time), vehicles);
      if (stream.sink == none<planar::Group>) continue;
      recorder.arrive(stream.sink, in_minutes(time + travel), vehicles);
      if (drives) street->arrivals += vehicles;
    }
  }
}

/// Vehicles that come to a sink by way of its node, as at a shelter, count for the streets into it.
void record_last_streets(const planar::FlowOverTime& flow, const planar::Subnetwork& part,
                         Recorder& recorder) {
  const auto total_of = [&](const Stream& stream) {
    const std::span<const Vehicles> amounts = flow.amounts_of(stream);
    return std::reduce(amounts.begin(), amounts.end());
  };
  std::unordered_map<Node, Vehicles> ending;
  for (const Stream& stream : flow.streams) {
    if (stream.sink != none<planar::Group> && stream.dart == none<Dart> &&
        flow.stands[stream.from].source == none<planar::Group>)
      ending[stream.end] += total_of(stream);
  }
  for (const Stream& stream : flow.streams) {
    const auto left = ending.find(stream.end);
    if (stream.dart == none<Dart> || left == ending.end()) continue;
    const Vehicles own = std::min(left->second, total_of(stream));
    recorder.street(part.original(stream.dart)).arrivals += own;
    left->second -= own;
  }
}

/// The last vehicle of each source tells when that is safe. The routes of the zones come from a
/// sample of vehicles, about one for each whole one, which is smaller in a large city.
void record_walks(const FlowWalker& walker, const planar::FlowOverTime& flow,
                  const planar::TimedProblem& problem, const planar::Subnetwork& part,
                  Recorder& recorder) {
  constexpr std::size_t most_walks = 100'000;
  const auto most_each =
      static_cast<Vehicles>(most_walks / (problem.roads.terminals.sources.size() + 1) + 1);
  for (const StandId home : flow.stands.ids()) {
    const planar::Group source = flow.stands[home].source;
    if (source == none<planar::Group>) continue;
    walker.walk(home, 1, [&](const Stream& stream, planar::Time start) {
      if (stream.dart != none<Dart>)
        recorder.note_safe(source, in_minutes(start + problem.travel_times[stream.dart]));
    });
    if (!recorder.has_zones()) continue;
    const Vehicles sent = recorder.sent_by(source);
    const Vehicles walks = std::min(sent / one_vehicle + 1, most_each);
    for (Vehicles walk = 0; walk < walks; ++walk) {
      Evacuation::Route* last = nullptr;
      const Vehicles share = sent / walks;
      walker.walk(home, (static_cast<double>(walk) + 0.5) / static_cast<double>(walks),
                  [&](const Stream& stream, planar::Time start) {
                    if (stream.dart == none<Dart>) return;
                    last = &recorder.add_to_route(source, part.original(stream.dart),
                                                  in_minutes(start), in_minutes(start), share);
                  });
      if (last != nullptr) last->arrivals += share;
    }
  }
}

/// Those of a whole vehicle or more, at the end of each frame.
std::vector<Evacuation::Queue> queues_in(const FlowWalker& walker, const planar::FlowOverTime& flow,
                                         const planar::Subnetwork& part, const Frames& frames) {
  std::map<Node, std::vector<float>> by_node;
  for (const StandId stand : flow.stands.ids()) {
    if (flow.stands[stand].node == none<Node>) continue;
    for (std::size_t frame = 0; frame < frames.count; ++frame) {
      const planar::Time since =
          time_at(static_cast<double>(frame) * frames.length) - flow.stands[stand].start;
      const double vehicles = walker.waiting(stand, since / flow.step - 1) / one_vehicle;
      if (vehicles < 1) continue;
      std::vector<float>& waiting = by_node[part.original(flow.stands[stand].node)];
      waiting.resize(frames.count);
      waiting[frame] += static_cast<float>(vehicles);
    }
  }
  std::vector<Evacuation::Queue> queues;
  queues.reserve(by_node.size());
  for (auto& [node, waiting] : by_node) queues.push_back({node, std::move(waiting)});
  return queues;
}

}  // namespace

std::vector<SourceOutcome> follow_schedule(const planar::Schedule& schedule, const Study& study,
                                           Evacuation& evacuation) {
  Recorder recorder(schedule.step, study, evacuation);
  for (const planar::Schedule::Convoy& convoy : schedule.convoys) {
    const auto legs = schedule.legs_of(convoy);
    if (legs.empty()) {
      recorder.start_in_safety(convoy.source, convoy.sink, convoy.vehicles);
      continue;
    }
    recorder.leave(convoy.source, in_minutes(legs.front().start), convoy.vehicles);
    recorder.arrive(convoy.sink, in_minutes(convoy.arrival), convoy.vehicles);
    recorder.note_safe(convoy.source, in_minutes(convoy.arrival + schedule.step));
    recorder.street(legs.back().dart).arrivals += convoy.vehicles;
    for (const planar::Schedule::Leg& leg : legs) {
      recorder.enter(recorder.street(leg.dart), in_minutes(leg.start), convoy.vehicles);
      if (!recorder.has_zones()) continue;
      recorder
          .add_to_route(convoy.source, leg.dart, in_minutes(leg.start),
                        in_minutes(leg.start + schedule.step), convoy.vehicles)
          .arrivals += &leg == &legs.back() ? convoy.vehicles : 0;
    }
  }
  return std::move(recorder).finish();
}

std::vector<SourceOutcome> follow_flow(const planar::FlowOverTime& flow,
                                       const planar::TimedProblem& problem,
                                       const planar::Subnetwork& part, const Study& study,
                                       Evacuation& evacuation) {
  Recorder recorder(flow.step, study, evacuation);
  record_streams(flow, problem, part, recorder);
  record_last_streets(flow, part, recorder);
  const FlowWalker walker(flow, problem.travel_times);
  record_walks(walker, flow, problem, part, recorder);
  if (study.run.purpose == Purpose::map)
    evacuation.queues = queues_in(walker, flow, part, recorder.frames());
  return std::move(recorder).finish();
}

double Evacuation::minutes_for(Vehicles vehicles, Capacity capacity) const {
  if (capacity == planar::unlimited) return 0;
  return 60 * static_cast<double>(vehicles) * std::pow(10, dataset.decimals) / one_vehicle /
         static_cast<double>(capacity);
}

}  // namespace planarflow
