#include "profile/lanes.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "common/strings.hpp"
#include "profile/lane_lists.hpp"

namespace planarflow {
namespace {

constexpr std::string_view forward_suffix = "forward";
constexpr std::string_view backward_suffix = "backward";

/// A total, and the parts of it that belong to each direction.
template <class Count>
struct Tagged {
  Count total{};
  Count forward{};
  Count backward{};

  void reverse() { std::swap(forward, backward); }
};

class LaneCounter {
 public:
  LaneCounter(const Profile& profile, const Tags& tags, Traffic traffic) : tags_(tags) {
    const std::string& key = profile.lanes.key;
    all_ = counted(key);
    if (all_.total == 0) {
      ignore(key, tags_[key]);
      all_.total.reset();
    }
    if (tags.has_key_with(":" + key)) {
      lists_ = {read_lane_list(profile, tags, ""), read_lane_list(profile, tags, forward_suffix),
                read_lane_list(profile, tags, backward_suffix)};
      if (tags_[key].empty()) count_by_lists(traffic);
    }
    result_.most_forward = std::min(lists_.total.most_open(), lists_.forward.most_open());
    result_.most_backward = std::min(lists_.total.most_open(), lists_.backward.most_open());
    if (!all_.total && !all_.forward && !all_.backward) return;
    middle_ = counted_with(key, "both_ways").value_or(0);
    for (const std::string& mode : profile.lanes.reserved_for) read_reserved(key, mode);
    if (!has_reserved()) sides_ = read_side_lanes(profile, tags);
    if (all_.total &&
        *all_.total < middle_ + std::max(all_.forward.value_or(0), all_.backward.value_or(0))) {
      ignore(key, fmt::format("{}, fewer than its parts", tags_[key]));
      all_.total.reset();
    }
  }

  LaneCount one_way(Traffic traffic) && {
    if (traffic == Traffic::backward) {
      all_.reverse();
      reserved_.reverse();
      lists_.reverse();
    }
    take_off_listed(all_.forward ? all_.forward : all_.total);
    // A one-way street's lanes in the other direction are for buses, and part of the total.
    const Lanes against = std::max(all_.backward.value_or(0), reserved_.backward);
    const Lanes reserved = std::max(reserved_.forward, reserved_.total - against);
    std::optional<Lanes> lanes;
    if (all_.total) lanes = *all_.total - middle_ - against;
    if (all_.forward) lanes = *all_.forward;
    const bool includes_against = !all_.forward && against == 0;
    const Lanes at_sides = std::max(sides_.left + sides_.right, sides_.each_way) +
                           (includes_against ? sides_.against : 0);
    (traffic == Traffic::forward ? result_.forward : result_.backward) =
        without_bus_lanes(minus(lanes, reserved), at_sides);
    return std::move(result_);
  }

  LaneCount two_way() && {
    place_by_list(all_.forward, lists_.forward);
    place_by_list(all_.backward, lists_.backward);
    take_off_listed(all_.forward);
    const Lanes unplaced =
        std::max<Lanes>(0, reserved_.total - reserved_.forward - reserved_.backward);
    const std::optional<Lanes> total = minus(all_.total, middle_);
    if (all_.forward || all_.backward) {
      result_.forward = minus(all_.forward ? all_.forward : minus(total, all_.backward.value_or(0)),
                              reserved_.forward + unplaced / 2);
      result_.backward =
          minus(all_.backward ? all_.backward : minus(total, all_.forward.value_or(0)),
                reserved_.backward + unplaced / 2);
    } else if (const auto rest = minus(total, reserved_.forward + reserved_.backward + unplaced)) {
      result_.forward = result_.backward = *rest / 2;
    }
    take_off_sides();
    return std::move(result_);
  }

  LaneCount each_way() && {
    result_.forward = all_.forward ? all_.forward : all_.total;
    result_.backward = all_.backward ? all_.backward : all_.total;
    return std::move(result_);
  }

 private:
  static std::optional<Lanes> minus(std::optional<Lanes> lanes, Lanes taken) {
    return lanes ? std::optional(std::max<Lanes>(0, *lanes - taken)) : std::nullopt;
  }

  /// A count that would leave less than a lane cannot have included them.
  static std::optional<Lanes> without_bus_lanes(std::optional<Lanes> lanes, Lanes bus_lanes) {
    return lanes > one_lane ? std::max(one_lane, *lanes - bus_lanes) : lanes;
  }

  // The tags do not say on which side traffic drives. It is the right, unless only the other
  // direction has a lane to spare.
  void take_off_sides() {
    Lanes forward = std::max(sides_.right, sides_.each_way);
    Lanes backward = std::max(sides_.left, sides_.each_way);
    if (!all_.forward && !all_.backward) {
      forward = backward = (forward + backward) / 2;
    } else if ((forward > backward ? result_.forward : result_.backward) == one_lane) {
      std::swap(forward, backward);
    }
    result_.forward = without_bus_lanes(result_.forward, forward);
    result_.backward = without_bus_lanes(result_.backward, backward);
  }

  // A list without a direction is a one-way street's own. On any other it has the lanes of both
  // directions, unless it has only one.
  void count_by_lists(Traffic traffic) {
    if (!all_.forward) all_.forward = lists_.forward.entries;
    if (!all_.backward) all_.backward = lists_.backward.entries;
    if (traffic != Traffic::both) {
      std::optional<Lanes>& own = traffic == Traffic::forward ? all_.forward : all_.backward;
      if (!own) own = lists_.total.entries;
    } else if (!all_.forward && !all_.backward && lists_.total.entries > one_lane) {
      all_.total = lists_.total.entries;
    }
  }

  bool has_reserved() const {
    return reserved_.total + reserved_.forward + reserved_.backward + lists_.total.closed +
               lists_.forward.closed + lists_.backward.closed >
           0;
  }

  void ignore(std::string_view key, std::string_view value) {
    result_.unreadable +=
        fmt::format("{}{}={}", result_.unreadable.empty() ? "" : ", ", key, value);
  }

  std::optional<Lanes> counted_with(std::string_view key, std::string_view suffix) {
    const std::string_view value = suffix.empty() ? tags_[key] : tags_.joined(key, suffix);
    if (value.empty()) return std::nullopt;
    const std::optional<Lanes> lanes = parse_lanes(value);
    if (!lanes) ignore(fmt::format("{}{}{}", key, suffix.empty() ? "" : ":", suffix), value);
    return lanes;
  }

  Tagged<std::optional<Lanes>> counted(std::string_view key) {
    return {counted_with(key, ""), counted_with(key, forward_suffix),
            counted_with(key, backward_suffix)};
  }

  // Tags for buses and for all public vehicles, counts and lists all describe the same lanes, so
  // they do not add up.
  void read_reserved(const std::string& key, const std::string& mode) {
    const auto counts = counted(key + ":" + mode);
    reserved_.total = std::max(reserved_.total, counts.total.value_or(0));
    reserved_.forward = std::max(reserved_.forward, counts.forward.value_or(0));
    reserved_.backward = std::max(reserved_.backward, counts.backward.value_or(0));
  }

  void take_off_listed(std::optional<Lanes> forward) {
    reserved_.total =
        std::max(reserved_.total, lists_.total.closed_of(all_.total ? all_.total : forward));
    reserved_.forward = std::max(reserved_.forward, lists_.forward.closed_of(forward));
    reserved_.backward = std::max(reserved_.backward, lists_.backward.closed_of(all_.backward));
  }

  /// A list with closed lanes shows how many of the total its direction has. One of bus lanes
  /// alone may leave out the others, unless the total is too small to include those.
  void place_by_list(std::optional<Lanes>& lanes, const LaneList& list) const {
    const Lanes listed = list.open + list.closed;
    const bool is_whole = list.open > 0 || list.has_access_tags || listed + one_lane >= all_.total;
    if (!lanes && list.closed > 0 && is_whole && listed < all_.total) lanes = listed;
  }

  const Tags& tags_;
  Tagged<std::optional<Lanes>> all_;
  Tagged<Lanes> reserved_;
  Tagged<LaneList> lists_;
  SideLanes sides_;  ///< None where other tags tell of reserved lanes, as those say more.
  Lanes middle_ = 0;
  LaneCount result_;
};

}  // namespace

std::optional<Lanes> parse_lanes(std::string_view text) {
  constexpr double most_lanes = 100;
  std::optional<Lanes> least;
  for (const std::string_view item : split(text, ';')) {
    const std::optional<double> count = parse_double(item);
    if (!count || *count < 0 || *count > most_lanes) return std::nullopt;
    const Lanes lanes = std::llround(*count * one_lane);
    if (lanes % (one_lane / 100) != 0) return std::nullopt;
    least = std::min(least.value_or(lanes), lanes);
  }
  return least;
}

LaneCount count_lanes(const Profile& profile, const Tags& tags, Traffic traffic) {
  LaneCounter counter(profile, tags, traffic);
  if (traffic != Traffic::both) return std::move(counter).one_way(traffic);
  return profile.lanes.counts_both_directions ? std::move(counter).two_way()
                                              : std::move(counter).each_way();
}

}  // namespace planarflow
