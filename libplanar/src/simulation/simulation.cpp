// The queue model as a sequence of events: each is the first vehicle of a lane trying to leave it.
#include "planar/simulation.hpp"

#include <algorithm>
#include <numeric>

#include "evacuation/checker/checks.hpp"
#include "evacuation/problem_checks.hpp"
#include "evacuation/timed/timetable.hpp"
#include "local_evacuation.hpp"
#include "planar/error.hpp"
#include "simulation/drivers.hpp"
#include "simulation/navigator.hpp"
#include "simulation/recorder.hpp"
#include "structures/radix_queue.hpp"

namespace planar {
namespace simulation {
namespace {

using Fate = Simulation::Fate;

/// Traffic that has stood still for so many broadcasts will not move again.
constexpr int most_idle_broadcasts = 30;

/// The time between two vehicles at that rate.
Time headway_at(const SimulationProblem& problem, Capacity rate) {
  if (rate == unlimited) return 0;
  const WideCapacity time =
      (WideCapacity{problem.vehicle} * problem.period + rate - 1) / std::max<Capacity>(rate, 1);
  return static_cast<Time>(std::min<WideCapacity>(time, max_timing));
}

class Simulator {
 public:
  Simulator(const SimulationProblem& problem, const SimulationOptions& options)
      : problem_(problem),
        options_(options),
        prepared_(with_lanes_shared(problem.roads)),
        network_(prepared_.network()),
        timetable_(problem),
        map_(problem, network_),
        traffic_{static_cast<std::uint32_t>(network_.dart_count())},
        navigator_(problem, map_, traffic_, headways_),
        recorder_(options.frame) {
    set_up_roads();
    set_up_closings();
    result_.trips = draw_trips(problem, options, navigator_.drives());
    under_way_ = result_.trips.size();
    for (const Simulation::Trip& trip : result_.trips) {
      traffic_.cars.push_back({.is_informed = trip.is_informed, .may_leave = trip.ready});
      const Lane home = traffic_.home_of(trip.source);
      traffic_.append(home, id_at<Car>(traffic_.cars.size() - 1));
      if (traffic_.lanes[home].count == 1) wake(home, trip.ready);
    }
  }

  Simulation run() && {
    for (int idle = 0; under_way_ > 0 && now_ <= timetable_.deadline();) {
      const Time until = next_interruption();
      const std::int64_t moves_before = moves_;
      move_until(until);
      now_ = until;
      if (now_ > max_timing)
        throw Error(Fault::too_large, "the evacuation takes longer than can be counted");
      while (next_closing_ < closings_.size() && closings_[next_closing_].time <= now_)
        close(closings_[next_closing_++]);
      if (now_ >= recorder_.next_time()) recorder_.record(traffic_);
      if (options_.progress) options_.progress(1 - 1.0 * under_way_ / result_.trips.size());
      if (moves_ > moves_before) idle = 0;
      if (now_ < next_broadcast_) continue;
      if (awake_ == 0 && next_closing_ == closings_.size() && ++idle > most_idle_broadcasts) break;
      broadcast();
    }
    finish();
    return std::move(result_);
  }

 private:
  struct Closing {
    Time time = 0;  ///< From then on nobody enters.
    Dart dart{};
    bool catches = true;  ///< Whether those on it are caught, or may drive off it.
  };
  /// What only so many may pass in a time: the end of a dart, or a node.
  struct Gate {
    Time headway = 0;
    Time free_at = 0;
  };

  void set_up_roads() {
    traffic_.lanes.resize(network_.dart_count() + problem_.roads.terminals.sources.size());
    for (const Dart dart : network_.darts()) {
      traffic_.lanes[lane_of(dart)].storage = std::max(problem_.storage[dart], 1U);
      headways_.push_back(headway_at(problem_, network_.capacity(dart)));
      gate_of_.push_back(dart);
    }
    free_at_.resize(network_.dart_count());
    for (const Edge edge : problem_.roads.contraflow)
      gate_of_[backward_dart(edge)] = forward_dart(edge);
    junctions_.resize(network_.node_count());
    for (const auto [node, limit] : problem_.roads.terminals.node_limits)
      junctions_[node].headway = headway_at(problem_, limit);
  }

  void set_up_closings() {
    for (const auto [edge, time] : problem_.timing.closings) {
      for (const Dart dart : {forward_dart(edge), backward_dart(edge)})
        closings_.push_back({time + 1, dart});
    }
    for (const Timing::CapacityStep step : problem_.timing.capacity_steps) {
      for (const Dart dart : {step.dart, reverse(step.dart)}) {
        const auto for_good = over_time::Timetable::far;
        if (timetable_.passing(road(dart), step.from, for_good) == 0 &&
            timetable_.least_rate(road(dart), step.from, step.from + 1) == 0)
          closings_.push_back({step.from, dart, false});
      }
    }
    std::ranges::stable_sort(closings_, {}, &Closing::time);
  }

  over_time::Timetable::ArcData road(Dart dart) const {
    return {.capacity = network_.capacity(dart), .dart = dart};
  }

  Time next_interruption() const {
    const Time closing = next_closing_ < closings_.size() ? closings_[next_closing_].time : never;
    return std::max(now_, std::min({closing, recorder_.next_time(), next_broadcast_,
                                    timetable_.deadline() + 1}));
  }

  void wake(Lane lane, Time time) {
    Time& due = traffic_.lanes[lane].due;
    awake_ += due == never ? 1 : 0;
    events_.push(2 * (due = time) + 1, lane);
  }

  // The queue has no way to look ahead, so the end is an event too. It comes before all others of
  // its time, as those have odd keys.
  void move_until(Time until) {
    events_.push(2 * until, none<Lane>);
    while (true) {
      const auto [key, lane] = events_.pop();
      const Time time = key / 2;
      if (lane == none<Lane>) return;
      if (traffic_.lanes[lane].due != time) continue;
      now_ = time;
      traffic_.lanes[lane].due = never;
      --awake_;
      advance(lane);
      pass_on_free_places();
    }
  }

  /// A place that becomes free lets a vehicle in, which may free a place further back.
  void pass_on_free_places() {
    while (!with_room_.empty()) {
      const Dart dart = with_room_.back();
      const Lane waiting = traffic_.lanes[lane_of(dart)].first_waiting;
      if (waiting == none<Lane> || (traffic_.is_full(dart) && map_.is_open(dart))) {
        with_room_.pop_back();
        continue;
      }
      traffic_.unblock(waiting);
      advance(waiting);
    }
  }

  /// Lets the first vehicle of a lane leave if it can, and sees to the lane's next try.
  void advance(Lane lane) {
    const Car car = traffic_.lanes[lane].first;
    Lanes::CarState& driver = traffic_.cars[car];
    const Dart from = traffic_.is_dart(lane) ? Dart{index_of(lane)} : none<Dart>;
    const Group sink = sink_reached(lane, from);
    const Dart onto = sink == none<Group> ? navigator_.choose(lane, driver, now_) : none<Dart>;
    if (sink == none<Group> && onto == none<Dart>) return end_trip(lane, fate_without_route(lane));
    if (onto != none<Dart> && traffic_.is_full(onto)) return traffic_.block(lane, onto);

    if (from != none<Dart> || onto != none<Dart>) {
      Gate& junction = junctions_[onto != none<Dart> ? network_.tail(onto) : network_.head(from)];
      const Time free =
          std::max(junction.free_at, from == none<Dart> ? 0 : free_at_[gate_of_[from]]);
      if (free > now_) return wake(lane, free);
      if (from != none<Dart> && !leaves(from)) return;
      junction.free_at = now_ + junction.headway;
    }
    ++moves_;
    if (sink != none<Group>) {
      map_.take_place_in(result_.trips[index_of(car)].sink = sink);
      return end_trip(lane, Fate::safe);
    }
    if (from == none<Dart>) result_.trips[index_of(car)].start = now_;
    take_first(lane);
    driver.may_leave = now_ + problem_.travel_times[onto];
    traffic_.append(lane_of(onto), car);
    Lanes::LaneState& ahead = traffic_.lanes[lane_of(onto)];
    ++ahead.entered;
    if (ahead.count == 1) wake(lane_of(onto), driver.may_leave);
  }

  /// Takes the dart's capacity for one vehicle, or has it try again once there is any. A capacity
  /// holds for those who enter, so it reaches the dart's end one travel time later.
  bool leaves(Dart dart) {
    if (timetable_.varies(road(dart))) {
      const Time entry = now_ - problem_.travel_times[dart];
      const Capacity rate = timetable_.least_rate(road(dart), entry, entry + 1);
      if (rate == 0 && map_.is_open(dart)) {
        wake(lane_of(dart), now_ + options_.frame);
        return false;
      }
      if (rate > 0) headways_[dart] = headway_from(dart, entry, headway_at(problem_, rate));
    }
    free_at_[gate_of_[dart]] = now_ + headways_[dart];
    return true;
  }

  /// A capacity that rises meanwhile cuts a long headway short.
  Time headway_from(Dart dart, Time entry, Time longest) const {
    const WideCapacity one_vehicle = WideCapacity{problem_.vehicle} * problem_.period;
    const auto is_enough = [&](Time time) {
      return timetable_.passing(road(dart), entry, entry + time) >= one_vehicle;
    };
    if (longest == 0 || !is_enough(longest - 1)) return longest;
    for (Time too_short = 0; longest - too_short > 1;) {
      const Time middle = std::midpoint(too_short, longest);
      (is_enough(middle) ? longest : too_short) = middle;
    }
    return longest;
  }

  Group sink_reached(Lane lane, Dart from) const {
    if (from != none<Dart>) return map_.sink_with_room(network_.head(from));
    for (const Node node :
         problem_.roads.terminals.sources[index_of(traffic_.source_at(lane))].nodes) {
      if (const Group sink = map_.sink_with_room(node); sink != none<Group>) return sink;
    }
    return none<Group>;
  }

  Fate fate_without_route(Lane lane) {
    if (!traffic_.is_dart(lane) && navigator_.drives()[traffic_.source_at(lane)] == never)
      return Fate::no_route;
    return navigator_.lacks_only_room(lane) ? Fate::no_room : Fate::caught;
  }

  // The next one waits for at least a moment, so that it takes its turn after other lanes.
  Car take_first(Lane lane) {
    const Car car = traffic_.remove_first(lane);
    const Lanes::LaneState& state = traffic_.lanes[lane];
    Time free = now_ + 1;
    if (traffic_.is_dart(lane)) {
      free = std::max(free, free_at_[gate_of_[Dart{index_of(lane)}]]);
      if (state.first_waiting != none<Lane>) with_room_.push_back(Dart{index_of(lane)});
    }
    if (state.count > 0) wake(lane, std::max(free, state.first_may_leave));
    return car;
  }

  void end_trip(Lane lane, Fate fate) { end_trip(take_first(lane), lane, fate); }
  void end_trip(Car car, Lane lane, Fate fate) {
    Simulation::Trip& trip = result_.trips[index_of(car)];
    trip.fate = fate;
    trip.end = now_;
    if (traffic_.is_dart(lane)) trip.last = Dart{index_of(lane)};
    --under_way_;
  }

  void end_all_trips(Lane lane, Fate fate) {
    traffic_.unblock(lane);
    if (std::exchange(traffic_.lanes[lane].due, never) != never) --awake_;
    while (traffic_.lanes[lane].count > 0) end_trip(traffic_.remove_first(lane), lane, fate);
  }

  void close(Closing closing) {
    map_.close(closing.dart);
    if (closing.catches) end_all_trips(lane_of(closing.dart), Fate::caught);
    while (traffic_.lanes[lane_of(closing.dart)].first_waiting != none<Lane>) {
      const Lane waiting = traffic_.lanes[lane_of(closing.dart)].first_waiting;
      traffic_.unblock(waiting);
      wake(waiting, now_);
    }
  }

  /// The informed who are blocked think again, and keep their place unless they change their mind.
  void broadcast() {
    constexpr Time parts_of_time_so_far = 30;
    next_broadcast_ = now_ + std::max(options_.news_interval, now_ / parts_of_time_so_far);
    if (options_.informed == 0) return;
    navigator_.broadcast(now_);
    for (const Lane lane : traffic_.lanes.ids()) {
      const Lanes::LaneState& state = traffic_.lanes[lane];
      if (state.blocked_by == none<Dart> || !traffic_.cars[state.first].is_informed ||
          navigator_.choose(lane, traffic_.cars[state.first], now_) == state.blocked_by)
        continue;
      traffic_.unblock(lane);
      advance(lane);
      pass_on_free_places();
    }
  }

  void finish() {
    const bool is_past_deadline = now_ > timetable_.deadline();
    for (std::vector<Dart>& ring : locked_rings(traffic_)) {
      if (is_past_deadline) break;
      Time since = 0;
      for (const Dart dart : ring) {
        since = std::max(
            since, traffic_.lanes[lane_of(dart)].last_may_leave - problem_.travel_times[dart]);
      }
      result_.gridlocks.push_back({std::move(ring), since});
    }
    for (const Lane lane : traffic_.lanes.ids()) {
      const Dart usual = navigator_.usual_next(lane);
      if (traffic_.is_dart(lane)) {
        result_.usual_next.push_back(usual);
      } else {
        result_.usual_start.push_back(usual);
      }
      const bool has_route =
          traffic_.is_dart(lane) || navigator_.drives()[traffic_.source_at(lane)] != never;
      end_all_trips(lane, !has_route         ? Fate::no_route
                          : is_past_deadline ? Fate::caught
                                             : Fate::gridlocked);
    }
    if (now_ > recorder_.next_time() - recorder_.frame()) recorder_.record(traffic_);
    std::move(recorder_).finish(result_);
    result_.stats = {{"moves", moves_}, {"route_searches", navigator_.searches()}};
  }

  const SimulationProblem& problem_;
  const SimulationOptions& options_;
  const PreparedNetwork prepared_;
  const Network& network_;
  const over_time::Timetable timetable_;
  RoadMap map_;
  Lanes traffic_;
  IdVector<Dart, Time> headways_;
  Navigator navigator_;
  Recorder recorder_;

  IdVector<Dart, Dart> gate_of_;  // Both darts of a contraflow take turns at one gate.
  IdVector<Dart, Time> free_at_;
  IdVector<Node, Gate> junctions_;
  std::vector<Closing> closings_;
  std::size_t next_closing_ = 0;

  RadixQueue<Lane> events_;
  std::vector<Dart> with_room_;  // They have lanes that wait, and perhaps a place for them.
  Time now_ = 0;
  Time next_broadcast_ = 0;
  std::size_t awake_ = 0;  // The lanes that have an event.
  std::size_t under_way_ = 0;
  std::int64_t moves_ = 0;
  Simulation result_;
};

}  // namespace
}  // namespace simulation

Simulation simulate(const SimulationProblem& problem, const SimulationOptions& options) {
  over_time::check_numbers(problem, {});
  over_time::check_timing(problem);
  if (const auto fault = evacuation_checks::check_problem(problem))
    throw Error(Fault::bad_input, *fault);
  if (problem.storage.size() != problem.travel_times.size() || problem.vehicle <= 0)
    throw Error(Fault::bad_input, "give each dart a storage, and a vehicle a size above 0");
  if (!(options.informed >= 0 && options.informed <= 1) || options.news_interval <= 0 ||
      options.frame <= 0)
    throw Error(Fault::bad_usage, "the informed are a share from 0 to 1, and times are above 0");
  WideCapacity total = 0;
  for (const TerminalGroup& source : problem.roads.terminals.sources) total += source.limit;
  if (total / problem.vehicle > most_simulated_vehicles) {
    throw Error(Fault::too_large,
                "a simulation moves at most 20 million vehicles. Check the population, or choose a "
                "smaller zone");
  }
  // Without any time on a dart, a driver could go round in circles within one moment.
  SimulationProblem timed = problem;
  for (Time& time : timed.travel_times) time = std::max<Time>(time, 1);
  return simulation::Simulator(timed, options).run();
}

}  // namespace planar
