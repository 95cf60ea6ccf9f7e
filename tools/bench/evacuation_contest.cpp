#include "evacuation_contest.hpp"

#include <cmath>
#include <map>

#include "common/vocabulary.hpp"
#include "planarflow/travel_times.hpp"

namespace planarflow::bench {
namespace {

constexpr double zone_metres = 6000;

/// A copy of the district's nodes for each minute. Travel times are rounded to the nearest minute,
/// since rounding each short street up overstates the time. Amounts are in sixtieths of `Vehicles`.
class MinuteExpansion {
 public:
  MinuteExpansion(const Dataset& dataset, const Evacuation& solved)
      : dataset_(dataset),
        solved_(solved),
        seconds_(travel_times(dataset).seconds),
        number_of_(dataset.network().node_count(), outside) {
    for (const Node node : solved.zone.front().nodes) number_of_[node] = node_count_++;
    for (const Evacuation::Home& home : solved.homes)
      vehicles_ += 60 * (home.vehicles - home.stranded);
  }

  /// Doubles an hour until that is enough, and bisects.
  District::Timed<int> minutes_for(int percent) {
    const auto is_enough = [&](std::int64_t safe) { return 100 * safe >= percent * vehicles_; };
    seconds_spent_ = 0;
    int too_few = 0;
    int enough = 60;
    while (!is_enough(safe_after(enough))) too_few = std::exchange(enough, 2 * enough);
    for (const auto& [minutes, safe] : known_) {
      if (too_few < minutes && minutes < enough) (is_enough(safe) ? enough : too_few) = minutes;
    }
    while (enough - too_few > 1) {
      const int middle = (too_few + enough) / 2;
      (is_enough(safe_after(middle)) ? enough : too_few) = middle;
    }
    return {enough, seconds_spent_};
  }

 private:
  static constexpr int outside = -1;

  std::int64_t safe_after(int minutes) {
    if (known_.contains(minutes)) return known_[minutes];
    constexpr double no_limit = 1e6;
    const auto result = or_tools().run(expanded(minutes), no_limit);
    if (!result) fail("OR-Tools gave no answer for {} minutes", minutes);
    seconds_spent_ += result->seconds;
    return known_[minutes] = result->value;
  }

  int copy_of(Node node, int minute) const {
    return number_of_[node] == outside ? PeerProblem::sink
                                       : 2 + minute * node_count_ + number_of_[node];
  }

  PeerProblem expanded(int minutes) const {
    const planar::Network& network = dataset_.network();
    PeerProblem problem{.node_count = 2 + minutes * node_count_};
    for (const Evacuation::Home& home : solved_.homes) {
      problem.edges.push_back(
          {PeerProblem::source, copy_of(home.node, 0), 60 * (home.vehicles - home.stranded), 0});
    }
    const double per_minute = one_vehicle / std::pow(10, dataset_.decimals);
    for (int now = 0; now < minutes; ++now) {
      for (const Node node : solved_.zone.front().nodes) {
        if (now > 0)
          problem.edges.push_back({copy_of(node, now - 1), copy_of(node, now), vehicles_, 0});
        for (const Dart dart : network.darts_from(node)) {
          const int then = now + static_cast<int>(std::lround(seconds_[dart] / 60));
          if (then >= minutes || network.head(dart) == node) continue;
          const double capacity = std::min(per_minute * static_cast<double>(network.capacity(dart)),
                                           static_cast<double>(vehicles_));
          problem.edges.push_back(
              {copy_of(node, now), copy_of(network.head(dart), then), std::llround(capacity), 0});
        }
      }
    }
    return problem;
  }

  const Dataset& dataset_;
  const Evacuation& solved_;
  IdVector<Dart, double> seconds_;
  IdVector<Node, int> number_of_;
  int node_count_ = 0;
  std::int64_t vehicles_ = 0;
  std::map<int, std::int64_t> known_;
  double seconds_spent_ = 0;
};

}  // namespace

Box box_in_the_middle(const Dataset& dataset, double metres) {
  const std::span<const Point> positions = dataset.drawing().positions();
  std::vector<Point> points(positions.begin(), positions.end());
  const auto median = [&](double Point::*axis) {
    const auto middle = points.begin() + std::ssize(points) / 2;
    std::ranges::nth_element(points, middle, {}, axis);
    return (*middle).*axis;
  };
  return dataset.crs.box_around({median(&Point::x), median(&Point::y)}, metres / 2);
}

std::string bbox_text(const Box& box) {
  return fmt::format("bbox:{},{},{},{}", box.low.x, box.low.y, box.high.x, box.high.y);
}

District::District(const Dataset& dataset, const std::string& zone, double vehicles)
    : dataset_(dataset),
      question_{.from = {TerminalSpec::parse(
                    zone.empty() ? bbox_text(box_in_the_middle(dataset, zone_metres)) : zone)},
                .turns = Turns::ignore},
      population_(spread_vehicles(vehicles, dataset, question_.from)) {}

District::Timed<ClearanceTimes> District::by_planarflow(int repeats) const {
  Timed<ClearanceTimes> best{{}, std::numeric_limits<double>::infinity()};
  for (int run = 0; run < repeats; ++run) {
    const planar::Stopwatch stopwatch;
    best.answer = evacuate(dataset_, question_, population_).times;
    best.seconds = std::min(best.seconds, stopwatch.seconds());
  }
  return best;
}

// The peer is told who has no route.
std::array<District::Timed<int>, 2> District::by_time_expansion() const {
  const Evacuation solved = evacuate(dataset_, question_, population_);
  MinuteExpansion expansion(dataset_, solved);
  return {expansion.minutes_for(100), expansion.minutes_for(90)};
}

}  // namespace planarflow::bench
