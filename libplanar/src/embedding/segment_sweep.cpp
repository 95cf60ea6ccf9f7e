// A line sweeps from west to east, and holds the segments that it meets from the bottom up. It is
// tilted a little, so that it takes points of one x from south to north.
//
// It halts only at *stops*, the points where segments end, and so computes no point of its own. Two
// neighbours that are going to cross are scheduled to swap at the first stop past their crossing.
// The swaps that are due at a stop are made in any order, as in a bubble sort. Then the order is
// right again, and the segments through the stop are consecutive.
#include "embedding/segment_sweep.hpp"

#include <algorithm>
#include <set>
#include <tuple>
#include <vector>

namespace planar {
namespace {

bool is_swept_earlier(Point left, Point right) {
  return std::tie(left.x, left.y) < std::tie(right.x, right.y);
}

class Sweep {
 public:
  using Visit = std::function<void(std::uint32_t, std::uint32_t)>;

  Sweep(std::span<const SiteSegment> segments, const Visit& visit)
      : visit_(visit), line_(Below{this}), places_(segments.size()) {
    for (const auto& [from, to] : segments) {
      const bool is_reversed = is_swept_earlier(to.point, from.point);
      starts_.push_back(static_cast<std::uint32_t>(segments_.size()));
      segments_.push_back({is_reversed ? to : from, is_reversed ? from : to});
      stops_.insert(stops_.end(), {from.point, to.point});
    }
    std::ranges::stable_sort(stops_, is_swept_earlier);
    stops_.erase(std::unique(stops_.begin(), stops_.end()), stops_.end());
    std::ranges::stable_sort(starts_, is_swept_earlier, [&](std::uint32_t i) { return start(i); });
    swaps_due_.resize(stops_.size());
  }

  void run() {
    auto next = starts_.begin();
    for (stop_ = 0; stop_ < stops_.size(); ++stop_) {
      swap_crossed();
      const auto above = take_arrivals();
      for (; next != starts_.end() && start(*next) == stops_[stop_]; ++next)
        incident_.push_back({*next, segments_[*next].from.rank, no_track});
      report_pairs_between_groups();
      reinsert(above);
    }
  }

 private:
  static constexpr std::uint32_t no_track = UINT32_MAX;

  /// A place on the line, which segments can swap without the tree's noticing.
  struct Slot {
    mutable std::uint32_t segment;
  };

  /// Only points are searched for. Slots count as equal, so a new one goes just before its hint.
  struct Below {
    using is_transparent = void;
    const Sweep* sweep;

    bool operator()(const Slot& /*left*/, const Slot& /*right*/) const { return false; }
    bool operator()(const Slot& slot, Point point) const {
      return sweep->side(slot.segment, point) > 0;
    }
  };
  using Line = std::multiset<Slot, Below>;

  /// A segment at the present stop. Those that arrive on one *track* lie along each other, and so
  /// have met before. A *group* consists of the segments that end at one site here, or that pass
  /// through on one track.
  struct Incidence {
    std::uint32_t segment;
    std::uint64_t group;
    std::uint32_t track;
  };

  Point start(std::uint32_t segment) const { return segments_[segment].from.point; }
  Point end(std::uint32_t segment) const { return segments_[segment].to.point; }

  /// 1 for a point above the segment's line, -1 for one below it.
  int side(std::uint32_t segment, Point point) const {
    if (point == start(segment) || point == end(segment)) return 0;
    return side_of(start(segment), end(segment), point);
  }

  /// Schedules a swap of the segment in this slot and the one below it, if they have yet to cross.
  void schedule_swap(Line::iterator slot) {
    if (slot == line_.begin() || slot == line_.end()) return;
    const std::uint32_t lower = std::prev(slot)->segment;
    const std::uint32_t upper = slot->segment;
    if (side(upper, end(lower)) <= 0 || side(lower, end(upper)) >= 0) return;
    const auto is_too_early = [&](Point stop) {
      return !crosses_before(segments_[lower], segments_[upper], stop);
    };
    const auto due = std::ranges::partition_point(std::span(stops_).subspan(stop_), is_too_early);
    swaps_due_[&*due - stops_.data()].emplace_back(lower, upper);
  }

  // A scheduled swap is void if the two have been parted or have swapped. Both are still on the
  // line, since each ends past the crossing.
  void swap_crossed() {
    auto& due = swaps_due_[stop_];
    while (!due.empty()) {
      const auto [lower, upper] = due.back();
      due.pop_back();
      const Line::iterator low = places_[lower];
      const Line::iterator high = places_[upper];
      if (std::next(low) != high) continue;
      visit_(lower, upper);
      std::swap(low->segment, high->segment);
      std::swap(places_[lower], places_[upper]);
      schedule_swap(low);
      schedule_swap(std::next(high));
    }
    due.shrink_to_fit();
  }

  /// Takes the segments through the stop off the line, and returns the slot above them.
  Line::iterator take_arrivals() {
    constexpr std::uint64_t past_all_sites = std::uint64_t{1} << 32U;
    const Point here = stops_[stop_];
    incident_.clear();
    std::uint32_t track = 0;
    auto slot = line_.lower_bound(here);
    for (; slot != line_.end() && side(slot->segment, here) == 0; slot = line_.erase(slot)) {
      const std::uint32_t segment = slot->segment;
      if (!incident_.empty() && side(incident_.back().segment, start(segment)) != 0) ++track;
      const bool ends = end(segment) == here;
      incident_.push_back(
          {segment, ends ? segments_[segment].to.rank : past_all_sites + track, track});
    }
    return slot;
  }

  /// Pairs within a group are not listed, so many segments that share one node take no quadratic
  /// time.
  void report_pairs_between_groups() {
    std::ranges::sort(incident_, {}, &Incidence::group);
    std::size_t group_start = 0;
    for (std::size_t i = 0; i < incident_.size(); ++i) {
      const Incidence& own = incident_[i];
      if (own.group != incident_[group_start].group) group_start = i;
      for (const Incidence& other : std::span(incident_).first(group_start)) {
        if (own.track == no_track || own.track != other.track) visit_(own.segment, other.segment);
      }
    }
  }

  /// Puts the segments that go on back on the line, and reports those of a group that set out along
  /// each other.
  void reinsert(Line::iterator above) {
    std::erase_if(incident_,
                  [&](const Incidence& own) { return end(own.segment) == stops_[stop_]; });
    std::ranges::sort(incident_, [&](const Incidence& left, const Incidence& right) {
      const int turn = side(left.segment, end(right.segment));
      return turn != 0 ? turn > 0 : left.group < right.group;
    });
    std::size_t first_alike = 0;
    for (std::size_t i = 0; i < incident_.size(); ++i) {
      const Incidence& own = incident_[i];
      places_[own.segment] = line_.insert(above, {own.segment});
      const Incidence& first = incident_[first_alike];
      if (own.track != no_track || own.group != first.group ||
          side(first.segment, end(own.segment)) != 0)
        first_alike = i;
      for (std::size_t j = first_alike; j < i; ++j) visit_(own.segment, incident_[j].segment);
    }
    if (!incident_.empty()) schedule_swap(places_[incident_.front().segment]);
    schedule_swap(above);
  }

  const Visit& visit_;
  std::vector<SiteSegment> segments_;  // Each in the direction of the sweep.
  std::vector<std::uint32_t> starts_;  // The segments in the order in which they start.
  std::vector<Point> stops_;
  std::size_t stop_ = 0;
  Line line_;
  std::vector<Line::iterator> places_;
  std::vector<std::vector<std::pair<std::uint32_t, std::uint32_t>>> swaps_due_;
  std::vector<Incidence> incident_;
};

}  // namespace

void sweep_for_meeting_pairs(std::span<const SiteSegment> segments,
                             const std::function<void(std::uint32_t, std::uint32_t)>& visit) {
  Sweep(segments, visit).run();
}

}  // namespace planar
