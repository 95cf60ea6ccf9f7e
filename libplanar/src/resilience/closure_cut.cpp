#include "resilience/closure_cut.hpp"

#include <algorithm>
#include <map>

namespace planar {

ClosureCut::ClosureCut(SegmentCut cut, const SegmentGraph& graph,
                       const IdVector<Segment, Capacity>& capacity)
    : ends_before_(std::move(cut.ends_before)) {
  std::map<Road, Share> by_road;
  for (const Segment segment : cut.crossing) {
    capacity_ += capacity[segment];
    const Road road = graph.road[segment];
    if (road == none<Road>) continue;
    Share& share = by_road.try_emplace(road, Share{road, 0, graph.earliest[segment]}).first->second;
    share.capacity += capacity[segment];
    if (share.earliest != graph.earliest[segment]) share.earliest = road;
  }
  for (const auto& [road, share] : by_road) shares_.push_back(share);
  std::ranges::stable_sort(shares_, std::greater{}, &Share::capacity);
}

bool ClosureCut::agrees_with(const Decisions& decisions) const {
  const auto is_before = [&](Segment segment) { return ends_before(segment); };
  return std::ranges::all_of(decisions.before_cut, is_before) &&
         std::ranges::none_of(decisions.after_cut, is_before);
}

CapEnvelope::Curve CapEnvelope::curve_of(const SharedCut& cut) const {
  Curve curve{cut, cut->capacity()};
  for (const auto& [road, capacity, earliest] : cut->shares()) {
    if (std::ranges::count(decisions_.spared, road) > 0) continue;
    curve.fixed -= capacity;
    if (std::ranges::count(decisions_.closed, road) == 0) curve.capped.push_back(capacity);
  }
  return curve;
}

std::vector<SharedCut> CapEnvelope::cuts() const {
  std::vector<SharedCut> cuts;
  cuts.reserve(curves_.size());
  for (const Curve& curve : curves_) cuts.push_back(curve.cut);
  return cuts;
}

CapEnvelope::Peak CapEnvelope::peak(Capacity greatest_cap) const {
  Capacity low = 0;
  for (Capacity high = greatest_cap; low < high;) {
    const Capacity middle = low + (high - low) / 2;
    if (least_at(middle + 1) >= least_at(middle)) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return {low, least_at(low)};
}

std::pair<const ClosureCut&, const ClosureCut&> CapEnvelope::cuts_that_meet(Peak peak) const {
  const Curve& one = lowest_at(peak.cap);
  const bool falls = at(one, peak.cap + 1) < peak.bound;
  return {*one.cut, *lowest_at(falls ? peak.cap - 1 : peak.cap + 1).cut};
}

const CapEnvelope::Curve& CapEnvelope::lowest_at(Capacity cap) const {
  return *std::ranges::min_element(curves_, {}, [&](const Curve& curve) { return at(curve, cap); });
}

WideCapacity CapEnvelope::at(const Curve& curve, Capacity cap) const {
  Capacity sum = curve.fixed;
  for (const Capacity capacity : curve.capped) sum += std::min(capacity, cap);
  return sum - WideCapacity{cap} * closures_;
}

WideCapacity CapEnvelope::least_at(Capacity cap) const {
  WideCapacity least = unlimited;
  for (const Curve& curve : curves_) least = std::min(least, at(curve, cap));
  return least;
}

}  // namespace planar
