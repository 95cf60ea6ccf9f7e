// Any grid is, nearby, a lattice: the steps between its points are whole multiples of two shortest
// ones. We take those two from the steps between neighbours, and test the other steps against them.
#include "evacuation/point_grid.hpp"

#include <algorithm>
#include <array>
#include <complex>
#include <functional>
#include <span>
#include <tuple>

namespace planarflow {
namespace {

/// East and north, in metres.
using GroundStep = std::complex<double>;

/// As a share of a step. It allows for rounded coordinates, and for a projection's slow changes.
constexpr double step_tolerance = 0.15;

double dot_product(GroundStep one, GroundStep other) {
  return (std::conj(one) * other).real();
}

double cross_product(GroundStep one, GroundStep other) {
  return (std::conj(one) * other).imag();
}

void keep_shortest(std::vector<GroundStep>& steps, std::size_t most) {
  const auto last = steps.begin() + static_cast<std::ptrdiff_t>(std::min(most, steps.size()));
  std::ranges::partial_sort(steps, last, {}, [](GroundStep step) {
    return std::tuple(std::norm(step), step.real(), step.imag());
  });
  steps.erase(last, steps.end());
}

/// From a sample of the places to their nearest neighbours, shortest first.
std::vector<GroundStep> steps_to_neighbours(std::span<const GroundStep> places) {
  constexpr std::size_t most_sampled = 200;
  constexpr std::size_t neighbours = 8;
  std::vector<GroundStep> steps;
  for (std::size_t i = 0; i < places.size(); i += 1 + places.size() / most_sampled) {
    std::vector<GroundStep> around;
    for (const GroundStep place : places) {
      if (place != places[i]) around.push_back(place - places[i]);
    }
    keep_shortest(around, neighbours);
    steps.insert(steps.end(), around.begin(), around.end());
  }
  keep_shortest(steps, steps.size());
  return steps;
}

/// The first step that recurs so often, in either sense, as the mean of its occurrences.
std::optional<GroundStep> first_recurring(std::span<const GroundStep> steps, std::size_t times) {
  for (const GroundStep step : steps) {
    GroundStep sum;
    std::size_t count = 0;
    for (GroundStep other : steps) {
      if (dot_product(step, other) < 0) other = -other;
      if (std::norm(other - step) > step_tolerance * step_tolerance * std::norm(step)) continue;
      sum += other;
      ++count;
    }
    if (count >= times) return sum / static_cast<double>(count);
  }
  return std::nullopt;
}

/// Its two shortest steps, at an angle of 90 degrees or less.
struct Lattice {
  GroundStep first;
  GroundStep second;

  bool has(GroundStep step) const {
    const auto is_whole = [&](double area) {
      return std::abs(std::remainder(area / cross_product(first, second), 1)) <= step_tolerance;
    };
    return is_whole(cross_product(first, step)) && is_whole(cross_product(second, step));
  }

  /// Of the ground that is nearer to 0 than to any other point: each is the centre of the circle
  /// through 0 and two neighbours. In a square grid some of them coincide.
  std::vector<GroundStep> corners() const {
    const std::array around{first, second, second - first, -first, -second, first - second};
    std::vector<GroundStep> found;
    for (GroundStep last = around.back(); const GroundStep next : around) {
      found.push_back(GroundStep(0, 1) * (std::norm(next) * last - std::norm(last) * next) /
                      (2 * cross_product(last, next)));
      last = next;
    }
    return found;
  }
};

std::optional<Lattice> lattice_of(std::span<const GroundStep> steps) {
  constexpr double least_share_on_it = 0.8;
  constexpr double least_sine = 0.5;
  const std::size_t often = std::max<std::size_t>(4, steps.size() / 100);
  const std::optional<GroundStep> first = first_recurring(steps, often);
  if (!first) return std::nullopt;
  std::vector<GroundStep> across;
  std::ranges::copy_if(steps, std::back_inserter(across), [along = *first](GroundStep step) {
    return std::abs(cross_product(along, step)) > least_sine * std::abs(along) * std::abs(step);
  });
  const std::optional<GroundStep> second = first_recurring(across, often);
  if (!second) return std::nullopt;
  const Lattice lattice{*first, dot_product(*first, *second) < 0 ? -*second : *second};
  const auto on_it = std::ranges::count_if(steps, std::bind_front(&Lattice::has, lattice));
  if (static_cast<double>(on_it) < least_share_on_it * static_cast<double>(steps.size()))
    return std::nullopt;
  return lattice;
}

}  // namespace

Polygon GridCell::around(Point centre) const {
  Polyline ring;
  for (const Point corner : outline) ring.push_back({centre.x + corner.x, centre.y + corner.y});
  return {std::move(ring)};
}

std::optional<GridCell> coarse_grid_cell(std::vector<Point> points, Point near, const Crs& crs) {
  constexpr std::size_t fewest_points = 6;
  constexpr std::size_t most_points = 2000;
  constexpr double finest_metres = 50;  // Closer points are as good as addresses.
  constexpr double coarsest_metres = 150'000;
  constexpr double probe = 1e-3;
  std::ranges::sort(points, {}, [](Point point) { return std::pair(point.x, point.y); });
  points.erase(std::unique(points.begin(), points.end()), points.end());
  if (points.size() < fewest_points) return std::nullopt;

  const Point unit{crs.metres(near, {near.x + probe, near.y}) / probe,
                   crs.metres(near, {near.x, near.y + probe}) / probe};
  std::vector<GroundStep> places;
  places.reserve(points.size());
  for (const Point point : points)
    places.emplace_back((point.x - near.x) * unit.x, (point.y - near.y) * unit.y);
  keep_shortest(places, most_points);
  const std::optional<Lattice> lattice = lattice_of(steps_to_neighbours(places));
  if (!lattice || std::abs(lattice->second) < finest_metres ||
      std::abs(lattice->second) > coarsest_metres)
    return std::nullopt;

  GridCell cell{.outline = {}, .metres = std::abs(lattice->first)};
  for (const GroundStep corner : lattice->corners())
    cell.outline.push_back({corner.real() / unit.x, corner.imag() / unit.y});
  cell.outline.push_back(cell.outline.front());
  return cell;
}

}  // namespace planarflow
