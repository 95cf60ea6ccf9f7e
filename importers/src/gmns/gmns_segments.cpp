#include "gmns/gmns_segments.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "fields/field_choice.hpp"
#include "gmns/gmns.hpp"
#include "records/units.hpp"

namespace planarflow {
namespace {

/// Each is tried on each stretch of its link.
constexpr std::size_t most_placed_segments = 1000;

constexpr FindingKind stray_segments{"stray_segments",
                                     "segments name a link that the table of links lacks",
                                     "Check that their ids are spelled alike"};

double as_double(const Decimal& number) {
  const double size = number.infinite
                          ? HUGE_VAL
                          : static_cast<double>(number.digits) * std::pow(10, number.exponent);
  return number.negative ? -size : size;
}

/// A distance as a share of its link. Lengths are rounded, so what is nearly an end is that end.
double share_along(double distance, double length) {
  const double slack = std::min(10.0, length / 100);
  if (distance <= slack) return 0;
  return distance >= length - slack ? 1 : distance / length;
}

struct PlacedSegment {
  double from;
  double to;
  const GmnsStretch* values;
};

std::vector<GmnsStretch> cut_at_ends(std::vector<PlacedSegment> segments) {
  std::ranges::stable_sort(segments, {},
                           [](const PlacedSegment& one) { return one.from - one.to; });
  std::set<double> ends{1};
  std::vector<GmnsStretch> stretches;
  for (const auto& [from, to, values] : segments) {
    ends.insert({from, to});
    if (from == to) stretches.push_back(*values);  // It may still be the narrowest.
  }
  ends.erase(0);
  for (double start = 0; const double end : ends) {
    GmnsStretch& stretch = stretches.emplace_back(GmnsStretch{.share = end - start});
    for (const auto& [from, to, values] : segments) {
      if (from <= start && end <= to) stretch.override_with(*values);
    }
    start = end;
  }
  return stretches;
}

}  // namespace

void GmnsStretch::override_with(const GmnsStretch& inner) {
  if (inner.capacity) capacity = inner.capacity;
  if (inner.lanes || inner.lanes_added) {
    lanes = inner.lanes;
    lanes_added = inner.lanes_added;
  }
  if (inner.kmh) kmh = inner.kmh;
  if (inner.allows_cars) allows_cars = inner.allows_cars;
}

void GmnsSegments::read(Rows& rows, const DefaultUnits& units, AllowedUses& uses,
                        NetworkBuilder& builder) {
  const Column link = rows.find({"link_id"});
  const Column ref_node = rows.find({"ref_node_id"});
  const std::array ends{rows.find({"start_lr"}), rows.find({"end_lr"})};
  const Column capacity = rows.find_or_rule_out("capacity");
  const Column lanes = rows.find_or_rule_out("lanes");
  const Column allowed = rows.find({"allowed_uses"});
  const std::array added{rows.find({"l_lanes_added"}), rows.find({"r_lanes_added"})};
  const AttributeFields attributes(rows, builder, units);
  const bool has_own_capacities = !constant_capacity(builder.options());
  has_unit_ = metres_per(units.length).has_value();
  const auto position_in = [&, unit = metres_per(units.length).value_or(1)](Column column) {
    const std::optional<double> distance = rows.measure(column);
    return distance ? std::optional(unit * *distance) : std::nullopt;
  };
  while (rows.next_row()) {
    GmnsStretch values{
        .share = 0,
        .capacity = has_own_capacities ? optional_number(rows, capacity) : std::nullopt,
        .lanes = optional_number(rows, lanes),
        .kmh = attributes.measure("speed_kmh", rows)};
    for (const Column side : added) {
      if (const std::optional<Decimal> count = optional_number(rows, side))
        values.lanes_added = values.lanes_added.value_or(0) + as_double(*count);
    }
    if (values.kmh == 0) values.kmh.reset();
    if (!stands_for_nothing(rows.text(allowed)))
      values.allows_cars = uses.allow_cars(rows.text(allowed));
    links_[std::string(rows.required_text(link))].segments.push_back(
        {values, std::string(rows.text(ref_node)), position_in(ends[0]), position_in(ends[1])});
  }
}

bool GmnsSegments::meet(const std::string& link) {
  const auto found = links_.find(link);
  if (found != links_.end()) found->second.exists = true;
  return found != links_.end();
}

void GmnsSegments::report_strays(Findings& findings) const {
  for (const auto& [id, link] : links_) {
    if (!link.exists) findings.add(stray_segments, in_quotes(id));
  }
}

std::vector<GmnsStretch> GmnsSegments::stretches_of(const std::string& link,
                                                    std::string_view to_node,
                                                    std::optional<double> link_length) const {
  const std::vector<Segment>& segments = links_.at(link).segments;
  const double length = link_length.value_or(0);
  // Without units, only a segment that ends with its link shows that they have the same.
  const auto ends_with_link = [&](const Segment& segment) {
    return std::abs(segment.end.value_or(0) - length) <= length / 100;
  };
  const bool can_place = length > 0 && segments.size() <= most_placed_segments &&
                         (has_unit_ || std::ranges::any_of(segments, ends_with_link));
  std::vector<PlacedSegment> placed;
  std::vector<GmnsStretch> unplaced;
  for (const auto& [values, ref_node, start, end] : segments) {
    // One that runs far past its link shows that a unit is wrong.
    if (!start || !end || !can_place || std::max(*start, *end) > 1.5 * length) {
      unplaced.push_back(values);
      continue;
    }
    std::array shares{share_along(*start, length), share_along(*end, length)};
    if (ref_node == to_node) shares = {1 - shares[0], 1 - shares[1]};
    placed.push_back({std::ranges::min(shares), std::ranges::max(shares), &values});
  }
  std::vector<GmnsStretch> stretches = cut_at_ends(std::move(placed));
  stretches.insert(stretches.end(), unplaced.begin(), unplaced.end());
  return stretches;
}

Decimal narrowest_of(std::span<const GmnsStretch> stretches, const Decimal& capacity,
                     const Decimal& lanes, bool counts_lanes) {
  std::vector<Decimal> carried;
  for (const GmnsStretch& stretch : stretches) {
    Decimal own_lanes = stretch.lanes.value_or(lanes);
    if (!stretch.lanes && stretch.lanes_added) {
      own_lanes = planar::parse_decimal(fmt::to_string(as_double(own_lanes) + *stretch.lanes_added))
                      .value_or(own_lanes);
    }
    const bool has_lanes = !(stretch.lanes || stretch.lanes_added) || as_double(own_lanes) > 0;
    if (stretch.allows_cars == false || !has_lanes) return {};
    carried.push_back(stretch.capacity.value_or(capacity) *
                      (counts_lanes ? own_lanes : Decimal{1}));
  }
  return std::ranges::min(carried, {}, as_double);
}

std::optional<double> mean_kmh_of(std::span<const GmnsStretch> stretches,
                                  std::optional<double> link_kmh) {
  double hours_per_km = 0;
  for (const GmnsStretch& stretch : stretches) {
    if (stretch.share == 0 && !stretch.kmh) continue;
    const double kmh = stretch.kmh.value_or(link_kmh.value_or(0));
    if (stretch.share == 0 || kmh == 0) return std::nullopt;
    hours_per_km += stretch.share / kmh;
  }
  return 1 / hours_per_km;
}

}  // namespace planarflow
