#include "evacuation/census.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "evacuation/area_shares.hpp"
#include "node_index.hpp"

namespace planarflow {
namespace {

/// Moving someone farther than this to a street is worth a warning.
constexpr double short_walk_metres = 200;

/// Beyond the network's extent people have streets of their own, which the extract lacks. So there
/// they are moved only this share of the reach.
constexpr double share_of_reach_beyond_extract = 0.25;

/// Between the points that stand for an area without streets.
constexpr double sample_metres = 100;

/// People or vehicles on a metre of a street that only clips their area: a dense city's figure.
constexpr double most_per_metre = 1;

double metres_along(std::span<const StreetSegments::Segment* const> streets) {
  double metres = 0;
  for (const StreetSegments::Segment* segment : streets) metres += segment->metres;
  return metres;
}

double whole_area(const Polygon& rings) {
  return area_within(rings, bounding_box(rings.front()));
}

}  // namespace

Census::Census(const Dataset& dataset, const PopulationOptions& options)
    : dataset_(dataset),
      options_(options),
      zone_(dataset, options.zone, options.files.value_or(dataset.files)),
      zone_box_(zone_.box()) {
  const double per_vehicle = options.people_per_vehicle.value_or(1);
  if (!(per_vehicle > 0) || !std::isfinite(per_vehicle))
    fail(Fault::bad_usage, "--people-per-vehicle takes a number above 0, such as 2.2");
  if (!(options.reach_metres > 0) || !std::isfinite(options.reach_metres))
    fail(Fault::bad_usage, "--reach takes metres above 0, such as 500");
  if (dataset.drawing().empty()) return;
  const auto [low, high] = extent_of_lines(dataset.prepared);
  extent_ = {low, high};
}

// The margin is for those who are moved to a street, or live along the streets around their area.
const StreetSegments& Census::segments(const std::optional<Box>& area) {
  if (!zone_box_) return segments_ ? *segments_ : segments_.emplace(dataset_, zone_, std::nullopt);
  const Box wanted = area.value_or(*zone_box_);
  if (segments_ && segments_box_.contains(wanted.low) && segments_box_.contains(wanted.high))
    return *segments_;
  // It grows by more than it must, so that it does so seldom.
  const Box old = segments_ ? segments_box_ : *zone_box_;
  segments_box_ = with_margin(bounding_box(std::array{old.low, old.high, wanted.low, wanted.high}),
                              dataset_.crs.metres(old.low, old.high) / 4, dataset_.crs);
  return segments_.emplace(dataset_, zone_,
                           with_margin(segments_box_, 2 * options_.reach_metres, dataset_.crs));
}

Box Census::extract() const {
  return with_margin(extent_, options_.reach_metres, dataset_.crs);
}

Box Census::box() const {
  return zone_box_.value_or(extract());
}

void Census::add_at(Node node, double count) {
  offered_ += count;
  if (zone_.holds(node)) at_node_[node] += count;
}

Shapes Census::beside_network(Shapes shapes) const {
  if (!dataset_.crs.geographic) return shapes;
  const auto turn_for = [middle = extent_.centre().x](Point point) {
    return 360 * std::clamp(std::round((middle - point.x) / 360), -1.0, 1.0);
  };
  for (Point& point : shapes.points) point.x += turn_for(point);
  for (Polygon& rings : shapes.polygons) {
    const double turn = turn_for(bounding_box(rings.front()).centre());
    for (Polyline& ring : rings) {
      for (Point& point : ring) point.x += turn;
    }
  }
  return shapes;
}

void Census::add_at(const Shapes& shapes, double count) {
  offered_ += count;
  has_shapes_ = true;
  double area = 0;
  for (const Polygon& rings : shapes.polygons) area += whole_area(rings);
  if (area > 0) {
    for (const Polygon& rings : shapes.polygons) {
      if (whole_area(rings) > 0) add_area(rings, count / area);
    }
    return;
  }
  std::vector<Point> points = shapes.points;
  for (const Polygon& rings : shapes.polygons) points.push_back(bounding_box(rings[0]).centre());
  for (const Point point : points)
    spots_.push_back({point, count / static_cast<double>(points.size())});
}

void Census::add_spots() {
  std::vector<Point> points(spots_.size());
  std::ranges::transform(spots_, points.begin(), &Spot::position);
  grid_cell_ = coarse_grid_cell(std::move(points), box().centre(), dataset_.crs);
  for (const auto& [position, count] : spots_) {
    if (count == 0) continue;
    if (grid_cell_) {
      const Polygon cell = grid_cell_->around(position);
      add_area(cell, count / whole_area(cell));
    } else {
      add_points({&position, 1}, count);
    }
  }
}

void Census::add_far_away(double count) {
  offered_ += count;
  if (count > 0) remote_.push_back({std::nullopt, count});
}

void Census::add_points(std::span<const Point> points, double count) {
  const double reach = options_.reach_metres;
  const double each = count / static_cast<double>(points.size());
  std::vector<Point> remote;
  for (const Point point : points) {
    if (zone_box_ && !zone_box_->contains(point)) continue;
    const auto nearest = segments().nearest(
        point, extent_.contains(point) ? reach : share_of_reach_beyond_extract * reach);
    if (!zone_.holds(point, nearest ? nearest->segment->node : none<Node>)) continue;
    if (!nearest) {
      remote.push_back(point);
      continue;
    }
    at_node_[nearest->segment->node] += each;
    if (nearest->metres > short_walk_metres) moved_ += each;
  }
  if (remote.empty()) return;
  const Point middle = bounding_box(remote).centre();
  const auto off_middle = [&](Point point) {
    return std::hypot(point.x - middle.x, point.y - middle.y);
  };
  remote_.push_back(
      {std::ranges::min(remote, {}, off_middle), each * static_cast<double>(remote.size())});
}

void Census::add_evenly(const Polygon& rings, double density, const std::optional<Box>& except) {
  constexpr double rounding = 1e-9;
  const Box own = bounding_box(rings.front());
  const std::optional<Box> window = common_part(own, zone_box_.value_or(own));
  if (!window) return;
  const double whole = area_within(rings, window);
  const double area = whole - (except ? area_within(rings, common_part(*window, *except)) : 0);
  if (area <= rounding * whole) return;
  // If the area is far from all streets and the zone has no outline to cut it, one point can stand
  // for it.
  const bool is_all_alike = !zone_.has_outline() && !common_part(own, extract());
  if (!is_all_alike)
    return add_points(points_across(rings, *window, except, sample_metres, dataset_.crs),
                      density * area);
  if (zone_.holds(own.centre(), none<Node>)) remote_.push_back({own.centre(), density * area});
}

// People live along the streets, so an area's empty parts have nobody. But of what lies beyond the
// extract we know no streets, and there it has its share by area.
void Census::add_area(const Polygon& rings, double density) {
  const Box own = bounding_box(rings.front());
  if (zone_box_ && !zone_box_->meets(own)) return;
  Streets inside = segments(own).inside(rings);
  if (inside.empty()) return add_evenly(rings, density, std::nullopt);
  const Box known = extract();
  add_evenly(rings, density, known);
  const double metres = metres_along(inside);
  const double per_metre = density * area_within(rings, known) / metres;
  inside = in_zone(std::move(inside));

  // Where streets only clip an area, as a town's last houses do a cell of fields, they cannot house
  // any number. Whoever is too many lives along the streets around.
  const double radius = dataset_.crs.metres(own.low, own.high) / 2;
  const double housed = metres < radius ? std::min(per_metre, most_per_metre) : per_metre;
  add_along(inside, housed);
  const double overflow = (per_metre - housed) * metres_along(inside);
  if (overflow == 0) return;
  const auto [low, high] = with_margin(own, std::min(radius, options_.reach_metres), dataset_.crs);
  const Streets around =
      in_zone(segments().inside({{low, {high.x, low.y}, high, {low.x, high.y}, low}}));
  add_along(around, overflow / metres_along(around));
  overflow_ += overflow * (1 - metres_along(inside) / metres_along(around));
}

Census::Streets Census::in_zone(Streets streets) const {
  std::erase_if(streets, [&](const StreetSegments::Segment* segment) {
    return !zone_.holds(segment->middle(), segment->node);
  });
  return streets;
}

void Census::add_along(const Streets& streets, long double per_metre) {
  for (const StreetSegments::Segment* segment : streets)
    at_node_[segment->node] += per_metre * segment->metres;
}

std::vector<std::string> Census::warnings(std::string_view unit) const {
  std::vector<std::string> warnings;
  if (grid_cell_) {
    warnings.push_back(fmt::format(
        "the population's points form a coarse grid, {:.0f} m apart, so each is spread over the "
        "streets of its cell. Results for anything smaller than a cell are rough",
        grid_cell_->metres));
  }
  if (overflow_ >= 1) {
    warnings.push_back(fmt::format(
        "{:.0f} {} lie in coarse cells or areas that have too little street for them, and start "
        "on the streets around. A finer population would place them better",
        overflow_, unit));
  }
  double remote = 0;
  for (const Remote& group : remote_) remote += group.count;
  if (remote > 0) {
    warnings.push_back(fmt::format(
        "{:.0f} {} lie beyond the extract, or over {} m from any street with dwellings, and count "
        "as stranded. Use a larger extract, a {}zone with --from, or a longer --reach",
        std::max(remote, 1.0), unit, options_.reach_metres,
        options_.zone.empty() ? "" : "smaller "));
  }
  if (moved_ > 0) {
    warnings.push_back(fmt::format(
        "{:.0f} {} lie between {} and {} m from the nearest street with dwellings, and start "
        "there. To count them as stranded, use --reach {}",
        std::max(moved_, 1.0L), unit, short_walk_metres, options_.reach_metres, short_walk_metres));
  }
  return warnings;
}

Population Census::finish(const std::string& name, Counts counts) && {
  add_spots();
  Population population{.description = name,
                        .warnings = warnings(counts == Counts::people ? "people" : "vehicles"),
                        .is_placed_by_position = has_shapes_};
  if (counts == Counts::people) {
    population.people_per_vehicle = options_.people_per_vehicle.value_or(1);
  } else if (options_.people_per_vehicle) {
    population.warnings.push_back(
        fmt::format("{} counts vehicles, so --people-per-vehicle does not apply", name));
  }
  long double counted = 0;
  Vehicles given = 0;
  const auto vehicles_for = [&](long double count) {
    counted += count;
    if (counted > most_vehicles * population.people_per_vehicle) {
      fail(
          Fault::too_large,
          "{}: is past the limit of {:.0f} vehicles. Check the field, or choose a zone with --from",
          name, most_vehicles);
    }
    const Vehicles total = std::llround(counted / population.people_per_vehicle * one_vehicle);
    return total - std::exchange(given, total);
  };
  for (const auto& [node, count] : std::map<Node, long double>(at_node_.begin(), at_node_.end())) {
    if (const Vehicles vehicles = vehicles_for(count); vehicles > 0)
      population.homes.push_back({node, vehicles});
  }
  for (const auto& [position, count] : remote_) {
    if (const Vehicles vehicles = vehicles_for(count); vehicles > 0)
      population.remote.push_back({position, vehicles});
  }
  if (counts == Counts::people)
    population.people = static_cast<double>(std::round(counted * one_vehicle) / one_vehicle);
  if (!population.homes.empty()) return population;
  if (offered_ == 0 && options_.zone.empty() && !is_partial_)
    fail("{}: counts nobody. Check that it is the right file and field", name);
  fail(
      "{}: has nobody {}near a street of {}. Check that it covers the same place, that x or "
      "longitude comes first, and its CRS, which a table takes from a .prj file",
      name, options_.zone.empty() ? "" : "inside the zone and ", dataset_.input);
}

Vehicles Population::total() const {
  Vehicles total = 0;
  for (const Home& home : homes) total += home.vehicles;
  for (const Remote& group : remote) total += group.vehicles;
  return total;
}

}  // namespace planarflow
