// Exact geometric tests, by CGAL's kernel.
//
// Ties are broken by simulation of simplicity (Edelsbrunner and Mücke, ACM TOG 9(1), 1990): the
// site of rank r moves up by e(2r) and right by e(2r + 1), where each e(i) is a positive
// infinitesimal, smaller than every power of the one before. All answers describe that one drawing.
#pragma once

#include <cstdint>

#include "planar/drawing.hpp"

namespace planar {

struct Site {
  Point point;
  std::uint32_t rank = 0;
};

struct SiteSegment {
  Site from;
  Site to;
};

/// 1 if `point` lies left of the line from `from` to `to`, -1 if right of it, else 0. The points
/// are not perturbed.
int side_of(Point from, Point to, Point point);

/// The same for three different perturbed sites, which are never on one line.
bool is_left_of(const Site& from, const Site& to, const Site& site);

/// Orders two different sites by their angle at `centre`, counter-clockwise from the east.
bool has_smaller_angle(const Site& centre, const Site& first, const Site& second);

/// Whether `first` crosses `line` nearer its start than `second` does. Both must cross it.
bool crosses_earlier(const SiteSegment& line, const SiteSegment& first, const SiteSegment& second);

/// Whether two segments cross at a smaller x than the point's, or at the same x and a smaller y.
/// They must pass through each other. The points are not perturbed.
bool crosses_before(const SiteSegment& first, const SiteSegment& second, Point point);

}  // namespace planar
