#include "resilience/segment_flow.hpp"

#include <algorithm>
#include <cassert>

namespace planar {
namespace {

constexpr std::uint32_t without_debt = 1;
constexpr std::uint32_t at_its_end = 2;

}  // namespace

SegmentFlow::SegmentFlow(const SegmentGraph& graph, std::size_t road_count,
                         std::function<void()> poll)
    : graph_(graph),
      poll_(std::move(poll)),
      states_(graph.size()),
      ends_(graph.size()),
      on_turns_(graph.onward.items.size()),
      loads_(road_count),
      came_from_(4 * graph.size()),
      below_(4 * graph.size()),
      is_on_route_(graph.size()) {}

// Narrow paths are taken as they come, but a long run of them would never end where capacities have
// many digits. So then it looks for wide paths alone, and lets narrower ones in step by step.
bool SegmentFlow::raise_to(Capacity enough, const SegmentLimits& limits) {
  constexpr int longest_run = 200;
  constexpr Capacity step = 16;
  fit(limits);
  least_ = 1;
  bool are_distances_old = true;
  for (int run = 1; value_ < enough; ++run) {
    if (are_distances_old || work_ > graph_.size()) measure_distances();
    are_distances_old = false;
    if (const Place last = find_path(); last != none<Place>) {
      list_uses(last);
      if (const std::optional<Use> without_room = send(unlimited)) give_up(*without_room);
      if (run % longest_run != 0) continue;
      poll_();
      least_ = std::max<Capacity>(1, value_ / longest_run);
    } else if (least_ == 1) {
      return false;
    } else {
      least_ = std::max<Capacity>(1, least_ / step);
      run = 0;
    }
    are_distances_old = true;
  }
  return true;
}

IdVector<Road, Capacity> SegmentFlow::count_loads() const {
  IdVector<Road, Capacity> loads(loads_.size());
  for (const Segment segment : graph_.segments()) {
    const Road road = graph_.road[segment];
    if (road == none<Road> || on(segment) == 0) continue;
    loads[road] += on(segment);
    for (const auto [before, turn] : graph_.backward[segment])
      loads[road] -= graph_.road[before] == road ? on_turns_[turn] : 0;
  }
  assert(loads == loads_);
  return loads;
}

void SegmentFlow::fit(const SegmentLimits& limits) {
  for (const Segment last : lasts_) states_[last].is_last = false;
  for (const Segment last : limits.lasts) states_[last].is_last = true;
  for (const Segment last : std::exchange(lasts_, limits.lasts)) {
    while (!states_[last].is_last && ends_[last].ended > 0) withdraw(last, ends_[last].ended);
  }
  std::vector<Segment> firsts = limits.firsts;
  std::ranges::sort(firsts);
  for (const Segment first : std::exchange(firsts_, std::move(firsts))) {
    while (ends_[first].started > 0 && !std::ranges::binary_search(firsts_, first))
      withdraw(first, ends_[first].started);
  }
  most_loads_ = limits.load;
  for (const Segment segment : graph_.segments()) {
    State& state = states_[segment];
    state.capacity = limits.capacity[segment];
    while (state.flow > state.capacity) withdraw(segment, state.flow - state.capacity);
  }
  for (const Segment segment : graph_.segments()) {
    const Road road = graph_.road[segment];
    while (on(segment) > 0 && road != none<Road> && loads_[road] > most_loads_[road])
      withdraw(segment, loads_[road] - most_loads_[road]);
  }
}

// Follows the flow back to where it starts and on to where it ends, and takes some off that route.
// If it meets a cycle on the way, it takes the flow off that instead.
void SegmentFlow::withdraw(Segment through, Capacity most) {
  const auto extend = [&](const Grouping<Segment, SegmentGraph::Step>& steps, Capacity Ends::*end) {
    const auto has_flow = [&](SegmentGraph::Step step) { return on_turns_[step.turn] > 0; };
    while (ends_[route_.back()].*end == 0) {
      route_.push_back(std::ranges::find_if(steps[route_.back()], has_flow)->other);
      if (is_on_route_[route_.back()]) return false;
      is_on_route_[route_.back()] = true;
    }
    return true;
  };
  route_.assign(1, through);
  is_on_route_[through] = true;
  const bool has_start = extend(graph_.backward, &Ends::started);
  std::ranges::reverse(route_);
  const bool is_route = has_start && extend(graph_.onward, &Ends::ended);
  for (const Segment segment : route_) is_on_route_[segment] = false;

  uses_.clear();
  if (is_route) {
    uses_ = {{&ends_[route_.front()].started, -1},
             {&ends_[route_.back()].ended, -1},
             {&states_[route_.front()].flow, -1},
             {&value_, -1}};
    list_use_of_road(route_.front(), -1);
  } else if (has_start) {
    route_.erase(route_.begin(), std::ranges::find(route_, route_.back()));
  } else {
    route_.erase(std::find(route_.begin() + 1, route_.end(), route_.front()) + 1, route_.end());
  }
  for (std::size_t i = 1; i < route_.size(); ++i) {
    list_use_of_turn(route_[i - 1], route_[i], -1);
    uses_.push_back({&states_[route_[i]].flow, -1});
  }
  send(is_route ? most : unlimited);
}

// Calls `reach(segment, end)` for each place from which a residual arc leads to this one.
template <class Reach>
inline void SegmentFlow::for_each_before(Segment segment, std::uint32_t end, Reach reach) const {
  const State& state = states_[segment];
  if (end == 0) {
    for (const SegmentGraph::Step step : graph_.backward[segment]) reach(step.other, 1);
    if (state.flow >= least_) reach(segment, 1);
    return;
  }
  if (state.capacity - state.flow >= least_) reach(segment, 0);
  if (state.flow == 0) return;
  for (const auto [after, turn] : graph_.onward[segment]) {
    if (on_turns_[turn] >= least_) reach(after, 0);
  }
}

// It takes no notice of loads. A segment's distance is that of whichever of its two ends comes
// first.
template <class MayEnter>
void SegmentFlow::search_from_sinks(MayEnter may_enter) {
  const std::uint32_t seen = search_ + 2;
  std::uint32_t distance = 0;
  queue_.clear();
  const auto reach = [&](Segment segment, std::uint32_t end) {
    State& state = states_[segment];
    if (state.visits[end] == seen || !may_enter(state.visits[end], end)) return;
    state.visits[end] = seen;
    if (state.visits[1 - end] != seen) state.distance = distance;
    queue_.push_back(2 * index_of(segment) + end);
  };
  for (const Segment last : lasts_) reach(last, 1);
  for (std::size_t next = 0; next < queue_.size();) {
    ++distance;
    for (const std::size_t level_end = queue_.size(); next < level_end; ++next)
      for_each_before(Segment{queue_[next] / 2}, queue_[next] % 2, reach);
  }
  search_ = seen;
  tops_.resize(distance + 1);
}

void SegmentFlow::measure_distances() {
  search_from_sinks([](std::uint32_t /*visits*/, std::uint32_t /*end*/) { return true; });
  for (State& state : states_) {
    if (std::max(state.visits[0], state.visits[1]) != search_) state.distance = tops_.size() - 1;
  }
  work_ = 0;
}

inline void SegmentFlow::visit(Place place, Place from) {
  State& state = states_[Segment{index_of(place) / 4}];
  std::uint32_t& visits = state.visits[(index_of(place) & at_its_end) / at_its_end];
  const std::uint32_t now = search_ + (index_of(place) & without_debt);
  if (visits >= now) return;
  visits = now;
  came_from_[place] = from;
  below_[place] = std::exchange(tops_[state.distance], place);
  nearest_ = std::min(nearest_, state.distance);
}

inline void SegmentFlow::step_from(Place place) {
  const Segment segment{index_of(place) / 4};
  const State& state = states_[segment];
  const Road road = graph_.road[segment];
  const std::uint32_t debt = index_of(place) & without_debt;
  const auto go = [&](Segment to, std::uint32_t flags) {
    visit(Place{4 * index_of(to) + flags}, place);
  };
  if ((index_of(place) & at_its_end) == 0) {
    if (state.capacity - state.flow >= least_) go(segment, at_its_end + debt);
    if (state.flow == 0) return;
    for (const auto [before, turn] : graph_.backward[segment]) {
      if (on_turns_[turn] >= least_)
        go(before, at_its_end + (graph_.road[before] == road ? debt : without_debt));
    }
    return;
  }
  if (state.flow >= least_) go(segment, debt);
  for (const SegmentGraph::Step step : graph_.onward[segment]) {
    const Road next = graph_.road[step.other];
    if (next == road) {
      go(step.other, debt);
    } else if (debt == without_debt) {
      go(step.other, is_full(next) ? 0 : without_debt);
    }
  }
}

SegmentFlow::Place SegmentFlow::find_path() {
  search_ += 2;
  std::ranges::fill(tops_, none<Place>);
  nearest_ = 0;
  for (const Segment first : firsts_) {
    visit(Place{4 * index_of(first) + (is_full(graph_.road[first]) ? 0 : without_debt)},
          none<Place>);
  }
  while (nearest_ < tops_.size()) {
    const Place place = tops_[nearest_];
    if (place == none<Place>) {
      ++nearest_;
      continue;
    }
    tops_[nearest_] = below_[place];
    if (index_of(place) % 4 == at_its_end + without_debt &&
        states_[Segment{index_of(place) / 4}].is_last)
      return place;
    step_from(place);
    ++work_;
  }
  return none<Place>;
}

void SegmentFlow::list_uses(Place last) {
  const auto segment_of = [](Place place) { return Segment{index_of(place) / 4}; };
  uses_ = {{&ends_[segment_of(last)].ended, 1}, {&value_, 1}};
  Place place = last;
  for (; came_from_[place] != none<Place>; place = came_from_[place]) {
    const Segment from = segment_of(came_from_[place]);
    const Segment to = segment_of(place);
    const bool is_at_end = (index_of(place) & at_its_end) != 0;
    if (from == to) {
      uses_.push_back({&states_[to].flow, is_at_end ? 1 : -1, to, states_[to].capacity});
    } else if (is_at_end) {
      list_use_of_turn(to, from, -1);
    } else {
      list_use_of_turn(from, to, 1);
    }
  }
  uses_.push_back({&ends_[segment_of(place)].started, 1});
  list_use_of_road(segment_of(place), 1);
}

void SegmentFlow::list_use_of_turn(Segment from, Segment onto, int times) {
  const auto step = std::ranges::find(graph_.onward[from], onto, &SegmentGraph::Step::other);
  uses_.push_back({&on_turns_[step->turn], times, onto});
  if (graph_.road[from] != graph_.road[onto]) list_use_of_road(onto, times);
}

void SegmentFlow::list_use_of_road(Segment at, int times) {
  if (const Road road = graph_.road[at]; road != none<Road>)
    uses_.push_back({&loads_[road], times, at, most_loads_[road]});
}

// A path may use one amount twice. So one unit is sent first, which shows how often each counts.
std::optional<SegmentFlow::Use> SegmentFlow::send(Capacity most) {
  for (Use& use : uses_) use.before = *use.amount;
  for (const Use& use : uses_) *use.amount += use.times;
  std::optional<Use> without_room;
  for (const Use& use : uses_) {
    const Capacity times = *use.amount - use.before;
    if (times < 0) most = std::min(most, use.before / -times);
    if (times > 0) most = std::min(most, (use.most - use.before) / times);
    if (most == 0 && !without_room) without_room = use;
  }
  for (const Use& use : uses_) *use.amount += use.times * (most - 1);
  return without_room;
}

// One unit is left where a path needs two. A road then counts as full, and a segment as closed.
void SegmentFlow::give_up(const Use& use) {
  if (const Road road = graph_.road[use.at]; use.amount == &loads_[road]) {
    most_loads_[road] = loads_[road];
    return;
  }
  states_[use.at].capacity = 0;
  while (on(use.at) > 0) withdraw(use.at, unlimited);
}

std::vector<Segment> SegmentFlow::first_full_segments() const {
  std::vector<Segment> full;
  for (const Segment segment : graph_.segments()) {
    if (states_[segment].visits[0] >= search_ && states_[segment].visits[1] < search_)
      full.push_back(segment);
  }
  return full;
}

// The last search has failed. The sinks' side is all that reaches them without passing where that
// search has been, so a full road that only leads into a backwater is no part of the cut.
SegmentCut SegmentFlow::cut() {
  search_from_sinks([failed = search_](std::uint32_t visits, std::uint32_t end) {
    return visits < failed + (end == 1 ? without_debt : 0);
  });
  SegmentCut cut;
  cut.ends_before.resize(graph_.size(), true);
  for (const std::uint32_t entry : queue_) {
    if (entry % 2 == 0) continue;
    const Segment segment{entry / 2};
    cut.ends_before[segment] = false;
    if (states_[segment].visits[0] != search_) cut.crossing.push_back(segment);
  }
  std::ranges::sort(cut.crossing);
  for (const Segment segment : cut.crossing) {
    Capacity& net_flow = cut.net_flow.emplace_back(on(segment));
    for (const auto [after, turn] : graph_.onward[segment])
      net_flow -= states_[after].visits[0] == search_ ? 0 : on_turns_[turn];
  }
  return cut;
}

}  // namespace planar
