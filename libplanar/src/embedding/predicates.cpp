#include "embedding/predicates.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/MP_Float.h>

namespace planar {
namespace {

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;

/// A polynomial in up to 16 infinitesimals, each of degree below 16. A monomial holds the exponent
/// of e(i) in its hexadecimal digit i, so a lower monomial outweighs all higher ones.
class Perturbed {
 public:
  Perturbed(double value, unsigned infinitesimal)
      : terms_{{0, CGAL::MP_Float(value)},
               {std::uint64_t{1} << (4 * infinitesimal), CGAL::MP_Float(1)}} {}

  friend Perturbed operator-(Perturbed left, const Perturbed& right) {
    for (const auto& [monomial, factor] : right.terms_) left.terms_[monomial] -= factor;
    return left;
  }

  friend Perturbed operator*(const Perturbed& left, const Perturbed& right) {
    Perturbed product;
    for (const auto& [first, first_factor] : left.terms_) {
      if (CGAL::is_zero(first_factor)) continue;
      for (const auto& [second, second_factor] : right.terms_) {
        product.terms_[first + second] += first_factor * second_factor;
      }
    }
    return product;
  }

  /// The sign of a b - c d. Its first term that is not zero decides, so no later one is computed:
  /// where coordinates differ widely in size, each term is a product of very long numbers.
  friend CGAL::Sign determinant_sign(const std::array<Perturbed, 4>& factors) {
    const auto& [a, b, c, d] = factors;
    std::set<std::uint64_t> monomials;
    for (const auto& [left, right] : {std::tie(a, b), std::tie(c, d)}) {
      for (const auto& first : left.terms_) {
        for (const auto& second : right.terms_) monomials.insert(first.first + second.first);
      }
    }
    for (const std::uint64_t monomial : monomials) {
      const CGAL::Sign sign =
          CGAL::sign(a.term_of_product(b, monomial) - c.term_of_product(d, monomial));
      if (sign != CGAL::ZERO) return sign;
    }
    return CGAL::ZERO;
  }

 private:
  Perturbed() = default;

  CGAL::MP_Float term_of_product(const Perturbed& other, std::uint64_t monomial) const {
    CGAL::MP_Float sum = 0;
    for (const auto& [first, factor] : terms_) {
      if (first > monomial) break;
      const auto second = other.terms_.find(monomial - first);
      if (second != other.terms_.end()) sum += factor * second->second;
    }
    return sum;
  }

  std::map<std::uint64_t, CGAL::MP_Float> terms_;
};

/// The ends of the line, then those of the two segments that cross it.
using SixSites = std::array<Site, 6>;

/// Four areas a, b, c and d, such that a b - c d is negative if the first segment crosses earlier,
/// where the line starts on the same side of both.
/// `coordinates(site)` gives x and y in the number type to compute with.
template <class Coordinates>
auto order_areas(const SixSites& sites, Coordinates coordinates) {
  const auto area = [&](std::size_t segment, std::size_t end) {
    const auto [ax, ay] = coordinates(sites[segment]);
    const auto [bx, by] = coordinates(sites[segment + 1]);
    const auto [x, y] = coordinates(sites[end]);
    return (bx - ax) * (y - ay) - (by - ay) * (x - ax);
  };
  return std::array{area(4, 0), area(2, 1), area(2, 0), area(4, 1)};
}

CGAL::Sign order_sign(const SixSites& sites) {
  using Interval = CGAL::Interval_nt<>;
  const auto [a, b, c, d] = order_areas(sites, [](const Site& site) {
    return std::pair(Interval(site.point.x), Interval(site.point.y));
  });
  const CGAL::Uncertain<CGAL::Sign> estimate = CGAL::sign(a * b - c * d);
  if (CGAL::is_certain(estimate) && CGAL::get_certain(estimate) != CGAL::ZERO) {
    return CGAL::get_certain(estimate);
  }
  return determinant_sign(order_areas(sites, [&](const Site& site) {
    const auto place = static_cast<unsigned>(
        std::ranges::count_if(sites, [&](const Site& other) { return other.rank < site.rank; }));
    return std::pair(Perturbed(site.point.x, 2 * place + 1), Perturbed(site.point.y, 2 * place));
  }));
}

/// Has the sign of a coordinate of the segments' crossing, less `value`. The crossing is the mean
/// of the first segment's ends, each weighted by the other's distance from the second segment.
template <class Number>
Number crossing_offset(const SiteSegment& first, const SiteSegment& second, double Point::*axis,
                       double value) {
  const Point from = second.from.point;
  const Point to = second.to.point;
  const auto distance = [&](Point point) {
    return CGAL::abs((Number(to.x) - Number(from.x)) * (Number(point.y) - Number(from.y)) -
                     (Number(to.y) - Number(from.y)) * (Number(point.x) - Number(from.x)));
  };
  return distance(first.from.point) * (Number(first.to.point.*axis) - Number(value)) +
         distance(first.to.point) * (Number(first.from.point.*axis) - Number(value));
}

CGAL::Sign compare_crossing(const SiteSegment& first, const SiteSegment& second,
                            double Point::*axis, double value) {
  for (const SiteSegment& segment : {first, second}) {
    const auto [low, high] = std::minmax(segment.from.point.*axis, segment.to.point.*axis);
    if (low == high) return CGAL::compare(low, value);
    if (value <= low || value >= high) return value <= low ? CGAL::POSITIVE : CGAL::NEGATIVE;
  }
  const CGAL::Uncertain<CGAL::Sign> estimate =
      CGAL::sign(crossing_offset<CGAL::Interval_nt<>>(first, second, axis, value));
  if (CGAL::is_certain(estimate)) return CGAL::get_certain(estimate);
  return CGAL::sign(crossing_offset<CGAL::MP_Float>(first, second, axis, value));
}

bool is_above(const Site& site, const Site& other) {
  return site.point.y != other.point.y ? site.point.y > other.point.y : site.rank < other.rank;
}

}  // namespace

int side_of(Point from, Point to, Point point) {
  // Lines along an axis are common, and a determinant of exactly zero is the filter's slow case.
  if ((from.x == to.x && to.x == point.x) || (from.y == to.y && to.y == point.y)) return 0;
  return CGAL::orientation(Kernel::Point_2(from.x, from.y), Kernel::Point_2(to.x, to.y),
                           Kernel::Point_2(point.x, point.y));
}

bool is_left_of(const Site& from, const Site& to, const Site& site) {
  if (const int side = side_of(from.point, to.point, site.point)) return side > 0;
  std::array sites{from, to, site};
  std::rotate(sites.begin(), std::ranges::min_element(sites, {}, &Site::rank), sites.end());
  const bool mirrored = sites[1].rank > sites[2].rank;
  if (mirrored) std::swap(sites[1], sites[2]);
  // The determinant's factors of the infinitesimals, from the largest down to one that is 1.
  const Point a = sites[0].point;
  const Point b = sites[1].point;
  const Point c = sites[2].point;
  if (c.x != b.x) return (c.x > b.x) != mirrored;
  if (b.y != c.y) return (b.y > c.y) != mirrored;
  return (a.x >= c.x) != mirrored;
}

bool has_smaller_angle(const Site& centre, const Site& first, const Site& second) {
  const bool first_above = is_above(first, centre);
  if (first_above != is_above(second, centre)) return first_above;
  return is_left_of(centre, first, second);
}

bool crosses_earlier(const SiteSegment& line, const SiteSegment& first, const SiteSegment& second) {
  const bool same_side =
      is_left_of(first.from, first.to, line.from) == is_left_of(second.from, second.to, line.from);
  const SixSites sites{line.from, line.to, first.from, first.to, second.from, second.to};
  return (order_sign(sites) == CGAL::NEGATIVE) == same_side;
}

bool crosses_before(const SiteSegment& first, const SiteSegment& second, Point point) {
  const CGAL::Sign in_x = compare_crossing(first, second, &Point::x, point.x);
  if (in_x != CGAL::ZERO) return in_x == CGAL::NEGATIVE;
  return compare_crossing(first, second, &Point::y, point.y) == CGAL::NEGATIVE;
}

}  // namespace planar
