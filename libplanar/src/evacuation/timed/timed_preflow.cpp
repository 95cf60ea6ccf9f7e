#include "evacuation/timed/timed_preflow.hpp"

#include <algorithm>

namespace planar::over_time {
namespace {

Capacity room_of(const TimeSteps& steps, Group sink) {
  return std::min(steps.demand().rooms[sink], steps.plenty());
}

}  // namespace

TimedPreflow::TimedPreflow(const CoreNetwork& core)
    : core_(&core),
      flow_(core.links().size(), core.steps().count()),
      residual_(core.links().size(), core.steps().count()),
      waiting_(core.junction_count(), core.steps().count()),
      excess_(core.junction_count(), core.steps().count()),
      labels_(core.junction_count(), core.steps().count()) {
  for (const Group sink : core.steps().graph().sinks())
    excess({core.junction_of(sink), 0}) = -room_of(core.steps(), sink);
}

Capacity TimedPreflow::safe() const {
  Capacity total = 0;
  for (const Group sink : core_->steps().graph().sinks())
    total +=
        room_of(core_->steps(), sink) + std::min<Capacity>(excess_[core_->junction_of(sink)][0], 0);
  return total;
}

template <class Self, class Take>
inline void TimedPreflow::for_each_way(Self& self, Copy copy, Take take) {
  using Amount = std::remove_reference_t<decltype(self.flow_[Link{}][0])>;
  const CoreNetwork& core = *self.core_;
  const auto [junction, step] = copy;
  const auto go_back = [&](Link link, int at) {
    return take(Way<Amount>{
        {core.links()[link].tail, at}, &self.flow_[link][at], &self.residual_[link][at]});
  };
  if (core.is_sink(junction)) {
    for (int arrival = self.horizon_ - 1; arrival >= 0; --arrival) {
      for (const Link link : core.links_into(junction)) {
        const int at = arrival - core.links()[link].shift;
        if (at >= 0 && go_back(link, at)) return;
      }
    }
    return;
  }
  for (const Link link : core.links_from(junction)) {
    const CoreNetwork::LinkData& data = core.links()[link];
    if (step + data.shift >= self.horizon_) continue;
    const Copy head{data.head, core.is_sink(data.head) ? 0 : step + data.shift};
    if (take(Way<Amount>{head, &self.residual_[link][step], &self.flow_[link][step]})) return;
  }
  Amount* const waiting = &self.waiting_[junction][step];
  if (step > 0 && take(Way<Amount>{{junction, step - 1}, waiting - 1, nullptr})) return;
  if (step + 1 < self.horizon_ && take(Way<Amount>{{junction, step + 1}, nullptr, waiting})) return;
  for (const Link link : core.links_into(junction)) {
    const int at = step - core.links()[link].shift;
    if (at >= 0 && go_back(link, at)) return;
  }
}

void TimedPreflow::add_steps(int horizon) {
  for (const Junction junction : first_ids<Junction>(core_->junction_count())) {
    for (int step = horizon_; step < horizon; ++step)
      excess({junction, core_->is_sink(junction) ? 0 : step}) += core_->supply(junction)[step];
  }
  for (const Link link : core_->links().ids()) {
    for (int step = horizon_; step < horizon; ++step)
      residual_[link][step] = core_->steps().capacity(core_->links()[link].arc, step);
  }
  horizon_ = horizon;
}

IdVector<TimedPreflow::Junction, int> TimedPreflow::source_side() const {
  IdVector<Junction, int> first_step(core_->junction_count(), horizon_);
  IdVector<Junction, int> scanned_from = first_step;
  std::vector<Junction> pending;
  const auto reach = [&](Copy copy) {
    int& first = first_step[copy.junction];
    if (copy.step >= first || (core_->is_sink(copy.junction) && excess_[copy.junction][0] < 0))
      return;
    if (first == scanned_from[copy.junction]) pending.push_back(copy.junction);
    first = copy.step;
  };
  for (const Junction junction : first_step.ids()) {
    const auto excess = excess_[junction].first(horizon_);
    const auto stuck = std::ranges::find_if(excess, [](Capacity amount) { return amount > 0; });
    reach({junction, static_cast<int>(stuck - excess.begin())});
  }
  for (std::size_t next = 0; next < pending.size(); ++next) {
    const Junction junction = pending[next];
    int& step = scanned_from[junction];
    if (core_->is_sink(junction)) step = 1;
    for (; step > first_step[junction]; --step) {
      for_each_way(*this, {junction, step - 1}, [&](auto way) {
        if (way.room == nullptr || *way.room > 0) reach(way.other);
        return false;
      });
    }
  }
  return first_step;
}

// No excess can ever reach what lies before the source side, so the search leaves that out. Where
// there is no queue, that is all but the new steps.
std::size_t TimedPreflow::relabel_all(std::vector<Copy>& active) {
  constexpr Label unseen = dead + 1;
  const IdVector<Junction, int> first_step = source_side();
  std::vector<Copy> order;
  for (const Junction junction : first_step.ids()) {
    const auto labels = labels_[junction].first(horizon_);
    std::ranges::fill(labels.first(first_step[junction]), dead);
    std::ranges::fill(labels.subspan(first_step[junction]), unseen);
    if (!core_->is_sink(junction) || excess({junction, 0}) >= 0) continue;
    order.push_back({junction, 0});
    label(order.back()) = 0;
  }
  for (std::size_t next = 0; next < order.size(); ++next) {
    const Label behind = label(order[next]) + 1;
    for_each_way(*this, order[next], [&](auto way) {
      if (label(way.other) == unseen && (way.back == nullptr || *way.back > 0)) {
        label(way.other) = behind;
        order.push_back(way.other);
      }
      return false;
    });
  }
  active.clear();
  std::copy_if(order.rbegin(), order.rend(), std::back_inserter(active),
               [&](Copy copy) { return excess(copy) > 0; });
  return order.size();
}

std::size_t TimedPreflow::discharge(Copy copy, std::vector<Copy>& active) {
  Capacity& left = excess(copy);
  Label& own = label(copy);
  std::size_t scans = 0;
  for (; left > 0 && own < dead; ++scans) {
    Label lowest = dead;
    for_each_way(*this, copy, [&](auto way) {
      if (way.room != nullptr && *way.room == 0) return false;
      if (const Label other = label(way.other); other >= own) {
        lowest = std::min(lowest, other + 1);
        return false;
      }
      const Capacity amount = way.room == nullptr ? left : std::min(left, *way.room);
      if (way.room != nullptr) *way.room -= amount;
      if (way.back != nullptr) *way.back += amount;
      Capacity& there = excess(way.other);
      if (there <= 0 && there + amount > 0) active.push_back(way.other);
      there += amount;
      return (left -= amount) == 0;
    });
    if (left > 0) own = lowest;
  }
  return scans;
}

// The labels are made exact again once the scans have cost about as much as that does.
std::uint64_t TimedPreflow::extend_to(int horizon) {
  add_steps(horizon);
  std::uint64_t visits = 0;
  std::vector<Copy> active;
  std::vector<Copy> pass;
  do {
    const std::size_t labelled = relabel_all(active);
    const std::size_t most_scans = labelled + core_->junction_count();
    std::size_t scans = 0;
    while (!active.empty() && scans <= most_scans) {
      pass.swap(active);
      active.clear();
      for (const Copy copy : pass) scans += discharge(copy, active);
    }
    visits += labelled + scans;
  } while (!active.empty());
  return visits;
}

}  // namespace planar::over_time
